"""Files to and from the page, in pieces small enough for its connection."""

import re

from engine.errors import InputError
from explorer.commands import Download, Upload
from explorer.recipe import File, Generated
from explorer.store import Store
from explorer.tasks import Tasks
from explorer.work import downloads
from explorer.work.opening import as_file

_PIECE = 1 << 20
_PACK_LOGS_FROM = 200_000  # steps


class Transfers:
    def __init__(self, store: Store, tasks: Tasks) -> None:
        self._store, self._tasks = store, tasks
        self._name, self._size, self._data = "", 0, bytearray()
        self._whole: File | None = None

    def receive(self, piece: Upload) -> None:
        if piece.offset == 0:
            self._name, self._size, self._data, self._whole = piece.name, 0, bytearray(), None
            self._store.limits.require(
                "upload_mb", piece.size / 2**20, f"megabytes in {piece.name}"
            )
            self._size = piece.size
        if piece.offset != len(self._data) or piece.offset + len(piece.data) > self._size:
            raise InputError(f"{piece.name} did not arrive whole; open it again")
        self._data += piece.data
        if len(self._data) == self._size:
            self._whole, self._data = File(self._name, bytes(self._data)), bytearray()

    def uploaded(self) -> File:
        if self._whole is None:
            raise InputError("Choose a file first.")
        return self._whole

    def download(self, request: Download) -> None:
        store, run, timeline = self._store, self._store.run, self._store.timeline
        stem = (
            re.sub(r"[^\w.-]+", "-", re.sub(r"\.\w+$", "", run.opened.title)).strip("-.") or "run"
        )
        if request.what == "lesson":
            if run.opened.lesson is None or isinstance(run.recipe.source, Generated):
                raise InputError("This run is not a lesson.")
            store.tell("piece", as_file(run.recipe.source).data)
            store.tell("file", f"{stem}.toml")
            return
        recorded = (timeline.header, list(timeline.chunks))
        packed = timeline.last_step > _PACK_LOGS_FROM
        updates = range(
            request.first, (timeline.updates if request.last is None else request.last) + 1
        )
        suffix, task, arguments = {
            "scenario": (".cover", downloads.scenario, (run.recipe, store.limits)),
            "log": (".jsonl" + ".gz" * packed, downloads.log, (*recorded, packed)),
            "metrics": (".csv", downloads.metrics, recorded),
            "replay": (
                ".html",
                downloads.replay,
                (run.recipe, run.opened, recorded[1], updates, store.limits),
            ),
        }[request.what]

        def send(data: bytes) -> None:
            for start in range(0, len(data), _PIECE):
                store.tell("piece", data[start : start + _PIECE])

        store.tell("file", None)  # the page drops the pieces of any download that was cut short
        self._tasks.start(
            "download",
            (task, arguments),  # type: ignore[arg-type]
            send,
            lambda: store.tell("file", stem + suffix),
            label="Writing the file",
        )
