"""One viewer's step while another works on a run with 100,000 live elements."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from random import Random
from statistics import median

from tests.benchmarks.inputs import Options
from tests.benchmarks.socket_viewer import SocketViewer
from tests.benchmarks.table import Table, against
from tests.benchmarks.timing import p95
from tests.browser.driving import free_port, panel_serve, serving

_LARGE = {"updates": 130_000, "live": 100_000, "sets": 20_000}
_SECONDS, _ROUNDS, _PAUSE = 4, 3, 0.05


async def _steps(viewer: SocketViewer) -> list[float]:
    samples: list[float] = []
    until = time.monotonic() + _SECONDS
    while time.monotonic() < until:
        samples.append(await viewer.send("move", unit="event", by=-1 if len(samples) % 2 else 1))
        await asyncio.sleep(_PAUSE)
    return samples


async def _beside(viewer: SocketViewer, work: Callable[[], Awaitable[object]]) -> list[float]:
    stepping = asyncio.create_task(_steps(viewer))
    while not stepping.done():
        await work()
    return stepping.result()


async def _samples(port: int) -> dict[str, list[float]]:
    small, large, random = await SocketViewer.visit(port), await SocketViewer.visit(port), Random(0)
    await small.send(
        "choose", source={"type": "bundled", "shelf": "examples", "name": "staircase-32"}
    )
    await small.send("goto", update=14)
    await large.send("choose", source={"type": "generated", "name": "churn", "parameters": _LARGE})
    await large.finish_work()

    def step() -> Awaitable[float]:
        return large.send("move", unit="event", by=random.choice((1, 1, -1)))

    def seek() -> Awaitable[float]:
        return large.send("goto", update=random.randint(100_000, 130_000))

    await seek()
    doings = {
        "Nothing": ("why", lambda: asyncio.sleep(_SECONDS)),
        "Steps": ("why", step),
        "Seeks": ("why", seek),
        "Steps in Proof": ("proof", step),
    }
    samples: dict[str, list[float]] = {name: [] for name in doings}
    for _ in range(_ROUNDS):
        for name, (tab, work) in doings.items():
            await large.send("look", changes={"tab": tab})
            samples[name] += await _beside(small, work)
    assert small.errors + large.errors == []
    return samples


def measure(options: Options) -> Table:
    port = free_port()
    with serving(panel_serve(), port):
        samples = asyncio.run(_samples(port))
    table = Table(
        "From request to answer in a small run, while another viewer works without a pause on "
        "`churn` with 130,000 updates, 100,000 live elements and 20,000 sets. Both speak the "
        "page's protocol without a browser, so no step is painted ahead.",
        ("The other viewer", "Steps", "Median, ms", "p95, ms", "To alone", "Target"),
    )
    for name, taken in samples.items():
        ratio = ("", "") if name == "Nothing" else against(p95(taken) / p95(samples["Nothing"]), 2)
        table.add(name, str(len(taken)), f"{median(taken):.1f}", f"{p95(taken):.1f}", *ratio)
    return table
