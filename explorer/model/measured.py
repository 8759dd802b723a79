"""What workers measure of a run for its charts. A measurement is a list of one of these."""

from collections.abc import Mapping, Sequence
from typing import Any

from msgspec import Struct

Measured = Mapping[str, Sequence[Any]]  # by the measurement's name; one under way is a beginning


class Sample(Struct):
    """The instance after one update, solved from scratch. Costs are in the user's units."""

    update: int
    cost: float
    greedy: float
    proved: bool
    lower: float  # the optimum if it is proved
    factor: float  # that the paper proves


class LevelHistory(Struct):
    """The levels over a stretch of updates, as packed doubles."""

    last_update: int
    # For each level, one row an update that changed it: the update, elements, cost and dirt.
    rows: dict[int, bytes]


class Means(Struct):
    """Of one run, per update."""

    updates: int
    cost: float
    recourse: float
    changes: float
    microseconds: float


class SweepPoint(Means):
    eps: float
    algorithm: str


class GrowthPoint(Means):
    name: str
    n: int
