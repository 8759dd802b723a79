"""Where two runs first make different moves."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.audit.words import counted
from engine.events import UPDATES, Create, Drop, Header, Join, Reset, names_in
from engine.trace.timeline import Chunk, Timeline


class Difference(NamedTuple):
    text: str
    steps: tuple[int, int] | None = None  # where it shows in each run


def _moves(timeline: Timeline) -> Iterator[dict[object, int]]:
    """For each update, what it did and at which step. Order within it makes no difference."""
    moves: dict[object, int] = {}
    for index, step in enumerate(timeline.steps()):
        if isinstance(step, UPDATES):
            yield moves
            moves = {(type(step), *map(frozenset, names_in(step))): index}
        elif isinstance(step, Create):
            moves[step.set, step.level, frozenset(step.elements)] = index
        elif isinstance(step, Join | Drop):
            moves[type(step), names_in(step)] = index
        elif isinstance(step, Reset):
            moves[Reset, step.level] = index
    yield moves


def first_difference(*runs: tuple[Header, list[Chunk]]) -> Iterator[Difference]:
    ours, theirs = (Timeline(*run) for run in runs)
    for update, (left, right) in enumerate(zip(_moves(ours), _moves(theirs), strict=False)):
        if left.keys() == right.keys():
            continue
        first, second = (
            min((at for move, at in one.items() if move not in other), default=run.span(update)[-1])
            for one, other, run in ((left, right, ours), (right, left, theirs))
        )
        same_input = update == 0 or next(iter(left)) == next(iter(right))
        what = "The runs first differ" if same_input else "The runs are given different updates"
        yield Difference(f"{what} at update {update:,}.", (first, second))
        return
    shared = counted(min(ours.updates, theirs.updates), "update")
    yield Difference(f"The runs make the same moves in all {shared} that they share.")
