"""A town whose people come, go and commute, under a grid of small masts and a few large ones.

It uses only arithmetic that every machine rounds alike, since share links name a seed.
"""

import math
from collections.abc import Callable, Iterator
from itertools import count
from random import Random

from engine.events import Delete, Insert, Point, Site, Update
from engine.limits import Limits
from engine.places import Places, in_range
from engine.scenario import Replayable, Scenario

_MASTS = (
    "Hill Mill Dock Park Barn Gate Fort Well Pier Farm Mall Lake Wood Yard Hall Ford Kiln Moor "
    "Dune Cove Peak Glen Quay Rock"
)
_PEOPLE = (
    "Ada Ben Cy Dee Eli Fay Gus Hal Ida Jo Kim Lou Max Ned Oz Pia Ray Sue Tom Uma Val Wes Xia Yan "
    "Zoe Abe Bea Col Dan Eve Flo Gil Hui Ian Jay Kai Lea Mia Noa Ola Pam Raj Sam Tia Uri Viv Wyn "
    "Yui"
)
_EDGE, _WIDTH = 12, 76  # the town's square, inside a sheet of 100 by 100
_LARGE_SHARE = 5  # one mast in so many is large
_COMMUTES = 0.7  # of the changes; the rest are people who come or go

Draw = Callable[[], float]


def mast_names() -> Iterator[str]:
    return _names(_MASTS, "M")


def person_names() -> Iterator[str]:
    return _names(_PEOPLE, "P")


def _names(words: str, prefix: str) -> Iterator[str]:
    first = words.split()
    yield from first
    yield from (f"{prefix}{number}" for number in count(len(first) + 1))


def town(limits: Limits, *, people: int, masts: int, changes: int, seed: int) -> Scenario:
    limits.require("vertices", masts, "masts")
    limits.require("updates", people + 2 * changes, "updates")
    limits.require("generated", (people + changes) * masts, "pairs of a person and a mast")
    places, costs = _masts(masts, Random(2 * seed + 1).random)
    updates = Replayable(lambda: _life(places, people, changes, Random(2 * seed).random))
    return Scenario(costs=costs, updates=updates, places=places)


def _masts(masts: int, random: Draw) -> tuple[dict[str, Site], dict[str, float]]:
    large = masts // _LARGE_SHARE
    cell = _WIDTH / math.sqrt(masts - large)
    kinds = [(point, 0.82, 1.0) for point in _grid(masts - large, random)]
    kinds += [(point, 1.3, 2.0) for point in _grid(large, random)]
    places, costs = {}, {}
    for name, ((x, y), reach, cost) in zip(mast_names(), kinds, strict=False):
        places[name] = Site(x, y, round(cell * reach * (0.92 + 0.2 * random()), 2))
        costs[name] = cost
    return places, costs


def _grid(points: int, random: Draw) -> Iterator[Point]:
    """Points in rows of nearly equal length, each a little off its place."""
    rows = round(math.sqrt(points))
    for row in range(rows):
        length = points * (row + 1) // rows - points * row // rows
        for column in range(length):
            x = (column + 0.3 + 0.4 * random()) / length
            y = (row + 0.3 + 0.4 * random()) / rows
            yield round(_EDGE + _WIDTH * x, 1), round(_EDGE + _WIDTH * y, 1)


def _life(places: Places, people: int, changes: int, random: Draw) -> Iterator[Update]:
    """Everyone moves in. Then they go to work and come home, in waves, while some come and go."""
    districts, works = list(_grid(6, random)), list(_grid(2, random))
    names, masts = person_names(), list(places.values())
    homes: dict[str, Point] = {}
    at_home: list[str] = []
    at_work: list[str] = []

    def near(centres: list[Point], spread: float) -> Point:
        x, y = centres[int(random() * len(centres))]
        for _ in range(20):
            dx, dy = (spread * (random() + random() + random() - 1.5) for _ in "xy")
            if in_range(places, point := (round(x + dx, 1), round(y + dy, 1))):
                return point
        mast = masts[int(random() * len(masts))]
        return mast.x, mast.y

    def arrive(name: str, point: Point, among: list[str]) -> Insert:
        among.append(name)
        return Insert(name, in_range(places, point), point)

    def move_in() -> Insert:
        name = next(names)
        homes[name] = near(districts, 19)
        return arrive(name, homes[name], at_home)

    def leave(among: list[str]) -> str:
        index = int(random() * len(among))
        among[index], among[-1] = among[-1], among[index]
        return among.pop()

    yield from (move_in() for _ in range(people))
    morning = True
    for _ in range(changes):
        if len(at_home if morning else at_work) <= (len(homes) // 4 if morning else 0):
            morning = not morning
        here, there = (at_home, at_work) if morning else (at_work, at_home)
        commutes = random() < _COMMUTES
        if not here or (not commutes and len(homes) < people + (random() - 0.5) * people / 5):
            yield move_in()
            continue
        yield Delete(name := leave(here))
        if commutes:
            yield arrive(name, near(works, 15) if morning else homes[name], there)
        else:
            del homes[name]
