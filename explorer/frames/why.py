"""The numbers behind a move, or behind a chosen set or element."""

from itertools import accumulate

from msgspec import structs

from engine.audit.definitions import counts_by_level, positive_dirty_level
from engine.audit.explain import candidates
from engine.events import Create, Delete, Insert, Join, Link, Reset, Unlink
from engine.trace.state import State
from engine.trace.timeline import Choice, Step
from explorer.frames.choice import ResetChoice, choice
from explorer.frames.drawn import Drawn
from explorer.model.view import Subject

_ROWS = 7


class Counts(Drawn, tag="counts", omit_defaults=True):
    set: str
    cost: float
    level: int
    size: int
    first: int
    counts: list[int]
    crossing: int | None
    rises_to: int | None = None
    selected: bool = False


class Holder(Drawn):
    name: str
    level: int
    cost: float


class Places(Drawn, tag="places"):
    element: str
    chosen: str | None
    held: bool
    rows: list[Holder]
    more: int
    selected: bool = False


class Contender(Drawn):
    name: str
    free: int
    cost: float
    ratio: float
    level: int | None


class Race(Drawn, tag="race"):
    chosen: str
    free: int
    rows: list[Contender]


class Leaver(Drawn, tag="leaver"):
    element: str
    set: str
    level: int
    cost: float
    initial: bool
    staying: int
    left: int
    leavers: int


Why = Counts | Places | Race | Leaver | ResetChoice


def of_event(before: State, step: Step) -> Why | None:
    match step:
        case Create(cause="rise"):
            return structs.replace(counts(before, step.set), rises_to=step.level)
        case Create(cause="greedy"):
            return _race(before, step.set)
        case Create():
            waiting = next((e for e in step.elements if e in before.free), None)
            return None if waiting is None else _places(before, waiting, step.set)
        case Join():
            return _places(before, step.element, step.set)
        case Insert():
            return _places(before, step.element, None, step.sets)
        case Delete():
            return _leaver(before, step.element)
        case Unlink():
            ends = ((step.u, step.v), (step.v, step.u))
            orphan = next((end for end, other in ends if before.owner.get(end) == other), None)
            return None if orphan is None else _leaver(before, orphan)
        case Link():
            lower, higher = sorted((step.u, step.v), key=before.covering_level)
            return _places(before, lower, None, (higher, *before.sets_of[lower]))
        case Choice(level=int(level)) | Reset(level=int(level)):
            return choice(before, level)
    return None


def of_subject(state: State, subject: Subject) -> Counts | Places:
    if subject.role == "set":
        return counts(state, subject.name)
    return _places(state, subject.name, state.owner.get(subject.name))


def counts(state: State, name: str) -> Counts:
    """|N_j(S)| over the levels at which it could reach c(S)·β^(j+1)."""
    at_level, cost, levels = counts_by_level(state, name), state.cost_of(name), state.levels
    crossing = positive_dirty_level(state, name, at_level)
    first = max(0, levels.level_of(1, cost) - 1)
    last = max(first + 5, levels.level_of(max(1, at_level.total()), cost) + 2)
    first = first if crossing is None else min(first, crossing)
    lower = sum(count for level, count in at_level.items() if level < first)
    return Counts(
        set=name,
        cost=cost,
        level=state.covering_level(name),
        size=len(state.elements_of(name)),
        first=first,
        counts=list(accumulate((at_level[j] for j in range(first, last)), initial=lower)),
        crossing=crossing,
    )


def _places(state: State, element: str, chosen: str | None, sets: tuple[str, ...] = ()) -> Places:
    names = sorted(
        dict.fromkeys(sets or state.sets_of.get(element, ())),
        key=lambda name: (-state.covering_level(name), name != chosen, state.cost_of(name)),
    )
    shown = [name for rank, name in enumerate(names) if rank < _ROWS or name == chosen]
    return Places(
        element=element,
        chosen=chosen,
        held=chosen == state.owner.get(element),
        rows=[
            Holder(name=name, level=state.covering_level(name), cost=state.cost_of(name))
            for name in shown
        ],
        more=len(names) - len(shown),
    )


def _race(state: State, picked: str) -> Race:
    best = sorted(candidates(state, _ROWS), key=lambda c: (-round(c.ratio, 9), c.name != picked))
    rows = [(candidate.name, candidate.free) for candidate in best]
    if picked not in dict(rows):  # one of many ties, or another program's poor pick
        free = sum(element in state.free for element in state.elements_of(picked))
        rows = sorted([(picked, free), *rows[:-1]], key=lambda row: -row[1] / state.cost_of(row[0]))
    return Race(
        chosen=picked,
        free=len(state.free),
        rows=[
            Contender(
                name=name,
                free=free,
                cost=(cost := state.cost_of(name)),
                ratio=free / cost,
                level=state.levels.level_of(free, cost) if free else None,
            )
            for name, free in rows
        ],
    )


def _leaver(state: State, element: str) -> Leaver | None:
    if element not in state.owner:
        return None
    owner = state.owner[element]
    cov = state.cover[owner]
    initial = cov.members[element]
    return Leaver(
        element=element,
        set=owner,
        level=cov.level,
        cost=state.cost_of(owner),
        initial=initial,
        staying=sum(cov.members.values()) - initial,
        left=len(cov.left) + initial,
        leavers=state.leavers.get(cov.level, 0) + initial,
    )
