"""The one Panel component: it carries messages between the page's script and a session."""

import logging
from collections.abc import Callable
from typing import Any

import msgspec
import panel as pn
import param
from panel.custom import JSComponent
from panel.io.reload import watch

from engine.limits import Limits
from explorer import assets
from explorer.model.recipe import Recipe
from explorer.server.sockets import send_at_once
from explorer.session.news import Error, Refusal
from explorer.session.session import Session

start: Callable[[], Recipe] | None = None  # reads the file of `cover-explorer FILE`, as it is now
_BACKGROUND_MS = 120  # changes that no command asked for are sent together, at most this often
_log = logging.getLogger(__name__)


class Screen(JSComponent):
    """Messages, not synced parameters: those are debounced, which doubles the time of a step."""

    css = param.String()
    _esm = 'export { render } from "cover/app.js";'

    def __init__(self) -> None:
        super().__init__(css=assets.style())
        self._document = pn.state.curdoc
        self._session: Session | None = Session(self._post, Limits.from_environment(), start)
        self._due = False
        store = self._session.store
        store.param.watch(self._changed, [name for name in store.param if name != "name"])
        pn.state.on_session_destroyed(self._close)

    def _handle_msg(self, data: Any) -> None:
        if data == "close":  # no answer: the socket is about to go
            self._close(None)
        if self._session is None:
            return
        send_at_once(self._document)  # each time: a dropped connection comes back as a new one
        was_due, self._due = self._due, True  # the reply carries whatever the command changes
        try:
            self._session.handle(str(data))
            self._push(acknowledged=True)
        except Exception as error:  # the page waits for its reply, whatever happens
            _log.exception("a command failed")
            text = f"Internal error ({error!r}); the server's output has the details."
            self._send({"acknowledged": True, "events": [Error(Refusal(text))]})
        finally:
            self._due = was_due

    def _post(self, callback: Callable[[], None]) -> None:
        assert self._document is not None
        self._document.add_next_tick_callback(callback)

    def _changed(self, *_: object) -> None:
        if not self._due and self._session and self._document:
            self._due = True
            self._document.add_timeout_callback(self._push_background, _BACKGROUND_MS)

    def _push_background(self) -> None:
        try:
            self._push(acknowledged=False)
        finally:
            self._due = False

    def _push(self, acknowledged: bool) -> None:
        if self._session:
            self._send({**self._session.changes(), "acknowledged": acknowledged})

    def _send(self, message: dict[str, object]) -> None:
        self._send_msg(msgspec.json.encode(message).decode())

    def _close(self, _: object) -> None:
        session, self._session = self._session, None
        if session:
            session.close()


def page() -> None:
    pn.extension()
    Screen._importmap = {"imports": assets.modules()}  # as the files are now, for `--dev`
    if pn.config.autoreload:
        for path in (*assets.scripts(), *assets.styles()):
            watch(str(path))
    # The page keeps its own address. Panel's `location` would push entries into its history.
    Screen().servable(title="Cover Explorer", location=False)
