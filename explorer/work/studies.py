"""Measurements for the Quality tab. Each task yields one point at a time."""

import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from msgspec import structs

from engine.algorithm.runner import Runner, Settings
from engine.audit.explain import guarantee
from engine.events import Header
from engine.generators import generate
from engine.levels import amount
from engine.limits import Limits
from engine.optimum import solve, static_greedy
from engine.scenario import Scenario
from engine.trace.timeline import Chunk, Cursor, Timeline
from engine.trace.totals import Totals
from explorer.frames.drawn import Drawn
from explorer.model.progress import Progress
from explorer.model.recipe import Recipe
from explorer.runs.sources import material

_EVERY_UPDATE_UP_TO = 200
_SAMPLES = 40
_SOLVER_SECONDS = 1.0
_SWEEP = (0.02, 0.05, 0.1, 0.15, 0.25, 0.4, 0.6, 1.0)
_SWEEP_UPDATES = 25_000


class CostPoint(Drawn):
    update: int
    cost: float
    greedy: float
    proved: bool
    lower: float
    factor: float


class Means(Drawn):
    """Of one run, per update."""

    updates: int
    cost: float
    recourse: float
    changes: float
    microseconds: float


class SweepPoint(Means):
    eps: float


class GrowthPoint(Means):
    name: str
    n: int


Point = CostPoint | SweepPoint | GrowthPoint


def cost(header: Header, chunks: list[Chunk]) -> Iterator[Progress | CostPoint]:
    """Static greedy, the optimum or a bound on it, and the proved factor, in the user's units."""
    timeline = Timeline(header, chunks)
    cursor, last = Cursor(timeline), timeline.updates
    count = last if last <= _EVERY_UPDATE_UP_TO else _SAMPLES
    for index in range(count + 1):
        update = round(index * last / max(1, count))
        state = cursor.after(timeline.span(update)[-1])
        instance, scale, proof = state.sets_of.values(), header.cost_scale, guarantee(state)
        optimum = solve(instance, state.cost_of, _SOLVER_SECONDS)
        yield CostPoint(
            update=update,
            cost=amount(state.cost) * scale,
            greedy=sum(map(state.cost_of, static_greedy(instance, state.cost_of))) * scale,
            proved=optimum.proved is not None,
            lower=max(optimum.lower_bound, proof.lower_bound) * scale,
            factor=proof.factor,
        )
        yield Progress("Solving with HiGHS", index / max(1, count))


def _measure(scenario: Scenario, settings: Settings) -> Means:
    runner = Runner(scenario, settings)
    totals, costs, seconds = Totals(runner.set_up), 0.0, 0.0
    for update in scenario.updates:
        started = time.perf_counter()
        events = runner.apply(update)
        seconds += time.perf_counter() - started
        totals.add(events)
        costs += runner.algorithm.cost
    updates = max(1, totals.updates)
    return Means(
        updates=totals.updates,
        cost=costs / updates,
        recourse=sum(totals.recourse) / updates,
        changes=sum(totals.level_changes) / updates,
        microseconds=seconds * 1e6 / updates,
    )


def sweep(recipe: Recipe, limits: Limits) -> Iterator[Progress | SweepPoint]:
    """The same updates under several values of ε."""
    made = material(recipe, limits)
    scenario = replace(made.scenario, updates=list(islice(made.scenario.updates, _SWEEP_UPDATES)))
    for index, eps in enumerate(reversed(_SWEEP)):
        yield Progress(f"Running with ε = {eps}", index / len(_SWEEP))
        means = _measure(scenario, structs.replace(made.settings, eps=eps))
        yield SweepPoint(**structs.asdict(means), eps=eps)


def growth() -> Iterator[Progress | GrowthPoint]:
    """Both lower-bound constructions at growing sizes, without global resets."""
    for depth in range(1, 9):
        yield Progress("Building the staircases", depth / 9)
        for name, size in (("staircase", "elements"), ("staircase-graph", "depth")):
            scenario = generate(name, {size: depth if size == "depth" else 2 ** (depth + 2)})
            point = _measure(scenario, Settings(global_resets=False))
            yield GrowthPoint(
                **structs.asdict(point), name=name, n=len(scenario.vertices) or point.updates
            )
