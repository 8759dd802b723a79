"""How a task says how far it has come."""

from typing import NamedTuple


class Progress(NamedTuple):
    text: str
    fraction: float | None = None
