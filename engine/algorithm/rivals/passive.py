"""The books of `global`: passive levels, and the sums that call for a reset.

An element is active at the levels k with l(e) ≤ k < p(e): those for which greedy has seen it.
A(k) counts the elements that are active at k, P(k) those with p(e) ≤ k, and X_j the deletions
from level j.
"""

from collections import defaultdict

from engine.algorithm.hierarchy import Element
from engine.levels import TOLERANCE, Levels


class _Row:
    """One level j."""

    __slots__ = ("deletions", "elements", "passive")

    def __init__(self) -> None:
        self.elements = 0  # how many have l(e) = j
        self.passive: dict[Element, None] = {}  # those with p(e) = j
        self.deletions = 0  # X_j


class PassiveLevels:
    def __init__(self, levels: Levels) -> None:
        self.of: dict[Element, int] = {}  # p(e), where it is finite
        self._rows: dict[int, _Row] = defaultdict(_Row)
        self._highest = levels.highest
        self._allowed = 2 * levels.eps * (1 + TOLERANCE)

    def placed(self, elements: list[Element], level: int) -> None:
        self._rows[level].elements += len(elements)
        for element in elements:
            if self.of.get(element, level) < level:
                self.arrived(element)

    def left(self, level: int) -> None:
        self._rows[level].elements -= 1

    def arrived(self, element: Element) -> None:
        """p(e) ← l(e)."""
        self._forget(element)
        self.of[element] = element.level
        self._rows[element.level].passive[element] = None

    def deleted(self, element: Element) -> None:
        self._forget(element)
        self._rows[element.level].deletions += 1

    def highest_overdue(self) -> int | None:
        """The highest k with P(k) + X₀ + … + X_k > 2ε·A(k), which may be `Levels.highest`."""
        highest, overdue = None, False
        active = changed = 0
        for level, row in sorted(self._rows.items()):
            if overdue:  # the sums stay as they are from one row up to the next
                highest = level - 1
            passive = len(row.passive)
            active += row.elements - passive
            changed += passive + row.deletions
            overdue = changed > self._allowed * active
        return self._highest if overdue else highest

    def sums(self, k: int) -> dict[str, int]:
        """P(k), X₀ + … + X_k and A(k), for the log: no reader could work them out from it."""
        elements = passive = deletions = 0
        for level, row in self._rows.items():
            if level <= k:
                elements += row.elements
                passive += len(row.passive)
                deletions += row.deletions
        return {"passive": passive, "deletions": deletions, "active": elements - passive}

    def reset(self, cut: int) -> None:
        """The levels up to `cut` are emptied, and their elements get p(e) ≥ `cut` + 1."""
        for level in [level for level in self._rows if level <= cut]:
            passive = self._rows.pop(level).passive
            if cut == self._highest:
                self.of.clear()
            elif passive:
                self.of.update(dict.fromkeys(passive, cut + 1))
                self._rows[cut + 1].passive.update(passive)

    def _forget(self, element: Element) -> None:
        if element in self.of:
            del self._rows[self.of.pop(element)].passive[element]
