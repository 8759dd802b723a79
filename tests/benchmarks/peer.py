"""Time per update beside the author's C++: github.com/AmitaiUzrad/DynamicSetCover."""

import subprocess
import time
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from typing import NamedTuple

from engine.scenario import Scenario
from engine.trace.totals import Totals
from tests.benchmarks.inputs import EPS, Options, Unavailable, loaded, log_of, runner_for
from tests.benchmarks.table import Table, against
from tests.benchmarks.timing import seconds

_SAME_ALGORITHM = 3  # the peer's number for the one with partial resets
_OTHER_ALGORITHMS = (2, 4)
_ROUNDS = 10  # a run takes under a second, and a slow spell of the machine can outlast three


class Means(NamedTuple):
    """Each is a mean over the updates."""

    microseconds: float
    cover_size: float
    recourse: float


def measure(options: Options) -> Table:
    if options.peer is None:
        raise Unavailable("give the author's dynsc_benchmark with --peer PATH")
    table = Table(
        f"Means per update at ε = {EPS}, our log recorded in memory. Elapsed time, as the peer "
        f"reports it; best of {_ROUNDS} (algorithms 2 and 4: one run). Each cell is "
        "µs / cover size / recourse, the last as each program counts it.",
        ("File", "Ours", "C++ 3", "C++ 2", "C++ 4", "Time, ours to C++ 3", "Target"),
    )
    ratios = []
    for path in options.dynamic_files():
        scenario, updates = loaded(path)
        rounds = [
            (_our_time(scenario) / updates, _theirs(options.peer, _SAME_ALGORITHM, path))
            for _ in range(_ROUNDS)
        ]
        ours = Means(min(ours for ours, _ in rounds), *_our_quality(scenario))
        theirs = min(theirs for _, theirs in rounds)
        others = [_theirs(options.peer, number, path) for number in _OTHER_ALGORITHMS]
        ratios.append(ours.microseconds / theirs.microseconds)
        table.add(path.name, *map(_cell, (ours, theirs, *others)), *against(ratios[-1], 2))
    table.add("Geometric mean", "", "", "", "", *against(geometric_mean(ratios), 1))
    return table


def _our_time(scenario: Scenario) -> float:
    return 1e6 * seconds(lambda: log_of(scenario), time.perf_counter)


def _our_quality(scenario: Scenario) -> tuple[float, float]:
    runner = runner_for(scenario)
    totals = Totals(runner.set_up)
    for update in scenario.updates:
        totals.add(runner.apply(update))
    return totals.mean_cover_size, sum(totals.recourse) / totals.updates


def _theirs(program: Path, algorithm: int, path: Path) -> Means:
    flags = f"--algorithm {algorithm} --epsilon {EPS} --runs 1 --dump_freq 0".split()
    with TemporaryDirectory() as folder:  # it writes its results under the working directory
        command = [str(program.resolve()), *flags, "--dataset", str(path.resolve())]
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        (results,) = Path(folder, "results").glob("*.txt")
        summary = results.read_text().splitlines()[1]
    _, nanoseconds, _, recourse, _, cover_size = map(float, summary.lstrip("#").split())
    return Means(nanoseconds / 1000, cover_size, recourse)


def _cell(means: Means) -> str:
    return f"{means.microseconds:,.1f} / {means.cover_size:,.1f} / {means.recourse:.2f}"
