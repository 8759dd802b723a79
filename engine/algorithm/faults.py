"""Mistakes to switch on. Each overrides one rule from outside; its docstring says what breaks."""

from typing import TypeVar, cast

from engine.algorithm.core import Algorithm
from engine.algorithm.hierarchy import CoverSet, Element
from engine.errors import InputError
from engine.events import Counters, Event


class SkipRise(Algorithm):
    """No set ever rises, so positive dirty sets stay. Breaks Invariant 1."""

    def _rise(self, cover_set: CoverSet, level: int) -> None:
        pass


class SkipReset(Algorithm):
    """No partial reset ever happens, so dirt passes its allowance. Breaks Invariant 2."""

    def _reset_while_dirty(self) -> None:
        pass


class JoinLowest(Algorithm):
    """A new element joins the lowest covering set, not the highest. Breaks Invariant 3."""

    def _set_to_join(self, covering: list[CoverSet]) -> CoverSet:
        return min(covering, key=lambda s: (s.level, s.order))


class ForgetDirt(Algorithm):
    """Leavers are never counted. The counters it reports go wrong, and then Invariant 2."""

    def _leave_dirt(self, level: int) -> None:
        pass

    def _finish(self, start: int) -> list[Event]:
        super()._finish(start)
        occupied = sorted(self._hierarchy.occupied.items())
        self.events.append(Counters({j: level.leavers for j, level in occupied if level.leavers}))
        return self.events[start:]


class RiseTooHigh(Algorithm):
    """A set rises one level too far, above what its ratio pays for. Breaks the level rule."""

    def _rise(self, cover_set: CoverSet, level: int) -> None:
        super()._rise(cover_set, level + 1)


class OpenAlone(Algorithm):
    """A set opens with the new element alone, as in the paper. With costs, breaks Invariant 3."""

    def _opening_members(self, cover_set: CoverSet, level: int, element: Element) -> list[Element]:
        return [element]


FAULTS: dict[str, type[Algorithm]] = {
    "skip-rise": SkipRise,
    "skip-reset": SkipReset,
    "join-lowest": JoinLowest,
    "forget-dirt": ForgetDirt,
    "rise-too-high": RiseTooHigh,
    "open-alone": OpenAlone,
}

_Problem = TypeVar("_Problem", bound=Algorithm)


def with_fault(problem: type[_Problem], fault: str | None) -> type[_Problem]:
    if fault is None:
        return problem
    if fault not in FAULTS:
        raise InputError(f"there is no fault {fault!r}; choose from {', '.join(FAULTS)}")
    return cast(type[_Problem], type(problem.__name__, (FAULTS[fault], problem), {}))
