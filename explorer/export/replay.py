"""A run as one HTML file that needs no server."""

import base64
import gzip
import html
from collections.abc import Iterator

import msgspec

from engine.errors import InputError
from engine.limits import Limits
from engine.trace.timeline import Chunk, Cursor
from explorer import assets
from explorer.charts import strip
from explorer.charts.bins import Bins, Tables
from explorer.charts.toolkit import Figure, bokeh_script
from explorer.frames.drawn import Drawn
from explorer.frames.frame import frame
from explorer.frames.moment import Moment
from explorer.frames.overview import Overview, overview
from explorer.lessons.stops import stops_of
from explorer.model.progress import Progress
from explorer.model.recipe import Recipe
from explorer.model.run import Opened, Run
from explorer.model.view import View

_FRAMES_PER_BLOCK = 50


class _Stop(Drawn):
    step: int
    update: int
    text: str
    scans: bool


class _Index(Drawn):
    run: Overview
    figures: dict[str, Figure]
    strip: Tables
    first: int
    kinds: list[int]
    ends: list[int]
    violations: list[int]
    stops: list[_Stop]
    glossary: list[assets.Term]
    per_block: int


def replay(
    recipe: Recipe, opened: Opened, chunks: list[Chunk], updates: range, limits: Limits
) -> Iterator[Progress | bytes]:
    """One HTML file that replays `updates` with no server, from the same frames as the app."""
    run = Run(recipe, opened)
    for chunk in chunks:
        run.add(chunk)
    run.complete, timeline = True, run.timeline
    if not updates or updates[0] < 0 or updates[-1] > timeline.updates:
        raise InputError(f"the range must lie within updates 0 to {timeline.updates:,}")
    steps = range(timeline.span(updates[0])[0], timeline.span(updates[-1]).stop)
    if updates[0] == 0 and len(timeline.span(0)) > limits.export_steps // 2:
        steps = steps[len(timeline.span(0)) - 1 :]  # a large graph starts once it is set up
    if len(steps) > limits.export_steps:
        fits = max(updates[0], timeline.update_at(steps[limits.export_steps]) - 1)
        limits.require(
            "export_steps", len(steps), f"steps for one file (updates {updates[0]} to {fits} fit)"
        )
    cursor, blocks = Cursor(timeline), []
    for start in range(0, len(steps), _FRAMES_PER_BLOCK):
        yield Progress("Drawing the frames", start / len(steps))
        moments = (Moment(run, cursor, step) for step in steps[start : start + _FRAMES_PER_BLOCK])
        blocks.append(_packed([frame(moment, View(tab="why")) for moment in moments]))
    index = _Index(
        run=overview(run, updates),
        figures={"timeline": strip.figure()},
        strip=strip.tables(run, None, View(), Bins(updates, len(updates))),
        first=steps[0],
        kinds=list(timeline.kinds[steps.start : steps.stop]),
        ends=[timeline.span(update)[-1] for update in updates],
        violations=[f.position for f in timeline.violations if f.position in steps],
        stops=[
            _Stop(step, timeline.update_at(step), text, stop.scans)
            for step, text, stop, *_ in stops_of(run)
            if step in steps
        ],
        glossary=assets.glossary(),
        per_block=_FRAMES_PER_BLOCK,
    )
    page = (assets.FOLDER / "replay.html").read_text("utf-8")
    parts = {
        "style": assets.style(),
        "bokeh": bokeh_script(),
        "modules": msgspec.json.encode({"imports": assets.modules()}).decode(),
        "data": "\n".join([_packed(index), *blocks]),
        "title": html.escape(opened.title),  # last, so that nothing in it is taken for a slot
    }
    for slot, text in parts.items():
        page = page.replace(f"@@{slot}@@", text)
    yield page.encode()


def _packed(value: object) -> str:
    """As base64, in which no name can close a script tag."""
    return base64.b64encode(gzip.compress(msgspec.json.encode(value), 6, mtime=0)).decode()
