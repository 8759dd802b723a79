"""The command line's peak memory as the updates grow tenfold over the same live state."""

import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from engine.formats import write_cover
from tests.benchmarks.inputs import Options, churn
from tests.benchmarks.table import Table, against

_UPDATES, _LIVE, _SETS = 50_000, 2_000, 1_000
_FLAT = 1.1  # memory must not follow the updates; this leaves room for the allocator


def measure(options: Options) -> Table:
    table = Table(
        f"Random churn with {_LIVE:,} live elements in {_SETS:,} sets. Peak resident memory in "
        "MB, sampled every 5 ms.",
        ("Command", f"{_UPDATES:,} updates", f"{10 * _UPDATES:,} updates", "Ratio", "Target"),
    )
    short, long = _peaks(_UPDATES), _peaks(10 * _UPDATES)
    for name in short:
        ratio = against(long[name] / short[name], _FLAT)
        table.add(f"`{name}`", f"{short[name]:.1f}", f"{long[name]:.1f}", *ratio)
    return table


def _peaks(updates: int) -> dict[str, float]:
    with TemporaryDirectory() as folder:
        scenario, log = Path(folder, "churn.cover"), Path(folder, "log.jsonl")
        with scenario.open("w", encoding="utf-8") as file:
            file.writelines(f"{line}\n" for line in write_cover(churn(updates, _LIVE, _SETS)))
        return {
            "run --log": _peak_megabytes("run", str(scenario), "--log", str(log)),
            "check": _peak_megabytes("check", str(log)),
        }


def _peak_megabytes(*arguments: str) -> float:
    # Sampled, because the peak that Linux reports for a child includes its parent's.
    command, peak = [sys.executable, "-m", "engine.cli", *arguments], 0
    with psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            time.sleep(0.005)
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, process.memory_info().rss)
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, command)
    return peak / 1e6
