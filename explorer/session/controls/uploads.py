"""A file from the page, in pieces small enough for its connection."""

from engine.errors import InputError
from explorer.model.recipe import File
from explorer.session.messages.commands import Upload
from explorer.session.store import Store


class Uploads:
    def __init__(self, store: Store) -> None:
        self._store = store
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
