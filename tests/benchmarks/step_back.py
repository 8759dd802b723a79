"""A step back beside a step forward, in a run with 100,000 live elements."""

import asyncio
from collections import defaultdict
from random import Random
from statistics import fmean, median

from tests.benchmarks.inputs import Options
from tests.benchmarks.socket_viewer import SocketViewer
from tests.benchmarks.table import Table, against
from tests.benchmarks.timing import p95
from tests.browser.driving import free_port, panel_serve, serving

_LARGE = {"updates": 130_000, "live": 100_000, "sets": 20_000}
_PLACES, _STEPS = 4, 40
_UNITS = ("event", "update")


async def _samples(port: int) -> dict[tuple[str, int], list[float]]:
    viewer, random = await SocketViewer.visit(port), Random(0)
    await viewer.send("choose", source={"type": "generated", "name": "churn", "parameters": _LARGE})
    await viewer.finish_work()
    samples = defaultdict(list)
    for _ in range(_PLACES):
        for unit in _UNITS:
            await viewer.send("goto", update=random.randint(101_000, 129_000))
            for by in (-1, 1):  # back first, over steps that the viewer has not seen
                for _ in range(_STEPS):
                    samples[unit, by].append(await viewer.send("move", unit=unit, by=by))
    assert viewer.errors == []
    return samples


def measure(options: Options) -> Table:
    with serving(panel_serve(), port := free_port()):
        samples = asyncio.run(_samples(port))
    table = Table(
        "Milliseconds from request to answer on `churn` with 130,000 updates, 100,000 live "
        f"elements and 20,000 sets: {_STEPS} steps back after a seek, then the same steps forward, "
        f"at {_PLACES} places. The viewer has no browser, so no step is painted ahead.",
        ("Step", "Measure", "Forward", "Back", "Back to forward", "Target"),
    )
    for unit in _UNITS:
        for name, summary in (("median", median), ("mean", fmean), ("p95", p95)):
            forward, back = summary(samples[unit, 1]), summary(samples[unit, -1])
            table.add(unit, name, f"{forward:.1f}", f"{back:.1f}", *against(back / forward, 2))
    return table
