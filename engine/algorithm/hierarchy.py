"""The level hierarchy: Cov sets, their levels, and the dirt. It keeps books and chooses nothing.

Dicts with None values serve as the paper's linked lists: constant-time insertion and removal,
and an order that does not depend on hashing.
"""

from collections.abc import Collection
from operator import attrgetter

from engine.algorithm.ratios import Ratios
from engine.levels import NOT_COVERING, Levels

NO_LEVEL = -1  # l(e) of an element that has not been placed yet

# Most sets never enter the cover. They share this Cov set, and get their own when they do.
_NEVER_COVERED: dict["Element", None] = {}

# j → N^j(S), where not empty. Most sets hold one element or none, and need no lists of their own:
# the empty ones share these, and an element lends its `alone` to the sets that hold nothing else.
_ByLevel = dict[int, dict["Element", None]]
_EMPTY: _ByLevel = {}

in_input_order = attrgetter("order")


class CoverSet:
    """A set S. In a graph, a vertex in its role of dominating itself and its neighbours."""

    __slots__ = ("at_level", "cost", "cov", "level", "name", "order", "ratios", "size", "uncovered")

    def __init__(self, name: str, order: int, ratios: Ratios) -> None:
        self.name = name
        self.order = order  # ties go to the lowest
        self.cost = ratios.cost
        self.ratios = ratios
        self.level = NOT_COVERING  # l_cov(S)
        self.cov = _NEVER_COVERED  # Cov(S)
        self.at_level = _EMPTY  # j → N^j(S)
        self.size = 0  # live elements in S
        self.uncovered = 0  # |S ∩ Ũ|, while greedy runs

    def below(self, level: int) -> list["Element"]:
        """N_level(S): the elements of S that sit below `level`."""
        found: list[Element] = []
        for j, elements in self.at_level.items():
            if j < level:
                found += elements
        return found


class Element:
    """An element e. In a graph, a vertex in its role of being dominated."""

    __slots__ = ("alone", "initial", "level", "name", "order", "owner", "sets")

    def __init__(self, name: str, order: int, sets: Collection[CoverSet]) -> None:
        self.name = name
        self.order = order
        self.sets = sets  # F_e
        self.level = NO_LEVEL  # l(e); a free element keeps its last level until it is placed
        self.owner: CoverSet | None = None  # the S with e in Cov(S)
        self.initial = False  # was e there when Cov(owner) was created?
        self.alone = _EMPTY  # {l(e): {e}}, once a set has needed it


class Level:
    """One level j that holds a set or dirt."""

    __slots__ = ("cost", "leavers", "sets")

    def __init__(self) -> None:
        self.sets: dict[CoverSet, None] = {}  # S_j
        self.cost = 0  # C_j, in units
        self.leavers = 0  # E_j


def count_in(element: Element, sets: Collection[CoverSet]) -> None:
    """Add `element` to N^l(e)(S) for each of `sets`."""
    level = element.level
    for cover_set in sets:
        at_level = cover_set.at_level
        cover_set.size += 1
        if cover_set.size == 1:
            cover_set.at_level = element.alone = element.alone or {level: {element: None}}
            continue
        if cover_set.size == 2:  # its lists may be borrowed
            (j,) = at_level
            at_level = cover_set.at_level = {j: at_level[j].copy()}
        if level in at_level:
            at_level[level][element] = None
        else:
            at_level[level] = {element: None}


def count_out(element: Element, sets: Collection[CoverSet]) -> None:
    """Take `element` from N^l(e)(S) for each of `sets`."""
    level = element.level
    for cover_set in sets:
        cover_set.size -= 1
        if not cover_set.size:
            cover_set.at_level = _EMPTY
            continue
        elements = cover_set.at_level[level]
        del elements[element]
        if not elements:
            del cover_set.at_level[level]


def count_moved(element: Element, level: int) -> None:
    """Move `element` from N^l(e)(S) to N^level(S) for each of its sets."""
    old, alone = element.level, element.alone
    if alone:
        alone[level] = alone.pop(old)
    for cover_set in element.sets:
        at_level = cover_set.at_level
        if at_level is alone:
            continue
        if cover_set.size == 1:
            cover_set.at_level = alone = element.alone = alone or {level: {element: None}}
            continue
        if level in at_level:
            at_level[level][element] = None
        else:
            at_level[level] = {element: None}
        left = at_level[old]
        del left[element]
        if not left:
            del at_level[old]
    element.level = level


class Hierarchy:
    def __init__(self, levels: Levels) -> None:
        self.levels = levels
        self.occupied: dict[int, Level] = {}
        self.cost = 0  # C, in units
        self.dirt = 0  # D, in units

    def is_dirty(self) -> bool:
        return self.levels.dirty(self.dirt, self.cost)

    def add_dirt(self, level: int) -> None:
        self.occupied[level].leavers += 1
        self.dirt += self.levels.price[level]

    def place(self, cover_set: CoverSet, level: int) -> None:
        """Put a set on `level`, from outside the cover or from another level."""
        if cover_set.level != NOT_COVERING:
            self.remove(cover_set)
        cost = cover_set.ratios.units
        self.cost += cost
        if level not in self.occupied:
            self.occupied[level] = Level()
        new = self.occupied[level]
        new.sets[cover_set] = None
        new.cost += cost
        cover_set.level = level

    def remove(self, cover_set: CoverSet) -> None:
        """Take a set off its level. The level's dirt stays."""
        old = self.occupied[cover_set.level]
        del old.sets[cover_set]
        old.cost -= cover_set.ratios.units
        self.cost -= cover_set.ratios.units
        if not old.sets and not old.leavers:
            del self.occupied[cover_set.level]
        cover_set.level = NOT_COVERING

    def clear_up_to(self, top: int) -> list[Element]:
        """Remove the sets and dirt of every level up to `top`. Returns the freed elements, Ũ."""
        free: list[Element] = []
        for number in [number for number in self.occupied if number <= top]:
            level = self.occupied.pop(number)
            self.cost -= level.cost
            self.dirt -= level.leavers * self.levels.price[number]
            for cover_set in level.sets:
                for element in cover_set.cov:
                    element.owner = None
                    free.append(element)
                cover_set.cov.clear()
                cover_set.level = NOT_COVERING
        return free
