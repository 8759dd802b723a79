"""One viewer's step while another works on a run with 100,000 live elements."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from random import Random

from tests.benchmarks.inputs import Options
from tests.benchmarks.key_press import press_to_paint, watched
from tests.benchmarks.socket_viewer import SocketViewer
from tests.benchmarks.table import Table, against
from tests.benchmarks.timing import p95
from tests.browser.driving import App, chromium, free_port, panel_serve, serving

_LARGE = {"updates": 130_000, "live": 100_000, "sets": 20_000}
_ROUNDS, _STEPS, _PACE = 3, 20, 0.2
_HELD_KEY = 1 / 30  # seconds between repeats
_EXAMPLE = {"type": "bundled", "shelf": "examples", "name": "staircase-32"}


class _Viewers:
    """The two without a browser."""

    async def arrive(self, port: int) -> None:
        self.small, self.large = await SocketViewer.visit(port), await SocketViewer.visit(port)
        self._random = Random(0)
        await self.small.send("choose", source=_EXAMPLE)
        await self.small.send("goto", update=14)
        source = {"type": "generated", "name": "churn", "parameters": _LARGE}
        await self.large.send("choose", source=source)
        await self.large.finish_work()
        await self.seek()

    async def rest(self) -> None:
        await asyncio.sleep(_PACE)

    async def step(self) -> None:
        moving = self.large.send("move", unit="event", by=self._random.choice((1, 1, -1)))
        await asyncio.gather(moving, asyncio.sleep(_HELD_KEY))

    async def seek(self) -> None:
        await self.large.send("goto", update=self._random.randint(100_000, 130_000))

    async def answers(self) -> list[float]:
        samples = []
        for index in range(2 * _STEPS):
            await asyncio.sleep(_PACE / 2)
            by = 1 if index < _STEPS else -1
            samples.append(await self.small.send("move", unit="event", by=by))
        return samples

    async def beside(
        self, work: Callable[[], Awaitable[None]], measured: Awaitable[list[float]]
    ) -> list[float]:
        measuring = asyncio.ensure_future(measured)
        while not measuring.done():
            await work()
        return measuring.result()


def _presses(app: App) -> list[float]:
    app.go_to(14)
    samples = []
    for _ in range(_STEPS):
        time.sleep(_PACE)
        samples.append(press_to_paint(app, "ArrowRight"))
    return samples


async def _samples(port: int, presses: Callable[[], Awaitable[list[float]]]) -> dict[str, list]:
    viewers = _Viewers()
    await viewers.arrive(port)
    doings = {
        "Nothing": ("why", viewers.rest),
        "Steps": ("why", viewers.step),
        "Seeks": ("why", viewers.seek),
        "Steps in Proof": ("proof", viewers.step),
    }
    samples: dict[str, list] = {name: [[], []] for name in doings}
    for _ in range(_ROUNDS):
        for name, (tab, work) in doings.items():
            await viewers.large.send("look", changes={"tab": tab})
            for taken, measured in zip(samples[name], (presses, viewers.answers), strict=True):
                taken += await viewers.beside(work, measured())
    assert viewers.small.errors + viewers.large.errors == []
    return samples


def measure(options: Options) -> Table:
    port, browsing = free_port(), chromium(whole=True)

    def open_page() -> App:
        app = watched(App(browsing.__enter__(), f"http://localhost:{port}/explorer"))
        app.choose("examples/staircase-32")
        return app

    # Playwright must stay on one thread, and not on the loop's.
    with serving(panel_serve(), port), ThreadPoolExecutor(1) as browser:
        app = browser.submit(open_page).result()
        try:
            samples = asyncio.run(
                _samples(port, lambda: asyncio.wrap_future(browser.submit(_presses, app)))
            )
        finally:
            browser.submit(browsing.__exit__, None, None, None)
    table = Table(
        "A step in a small run at the 95th percentile, while another viewer works on `churn` with "
        "130,000 updates, 100,000 live elements and 20,000 sets: 30 steps a second, as a held key "
        "gives, or seeks without a pause. Key to painted frame is in Chromium. Request to answer "
        "is without a browser, and is what a jump waits for.",
        ("The other viewer", "Key to paint, ms", "To alone", "Target", "Answer, ms", "To alone"),
    )
    painted_alone, answered_alone = map(p95, samples["Nothing"])
    for name, taken in samples.items():
        painted, answered = map(p95, taken)
        ratio = ("", "") if name == "Nothing" else against(painted / painted_alone, 2)
        waited = "" if name == "Nothing" else f"{answered / answered_alone:.2f}×"
        table.add(name, f"{painted:.1f}", *ratio, f"{answered:.1f}", waited)
    return table
