"""Two ways to notice that a set may have become positive dirty: exact and lazy counters.

Both rest on the exact N^j(S) of the hierarchy. They only name suspects; a rise is always
confirmed with exact counts.
"""

from collections.abc import Collection
from functools import cache

from engine.algorithm.hierarchy import CoverSet
from engine.events import Refresh
from engine.levels import Levels


class ExactCounters:
    """Suspects every set that an arriving element could have pushed over a threshold."""

    def __init__(self, levels: Levels) -> None:
        self.levels = levels
        self.most_elements = 0  # n
        self.suspects: list[CoverSet] = []

    def arrived(self, sets: Collection[CoverSet], level: int) -> None:
        """An update has put an element of each of `sets` on `level`."""
        # Only N_j with j > level grew, and a set too small for the first threshold fails all.
        first_threshold = self.levels.reach[level + 2]
        self.suspects += [s for s in sets if s.size >= s.cost * first_threshold]

    def changed(self, sets: Collection[CoverSet]) -> None:
        """An element of each of `sets` came, went or changed level.

        Nothing to do: with exact counts, no deletion, rise or reset makes a set positive dirty.
        """

    def note(self) -> Refresh | None:
        return None


class _Stale:
    """What the lazy scheme keeps for one set."""

    __slots__ = ("below", "changes")

    def __init__(self, relevant: range) -> None:
        self.changes = 0  # the binary counter C_S
        self.below = [0] * len(relevant)  # |N_j(S)| as last refreshed, from j_min up


class LazyCounters(ExactCounters):
    """The paper's Algorithm 5: when bit i of C_S flips, refresh the N_j(S) of zone Z_i.

    Z_i ends at the last level whose allowed error ε·c(S)·β^j is at most 2^i. It is refreshed
    every 2^(i−1) changes, so its counters are never off by as much as they are allowed.
    """

    def __init__(self, levels: Levels) -> None:
        super().__init__(levels)
        self.stale: dict[CoverSet, _Stale] = {}
        self.refreshed = 0
        self.full_refresh = 0  # what refreshing every relevant level each time would have cost
        self._zone_top = cache(levels.zone_top)
        self._relevant: dict[float, tuple[int, range]] = {}
        self._unnoted: dict[CoverSet, int] = {}  # the highest level refreshed since the last note

    def arrived(self, sets: Collection[CoverSet], level: int) -> None:
        """Nothing to do: only a refresh can make a suspect."""

    def changed(self, sets: Collection[CoverSet]) -> None:
        for cover_set in sets:
            relevant = self._relevant_levels(cover_set.cost)
            if cover_set not in self.stale:
                self.stale[cover_set] = _Stale(relevant)
            stale = self.stale[cover_set]
            stale.changes += 1
            flipped = (stale.changes & -stale.changes).bit_length()
            last = min(self._zone_top(flipped, cover_set.cost) + 1, relevant.stop)
            if (known := len(stale.below)) < len(relevant):  # n grew: count the new levels once
                stale.below += [0] * (len(relevant) - known)
                self._refresh(cover_set, relevant, range(max(last, relevant[known]), relevant.stop))
            self._refresh(cover_set, relevant, range(relevant.start, last))
            self.full_refresh += len(relevant)

    def note(self) -> Refresh | None:
        """What was refreshed since the last note, for the log."""
        if not self._unnoted:
            return None
        sets = {}
        for cover_set, last in self._unnoted.items():
            first = self._relevant_levels(cover_set.cost).start
            stale = self.stale[cover_set]
            above_zone_one = self._zone_top(1, cover_set.cost) + 1 - first
            sets[cover_set.name] = (
                stale.changes,
                tuple(stale.below[above_zone_one : last + 1 - first]),
            )
        self._unnoted = {}
        return Refresh(sets, (self.refreshed, self.full_refresh))

    def _refresh(self, cover_set: CoverSet, relevant: range, span: range) -> None:
        """N_j = N_(j−1) + N^(j−1) over `span`. Elements below it count too."""
        at_level, below = cover_set.at_level, self.stale[cover_set].below
        count = sum([len(elements) for j, elements in at_level.items() if j < span.start])
        suspect = False
        for level in span:
            below[level - relevant.start] = count
            if count >= cover_set.cost * self.levels.reach[level + 1]:
                suspect = True
            if level in at_level:
                count += len(at_level[level])
        if suspect:
            self.suspects.append(cover_set)
        self.refreshed += len(span)
        self._unnoted[cover_set] = max(span.stop - 1, self._unnoted.get(cover_set, 0))

    def _relevant_levels(self, cost: float) -> range:
        known = self._relevant.get(cost)
        if known is None or known[0] != self.most_elements:
            known = self.most_elements, self.levels.relevant(cost, self.most_elements)
            self._relevant[cost] = known
        return known[1]
