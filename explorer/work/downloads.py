"""Files to take away. Each task yields the bytes of one, in pieces."""

import base64
import csv
import gzip
import html
import io
import re
import unicodedata
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice

import msgspec

from engine.errors import InputError
from engine.events import Header, names_in
from engine.formats import lines, write_cover
from engine.limits import Limits
from engine.trace.log import encode
from engine.trace.timeline import METRICS, Chunk, Cursor, Timeline
from explorer import assets
from explorer.frames.frame import frame
from explorer.frames.moment import Moment
from explorer.frames.overview import overview
from explorer.lessons.stops import stops_of
from explorer.recipe import Generated, Recipe
from explorer.run import Opened, Run
from explorer.view import Json, View
from explorer.work.opening import Material, as_file, material
from explorer.work.progress import Progress

_FRAMES_PER_BLOCK = 50
_NOT_TEXT = re.compile(
    r"[=+\-@#'\s]|\W*\d|(true|false)$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*\d",
    re.IGNORECASE,
)
_LINES_TO_EDIT = 20_000


def _pieces(parts: Iterable[bytes], packed: bool = False) -> Iterator[bytes]:
    packer = zlib.compressobj(wbits=31) if packed else None
    remaining = iter(parts)
    while piece := b"".join(islice(remaining, 5_000)):
        yield packer.compress(piece) if packer else piece
    if packer:
        yield packer.flush()


def _written(made: Material) -> Iterator[str]:
    return iter(write_cover(replace(made.scenario, eps=made.settings.eps or made.scenario.eps)))


def scenario(recipe: Recipe, limits: Limits) -> Iterator[bytes]:
    return _pieces(f"{line}\n".encode() for line in _written(material(recipe, limits)))


def text_to_edit(recipe: Recipe, limits: Limits) -> Iterator[str]:
    """The scenario as its author typed it, if it was typed and is short; else written out."""
    made, typed = material(recipe, limits), None
    if made.lesson:
        typed = made.lesson.parts[recipe.part].scenario
    elif made.format == "cover" and not isinstance(recipe.source, Generated):
        typed = "\n".join(islice(lines(as_file(recipe.source).data, limits), _LINES_TO_EDIT + 1))
    if typed and not recipe.branches and made.settings.eps is None:
        text = typed.strip("\n").split("\n")
    else:
        text = list(islice(_written(made), _LINES_TO_EDIT + 1))
    if len(text) > _LINES_TO_EDIT:
        raise InputError(
            f"This scenario has over {_LINES_TO_EDIT:,} lines, too many to edit here. Type a new "
            "one, or download this one from Export."
        )
    yield "\n".join(text) + "\n"


def log(header: Header, chunks: list[Chunk], packed: bool) -> Iterator[bytes]:
    return _pieces(chain([encode(header)], map(encode, Timeline(header, chunks).events())), packed)


def _as_text(name: str) -> str:
    """A spreadsheet would run '=x', and would turn '007' or '1-2' into a number or a date."""
    return f"'{name}" if _NOT_TEXT.match(unicodedata.normalize("NFKC", name)) else name


def metrics(header: Header, chunks: list[Chunk]) -> Iterator[bytes]:
    timeline = Timeline(header, chunks)

    def line(*cells: object) -> bytes:
        text = io.StringIO()
        csv.writer(text).writerow(cells)
        return text.getvalue().encode()

    def rows() -> Iterator[bytes]:
        yield "\ufeff".encode()  # tells a spreadsheet that this is UTF-8
        yield line("update", "operation", "name", "other end", *METRICS)
        for update, step in enumerate(chain([None], timeline.all_updates())):
            names = [*map(_as_text, names_in(step)[1] if step else ()), "", ""][:2]
            values = timeline.metrics[update * len(METRICS) : (update + 1) * len(METRICS)]
            operation = type(step).__name__.lower() if step else "set-up"
            yield line(update, operation, *names, *(f"{value:.12g}" for value in values))

    return _pieces(rows())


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
    data: Json = {
        "run": overview(run, updates),
        "first": steps[0],
        "kinds": list(timeline.kinds[steps.start : steps.stop]),
        "ends": [timeline.span(update)[-1] for update in updates],
        "violations": [f.position for f in timeline.violations if f.position in steps],
        "stops": [
            {"step": step, "update": timeline.update_at(step), "text": text, "scans": stop.scans}
            for step, text, stop in stops_of(run)
            if step in steps
        ],
        "glossary": assets.glossary(),
        "perBlock": _FRAMES_PER_BLOCK,
    }
    page = (assets.FOLDER / "replay.html").read_text("utf-8")
    parts = {
        "style": assets.style(),
        "script": assets.script("replay.js"),
        "data": "\n".join([_packed(data), *blocks]),
        "title": html.escape(opened.title),  # last, so that nothing in it is taken for a slot
    }
    for slot, text in parts.items():
        page = page.replace(f"@@{slot}@@", text)
    yield page.encode()


def _packed(value: object) -> str:
    """As base64, in which no name can close a script tag."""
    return base64.b64encode(gzip.compress(msgspec.json.encode(value), 6, mtime=0)).decode()
