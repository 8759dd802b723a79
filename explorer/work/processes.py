"""Running a task in a process of its own, and handing its results back to the viewer's thread."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import Any

from engine.errors import InputError
from explorer.model.progress import Progress

Task = Callable[..., Iterator[Any]]
Post = Callable[[Callable[[], None]], object]  # runs a callback on the viewer's thread, later


@cache
def _slots(workers: int) -> threading.Semaphore:
    """Shared by all viewers, so that a full classroom cannot start more processes than this."""
    return threading.Semaphore(workers)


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
        except (OSError, EOFError, pickle.UnpicklingError):
            error = InputError(
                "the computation stopped unexpectedly; it may have run out of memory"
            )
        finally:
            slots.release()
        self._deliver(self._on_end, error)

    def _converse(self, call: object) -> InputError | None:
        # -P keeps the current folder off the path: it may hold someone's own `engine`.
        command = [sys.executable, "-P", "-m", "explorer.work.worker"]
        roots = [str(Path(__file__).resolve().parents[2]), os.environ.get("PYTHONPATH", "")]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, roots))}
        pipe = subprocess.PIPE
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, env=environment) as process:
            assert process.stdin and process.stdout
            self._process = process
            try:
                pickle.dump(call, process.stdin, pickle.HIGHEST_PROTOCOL)
                process.stdin.flush()
                while not self._cancelled:
                    kind, value = pickle.load(process.stdout)
                    if kind != "result":
                        error: InputError | None = value
                        return error
                    self._deliver(self._on_result, value)
            finally:
                process.kill()
        return None

    def _deliver(self, callback: Callable[[Any], None], value: object) -> None:
        if not self._cancelled:
            with suppress(RuntimeError, AttributeError):  # the viewer's session is already gone
                self._post(partial(self._call, callback, value))

    def _call(self, callback: Callable[[Any], None], value: object) -> None:
        if not self._cancelled:
            callback(value)
