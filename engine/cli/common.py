"""What the commands share: input flags, messages and exit statuses."""

import io
import math
import os
import signal
import sys
import threading
import time
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from engine.algorithm.faults import FAULTS
from engine.algorithm.runner import Settings
from engine.errors import InputError
from engine.files import replacing
from engine.formats import FORMATS, Reading, ReadOptions, read, write_cover
from engine.levels import check_eps, eps_notice
from engine.limits import Limits
from engine.scenario import Scenario


def exit_status(program: str, command: Callable[[], int]) -> int:
    """Run a command, turning bad input and interruptions into a message and a status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a legacy console has no ε
            stream.reconfigure(errors="backslashreplace")
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # so that partial files are removed
    try:
        status = command()
        sys.stdout.flush()
        return status
    except InputError as error:
        say(f"{program}: {error}")
        return 2
    except KeyboardInterrupt:
        say(f"{program}: interrupted")
        return 130
    except OSError as error:  # left alone it would end with 1, which means a violation
        # What standard output still holds would fail again when Python exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):  # such as `| head`
            return 141
        say(f"{program}: {error}")
        return 2


def printable(text: str) -> str:
    """Names come from files, and must not drive the terminal."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def say(text: str) -> None:
    print(printable(text), file=sys.stderr)


class Progress:
    """A line on standard error every few seconds."""

    def __init__(self) -> None:
        self._due = time.monotonic() + 3

    def __call__(self, text: str) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + 3
            say(text)


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Put the file's name in front of what is wrong with it."""
    try:
        yield
    except InputError as error:
        if error.cause.startswith(f"cannot read {path}"):
            raise
        raise InputError(f"{path}: {error}") from None


def seconds(text: str) -> float:
    value = float(text)
    if not (math.isfinite(value) and value > 0):
        raise ArgumentTypeError(f"must be a positive number of seconds, not {text}")
    return value


def add_input_arguments(parser: ArgumentParser) -> None:
    how = parser.add_argument_group("how to run it")
    how.add_argument("--eps", type=float, metavar="X", help="0.01 to 1 (default: the file's, 0.25)")
    how.add_argument("--counters", choices=("exact", "lazy"), default="exact")
    how.add_argument("--no-global-resets", action="store_true")
    how.add_argument("--fault", choices=FAULTS, metavar="NAME", help=", ".join(FAULTS))
    file = parser.add_argument_group("how to read it")
    file.add_argument("--format", choices=FORMATS, metavar="NAME", help=", ".join(FORMATS))
    file.add_argument("--encoding", metavar="NAME", help="such as cp1251")
    file.add_argument(
        "--window", type=seconds, metavar="SECONDS", help="expire an edge this long after contact"
    )
    file.add_argument(
        "--churn", type=int, default=0, metavar="N", help="add N random updates to a static file"
    )
    file.add_argument("--slide", type=int, metavar="N", help="keep the last N of a static file")
    file.add_argument("--seed", type=int, default=0, metavar="N", help="for --churn")


def settings_from(options: Namespace) -> Settings:
    eps = None if options.eps is None else check_eps(options.eps)
    return Settings(eps, options.counters, not options.no_global_resets, options.fault)


def read_options_from(options: Namespace) -> ReadOptions:
    return ReadOptions(**{name: getattr(options, name) for name in ReadOptions.__struct_fields__})


def read_input(options: Namespace) -> Reading:
    """Read the input file, and say how it was read."""
    progress, limits = Progress(), Limits.from_environment().streaming()
    with naming(options.input):
        reading = read(
            options.input,
            read_options_from(options),
            limits,
            progress=lambda count: progress(f"read {count:,} updates"),
        )
    for notice in (
        reading.summary,
        *reading.notices,
        eps_notice(options.eps or reading.scenario.eps),
    ):
        if notice:
            say(notice)
    return reading


def refuse_to_overwrite(source: Path, out: str) -> None:
    if os.path.isfile(out) and source.exists() and source.samefile(out):
        raise InputError(f"{out} is the input: choose another name for the output")


def save_scenario(scenario: Scenario, out: str, comment: str) -> None:
    with replacing(out) as file:
        file.write(f"# {printable(comment)}\n".encode())
        file.writelines(f"{line}\n".encode() for line in write_cover(scenario))
