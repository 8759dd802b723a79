"""Time per update as the run, the live elements and the unused sets each grow tenfold."""

from dataclasses import replace
from functools import partial

from engine.algorithm.runner import Runner, Settings
from engine.scenario import Scenario
from tests.benchmarks.inputs import EPS, Options, churn, in_memory
from tests.benchmarks.table import Table, against
from tests.benchmarks.timing import best_of, seconds

_UPDATES, _LIVE, _SETS, _UNUSED = 30_000, 1_000, 1_000, 10_000


def measure(options: Options) -> Table:
    table = Table(
        f"Random churn. The base run has {_UPDATES:,} updates after {_LIVE:,} live elements are "
        f"in place, {_SETS:,} sets in use and {_UNUSED:,} unused. CPU time per update, log "
        "recorded in memory, best of 5.",
        ("Run", "µs", "To the base run", "Target"),
    )
    grown = {
        "10× the updates": (_run(updates=10 * _UPDATES), 1.2),
        "10× the live elements": (_run(live=10 * _LIVE), 2),
        "10× the live elements and sets in use": (_run(live=10 * _LIVE, sets=10 * _SETS), 2),
        "10× the unused sets": (_run(unused=10 * _UNUSED), 1.1),
    }
    base, *others = best_of(_run(), *(run for run, _ in grown.values()), rounds=5)
    table.add("Base", f"{base:.1f}", "", "")
    for (name, (_, target)), other in zip(grown.items(), others, strict=True):
        table.add(name, f"{other:.1f}", *against(other / base, target))
    return table


def _run(
    updates: int = _UPDATES, live: int = _LIVE, sets: int = _SETS, unused: int = _UNUSED
) -> partial[float]:
    scenario, _ = in_memory(churn(live + updates, live, sets))
    costs = {**scenario.costs, **{f"unused{index}": 1.0 for index in range(unused)}}
    return partial(_microseconds, replace(scenario, costs=costs), live)


def _microseconds(scenario: Scenario, live: int) -> float:
    """Per update, once the first `live` updates have filled the universe."""
    runner = Runner(scenario, Settings(eps=EPS), keep_events=True)
    updates = list(scenario.updates)
    for update in updates[:live]:
        runner.apply(update)
    timed = updates[live:]

    def run() -> None:
        for update in timed:
            runner.apply(update)

    return 1e6 * seconds(run) / len(timed)
