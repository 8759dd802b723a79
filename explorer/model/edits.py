"""What can be done to a drawing. A vertex has the role of a set."""

from typing import Annotated

from msgspec import Meta, Struct

from engine.events import Point
from explorer.model.view import Subject

Range = Annotated[float, Meta(gt=0, le=1e12)]


class _Edit(Struct, frozen=True, tag=str.lower):
    pass


class AddSet(_Edit, frozen=True):
    """A set or a vertex; with a range, a mast."""

    at: Point
    range: Range | None = None


class AddElement(_Edit, frozen=True):
    """On a map, the ranges decide its sets."""

    at: Point
    sets: tuple[str, ...] = ()


class Drag(_Edit, frozen=True):
    subject: Subject
    to: Point


class Connect(_Edit, frozen=True):
    """Put in, or take out, the edge between two vertices, or an element's membership of a set."""

    set: str
    element: str


class Remove(_Edit, frozen=True):
    subject: Subject


class Change(_Edit, frozen=True):
    """What is None stays as it is."""

    subject: Subject
    name: Annotated[str, Meta(min_length=1, max_length=200)] | None = None
    cost: float | None = None
    range: Range | None = None


class Tidy(_Edit, frozen=True):
    """Lay everything out anew. This also makes a drawing of a scenario that has no places."""


Edit = AddSet | AddElement | Drag | Connect | Remove | Change | Tidy
