"""Which set is positive dirty, and to which level it rises."""

from collections.abc import Iterable

from engine.algorithm.hierarchy import CoverSet
from engine.levels import Levels


def highest_positive_dirty_level(cover_set: CoverSet, levels: Levels) -> int | None:
    """The highest j > l_cov(S) with |N_j(S)| ≥ c(S)·β^(j+1), if there is one."""
    at_level, cost, reach = cover_set.at_level, cover_set.cost, levels.reach
    count = cover_set.size
    # |N_j(S)| only changes just above an occupied level, so those are enough to look at.
    for level in sorted(at_level, reverse=True):
        if count >= cost * reach[level + 2]:
            highest = cover_set.ratios.level_for[count] - 1
            return highest if highest > cover_set.level else None
        count -= len(at_level[level])
    return None


def positive_dirty(suspects: Iterable[CoverSet], levels: Levels) -> dict[CoverSet, int]:
    """Those of `suspects` that are j-PD by their exact counts, each with its highest j."""
    return {
        cover_set: level
        for cover_set in suspects
        if (level := highest_positive_dirty_level(cover_set, levels)) is not None
    }
