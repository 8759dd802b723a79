"""A lesson file: TOML, format "cover-lesson", version 1 or 2. See docs/lessons.md."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from typing import Annotated, Any, Literal, get_args

import msgspec
from msgspec import Meta, Struct

from engine.algorithm.runner import Settings
from engine.errors import InputError
from explorer.model.view import Argument, Count, MapMode, Study, Tab

FORMAT = "cover-lesson"
VERSION = 2
_DECLARED = re.compile(rf"""\s*format\s*=\s*["'“]{FORMAT}""")
_SINCE_VERSION_2 = {
    *("credit", "compare", "show", "hide", "paper", "question", "playground"),
    *("map", "proof", "examine"),
}

Chip = Literal["covered", "invariant-1", "invariant-2", "invariant-3"]
Piece = Literal[
    "ladder", "dirt", "half-critical", "spare", "narration", "timeline", "marks", "tools", Chip, Tab
]
Role = Literal["set", "level", "choice"]


class Scene(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """What is on screen at a stop or a question."""

    nth: Annotated[int, Meta(ge=1)] = 1
    tab: Tab | None = None
    study: Study = "cost"
    proof: Argument = "ratio"
    map: MapMode = "live"
    select: str | None = None  # a set
    select_element: str | None = None
    examine: Count | None = None
    wide: bool = False
    scans: bool = False


class Question(Scene, frozen=True, kw_only=True):
    """Asked on the way to its stop, whose text is the explanation."""

    ask: str
    options: Annotated[list[str], Meta(min_length=2, max_length=8)]
    answer: str
    why_not: dict[str, str] = {}
    role: Role = "choice"
    update: Count | None = None  # with neither this nor `at`: the step before its stop
    at: str | None = None


class Stop(Scene, frozen=True, kw_only=True):
    """A place to pause, what to say there, and what must be true of the run for that to hold."""

    update: Count
    text: str
    at: str = "end"  # or a kind of event within that update
    paper: str = ""
    show: list[Piece] = []
    hide: list[Piece] = []
    playground: bool = False
    question: Question | None = None
    claims: dict[str, Any] = {}


class Part(Struct, frozen=True, forbid_unknown_fields=True):
    """One run: scenario text, or a generator with its parameters."""

    stops: Annotated[list[Stop], Meta(min_length=1, max_length=200)] = msgspec.field(name="stop")
    scenario: str | None = None
    generator: str | None = None
    parameters: dict[str, int] = {}
    settings: Settings = Settings()
    compare: Settings | None = None  # of a second run, beside the first


class Lesson(Struct, frozen=True, forbid_unknown_fields=True):
    format: Literal["cover-lesson"]
    version: Literal[1, 2]
    title: str
    summary: str
    parts: Annotated[list[Part], Meta(min_length=1)] = msgspec.field(name="part")
    credit: str = ""
    show: list[Piece] | None = None  # what is on from the start; None: all that no stop brings in

    def hidden_after(self, reached: Iterable[Stop]) -> set[str]:
        hidden: set[str]
        if self.show is None:
            hidden = {name for part in self.parts for stop in part.stops for name in stop.show}
        else:
            hidden = set(get_args(Piece)) - set(self.show)
        for stop in reached:
            hidden = hidden.union(stop.hide).difference(stop.show, [stop.tab])
        return hidden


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
    lesson = _converted(fields)
    if version == 1 and (newer := sorted(_SINCE_VERSION_2.intersection(_names_in(fields)))):
        raise InputError(f"bad lesson: `{newer[0]}` needs `version = 2`")
    for number, part in enumerate(lesson.parts, 1):
        _check(part, f"part {number}")
    for part_fields in fields["part"]:
        if "compare" in part_fields:  # it says only what differs
            part_fields["compare"] = part_fields.get("settings", {}) | part_fields["compare"]
    return _converted(fields)


def _converted(fields: dict[str, Any]) -> Lesson:
    try:
        return msgspec.convert(fields, Lesson)
    except msgspec.ValidationError as error:
        cause = re.sub(r"\.?(\w+)\[(\d+)\]", lambda m: f" {m[1]} {int(m[2]) + 1},", str(error))
        cause = cause.replace("`$ ", "`").replace("$.", "").replace(",.", ", ").replace(",`", "`")
        raise InputError(f"bad lesson: {cause}") from None


def _names_in(fields: dict[str, Any]) -> Iterator[str]:
    yield from fields
    for part in fields["part"]:
        yield from part
        for stop in part["stop"]:
            yield from stop


def _check(part: Part, name: str) -> None:
    if (part.scenario is None) == (part.generator is None):
        raise InputError(f"bad lesson: {name} needs either `scenario` or `generator`")
    for number, stop in enumerate(part.stops, 1):
        if question := stop.question:
            start = f"bad lesson: the question of {name}, stop {number}"
            if len(set(question.options)) < len(question.options):
                raise InputError(f"{start} has an option twice")
            if stray := sorted(question.why_not.keys() - question.options):
                raise InputError(f"{start} has a `why_not` for {stray[0]!r}, which is no option")
