"""A part of the cover from which no set can go, kept from update to update.

It is a subset of the cover, so every bound on the cost holds for it too. Taking a set in or out
costs the set's size, which the paper's bound on update time does not pay for.
"""

from collections.abc import Collection, Iterable
from typing import Self

from engine.events import Header
from engine.levels import unscaled
from engine.pruned.follower import Follower, LoggedElement, LoggedSet, by_update


class PrunedCover(Follower):
    """Give `add` the events of the set-up, and then those of each update.

    An element that the log leaves uncovered may be uncovered here too.
    """

    def __init__(self, header: Header) -> None:
        super().__init__(header)
        self.updates = -1  # the set-up is update 0, and adds to no total
        self.recourse = 0
        self._sizes = 0
        self._cost = 0  # in units
        self._kept: dict[str, None] = {}
        self._flipped: dict[str, None] = {}  # in this update
        self._spare: list[LoggedSet] = []  # kept sets that no element may need any more

    @classmethod
    def after(cls, header: Header, events: Iterable[object]) -> Self:
        pruned = cls(header)
        for batch in by_update(events):
            pruned.add(batch)
        return pruned

    def __contains__(self, name: str) -> bool:
        return name in self._kept

    @property
    def sets(self) -> Collection[str]:
        return self._kept.keys()

    @property
    def cost(self) -> float:
        """In the user's units."""
        return unscaled(self._cost, self._header.cost_scale)

    @property
    def mean_size(self) -> float:
        return self._sizes / self.updates if self.updates > 0 else float(len(self._kept))

    def add(self, events: Iterable[object]) -> Collection[str]:
        """Follow one whole update. Returns the sets that entered or left the pruned cover."""
        self._flipped = {}
        for event in events:
            self._follow(event)
        if self._emptied or self._bare or self._spare:
            self._prune()
        self.updates += 1
        if self.updates:
            self.recourse += len(self._flipped)
            self._sizes += len(self._kept)
        return self._flipped

    def _prune(self) -> None:
        for cover_set in self._emptied:
            if cover_set.is_kept and not cover_set.cov:  # it has left the cover, or is idle
                self._flip(cover_set)
        added = []
        for element in self._bare:
            if not element.holders and element.owner is not None and element.is_covered():
                self._flip(element.owner)
                added.append(element.owner)
        # The newly added go first, which spares recourse; and of each kind, the dearest.
        for candidates in (added, self._spare):
            spare = [s for s in candidates if s.is_kept and not s.needed_by]
            for cover_set in sorted(spare, key=lambda s: -s.cost):
                if cover_set.is_kept and not cover_set.needed_by:
                    self._flip(cover_set)
        self._emptied, self._bare, self._spare = [], [], []

    def _flip(self, cover_set: LoggedSet) -> None:
        """Take a set into the pruned cover, or out of it."""
        cover_set.is_kept = not cover_set.is_kept
        self._cost += cover_set.cost if cover_set.is_kept else -cover_set.cost
        (self._hold if cover_set.is_kept else self._let_go)(cover_set, cover_set.elements)
        for names in (self._kept, self._flipped):
            if cover_set.name in names:
                del names[cover_set.name]
            else:
                names[cover_set.name] = None

    # Counting who is needed

    def _hold(self, cover_set: LoggedSet, elements: Iterable[LoggedElement]) -> None:
        for element in elements:
            if not element.holders:
                cover_set.needed_by += 1
            elif len(element.holders) == 1:
                self._need_less(element.holders[0])
            element.holders.append(cover_set)

    def _let_go(self, cover_set: LoggedSet, elements: Iterable[LoggedElement]) -> None:
        for element in elements:
            element.holders.remove(cover_set)
            if not element.holders:
                self._need_less(cover_set)
                self._bare.append(element)
            elif len(element.holders) == 1:
                element.holders[0].needed_by += 1

    def _need_less(self, cover_set: LoggedSet) -> None:
        cover_set.needed_by -= 1
        if not cover_set.needed_by:
            self._spare.append(cover_set)

    def _insert(self, name: str, names: Iterable[str]) -> LoggedElement:
        element = super()._insert(name, names)
        if len(element.holders) == 1:
            element.holders[0].needed_by += 1
        return element

    def _delete(self, element: LoggedElement) -> None:
        super()._delete(element)
        if len(element.holders) == 1:
            self._need_less(element.holders[0])

    def _change_membership(self, element: LoggedElement, of: LoggedSet, present: bool) -> None:
        super()._change_membership(element, of, present)
        if of.is_kept:
            (self._hold if present else self._let_go)(of, [element])
