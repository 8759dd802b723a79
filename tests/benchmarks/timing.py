"""Timing on a machine whose speed drifts."""

import gc
import time
from collections.abc import Callable
from statistics import quantiles


def seconds(work: Callable[[], object], clock: Callable[[], float] = time.process_time) -> float:
    """How long `work` takes, without the time to free its result or earlier garbage."""
    gc.collect()
    started = clock()
    _result = work()
    return clock() - started


def best_of(*sides: Callable[[], float], rounds: int = 3) -> list[float]:
    """Each side's lowest measurement. The sides take turns, so a slow spell hits all of them."""
    measured = [[side() for side in sides] for _ in range(rounds)]
    return [min(column) for column in zip(*measured, strict=True)]


def p95(samples: list[float]) -> float:
    return quantiles(samples, n=20, method="inclusive")[-1]
