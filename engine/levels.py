"""Levels, and every comparison with a threshold. A tie counts as reached: (√2)⁶ is 8."""

import math
from collections.abc import Callable
from typing import Generic, TypeVar

from engine.errors import InputError

DEFAULT_EPS = 0.25
MIN_EPS = 0.01
MAX_EPS = 1.0
TOLERANCE = 1e-9
MIN_COST = 1e-200  # of a scaled cost: below it, powers of β leave the range of a float
NOT_COVERING = -1  # l_cov(S) of a set outside the cover

# Costs and dirt are summed as whole multiples of 1/_UNIT, so no sum drifts however long the run.
_UNIT = 2.0**800
_SLACK = 1 - TOLERANCE

_Value = TypeVar("_Value")


def units(amount: float) -> int:
    """A scaled cost or a price, as a whole number that adds and subtracts exactly."""
    return int(amount * _UNIT)


def amount(total: int) -> float:
    """The inverse of `units`."""
    return total / _UNIT


def unscaled(total: int, cost_scale: float) -> float:
    """A sum of costs, in the units that the costs were given in."""
    # Scaling there and back leaves noise in the last digits: 429, not 428.99999999999994.
    return float(f"{amount(total) * cost_scale:.14g}")


def reaches(value: float, threshold: float) -> bool:
    return value >= threshold * _SLACK


def comparable(ratio: float) -> float:
    """`ratio` rounded to 33 bits, so that 3/0.6 and 5/1 tie (Veltkamp's splitting)."""
    spread = ratio * 1048577.0
    return spread - (spread - ratio)


def check_eps(eps: float, line: int | None = None) -> float:
    if not MIN_EPS <= eps <= MAX_EPS:
        raise InputError(f"ε must be between {MIN_EPS} and {MAX_EPS:g}, not {eps}", line)
    return float(eps)


def eps_notice(eps: float) -> str | None:
    if reaches(math.sqrt(2) - 1, eps):
        return None
    return f"ε = {eps:g} is above √2 − 1, where the paper's analysis is not claimed."


class _Table(dict[int, _Value], Generic[_Value]):
    """A function of a whole number, computed once for each number that is used."""

    def __init__(self, function: Callable[[int], _Value]) -> None:
        self._function = function

    def __missing__(self, key: int) -> _Value:
        value = self[key] = self._function(key)
        return value


class Levels:
    """The thresholds for one ε. Level l holds the ratios |Cov(S)|/c(S) in [β^l, β^(l+1))."""

    def __init__(self, eps: float) -> None:
        self.eps = check_eps(eps)
        self.beta = beta = 1 + eps
        self.allowance = eps / beta  # dirt allowed per unit of cost
        self._log_beta = math.log(beta)
        self.highest = int(math.log(1e230) / self._log_beta)  # no ratio comes near it
        # `count >= cost * reach[l]` is `reaches(count / cost, β^l)`, for use in hot loops.
        self.reach = _Table(lambda level: beta**level * _SLACK)
        # The price β^−l of an element at level l, in units. A leaver leaves as much dirt.
        self.price = _Table(lambda level: units(beta**-level))
        self._by_count: dict[float, dict[int, int]] = {}

    def level_of(self, count: float, cost: float) -> int:
        """⌊log_β(count / cost)⌋."""
        level = math.floor(math.log(count / cost) / self._log_beta) + 1
        while count < cost * self.reach[level]:
            level -= 1
        return level

    def level_by_count(self, cost: float) -> dict[int, int]:
        """`level_of(count, cost)` as a table, shared by all sets of this cost."""
        if cost not in self._by_count:
            self._by_count[cost] = _Table(lambda count: self.level_of(count, cost))
        return self._by_count[cost]

    def dirty(self, dirt: int, cost: int) -> bool:
        """D ≥ (ε/β)·C. An empty cover is not dirty."""
        return cost > 0 and dirt >= cost * self.allowance * _SLACK

    def half_dirty(self, dirt: int, cost: int) -> bool:
        """D ≥ ½·(ε/β)·C."""
        return 2 * dirt >= cost * self.allowance * _SLACK

    def window_top(self, lowest: int, most_elements: int) -> int:
        """u = b + 4·log_β n, where the search for a half-critical level stops at first."""
        return lowest + self.level_of(max(2, most_elements) ** 4, 1.0)

    def relevant(self, cost: float, most_elements: int) -> range:
        """The levels j_min to j_max: the only ones at which a set's N_j(S) matters."""
        count = max(1, most_elements)
        top = self.level_of(count, cost)
        on_the_boundary = reaches(cost * self.beta**top, count)
        return range(max(0, self.level_of(1, cost) - 1), top if on_the_boundary else top + 1)

    def zone_top(self, zone: int, cost: float) -> int:
        """The last level of Z_zone: the highest whose allowed error ε·c(S)·β^j is ≤ 2^zone."""
        return self.level_of(2**zone / self.eps, cost)
