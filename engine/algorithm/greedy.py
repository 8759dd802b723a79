"""Static greedy over the freed elements, with the candidate sets in buckets by level."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from itertools import chain

from engine.algorithm.hierarchy import CoverSet, Element
from engine.levels import NOT_COVERING, comparable


def greedy(free: list[Element], cut: int) -> Iterator[tuple[CoverSet, int, list[Element]]]:
    """Yield each pick as (S, level, S ∩ Ũ). The caller covers those elements before going on.

    `free` is Ũ, whose elements sat at levels up to `cut`. The counts cost O(|Ũ|·f), and the
    pointer to the highest bucket only moves down. A set whose count has fallen stays where it is
    until the pointer meets it. Within the highest bucket a heap gives the best ratio.
    """
    count = dict(Counter(chain.from_iterable([element.sets for element in free])))
    buckets: dict[int, list[CoverSet]] = defaultdict(list)
    for cover_set, size in count.items():
        buckets[cover_set.level_for[size]].append(cover_set)

    remaining = len(free)
    level = max(buckets, default=0)
    while remaining:
        best_first = [
            (-comparable(size / s.cost), s.order, size, s)
            for s in buckets.pop(level, ())
            if (size := count[s]) and s.level == NOT_COVERING
        ]
        heapify(best_first)
        while best_first and remaining:
            _, order, size_when_queued, cover_set = heappop(best_first)
            size = count[cover_set]
            if not size:
                continue
            if cover_set.level_for[size] < level:
                buckets[cover_set.level_for[size]].append(cover_set)
            elif size < size_when_queued:
                heappush(best_first, (-comparable(size / cover_set.cost), order, size, cover_set))
            else:
                taken = [e for e in cover_set.below(cut + 1) if e.owner is None]
                for element in taken:
                    for other in element.sets:
                        count[other] -= 1
                remaining -= len(taken)
                yield cover_set, level, taken
        level -= 1
