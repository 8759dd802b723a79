"""Reading an input from end to end: detect, parse, validate, and say how it went."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import starmap, zip_longest
from operator import eq, itemgetter
from pathlib import Path

from engine.audit.words import WORDS, counted
from engine.errors import InputError
from engine.events import Update
from engine.formats.cover import read_cover
from engine.formats.detection.marks import detect, starts_as_log
from engine.formats.draft import Draft, Numbered, Reader
from engine.formats.graphs.edge_lists import read_konect, read_snap, read_sociopatterns
from engine.formats.graphs.pace import read_pace_gr, read_pace_hgr
from engine.formats.graphs.seq import read_seq
from engine.formats.options import FORMATS, ReadOptions
from engine.formats.sets.dynamic_hgr import read_dynamic_hgr
from engine.formats.sets.orlib import read_orlib, read_orlib_rail
from engine.formats.tables.spreadsheets import (
    read_csv_edges,
    read_csv_memberships,
    read_csv_updates,
)
from engine.formats.text.decoding import DEFAULT_LIMITS, Text
from engine.formats.text.unpacking import Source
from engine.limits import Limits
from engine.scenario import Scenario

_READERS: dict[str, Reader] = {
    "cover": read_cover,
    "dynamic-hgr": read_dynamic_hgr,
    "orlib": read_orlib,
    "orlib-rail": read_orlib_rail,
    "pace-gr": read_pace_gr,
    "pace-hgr": read_pace_hgr,
    "seq": read_seq,
    "snap": read_snap,
    "konect": read_konect,
    "sociopatterns": read_sociopatterns,
    "csv-edges": read_csv_edges,
    "csv-memberships": read_csv_memberships,
    "csv-updates": read_csv_updates,
}
_STREAMED = ("cover", "dynamic-hgr", "seq", "csv-updates")
_PROGRESS_STEP = 50_000
_DEFAULT_OPTIONS = ReadOptions()
_OPTION_SCOPES = {
    "window": "edge lists with times",
    "churn": "static instances",
    "slide": "static instances",
    "seed": "--churn",
}


@dataclass(frozen=True)
class Reading:
    """A scenario, and how its input was understood."""

    scenario: Scenario
    format: str
    updates: int
    summary: str
    notices: tuple[str, ...]


def read(
    source: Source,
    options: ReadOptions = _DEFAULT_OPTIONS,
    limits: Limits = DEFAULT_LIMITS,
    *,
    progress: Callable[[int], None] | None = None,
) -> Reading:
    """Read and validate a whole input. Any fault in it raises InputError here, and not later.

    A file that lists updates is not kept in memory: `scenario.updates` reads it again each time.
    `progress` is called now and then with the number of updates read.

    >>> read(b"+ e1 A B").summary
    'Scenario text (.cover): set cover with 1 update and 2 sets.'
    """
    text = Text(source, limits, options.encoding)
    if starts_as_log(text):
        raise InputError("this is JSON, not a scenario: give an event log to 'cover-engine check'")
    name = options.format or detect(text, limits)
    draft = Draft(options, limits)
    streams = name in _STREAMED and isinstance(source, Path)
    kept: deque[Update] = deque(maxlen=0 if streams else None)
    try:
        count = _validate(_READERS[name](text, draft), draft, kept.append, progress)
    except InputError as error:
        if options.format or name == "cover" or type(error) is not InputError:
            raise
        raise InputError(f"{error.cause} (read as --format {name})", error.line) from None
    updates = _Streamed(text, _READERS[name], options, limits) if streams else tuple(kept)
    notices = (*filter(None, [text.notice]), *draft.notices, *_unused_options(draft))
    return Reading(draft.scenario(updates), name, count, _summary(name, draft, count), notices)


def _validate(
    updates: Iterator[Numbered],
    draft: Draft,
    keep: Callable[[Update], None],
    progress: Callable[[int], None] | None,
) -> int:
    count = 0
    apply, most = draft.live.apply, draft.limits.updates
    for count, (line, update) in enumerate(updates, 1):
        if count > most:
            draft.limits.require("updates", count, "updates", line)
        apply(update, line)
        keep(update)
        if progress and count % _PROGRESS_STEP == 0:
            progress(count)
    return count


@dataclass(frozen=True, eq=False)
class _Streamed:
    """The updates of a validated file, parsed anew for each iteration."""

    text: Text
    reader: Reader
    options: ReadOptions
    limits: Limits

    def __iter__(self) -> Iterator[Update]:
        return map(itemgetter(1), self.reader(self.text, Draft(self.options, self.limits)))

    def __eq__(self, other: object) -> bool:
        # So that a scenario is equal to itself whether it came from a file or from bytes.
        return isinstance(other, Iterable) and all(starmap(eq, zip_longest(self, other)))


def _unused_options(draft: Draft) -> Iterator[str]:
    for option, scope in _OPTION_SCOPES.items():
        if getattr(draft.options, option) and option not in draft.used_options:
            yield f"--{option} was not used: it applies only to {scope}."


def _summary(name: str, draft: Draft, updates: int) -> str:
    words = WORDS[draft.problem]
    some = words.some_sets if draft.problem == "set-cover" else words.some_elements
    summary = f"{FORMATS[name]}: {draft.problem.replace('-', ' ')}"
    summary += f" with {counted(updates, 'update')} and {some(len(draft.names))}"
    if draft.edges:
        summary += f", from {counted(len(draft.edges), 'edge')} at the start"
    if draft.skipped:
        skipped = (counted(count, what) for what, count in draft.skipped.items())
        summary += f"; skipped {', '.join(skipped)}"
    return "; ".join([summary, *draft.remarks]) + "."
