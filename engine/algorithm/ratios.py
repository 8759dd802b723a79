"""What follows from a set's cost alone, worked out once for all the sets of that cost."""

from engine.levels import Levels, comparable, units

# A set's place in greedy's order: minus its level, then minus its ratio, so the best sorts first.
Rank = tuple[int, float]


class Ratios(dict[int, Rank]):
    """For one cost c(S): the rank of each ratio count / c(S) that has come up, by count."""

    __slots__ = ("cost", "level_for", "units")

    def __init__(self, cost: float, levels: Levels) -> None:
        self.cost = cost
        self.units = units(cost)
        self.level_for = levels.level_by_count(cost)  # count → ⌊log_β(count / c(S))⌋

    def __missing__(self, count: int) -> Rank:
        rank = self[count] = -self.level_for[count], -comparable(count / self.cost)
        return rank
