"""Follow a log for pruning's sake: who holds and who covers each element, and what was touched.

This keeps far less than a replayed `State`, so that it can run beside the algorithm at little
cost. Events that are impossible are passed over.
"""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from engine.events import (
    UPDATES,
    Create,
    Delete,
    Drop,
    Header,
    Insert,
    Join,
    Link,
    Reset,
    Snapshot,
    Unlink,
)
from engine.levels import NOT_COVERING, units, unscaled

_Step = TypeVar("_Step")
_UNIT_COST = units(1.0)


def by_update(events: Iterable[_Step]) -> Iterator[list[_Step]]:
    """The events of the set-up, even if it has none, and then those of each update."""
    batch: list[_Step] = []
    for event in events:
        if isinstance(event, UPDATES):
            yield batch
            batch = []
        batch.append(event)
    yield batch


class LoggedSet:
    __slots__ = ("cost", "cov", "elements", "is_kept", "level", "name", "needed_by")

    def __init__(self, name: str, cost: int) -> None:
        self.name = name
        self.cost = cost  # in units
        self.elements: dict[LoggedElement, None] = {}  # the live elements of S
        self.cov: set[LoggedElement] = set()  # Cov(S)
        self.level = NOT_COVERING
        self.is_kept = False  # is it in the pruned cover?
        self.needed_by = 0  # how many of its elements no other kept set holds


class LoggedElement:
    __slots__ = ("holders", "owner", "sets")

    def __init__(self, sets: list[LoggedSet]) -> None:
        self.sets = sets  # those that it came with
        self.holders: list[LoggedSet] = []  # the kept sets that hold it
        self.owner: LoggedSet | None = None  # the last set to take it, which may have left since

    def is_covered(self) -> bool:
        return self.owner is not None and self in self.owner.cov


class _Sets(dict[str, LoggedSet]):
    """The sets by name. One that the header does not price costs 1."""

    def __missing__(self, name: str) -> LoggedSet:
        cover_set = self[name] = LoggedSet(name, _UNIT_COST)
        return cover_set


class Follower:
    def __init__(self, header: Header) -> None:
        self._header = header
        self._is_graph = header.problem == "dominating-set"
        costs = dict.fromkeys(header.vertices, 1.0) | header.costs
        self._sets = _Sets({name: LoggedSet(name, units(cost)) for name, cost in costs.items()})
        self._elements: dict[str, LoggedElement] = {}
        self._sets_at: dict[int, dict[LoggedSet, None]] = {}
        self._unpruned_cost = 0  # in units
        self._emptied: list[LoggedSet] = []  # kept sets that may have left the cover or be idle
        self._bare: list[LoggedElement] = []  # elements that may be in no kept set
        for vertex in header.vertices:
            self._insert(vertex, [vertex])
        for u, v in header.edges:
            self._change_edge(u, v, present=True)

    @property
    def unpruned_cost(self) -> float:
        return unscaled(self._unpruned_cost, self._header.cost_scale)

    def unpruned(self) -> list[str]:
        """The log's own cover, in the order that its sets were first named."""
        return [name for name, cover_set in self._sets.items() if cover_set.level != NOT_COVERING]

    def _follow(self, event: object) -> None:
        if type(event) is Create:
            if event.level >= 0:
                self._give(self._create(self._sets[event.set], event.level), event.elements)
        elif type(event) is Join:
            if self._sets[event.set].level != NOT_COVERING:
                self._give(self._sets[event.set], [event.element])
        elif type(event) is Insert:
            if not self._is_graph and event.element not in self._elements:
                self._insert(event.element, event.sets)
        elif type(event) is Delete:
            if not self._is_graph and event.element in self._elements:
                self._delete(self._elements.pop(event.element))
        elif type(event) is Link or type(event) is Unlink:
            self._change_edge(event.u, event.v, present=type(event) is Link)
        elif type(event) is Reset:
            self._reset(event.level)
        elif type(event) is Drop:
            self._drop(self._sets[event.set])
        elif type(event) is Snapshot:
            self._snapshot(event)

    # Updates

    def _insert(self, name: str, names: Iterable[str]) -> LoggedElement:
        element = self._elements[name] = LoggedElement(list(map(self._sets.__getitem__, names)))
        for cover_set in element.sets:
            cover_set.elements[element] = None
            if cover_set.is_kept and cover_set not in element.holders:
                element.holders.append(cover_set)
        return element

    def _delete(self, element: LoggedElement) -> None:
        self._disown(element)
        for cover_set in element.sets:
            cover_set.elements.pop(element, None)

    def _change_edge(self, u: str, v: str, present: bool) -> None:
        if self._is_graph and u != v and u in self._elements and v in self._elements:
            for end, other in ((u, v), (v, u)):
                element, cover_set = self._elements[end], self._sets[other]
                if (element in cover_set.elements) != present:
                    self._change_membership(element, cover_set, present)

    def _change_membership(self, element: LoggedElement, of: LoggedSet, present: bool) -> None:
        if present:
            of.elements[element] = None
        else:
            del of.elements[element]
            if element.owner is of:
                self._disown(element)

    # Moves

    def _create(self, cover_set: LoggedSet, level: int) -> LoggedSet:
        self._drop(cover_set)
        cover_set.level = level
        self._sets_at.setdefault(level, {})[cover_set] = None
        self._unpruned_cost += cover_set.cost
        return cover_set

    def _give(self, cover_set: LoggedSet, names: Iterable[str]) -> None:
        for element in map(self._elements.get, names):
            if element is not None and element in cover_set.elements:
                if element.owner is not cover_set:
                    self._disown(element)
                    element.owner = cover_set
                cover_set.cov.add(element)
                if not element.holders:
                    self._bare.append(element)

    def _disown(self, element: LoggedElement) -> None:
        if (owner := element.owner) is not None and owner.cov:
            owner.cov.discard(element)
            if owner.is_kept and not owner.cov:
                self._emptied.append(owner)

    def _drop(self, cover_set: LoggedSet) -> None:
        if cover_set.level != NOT_COVERING:
            del self._sets_at[cover_set.level][cover_set]
            self._leave_cover([cover_set])

    def _reset(self, top: int | None) -> None:
        for level in [level for level in self._sets_at if top is None or level <= top]:
            self._leave_cover(self._sets_at.pop(level))

    def _leave_cover(self, sets: Iterable[LoggedSet]) -> None:
        for cover_set in sets:
            cover_set.level = NOT_COVERING
            cover_set.cov.clear()
            self._unpruned_cost -= cover_set.cost
            if cover_set.is_kept:
                self._emptied.append(cover_set)

    def _snapshot(self, event: Snapshot) -> None:
        self._reset(None)
        levels = event.levels or dict.fromkeys(event.cover or (), 0)
        cover = [self._create(self._sets[name], j) for name, j in levels.items() if j >= 0]
        if event.owners is not None:
            for element, name in event.owners.items():
                self._follow(Join(element, name))
            return
        # The log names no owners. The kept sets choose first, so that few of them are idle.
        for cover_set in sorted(cover, key=lambda s: not s.is_kept):
            for free in [element for element in cover_set.elements if not element.is_covered()]:
                free.owner = cover_set
                cover_set.cov.add(free)
                self._bare.append(free)
