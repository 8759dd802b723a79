"""A scenario: a problem, its costs, and the updates to run."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from engine.errors import InputError
from engine.events import Problem, Update
from engine.levels import DEFAULT_EPS, MIN_COST


@dataclass(frozen=True)
class Scenario:
    """What the algorithm is run on.

    `costs` are in the user's units. For set cover they are empty (every set costs 1) or name
    every set. Ties go to the set that comes first in `costs`, then to the one first named in
    `updates`; in a graph, to the vertex first in `vertices`, where a missing cost means 1.
    `edges` are there from the start. `updates` can be iterated again and again, and may be read
    from a file each time.
    """

    problem: Problem = "set-cover"
    eps: float = DEFAULT_EPS
    costs: Mapping[str, float] = field(default_factory=dict)
    vertices: tuple[str, ...] = ()
    edges: tuple[tuple[str, str], ...] = ()
    updates: Iterable[Update] = ()


def check_cost(name: str, cost: float, line: int | None = None) -> float:
    if not (math.isfinite(cost) and cost > 0):
        raise InputError(f"the cost of {name} must be positive and finite, not {cost:g}", line)
    return float(cost)


def scaled(costs: Mapping[str, float]) -> tuple[dict[str, float], float]:
    """The costs divided by the largest, and that largest cost."""
    scale = max((check_cost(name, cost) for name, cost in costs.items()), default=1.0)
    result = {name: cost / scale for name, cost in costs.items()}
    for name, cost in result.items():
        if cost < MIN_COST:
            raise InputError(
                f"the cost of {name} is less than {MIN_COST:g} of the largest cost, {scale:g}"
            )
    return result, scale
