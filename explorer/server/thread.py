"""Each viewer's session runs on a thread of its own.

So a slow step holds up no other viewer, and a session's commands and its jobs' results take
turns, whichever threads they arrive on.
"""

import logging
import threading
import time
from collections.abc import Callable, Mapping
from functools import partial
from queue import Empty, SimpleQueue

import msgspec

from engine.limits import Limits
from explorer.export.downloads import download
from explorer.model.recipe import Recipe
from explorer.server.process import tune_for_threads
from explorer.session.messages.news import Error, Refusal
from explorer.session.session import Session

_BACKGROUND_SECONDS = 0.12  # changes that no command asked for are sent together, this often
# Unless that would take over a fiftieth of a core from the workers, as drawing a long run does.
_REST, _LONGEST_REST_SECONDS = 50, 3.0
_log = logging.getLogger(__name__)


class SessionThread:
    """Its methods may be called from any thread. It calls `send` from its own."""

    def __init__(
        self, send: Callable[[str], None], limits: Limits, start: Callable[[], Recipe] | None
    ) -> None:
        self._send = send
        self._queue: SimpleQueue[Callable[[], None] | None] = SimpleQueue()
        self._session = Session(self._queue.put, limits, start, download)
        self._due: float | None = None  # when to send what has changed unasked
        self._looked_ahead = True
        self._rest = _BACKGROUND_SECONDS
        store = self._session.store
        store.param.watch(self._changed, [name for name in store.param if name != "name"])
        tune_for_threads()
        threading.Thread(target=self._attend, name="viewer", daemon=True).start()

    def receive(self, message: str) -> None:
        self._queue.put(partial(self._answer, message))

    def close(self) -> None:
        self._queue.put(None)

    def _attend(self) -> None:
        while (turn := self._next_turn()) is not None:
            try:
                turn()
            except Exception as error:
                self._report(error, acknowledged=False)
        self._session.close()

    def _next_turn(self) -> Callable[[], None] | None:
        if self._due is None:
            is_idle = self._queue.empty() and not self._looked_ahead
            return self._look_ahead if is_idle else self._queue.get()
        if (left := self._due - time.monotonic()) > 0:
            try:
                return self._queue.get(timeout=left)
            except Empty:
                pass
        return partial(self._push, acknowledged=False)

    def _answer(self, message: str) -> None:
        try:
            self._session.handle(message)
            self._push(acknowledged=True)
        except Exception as error:  # the page waits for its reply, whatever happens
            self._report(error, acknowledged=True)

    def _changed(self, *_: object) -> None:
        is_growing = "run" in self._session.store.progress
        due = time.monotonic() + (self._rest if is_growing else _BACKGROUND_SECONDS)
        self._due = min(self._due or due, due)

    def _push(self, acknowledged: bool) -> None:
        started = time.thread_time()
        self._write(self._session.changes(), acknowledged)
        rest = _REST * (time.thread_time() - started)
        self._rest = min(max(rest, _BACKGROUND_SECONDS), _LONGEST_REST_SECONDS)
        self._due, self._looked_ahead = None, False

    def _look_ahead(self) -> None:
        ahead = self._session.ahead(while_=self._queue.empty)
        self._due, self._looked_ahead = None, True
        if ahead:
            self._write({"ahead": ahead, "events": []}, acknowledged=False)

    def _report(self, error: Exception, acknowledged: bool) -> None:
        _log.error("a viewer's session failed", exc_info=error)
        self._due, self._looked_ahead = None, True
        text = f"Internal error ({error!r}); the server's output has the details."
        self._write({"events": [Error(Refusal(text))]}, acknowledged)

    def _write(self, parts: Mapping[str, object], acknowledged: bool) -> None:
        self._send(msgspec.json.encode({**parts, "acknowledged": acknowledged}).decode())
