"""A file to the page, in pieces small enough for its connection."""

import re

from engine.errors import InputError
from explorer.export import files
from explorer.export.replay import replay
from explorer.model.recipe import Generated
from explorer.runs.sources import as_file
from explorer.session import news
from explorer.session.background import Background
from explorer.session.commands import Download
from explorer.session.store import Store

_PIECE = 1 << 20
_PACK_LOGS_FROM = 200_000  # steps


def download(store: Store, background: Background, request: Download) -> None:
    run, timeline = store.run, store.timeline
    stem = re.sub(r"[^\w.-]+", "-", re.sub(r"\.\w+$", "", run.opened.title)).strip("-.") or "run"
    if request.what == "lesson":
        if run.opened.lesson is None or isinstance(run.recipe.source, Generated):
            raise InputError("This run is not a lesson.")
        store.tell(news.Piece(as_file(run.recipe.source).data))
        store.tell(news.File(f"{stem}.toml"))
        return
    recorded = (timeline.header, list(timeline.chunks))
    packed = timeline.last_step > _PACK_LOGS_FROM
    updates = range(request.first, (timeline.updates if request.last is None else request.last) + 1)
    suffix, task, arguments = {
        "scenario": (".cover", files.scenario, (run.recipe, store.limits)),
        "log": (".jsonl" + ".gz" * packed, files.log, (*recorded, packed)),
        "metrics": (".csv", files.metrics, recorded),
        "replay": (
            ".html",
            replay,
            (run.recipe, run.opened, recorded[1], updates, store.limits),
        ),
    }[request.what]

    def send(data: bytes) -> None:
        for start in range(0, len(data), _PIECE):
            store.tell(news.Piece(data[start : start + _PIECE]))

    store.tell(news.File(None))  # the page drops the pieces of any download that was cut short
    background.start(
        "download",
        (task, arguments),  # type: ignore[arg-type]
        send,
        lambda: store.tell(news.File(stem + suffix)),
        label="Writing the file",
    )
