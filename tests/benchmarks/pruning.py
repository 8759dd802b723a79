"""Time with the pruned cover kept, beside without."""

import gc
import time
from itertools import islice

from engine.algorithm.runner import Runner, Settings
from engine.scenario import Scenario
from tests.benchmarks.inputs import EPS

STRETCH, ROUNDS = 2_000, 7


def slowdown(scenario: Scenario) -> float:
    """Stretch by stretch: the best of whole runs still moves by a tenth with the machine."""
    rounds = [[_stretches(scenario, prune) for prune in (True, False)] for _ in range(ROUNDS)]
    pruned, plain = (sum(map(min, zip(*side, strict=True))) for side in zip(*rounds, strict=True))
    return pruned / plain


def _stretches(scenario: Scenario, prune: bool) -> list[float]:
    gc.collect()
    runner = Runner(scenario, Settings(EPS), keep_events=True, prune=prune)
    updates, times = iter(scenario.updates), []
    while stretch := list(islice(updates, STRETCH)):
        started = time.process_time()
        for update in stretch:
            runner.apply(update)
        _ = runner.pruned  # which prunes the last updates
        times.append(time.process_time() - started)
    return times
