"""Which set is positive dirty, and to which level it rises."""

from collections.abc import Iterable

from engine.algorithm.hierarchy import CoverSet


def positive_dirty(suspects: Iterable[CoverSet]) -> dict[CoverSet, int]:
    """Those of `suspects` that are j-PD by their exact counts, each with its highest j.

    That is the highest j > l_cov(S) with |N_j(S)| ≥ c(S)·β^(j+1).
    """
    found = {}
    for cover_set in suspects:
        # Try the highest j that the count allows. If some of the counted elements are not below
        # j, leave them out and try again.
        count, level_for = cover_set.size, cover_set.ratios.level_for
        while count and (j := level_for[count] - 1) > cover_set.level:
            below, at_level = 0, cover_set.at_level
            for level in at_level:
                if level < j:
                    below += len(at_level[level])
            if below == count:
                found[cover_set] = j
                break
            count = below
    return found
