import asyncio
import socket
from concurrent.futures import ThreadPoolExecutor

import panel as pn

from tests.benchmarks.socket_viewer import SocketViewer
from tests.browser.driving import free_port
from tests.paths import ROOT


def test_answers_are_not_held_back_by_nagles_algorithm():
    """It fails when a release of Bokeh moves the private way to the socket."""

    async def option_after_hello():
        apps, port = {"explorer": ROOT / "explorer" / "main.py"}, free_port()
        server = pn.serve(apps, port=port, address="localhost", show=False, start=False)
        server.start()
        try:
            viewer = await SocketViewer.visit(port)
            (session,) = server.get_sessions()
            (connection,) = session._subscribed_connections
            served = connection._socket.ws_connection.stream.socket
            option = served.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)
            await viewer.leave()
            return option
        finally:
            server.stop()

    with ThreadPoolExecutor(1) as thread:  # Playwright's loop may be running in this one
        assert thread.submit(asyncio.run, option_after_hello()).result()
