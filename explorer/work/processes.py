"""Running a task in a process of its own, and handing its results back to the viewer's thread."""

import pickle
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from importlib.machinery import PathFinder
from pathlib import Path
from typing import IO, Any, cast

from engine.errors import InputError
from explorer.model.progress import Progress

Task = Callable[..., Iterator[Any]]
Post = Callable[[Callable[[], None]], object]  # runs a callback on the viewer's thread, later


@cache
def _slots(workers: int) -> threading.Semaphore:
    """Shared by all viewers, so that a full classroom cannot start more processes than this."""
    return threading.Semaphore(workers)


def worker_command() -> list[str]:
    """A worker looks for modules where the server does, and in the same order.

    -P keeps the current folder off the path until then: it may hold someone's own `engine`.
    """
    ours = Path(__file__).resolve().parents[1]
    # `panel serve` has our own folder on the path while it runs main.py.
    path = [entry for entry in sys.path if Path(entry).resolve() != ours]
    found = PathFinder.find_spec("explorer", path)
    if found is None or found.origin is None or Path(found.origin).resolve().parent != ours:
        path.insert(0, str(ours.parent))
    start = "import sys; sys.path[:] = sys.argv[1:]; from explorer.work.worker import main; main()"
    return [sys.executable, "-P", "-c", start, *path]


def _said(complaints: IO[bytes]) -> str:
    complaints.seek(max(0, complaints.seek(0, 2) - 20_000))
    return complaints.read().decode(errors="replace")


def _cause_of_death(status: int | None, said: str) -> str:
    if status is not None and status < 0:
        name = signal.Signals(-status).name
        guess = ", as a system does that runs out of memory" if name == "SIGKILL" else ""
        return f"the computation was ended by {name}{guess}"
    last_words = said.strip().rpartition("\n")[2][:300]
    return f"the computation crashed: {last_words or f'exit status {status}'}"


class Job:
    """One task under way. After `cancel`, none of its callbacks is called again."""

    def __init__(
        self,
        call: tuple[Task, tuple[Any, ...]],
        on_result: Callable[[Any], None],
        on_end: Callable[[InputError | None], None],
        post: Post,
        workers: int,
    ) -> None:
        self._on_result, self._on_end, self._post = on_result, on_end, post
        self._cancelled = False
        self._process: subprocess.Popen[bytes] | None = None
        threading.Thread(target=self._attend, args=(call, _slots(workers)), daemon=True).start()

    def cancel(self) -> None:
        self._cancelled = True
        if self._process:
            self._process.kill()

    def _attend(self, call: object, slots: threading.Semaphore) -> None:
        if not slots.acquire(blocking=False):
            self._deliver(self._on_result, Progress("Waiting for the server's other work"))
            while not slots.acquire(timeout=0.2):
                if self._cancelled:
                    return
        try:
            error = self._converse(call)
        except OSError as cause:
            error = InputError(f"the server cannot start a worker process: {cause}")
        finally:
            slots.release()
        self._deliver(self._on_end, error)

    def _converse(self, call: object) -> InputError | None:
        pipe = subprocess.PIPE
        with (
            tempfile.TemporaryFile() as complaints,
            subprocess.Popen(
                worker_command(), stdin=pipe, stdout=pipe, stderr=complaints
            ) as process,
        ):
            self._process = process
            try:
                return self._relay(call, process)
            except (OSError, EOFError, pickle.UnpicklingError):
                with suppress(subprocess.TimeoutExpired):
                    process.wait(2)
                return InputError(_cause_of_death(process.returncode, _said(complaints)))
            finally:
                process.kill()
                with suppress(OSError):  # it holds what a dead worker never read
                    cast(IO[bytes], process.stdin).close()
                print(_said(complaints), end="", file=sys.stderr)

    def _relay(self, call: object, process: subprocess.Popen[bytes]) -> InputError | None:
        assert process.stdin and process.stdout
        pickle.dump(call, process.stdin, pickle.HIGHEST_PROTOCOL)
        process.stdin.flush()
        while not self._cancelled:
            kind, value = pickle.load(process.stdout)
            if kind != "result":
                error: InputError | None = value
                return error
            self._deliver(self._on_result, value)
        return None

    def _deliver(self, callback: Callable[[Any], None], value: object) -> None:
        if not self._cancelled:
            with suppress(RuntimeError, AttributeError):  # the viewer's session is already gone
                self._post(partial(self._call, callback, value))

    def _call(self, callback: Callable[[Any], None], value: object) -> None:
        if not self._cancelled:
            callback(value)
