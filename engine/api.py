"""The functions of the library. Their signatures last; the modules behind them may change."""

import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import cast

from engine import formats
from engine.algorithm.dominating_set import DominatingSet
from engine.algorithm.runner import Runner, Settings
from engine.algorithm.set_cover import SetCover
from engine.audit.report import Report, check_events, check_log
from engine.events import CounterMode, Event, Header
from engine.files import replacing
from engine.limits import Limits
from engine.scenario import Scenario
from engine.trace.log import LogReader, encode


def read_scenario(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    window: float | None = None,
    encoding: str | None = None,
) -> Scenario:
    """Read a file in any of the formats of `cover-engine run`. Its notices become warnings."""
    options = formats.ReadOptions(format=format, window=window, encoding=encoding)
    reading = formats.read(Path(path), options, Limits.from_environment().streaming())
    for notice in reading.notices:
        warnings.warn(f"{path}: {notice}", stacklevel=2)
    return reading.scenario


def run(
    scenario: Scenario,
    *,
    eps: float | None = None,
    counters: CounterMode = "exact",
    global_resets: bool = True,
) -> SetCover | DominatingSet:
    """Run every update. The result is the `SetCover` or `DominatingSet`, ready for more."""
    runner = Runner(scenario, Settings(eps, counters, global_resets), keep_events=True)
    for update in scenario.updates:
        runner.apply(update)
    return cast(SetCover | DominatingSet, runner.algorithm)


def check(header: Header, events: Iterable[Event]) -> Report:
    """Audit a log that is in memory."""
    return check_events(header, events)


def check_file(path: str | os.PathLike[str]) -> Report:
    """Audit a log file, as `cover-engine check` does."""
    return check_log(LogReader(Path(path), Limits.from_environment().streaming()))


def write_log(path: str | os.PathLike[str], header: Header, events: Iterable[Event]) -> None:
    """Write a log that the app opens. An existing file is replaced only once all is written."""
    with replacing(path) as file:
        file.write(encode(header))
        file.writelines(map(encode, events))
