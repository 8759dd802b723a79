"""A lesson file: TOML, format "cover-lesson", version 1. See docs/lessons.md."""

import re
import tomllib
from collections.abc import Iterable
from typing import Annotated, Any, Literal

import msgspec
from msgspec import Meta, Struct

from engine.algorithm.runner import Settings
from engine.errors import InputError
from explorer.model.view import Count, Study, Tab

FORMAT = "cover-lesson"
VERSION = 1
_DECLARED = re.compile(rf"""\s*format\s*=\s*["'“]{FORMAT}""")


class Stop(Struct, frozen=True, forbid_unknown_fields=True):
    """A place to pause, what to say there, and what must be true of the run for that to hold."""

    update: Count
    text: str
    at: str = "end"  # or a kind of event within that update
    nth: Annotated[int, Meta(ge=1)] = 1
    tab: Tab | None = None
    study: Study = "cost"
    select: str | None = None  # a set
    select_element: str | None = None
    wide: bool = False
    scans: bool = False
    claims: dict[str, Any] = {}


class Part(Struct, frozen=True, forbid_unknown_fields=True):
    """One run: scenario text, or a generator with its parameters."""

    stops: Annotated[list[Stop], Meta(min_length=1, max_length=200)] = msgspec.field(name="stop")
    scenario: str | None = None
    generator: str | None = None
    parameters: dict[str, int] = {}
    settings: Settings = Settings()


class Lesson(Struct, frozen=True, forbid_unknown_fields=True):
    format: Literal["cover-lesson"]
    version: Literal[1]
    title: str
    summary: str
    parts: Annotated[list[Part], Meta(min_length=1)] = msgspec.field(name="part")


def declares_a_lesson(first_lines: Iterable[str]) -> bool:
    return any(map(_DECLARED.match, first_lines))


def parse(text: str) -> Lesson:
    try:
        fields = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"this lesson is not valid TOML: {error}") from None
    version = fields.get("version")
    if isinstance(version, int) and version > VERSION:
        raise InputError(
            f"this lesson is {FORMAT} version {version}, and this release reads version {VERSION}"
        )
    try:
        lesson = msgspec.convert(fields, Lesson)
    except msgspec.ValidationError as error:
        cause = re.sub(r"\.?(\w+)\[(\d+)\]", lambda m: f" {m[1]} {int(m[2]) + 1},", str(error))
        cause = cause.replace("`$ ", "`").replace("$.", "").replace(",.", ", ").replace(",`", "`")
        raise InputError(f"bad lesson: {cause}") from None
    for number, part in enumerate(lesson.parts, 1):
        if (part.scenario is None) == (part.generator is None):
            raise InputError(f"bad lesson: part {number} needs either `scenario` or `generator`")
    return lesson
