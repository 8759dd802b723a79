"""Static greedy over the freed elements, with the candidate sets in buckets."""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heapify, heappop, heappush

from engine.algorithm.hierarchy import CoverSet, Element, in_input_order
from engine.algorithm.ratios import Rank
from engine.levels import NOT_COVERING


def greedy(free: list[Element], cut: int) -> Iterator[tuple[CoverSet, int, list[Element]]]:
    """Yield each pick as (S, level, S ∩ Ũ). The caller covers those elements before going on.

    `free` is Ũ, whose elements sat at levels up to `cut`. The counts cost O(|Ũ|·f). The paper has
    one bucket a level; ours are split by ratio, so that the best set of a level goes first. A set
    whose count has fallen stays where it is until its bucket's turn, and then moves down.
    """
    buckets: dict[Rank, list[CoverSet]] = defaultdict(list)
    ratios, count = None, 0
    for cover_set in _count_uncovered(free):
        if cover_set.level == NOT_COVERING:
            # Long runs of sets share a bucket, so look it up only when it changes.
            if cover_set.uncovered != count or cover_set.ratios is not ratios:
                ratios, count = cover_set.ratios, cover_set.uncovered
                bucket = buckets[ratios[count]]
            bucket.append(cover_set)
    best_first = list(buckets)
    heapify(best_first)

    remaining = len(free)
    while remaining:
        rank = heappop(best_first)
        level = -rank[0]
        waiting = [cover_set for cover_set in buckets.pop(rank) if cover_set.uncovered]
        waiting.sort(key=in_input_order)
        for cover_set in waiting:
            if not cover_set.uncovered:
                continue
            rank_now = cover_set.ratios[cover_set.uncovered]
            if rank_now == rank:
                taken = _take_uncovered(cover_set, cut)
                remaining -= len(taken)
                yield cover_set, level, taken
            else:
                if rank_now not in buckets:
                    heappush(best_first, rank_now)
                buckets[rank_now].append(cover_set)


def _count_uncovered(free: list[Element]) -> list[CoverSet]:
    """Count |S ∩ Ũ|. Returns the sets for which it is not 0."""
    touched = []
    for element in free:
        for cover_set in element.sets:
            if not cover_set.uncovered:
                touched.append(cover_set)
            cover_set.uncovered += 1
    return touched


def _take_uncovered(cover_set: CoverSet, cut: int) -> list[Element]:
    """S ∩ Ũ, which no set counts from now on."""
    taken = []
    for level, elements in cover_set.at_level.items():
        if level <= cut:
            for element in elements:
                if element.owner is None:
                    taken.append(element)
                    for other in element.sets:
                        other.uncovered -= 1
    return taken
