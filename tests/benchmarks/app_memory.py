"""The server's memory: under a run of a million updates, and over pages that come and go."""

import asyncio
import time
from contextlib import suppress

import psutil

from tests.benchmarks.inputs import Options
from tests.benchmarks.socket_viewer import SocketViewer
from tests.benchmarks.table import Table
from tests.browser.driving import free_port, panel_serve, serving

_MILLION = {"updates": 1_000_000, "live": 10_000, "sets": 5_000, "frequency": 10}
_PAGES, _BATCH = 200, 50
_EXPIRY = 40  # seconds: Bokeh looks every 17 for sessions that have been closed for 15


def _megabytes(server: psutil.Process) -> float:
    """Resident, with its workers."""
    total = 0
    for process in (server, *server.children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 2**20


async def _generate(port: int, parameters: dict[str, int]) -> SocketViewer:
    viewer = await SocketViewer.visit(port)
    await viewer.send(
        "choose", source={"type": "generated", "name": "churn", "parameters": parameters}
    )
    return viewer


async def _million(port: int, server: psutil.Process) -> Table:
    viewer = await _generate(port, _MILLION)
    started, first, peak = time.monotonic(), None, 0.0
    while viewer.page["progress"]:
        await viewer.receive()
        peak = max(peak, _megabytes(server))
        if first is None and viewer.page["run"]["source"]["type"] == "generated":
            first = time.monotonic() - started
    whole = time.monotonic() - started
    for update in range(0, 1_000_001, 50_000):
        await viewer.send("goto", update=update)
        peak = max(peak, _megabytes(server))
    assert viewer.page["frame"]["update"] == 1_000_000 and not viewer.errors, viewer.errors
    table = Table(
        "Random churn, 1,000,000 updates, 10,000 live elements, frequency up to 10, run and "
        "audited in the app. Resident memory of the server and its worker together.",
        ("First frame, s", "Whole run, s", "Peak memory, MB", "Target"),
    )
    met = "met" if peak <= 1500 else "**missed**"
    table.add(f"{first:.1f}", f"{whole:.0f}", f"{peak:.0f}", f"at most 1,500 MB: {met}")
    return table


async def _pages(port: int, server: psutil.Process) -> Table:
    table = Table(
        "Each page makes a run of its own, of 2,000 updates, steps, and drops its connection. "
        f"Every tenth leaves a million-update run half done. "
        f"Measured {_EXPIRY} s after each batch.",
        ("Pages opened and closed", "Server memory, MB", "Workers left"),
    )
    for number in range(1, _PAGES + 1):
        abandons = number % 10 == 0
        viewer = await _generate(port, _MILLION if abandons else {"updates": 2_000, "seed": number})
        if not abandons:
            await viewer.finish_work()
        await viewer.send("jump", to="end")
        await viewer.leave()
        if number % _BATCH == 0:
            await asyncio.sleep(_EXPIRY)
            table.add(str(number), f"{_megabytes(server):.0f}", str(len(server.children())))
    return table


def million(options: Options) -> Table:
    with serving(panel_serve(), port := free_port()) as server:
        return asyncio.run(_million(port, psutil.Process(server.pid)))


def pages(options: Options) -> Table:
    with serving(panel_serve(), port := free_port()) as server:
        return asyncio.run(_pages(port, psutil.Process(server.pid)))
