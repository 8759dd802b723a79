"""A scenario with one more update put into it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from engine.errors import InputError
from engine.events import Insert, Link, Unlink, Update
from engine.formats import check_updates
from engine.scenario import Replayable, Scenario, possible
from explorer.model.recipe import Branch


def branched(scenario: Scenario, branch: Branch) -> Scenario:
    update, costs = branch.update, dict(scenario.costs)
    if isinstance(update, Link | Unlink) and scenario.vertices:
        for name in (update.u, update.v):
            if name not in scenario.vertices:
                raise InputError(f"{name} is not a vertex; a graph's vertices are fixed")
    try:
        check_updates(replace(scenario, updates=islice(scenario.updates, branch.after)), [update])
    except InputError as error:
        raise InputError(error.cause.removeprefix("update 1: ")) from None
    if isinstance(update, Insert):
        update = Insert(update.element, tuple(dict.fromkeys(update.sets)))
        if costs:  # a dearer new set would rescale every cost, and so change the past
            usual = min(1.0, max(costs.values()))
            costs |= {name: usual for name in update.sets if name not in costs}
    spliced = partial(_spliced, scenario, branch.after, update)
    return replace(
        scenario, costs=costs, updates=Replayable(lambda: possible(spliced(), scenario.edges))
    )


def _spliced(scenario: Scenario, after: int, update: Update) -> Iterator[Update]:
    updates = iter(scenario.updates)
    yield from islice(updates, after)
    yield update
    yield from updates
