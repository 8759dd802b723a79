"""Which set is positive dirty, and to which level it rises."""

from collections.abc import Iterable

from engine.algorithm.hierarchy import CoverSet


def highest_positive_dirty_level(cover_set: CoverSet) -> int | None:
    """The highest j > l_cov(S) with |N_j(S)| ≥ c(S)·β^(j+1), if there is one."""
    at_level, level_for = cover_set.at_level, cover_set.ratios.level_for
    # Try the highest j that the count allows. If some of the counted elements are not below j,
    # leave them out and try again.
    count, counted_levels = cover_set.size, sorted(at_level)
    while count and (j := level_for[count] - 1) > cover_set.level:
        if counted_levels[-1] < j:
            return j
        while count and counted_levels[-1] >= j:
            count -= len(at_level[counted_levels.pop()])
    return None


def positive_dirty(suspects: Iterable[CoverSet]) -> dict[CoverSet, int]:
    """Those of `suspects` that are j-PD by their exact counts, each with its highest j."""
    return {
        cover_set: level
        for cover_set in suspects
        if (level := highest_positive_dirty_level(cover_set)) is not None
    }
