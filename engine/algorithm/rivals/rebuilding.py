"""What `robust` and `global` share: no set rises, and greedy does all the mending.

With no rise to look out for, a set need not know the levels of its elements. It keeps them in one
piece, so a level change costs nothing, and greedy can count by intersection.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from heapq import heapify, heappop, heappush
from itertools import chain

from engine.algorithm.counters import ExactCounters
from engine.algorithm.hierarchy import NO_LEVEL, CoverSet, Element, in_input_order
from engine.algorithm.ratios import Rank
from engine.algorithm.rivals.rival import Rival
from engine.events import Header

_WORST: Rank = (0, -1.0)  # one element for the highest cost


class _NoSuspects(ExactCounters):
    def arrived(self, sets: Collection[CoverSet], level: int) -> None:
        pass


class Rebuilding(Rival):
    def __init__(self, header: Header, global_resets: bool, keep_events: bool) -> None:
        super().__init__(header, global_resets, keep_events)
        self._counters = _NoSuspects(self._levels)
        self._held: dict[CoverSet, set[Element]] = defaultdict(set)

    def _count_in(self, element: Element, sets: Collection[CoverSet]) -> None:
        held = self._held
        for cover_set in sets:
            held[cover_set].add(element)

    def _count_out(self, element: Element, sets: Collection[CoverSet]) -> None:
        held = self._held
        for cover_set in sets:
            if len(elements := held[cover_set]) > 1:
                elements.remove(element)
            else:
                del held[cover_set]

    def _change_level(self, element: Element, level: int) -> None:
        if element.level == NO_LEVEL:
            self._count_in(element, element.sets)
        element.level = level

    def _opening_members(self, cover_set: CoverSet, level: int, element: Element) -> list[Element]:
        return [element] + [
            e for e in self._held[cover_set] if e.level < level and e is not element
        ]

    def _rebuild_up_to(self, cut: int) -> None:
        for cover_set, level, members in self._greedy(set(self._hierarchy.clear_up_to(cut))):
            self._create(cover_set, min(level, cut + 1), members, "greedy")

    def _counts(self, free: set[Element]) -> Iterable[tuple[CoverSet, int]]:
        """|S ∩ Ũ|, where it is not 0."""
        if len(free) == len(self._elements):
            return zip(self._held, map(len, self._held.values()), strict=True)
        return Counter(chain.from_iterable([element.sets for element in free])).items()

    def _greedy(self, free: set[Element]) -> Iterator[tuple[CoverSet, int, list[Element]]]:
        """The picks of `greedy`, but a set is counted again only when its bucket's turn comes."""
        buckets: dict[Rank, list[CoverSet]] = defaultdict(list)
        for cover_set, count in self._counts(free):
            if count > 1 or cover_set.cost < 1:  # most sets have the worst rank, and can wait
                buckets[cover_set.ratios[count]].append(cover_set)
        held, best_first = self._held, list(buckets)
        heapify(best_first)
        while free and best_first and (rank := heappop(best_first)) < _WORST:
            for cover_set in sorted(buckets.pop(rank), key=in_input_order):
                if taken := free & held[cover_set]:
                    rank_now = cover_set.ratios[len(taken)]
                    if rank_now == rank:
                        free -= taken
                        yield cover_set, -rank[0], list(taken)
                    else:
                        if rank_now not in buckets:
                            heappush(best_first, rank_now)
                        buckets[rank_now].append(cover_set)
        # No two of the rest share a set, and all their sets cost the same.
        rest = {min(element.sets, key=in_input_order): element for element in free}
        for cover_set in sorted(rest, key=in_input_order):
            yield cover_set, 0, [rest[cover_set]]
