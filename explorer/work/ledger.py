"""Working out who pays for each rise of a long run."""

from collections.abc import Iterator

from engine.events import Header
from engine.trace.timeline import Chunk, Timeline
from explorer.frames.tokens import Ledger


def draw_up(header: Header, chunks: list[Chunk]) -> Iterator[Ledger]:
    yield Ledger(Timeline(header, chunks).steps())
