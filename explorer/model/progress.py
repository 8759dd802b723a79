"""How a task says how far it has come."""

from msgspec import Struct


class Progress(Struct, frozen=True):
    text: str
    fraction: float | None = None
