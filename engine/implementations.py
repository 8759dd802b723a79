"""Implementations that a scenario can be shrunk against: our engine, or the user's program."""

import os
import shlex
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from engine.algorithm.runner import Runner, Settings
from engine.audit.findings import Finding
from engine.audit.report import check_log
from engine.audit.shrink import Implementation, violations_as_they_come
from engine.errors import InputError
from engine.formats import write_cover
from engine.scenario import Scenario
from engine.trace.log import LogReader

_MOST_OUTPUT = 2**31  # bytes: a program stuck in a loop must not fill the disk


def our_engine(settings: Settings) -> Implementation:
    def run(scenario: Scenario) -> Iterable[Finding]:
        runner = Runner(scenario, settings)
        return violations_as_they_come(runner.header, runner.events())

    return run


class Program:
    """A command that reads the `.cover` file named by `{}` and prints a log. No shell is used.

    A run that crashes or overruns its time still counts for the log that it printed; `trouble`
    says what went wrong in the last one.
    """

    def __init__(self, command: str, seconds: float) -> None:
        try:
            self._words = shlex.split(command, posix=sys.platform != "win32")
        except ValueError as error:
            raise InputError(f"cannot read --command: {error}") from None
        if not any("{}" in word for word in self._words):
            raise InputError("--command must hold {}, which stands for the scenario file")
        self._seconds = seconds
        self.trouble: str | None = None

    def __call__(self, scenario: Scenario) -> Iterable[Finding]:
        with tempfile.TemporaryDirectory() as folder:
            given, log = Path(folder, "scenario.cover"), Path(folder, "log.jsonl")
            given.write_text("".join(f"{line}\n" for line in write_cover(scenario)), "utf-8")
            self.trouble = self._run([word.replace("{}", str(given)) for word in self._words], log)
            try:
                reader = LogReader(log)
                reader.ends_mid_update = self.trouble is not None
                return check_log(reader).violations
            except InputError as error:
                self.trouble = self.trouble or f"its output is not a log: {error}"
                return []

    def _run(self, words: list[str], log: Path) -> str | None:
        complaints = log.with_name("stderr")
        with log.open("wb") as out, complaints.open("wb") as err:
            try:
                process = subprocess.Popen(
                    words, stdin=subprocess.DEVNULL, stdout=out, stderr=err, start_new_session=True
                )
            except OSError as error:
                raise InputError(f"cannot start {words[0]}: {error.strerror}") from None
        deadline = time.monotonic() + self._seconds
        try:
            while process.poll() is None:
                if time.monotonic() > deadline:
                    return f"it ran past the time limit of {self._seconds:g} s (see --timeout)"
                if log.stat().st_size + complaints.stat().st_size > _MOST_OUTPUT:
                    return "it printed more than 2 GB"
                with suppress(subprocess.TimeoutExpired):
                    process.wait(0.05)
        finally:
            if process.returncode is None:
                if sys.platform == "win32":
                    process.kill()
                else:
                    os.killpg(process.pid, signal.SIGKILL)  # with the children of a wrapper script
                process.wait()
        if process.returncode == 0:
            return None
        said = complaints.read_bytes()[-300:].decode(errors="replace").strip()
        return f"it exited with status {process.returncode}" + (f": {said}" if said else "")
