"""Turn a log into the chunks of a timeline, auditing it on the way."""

import zlib
from array import array
from collections.abc import Callable, Iterable, Iterator

import msgspec

from engine.audit.audit import Audit
from engine.events import UPDATES, Create, Event, Header, Insert, Reset, Snapshot
from engine.levels import amount
from engine.trace.timeline import KINDS, Choice, Chunk, Start, Step, kind_of
from engine.trace.totals import Totals

_CODES = {kind: code for code, kind in enumerate(KINDS)}


def record(
    header: Header,
    events: Iterable[tuple[int, Event]],
    ends_mid_update: Callable[[], bool] = lambda: False,
    smallest_chunk: int = 2_000,
) -> Iterator[Chunk]:
    """Chunks for `events`, which come with their line numbers."""
    recorder = _Recorder(header)
    for line, event in events:
        if isinstance(event, UPDATES):
            recorder.audit.settle()
            recorder.end_update()
            # A checkpoint costs as much as the state is large, so chunks grow with the state.
            if recorder.weight >= max(smallest_chunk, recorder.audit.state.memberships // 2):
                yield recorder.take_chunk()
        recorder.add(event, line)
    recorder.audit.finish(ends_mid_update())
    recorder.end_update()
    yield recorder.take_chunk(unfinished=ends_mid_update())


class _Recorder:
    def __init__(self, header: Header) -> None:
        self.audit = Audit(header)
        self._totals: Totals | None = None
        self._first_step = 0
        self._violations_sent = self._departures_sent = 0
        self._lasting: list[int] = []  # violations that were sent while still open
        self._start_chunk()
        self._steps.append(Start())
        self._lines.append(1)

    def _start_chunk(self) -> None:
        self.weight = 0
        self._checkpoint = self.audit.state.checkpoint()
        self._steps: list[Step] = []
        self._lines = array("I")
        self._update_starts = array("q")
        self._metrics = array("d")
        self._cuts: dict[int, int] = {}
        self._update_began = 0

    def add(self, event: Event, line: int) -> None:
        self.weight += 1
        if type(event) is Create:
            self.weight += len(event.elements)
        elif type(event) is Insert:
            self.weight += len(event.sets)
        elif type(event) is Snapshot:  # replaying one costs a small part of a checkpoint
            self.weight += len(event.owners or event.cover or ()) // 8
        elif type(event) is Reset and event.level is not None:
            self._cuts[self._first_step + len(self._steps)] = event.level
            if self.audit.ledger.rules.has_dirt:  # which is what a level is chosen by
                self._steps.append(Choice(event.level))
                self._lines.append(line)
        self.audit.feed(event, self._first_step + len(self._steps))
        self._steps.append(event)
        self._lines.append(line)

    def end_update(self) -> None:
        state, steps = self.audit.state, self._steps[self._update_began :]
        if self._totals is None:
            self._totals = Totals(steps)
        else:
            self._totals.add(steps)
        scale = state.header.cost_scale
        self._metrics.extend(
            (
                amount(state.cost) * scale,
                amount(state.cost - state.idle_cost) * scale,
                len(state.cover),
                len(state.sets_of),
                *self._totals.recourse,
                *self._totals.level_changes,
            )
        )
        self._update_starts.append(self._first_step + self._update_began)
        self._update_began = len(self._steps)

    def take_chunk(self, unfinished: bool = False) -> Chunk:
        violations, departures = self.audit.violations, self.audit.departures
        mended = {i: until for i in self._lasting if (until := violations[i].until) is not None}
        chunk = Chunk(
            self._first_step,
            self._checkpoint,
            zlib.compress(msgspec.json.encode(self._steps), 1),
            bytes([_CODES[kind_of(step)] for step in self._steps]),
            self._lines.tobytes(),
            self._update_starts.tobytes(),
            self._metrics.tobytes(),
            self._cuts,
            violations[self._violations_sent :],
            departures[self._departures_sent :],
            mended,
            unfinished,
            self.audit.ledger.satisfied,
            self.audit.unjudged,
        )
        self._lasting += range(self._violations_sent, len(violations))
        self._lasting = [i for i in self._lasting if violations[i].until is None]
        self._violations_sent, self._departures_sent = len(violations), len(departures)
        self._first_step += len(self._steps)
        self._start_chunk()
        return chunk
