"""A server for the app, as `panel serve explorer` would start it."""

import errno
from pathlib import Path

import panel as pn
from panel.io.server import Server

from engine.errors import InputError


def listen(address: str, port: int, origins: list[str]) -> Server:
    """It holds the port, and serves once it is started."""
    try:
        server = pn.serve(
            {"explorer": Path(__file__).parents[1] / "main.py"},
            port=port,
            address=address,
            websocket_origin=origins,
            show=False,
            start=False,
            verbose=False,
        )
    except OSError as error:
        cause = "it is in use; try --port" if error.errno == errno.EADDRINUSE else error.strerror
        raise InputError(f"cannot listen on {address}:{port}: {cause}") from None
    assert isinstance(server, Server)
    return server
