"""Checking a log beside producing it."""

from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory

import engine
from engine import cli
from tests.benchmarks.inputs import EPS, Options, loaded, log_of, runner_for
from tests.benchmarks.table import Table, against
from tests.benchmarks.timing import best_of, seconds

# Beside the author's files: a weighted instance with very large frequencies, and a graph.
_MORE_FILES = ("orlib/rail516.txt", "temporal/munmun_digg.undo.0.1.seq")


def measure(options: Options) -> Table:
    table = Table(
        "CPU seconds, best of 3. `cover-engine check` beside `cover-engine run --log`, both "
        "without Python's start-up. The last column leaves out all reading and writing: the audit "
        "beside the algorithm, with the log in memory.",
        ("File", "Run", "Check", "Check to run", "Target", "In memory"),
    )
    more = [path for name in _MORE_FILES if (path := options.data / name).is_file()]
    for path in [*options.dynamic_files(), *more]:
        scenario, _ = loaded(path)
        with TemporaryDirectory() as folder:
            log = str(Path(folder, "log.jsonl"))
            works = (
                partial(_command, "run", str(path), "--eps", str(EPS), "--log", log),
                partial(_command, "check", log),
                partial(log_of, scenario),
                partial(engine.check, runner_for(scenario).header, log_of(scenario)),
            )
            run, check, algorithm, audit = best_of(*(partial(seconds, work) for work in works))
        ratio = against(check / run, 3)
        table.add(path.name, f"{run:.2f}", f"{check:.2f}", *ratio, f"{audit / algorithm:.2f}×")
    return table


def _command(*arguments: str) -> None:
    with redirect_stdout(StringIO()) as output, redirect_stderr(output):
        status = cli.main(list(arguments))
    if status != 0:
        raise RuntimeError(f"cover-engine {' '.join(arguments)} failed:\n{output.getvalue()}")
