"""From a key press to the painted frame in Chromium, beside a bare Panel page."""

import time
from itertools import product
from pathlib import Path
from random import Random
from statistics import median

from explorer import assets
from tests.benchmarks.inputs import Options, Unavailable
from tests.benchmarks.table import Table, against
from tests.benchmarks.timing import p95
from tests.browser.driving import App, chromium, free_port, panel_serve, serving

_PRESSES = 15  # in each lesson, at each pace; as many on the bare page and on the data set
_PAUSES = (0.6, 0.2)  # seconds between keys: after the last glide has ended, and during it
_TARGETS = {"Bare Panel page": None, "The ten lessons": 2, "dataset007.hgr": 4}

# A task queued from the animation frame runs once that frame has been painted.
_WATCH = """() => {
    const root = document.querySelector(".app");
    let pressed;
    addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
    new MutationObserver((records) => {
        if (records.every((record) => record.oldValue === root.dataset.step)) return;
        requestAnimationFrame(() => {
            const channel = new MessageChannel();
            channel.port1.onmessage = () => window.report?.(performance.now() - pressed);
            channel.port2.postMessage(0);
        });
    }).observe(root, { attributeFilter: ["data-step"], attributeOldValue: true });
}"""


def watched(app: App) -> App:
    app.page.evaluate(_WATCH)
    return app


def press_to_paint(app: App, key: str) -> float:
    """In milliseconds, by the page's own clock."""
    app.page.evaluate("() => { window.painted = new Promise((done) => (window.report = done)); }")
    app.page.keyboard.press(key)
    return float(app.page.evaluate("() => window.painted"))


def _presses(app: App, pause: float, random: Random, last_step: int | None = None) -> list[float]:
    """Mostly forward, sometimes back."""
    samples = []
    for index in range(_PRESSES):
        time.sleep(pause + random.uniform(-0.05, 0.05))  # so as not to lock to the screen's refresh
        back = index % 5 == 4 or (last_step is not None and app.step == last_step)
        samples.append(press_to_paint(app, "ArrowLeft" if back else "ArrowRight"))
    return samples


def measure(options: Options) -> Table:
    data = options.data / "dynamic" / "dataset007.hgr"
    if not data.is_file():
        raise Unavailable(f"there is no {data}; give --data DIR")
    ours, theirs, random = free_port(), free_port(), Random(0)
    with (
        serving(panel_serve(), ours),
        serving(panel_serve(Path(__file__).with_name("bare_page.py")), theirs),
        chromium() as browser,
    ):
        bare = watched(App(browser, f"http://localhost:{theirs}/bare_page"))
        lessons, large = (watched(App(browser, f"http://localhost:{ours}/explorer")) for _ in "12")
        large.open(data)
        samples: dict[float, list[list[float]]] = {pause: [[], [], []] for pause in _PAUSES}
        for name, pause in product(assets.bundled("lessons"), _PAUSES):
            lessons.choose(f"lessons/{name}")
            lessons.press("End")
            last_step = lessons.step
            lessons.press("Home", "ArrowDown")
            large.go_to(random.randint(1_000, 20_000))
            samples[pause][0] += _presses(bare, pause, random)
            samples[pause][1] += _presses(lessons, pause, random, last_step)
            samples[pause][2] += _presses(large, pause, random)
    table = Table(
        f"{len(samples[_PAUSES[0]][0])} arrow keys on each page at each pace, taking turns, one in "
        "five backward, in headless Chromium at 1366×768. The bare page moves one SVG circle "
        "through the server. At the quicker pace, the last step's glide is still running.",
        ("Page", "Pace, s", "Median, ms", "p95, ms", "To the bare page", "Target"),
    )
    for pause, by_page in samples.items():
        for (name, target), taken in zip(_TARGETS.items(), by_page, strict=True):
            ratio = against(p95(taken) / p95(by_page[0]), target) if target else ("", "")
            table.add(name, f"{pause:g}", f"{median(taken):.0f}", f"{p95(taken):.0f}", *ratio)
    return table
