"""The audit: replay a log, and judge the state between every two updates."""

from collections.abc import Iterable
from itertools import chain, permutations
from operator import itemgetter

from engine.audit import departures, findings
from engine.audit.census import Census
from engine.audit.definitions import (
    below,
    highest_covering,
    invariant_buffer,
    is_negative_clean,
    positive_dirty_level,
)
from engine.audit.findings import Finding
from engine.events import (
    UPDATES,
    Counters,
    Create,
    Delete,
    Drop,
    Event,
    Header,
    Insert,
    Join,
    Link,
    Reset,
    Update,
)
from engine.trace.state import State


class Audit:
    """Feed it each event, then call `settle` once more at the end.

    A violation that lasts is one finding, which stays open until an update mends it. Only what
    an update touched is looked at again, so the time follows the log, not the state.
    """

    def __init__(self, header: Header) -> None:
        self.state = State(header)
        self.violations: list[Finding] = []
        self.departures: list[Finding] = []
        self._census = Census(self.state)
        self._open: dict[str, dict[str, Finding]] = {rule: {} for rule in findings.VIOLATIONS}
        self._position = 0
        self._settled = False
        self._greedy: departures.GreedyRun | None = None
        # What this update has done so far; each element and set with the event that last moved it.
        self._placed: dict[str, int] = dict.fromkeys(header.vertices, 0)
        self._created: dict[str, int] = {}
        self._linked: tuple[str, ...] = ()
        self._a_set_sank = False
        self._dirty_since: int | None = None
        self._unusual: list[Finding] = []
        self._violations_before = 0

    def feed(self, event: Event, position: int) -> None:
        if type(event) is Create:  # most events are, and `isinstance` is slow on them
            self._position = position
            problem = self._create(event)
        elif isinstance(event, UPDATES):
            self.settle()
            self._position, self._settled = position, False
            problem = self._update(event)
        else:
            self._position = position
            problem = self._move(event)
        if problem:
            self._report(findings.impossible(event, problem), position)
        if not self.state.is_dirty():
            self._dirty_since = None
        elif self._dirty_since is None:
            self._dirty_since = position

    def settle(self) -> None:
        """The update is over: the invariants must hold now."""
        if self._settled:
            return
        self._settled = True
        self._end_greedy()
        self._census.recount()
        self._check_coverage()
        self._check_invariant_1()
        if self._dirty_since is None:
            self._close("invariant-2", "")
        elif not self._open["invariant-2"]:
            self._begin(findings.invariant_2(self.state), "", self._dirty_since)
        self._check_invariant_3()
        self.list_departures()
        self._placed, self._created, self._linked, self._a_set_sank = {}, {}, (), False
        self._census.sank, self._census.moved = {}, []

    def list_departures(self) -> None:
        """A move that caused a violation is listed there, not as a departure as well."""
        if self._unusual:
            blamed = {finding.cause for finding in self.violations[self._violations_before :]}
            self._unusual.sort(key=lambda finding: finding.position)
            self.departures += [f for f in self._unusual if f.position not in blamed]
            self._unusual = []
        self._violations_before = len(self.violations)

    # Events

    def _update(self, event: Update) -> str | None:
        state = self.state
        sets = state.sets_of.get(event.element, ()) if isinstance(event, Delete) else ()
        if problem := state.apply(event):
            return problem
        if isinstance(event, Insert):
            self._touch((event.element,))
        elif isinstance(event, Delete):
            self._census.forget(event.element, sets)
            self._placed[event.element] = self._position
        else:
            self._census.edge_changed(event.u, event.v, added=isinstance(event, Link))
            self._touch((event.u, event.v))
            self._linked = (event.u, event.v)
        return None

    def _move(self, event: Event) -> str | None:
        state = self.state
        if isinstance(event, Join):
            self._end_greedy()
            self._depart(departures.join(state, event))
            if event.element in state.sets_of:
                self._touch((event.element,))
        elif isinstance(event, Reset):
            self._end_greedy()
            self._depart(departures.reset(state, event))
            problem = state.apply(event)
            self._touch(state.free)
            self._greedy, self._a_set_sank = departures.GreedyRun(), True
            return problem
        elif isinstance(event, Drop):
            self._depart(departures.drop(state, event))
            if event.set in state.cover:
                self._touch(state.cover[event.set].members)
                self._a_set_sank = True
        elif isinstance(event, Counters):
            if (finding := findings.wrong_counters(state, event)) is None:
                self._close("counters", "")
            elif not self._open["counters"]:
                self._begin(finding, "", self._position)
        return state.apply(event)

    def _create(self, event: Create) -> str | None:
        state, name = self.state, event.set
        if not 0 <= event.level <= state.levels.highest:
            return state.apply(event)
        if event.cause == "greedy" and self._greedy:
            self._greedy.pick(state, event, self._position)
        else:
            self._end_greedy()
            self._depart(self._departure(event))
        if name in state.cover:
            self._touch(state.cover[name].members)
            self._a_set_sank |= event.level < state.cover[name].level
        problem = state.apply(event)
        if name in state.cover:
            members = state.cover[name].members
            self._touch(members)
            self._created[name] = self._position
            if not problem and not is_negative_clean(state, name, len(members), event.level):
                self._report(findings.above_its_ratio(state, event, len(members)), self._position)
        return problem

    def _departure(self, event: Create) -> Finding | None:
        if event.cause == "open":
            return departures.opening(self.state, event)
        if event.cause == "greedy":
            if self.state.update == 0:
                return None
            return Finding("greedy", f"{event.set} is a greedy pick outside a reset.", (event.set,))
        self._census.recount()
        exact = self.state.header.counters == "exact"  # stale counters can hide a higher rival
        rivals = self._positive_dirty(self._grown_sets(1), 1) if exact else {}
        return departures.rise(self.state, event, self._census.counts[event.set], rivals)

    def _end_greedy(self) -> None:
        if self._greedy:
            for finding in self._greedy.passed_over(self.state):
                self._depart(finding, finding.position)
            self._greedy = None

    def _touch(self, elements: Iterable[str]) -> None:
        touched = dict.fromkeys(elements, self._position)
        self._placed.update(touched)
        self._census.may_have_moved(touched)

    # The rules

    def _check_coverage(self) -> None:
        if self.state.free or self._open["uncovered"]:
            for element, position in self._placed.items():
                if element not in self.state.free:
                    self._close("uncovered", element)
                elif element not in self._open["uncovered"]:
                    self._begin(findings.uncovered(self.state, element), element, position)

    def _check_invariant_1(self) -> None:
        state, lasting, buffer = self.state, self._open["invariant-1"], invariant_buffer(self.state)
        if not (self._census.sank or self._linked or lasting or self._a_set_sank):
            return
        suspects = self._grown_sets(buffer)
        if lasting:
            changed = chain(self._created, *self._census.moved)
            suspects.update({name: None for name in changed if name in lasting})
        if self._a_set_sank:  # it may now be dirty at levels that it was above
            for element in self._open["invariant-3"]:
                suspects.update(dict.fromkeys(state.sets_of.get(element, ())))
        dirty = self._positive_dirty(suspects, buffer)
        if lasting:
            for name in suspects.keys() - dirty.keys():
                self._close("invariant-1", name)
        for name, level in dirty.items():
            if name not in lasting:
                moves = [self._placed.get(element, 0) for element in below(state, name, level)]
                self._begin(findings.invariant_1(state, name, level), name, max(moves))

    def _grown_sets(self, buffer: int) -> dict[str, None]:
        """The sets whose N_j grew in this update, less those too small to be positive dirty."""
        state, counts, costs = self.state, self._census.counts, self.state.header.costs
        sank = sorted(self._census.sank.items(), key=itemgetter(1), reverse=True)
        least_ratio: dict[str, float] = {}
        for element, level in sank:
            ratio = state.levels.reach[level + 1 + buffer]
            for name in state.sets_of[element]:
                least_ratio[name] = ratio
        grown = {
            name: None
            for name, ratio in least_ratio.items()
            if sum(counts[name].values()) >= costs.get(name, 1.0) * ratio
        }
        for name in self._linked:
            grown[name] = None
        return grown

    def _positive_dirty(self, names: Iterable[str], buffer: int) -> dict[str, int]:
        state, counts = self.state, self._census.counts
        return {
            name: level
            for name in names
            if (level := positive_dirty_level(state, name, counts[name], buffer)) is not None
        }

    def _check_invariant_3(self) -> None:
        state, lasting, counts = self.state, self._open["invariant-3"], self._census.counts
        overtaken = []
        for name in self._created:
            level = state.covering_level(name)
            if counts[name] and min(counts[name]) < level:
                overtaken += below(state, name, level)
        suspects = list(self._census.sank)
        # A new edge brings one new set, so a hub's other neighbours need not be read again.
        for end, other in permutations(self._linked, 2):
            if end in lasting or end in overtaken or self._is_below(end, (other,)):
                suspects.append(end)
        suspects += overtaken
        if lasting:
            suspects += [e for e in lasting if self._a_set_sank or e in self._placed]
        for element in suspects:
            broken = self._is_below(element, state.sets_of.get(element, ()))
            higher = highest_covering(state, element) if broken else None
            if higher is None:
                self._close("invariant-3", element)
            elif element not in lasting:
                cause = max(self._placed.get(element, 0), self._created.get(higher, 0))
                self._begin(findings.invariant_3(state, element, higher), element, cause)

    def _is_below(self, element: str, sets: Iterable[str]) -> bool:
        """Is the element covered, on a lower level than one of `sets`?"""
        cover, own = self.state.cover, self.state.level_of(element)
        if own is not None:
            for name in sets:
                if name in cover and cover[name].level > own:
                    return True
        return False

    # Findings

    def _report(self, finding: Finding, cause: int) -> None:
        finding.update = finding.until = self.state.update
        finding.position, finding.cause = self._position, cause or self._position
        self.violations.append(finding)

    def _begin(self, finding: Finding, subject: str, cause: int) -> None:
        self._report(finding, cause)
        finding.until = None
        self._open[finding.rule][subject] = finding

    def _close(self, rule: str, subject: str) -> None:
        if finding := self._open[rule].pop(subject, None):
            finding.until = max(finding.update, self.state.update - 1)

    def _depart(self, finding: Finding | None, position: int | None = None) -> None:
        if finding:
            finding.update = finding.until = self.state.update
            finding.position = finding.cause = position or self._position
            self._unusual.append(finding)
