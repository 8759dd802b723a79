"""Step time with 30 viewers while one of them loads a large file, beside one viewer alone."""

import asyncio
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from engine.formats import write_cover
from tests.benchmarks.inputs import Options, churn
from tests.benchmarks.key_press import press_to_paint, watched
from tests.benchmarks.socket_viewer import SocketViewer
from tests.benchmarks.table import Table, against
from tests.benchmarks.timing import p95
from tests.browser.driving import App, chromium, free_port, panel_serve, serving

_VIEWERS, _PAUSE, _SECONDS = 30, 2.0, 50
_LARGE = 1_000_000


async def _step(viewer: SocketViewer, delay: float, pause: float, until: float) -> list[float]:
    """To and fro from a step of its own, so that any state shared with another viewer shows."""
    await asyncio.sleep(delay)
    samples: list[float] = []
    home = viewer.page["frame"]["step"]
    while time.time() < until:
        out = len(samples) % 2 == 0
        samples.append(await viewer.send("move", unit="event", by=1 if out else -1))
        if viewer.page["frame"]["step"] != home + out:
            viewer.errors.append("landed on a step that it did not ask for")
        await asyncio.sleep(pause)
    return samples


async def _class(port: int, size: int, begin: float) -> tuple[list[float], list[object]]:
    """`size` viewers, from `begin` on. In a class of more than one, the last loads the file."""
    viewers = [await SocketViewer.visit(port) for _ in range(size)]
    for number, viewer in enumerate(viewers):
        await viewer.send(
            "choose", source={"type": "bundled", "shelf": "examples", "name": "staircase-32"}
        )
        await viewer.send("goto", step=3 * number + 10)
    text = "\n".join(write_cover(churn(_LARGE, 10_000, 5_000))).encode() if size > 1 else b""
    await asyncio.sleep(begin - time.time())

    async def load(viewer: SocketViewer) -> None:
        await viewer.open("large.cover", text)
        await viewer.finish_work()

    loading = asyncio.create_task(load(viewers[-1])) if text else None
    steppers = viewers[:-1] if text else viewers
    pause = _PAUSE if text else _PAUSE / 8  # alone, the pace changes nothing but the sample's size
    rounds = [_step(v, _PAUSE * n / size, pause, begin + _SECONDS) for n, v in enumerate(steppers)]
    samples = [sample for taken in await asyncio.gather(*rounds) for sample in taken]
    if loading:
        loading.cancel()
    return samples, [error for viewer in viewers for error in viewer.errors]


def _run_class(port: int, size: int, begin: float) -> tuple[list[float], list[object]]:
    return asyncio.run(_class(port, size, begin))


def measure(options: Options) -> Table:
    port, painted, answered, errors = free_port(), [], [], []
    with (
        serving(panel_serve(), port),
        chromium(whole=True) as browser,
        ProcessPoolExecutor(1, get_context("spawn")) as pool,
    ):
        app = watched(App(browser, f"http://localhost:{port}/explorer"))
        app.choose("examples/staircase-32")
        app.go_to(14)
        for size, preparation in ((1, 8), (_VIEWERS, 30)):
            begin = time.time() + preparation
            others = pool.submit(_run_class, port, size, begin)
            time.sleep(preparation)
            taken: list[float] = []
            while time.time() < begin + _SECONDS:
                taken.append(press_to_paint(app, "ArrowLeft" if len(taken) % 2 else "ArrowRight"))
                time.sleep(0.5)
            painted.append(p95(taken))
            answered.append(p95(others.result()[0]))
            errors += others.result()[1]
        errors += app.errors
    table = Table(
        f"For {_SECONDS} s, {_VIEWERS - 1} viewers step every {_PAUSE:g} s while another uploads "
        f"and runs a file of {_LARGE:,} updates. They speak the page's protocol without a browser; "
        "one more viewer is a real Chromium page. All share the server's machine.",
        ("Step time, p95", "Alone, ms", "In the class, ms", "Ratio", "Target"),
    )
    for name, (alone, crowded) in (
        ("Key to painted frame", painted),
        ("Request to answer", answered),
    ):
        table.add(name, f"{alone:.1f}", f"{crowded:.1f}", *against(crowded / alone, 3))
    table.notes.append(f"Errors, or steps that showed shared state: {errors or 'none'}.")
    return table
