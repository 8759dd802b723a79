"""The one setting of a viewer's socket that Bokeh leaves at a slow default."""

from contextlib import suppress
from typing import Any


def send_at_once(document: Any) -> None:
    """Turn off Nagle's algorithm on the document's connections.

    Bokeh writes a message in three parts, and the later ones would often wait 40 ms for the
    browser to acknowledge the first. It has no public way to the socket; without this one, steps
    are only slower.
    """
    with suppress(AttributeError, AssertionError):  # the latter: the connection has just closed
        for connection in document.session_context.session._subscribed_connections:
            connection._socket.set_nodelay(True)
