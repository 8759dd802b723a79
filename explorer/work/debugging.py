"""Tasks that look through a whole run: following a name, comparing, shrinking."""

import time
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from msgspec import structs

from engine.audit.shrink import Shrinker
from engine.audit.words import counted
from engine.errors import InputError
from engine.events import UPDATES, Create, Delete, Drop, Header, Join, Reset, Unlink, names_in
from engine.formats import ReadOptions, write_cover
from engine.implementations import our_engine
from engine.levels import NOT_COVERING
from engine.limits import Limits
from engine.trace.timeline import Chunk, Timeline
from explorer.frames.lists import History
from explorer.frames.narration import brief
from explorer.recipe import File, Recipe
from explorer.work.opening import material
from explorer.work.progress import Progress


def follow(header: Header, chunks: list[Chunk], name: str) -> Iterator[dict[str, History]]:
    """The history of `name` as a set and as an element, with the resets that swept it up."""
    as_set, as_element = History([], [], []), History([], [], [])
    level: dict[str, int] = {}  # of every covering set: an element sits on its owner's
    owner: str | None = None
    for index, step in enumerate(Timeline(header, chunks).steps()):
        sets, elements = names_in(step)
        before = (level.get(name, NOT_COVERING), owner)
        if isinstance(step, Create):
            level[step.set] = step.level
            if name in elements or owner == step.set:
                owner = step.set if name in elements else None
        elif isinstance(step, Join) and name in elements:
            owner = step.set
        elif isinstance(step, Reset):
            top = step.level
            level = {s: j for s, j in level.items() if top is not None and j > top}
        elif isinstance(step, Drop):
            level.pop(step.set, None)
        elif name in elements and (
            isinstance(step, Delete) or (isinstance(step, Unlink) and name != owner in sets)
        ):
            owner = None
        if owner not in level:
            owner = None
        if name in sets or level.get(name, NOT_COVERING) != before[0]:
            as_set.steps.append(index)
            as_set.levels.append(level.get(name, NOT_COVERING))
            as_set.texts.append(brief(step))
        if name in elements or owner != before[1]:
            as_element.steps.append(index)
            as_element.levels.append(NOT_COVERING if owner is None else level[owner])
            as_element.texts.append(brief(step))
    yield {"set": as_set, "element": as_element}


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


def shrink(recipe: Recipe, limits: Limits, rule: str) -> Iterator[Progress | Recipe]:
    made = material(recipe, limits)
    run = our_engine(made.settings)
    scenario = replace(made.scenario, eps=made.settings.eps or made.scenario.eps)
    finding = next((finding for finding in run(scenario) if finding.rule == rule), None)
    if finding is None:
        raise InputError("our engine does not break that rule on these updates")
    shrinker, due = Shrinker(scenario, finding, run), 0.0
    for _ in shrinker.shrink():
        if time.monotonic() > due:
            due = time.monotonic() + 0.25
            yield Progress(f"Shrinking: {counted(len(shrinker.updates), 'update')} left")
    text = "".join(f"{line}\n" for line in write_cover(shrinker.scenario))
    file = File(f"{made.title}, shrunk", text.encode(), ReadOptions(format="cover"))
    yield Recipe(file, structs.replace(made.settings, eps=None))
