"""The event log as JSON Lines: format "cover-log", version 1."""

import re
from collections.abc import Iterator
from contextlib import suppress
from difflib import get_close_matches
from itertools import chain
from typing import Any, get_args

import msgspec

from engine.errors import InputError
from engine.events import UPDATES, Create, Event, Header, Note, Refresh, Reset
from engine.formats import Source, Truncated, lines
from engine.formats.values import shown
from engine.levels import MIN_COST, Levels, check_eps, reaches
from engine.limits import Limits

FORMAT = "cover-log"
VERSION = 1

_KNOWN: dict[str, Any] = {
    kind.__name__.lower(): kind for kind in get_args(Event) if kind is not Note
}
_NAME_FIELDS = {"element", "elements", "set", "sets", "u", "v", "vertices", "edges"}
_OPTIONAL_NOTES = ("window", "cost_scale")  # ours; another writer may mean something else by them
_STARTS_AN_UPDATE = re.compile(r'"type"\s*:\s*"(insert|delete|link|unlink)"')

_encode = msgspec.json.Encoder().encode
_decode_known = msgspec.json.Decoder(Event).decode


def encode(event: Header | Event) -> bytes:
    """One line of the log, with its line end."""
    if event.extra is None and type(event) not in (Header, Note):
        return _encode(event) + b"\n"
    return _encode(as_dict(event)) + b"\n"


def as_dict(event: Header | Event) -> dict[str, Any]:
    fields: dict[str, Any] = msgspec.to_builtins(event)
    fields.pop("extra", None)
    if isinstance(event, Header):
        first = {"type": "header", "format": FORMAT, "version": VERSION}
        rest = {"problem": event.problem, "eps": event.eps, "counters": event.counters}
        fields = first | rest | {"costs": event.costs} | fields
        if event.problem == "dominating-set":
            fields["vertices"] = event.vertices
    elif isinstance(event, Note):
        fields = {"type": event.name}
    return fields | (event.extra or {})


class LogReader:
    """A log being read. Iterating gives (line number, event), once.

    A log cut off by a crash ends at its last whole event: `ending` then says so, and
    `ends_mid_update` says that the last update may be unfinished.
    """

    def __init__(self, source: Source, limits: Limits | None = None) -> None:
        self._limits = limits or Limits().streaming()
        self._lines = enumerate(lines(source, self._limits), 1)
        self.ending: str | None = None
        self.ends_mid_update = False
        number, text = next(((n, text) for n, text in self._lines if text.strip()), (0, ""))
        if not text:
            raise InputError("the log is empty: its first line must be a header")
        self.header = _header(_object(text, number), number, self._limits)

    def __iter__(self) -> Iterator[tuple[int, Event]]:
        events = self._events()
        if not self.header.vertices:
            return events
        first = []
        for line, event in events:
            first.append((line, event))
            if isinstance(event, Create | Reset):
                return chain(first, events)
            if not isinstance(event, Note | Refresh):
                break
        # A writer need not spell out that every vertex starts by dominating itself.
        levels, costs = Levels(self.header.eps), self.header.costs
        implied = (
            (1, Create(v, levels.level_of(1, costs.get(v, 1.0)), (v,), "open"))
            for v in self.header.vertices
        )
        return chain(implied, first, events)

    def _events(self) -> Iterator[tuple[int, Event]]:
        number = 1
        try:
            for number, text in self._lines:
                try:
                    event = _decode_known(text)
                    if type(event) is Note:
                        raise ValueError
                except (ValueError, msgspec.DecodeError, RecursionError):
                    if not text.strip():
                        continue
                    if self._ends_at(text, number):
                        return
                    event = _event(_object(text, number), number)
                yield number, event
        except Truncated:
            self._note_cut(number + 1, "")

    def _ends_at(self, text: str, number: int) -> bool:
        """Is this the last line, and no whole event? Any other broken line is an error."""
        try:
            _object(text, number)
        except InputError as error:
            text = text.strip()
            is_whole = text[0] + text[-1] == "{}" and "truncated" not in error.cause
            with suppress(Truncated):
                if is_whole or any(later.strip() for _, later in self._lines):
                    raise
            if text[0] == "{":
                self._note_cut(number, text)
            else:  # a program's closing words, which are no sign of an unfinished update
                self.ending = (
                    f"Line {number}, the last, is no event and was left out: {shown(text)}."
                )
            return True
        return False

    def _note_cut(self, number: int, text: str) -> None:
        self.ends_mid_update = not _STARTS_AN_UPDATE.search(text)
        self.ending = f"The log is cut off at line {number}; it is read up to its last whole event."
        if self.ends_mid_update:
            self.ending += " Its last update may be unfinished, so that one is not judged."


def _object(text: str, line: int) -> dict[str, Any]:
    try:
        fields = msgspec.json.decode(text)
    except (ValueError, msgspec.DecodeError, RecursionError) as error:
        raise InputError(f"this is not a line of a cover log ({error})", line) from None
    if not isinstance(fields, dict):
        raise InputError("each line of a log must be one JSON object", line)
    return fields


def _event(fields: dict[str, Any], line: int) -> Event:
    """The slow way, for integer names and for fields or types of the writer's own."""
    name = fields.pop("type", None)
    if not isinstance(name, str):
        raise InputError('the event has no "type"', line)
    if name == "header":
        raise InputError("a second header: a log holds one run", line)
    if name not in _KNOWN or name == "refresh":
        return Note(name, extra=fields)
    event: Event = _convert(fields, _KNOWN[name], line)
    return event


def _convert(fields: dict[str, Any], kind: Any, line: int) -> Any:
    known = {
        key: _named(fields.pop(key)) if key in _NAME_FIELDS else fields.pop(key)
        for key in kind.__struct_fields__
        if key in fields and key != "extra"
    }
    known["type"] = kind.__name__.lower()
    while True:
        try:
            return msgspec.convert(
                known | {"extra": fields or None}, kind, strict=False, str_keys=True
            )
        except msgspec.ValidationError as error:
            foreign = [key for key in _OPTIONAL_NOTES if f"$.{key}" in str(error) and key in known]
            if not foreign:
                cause = str(error).replace("$.", "").replace("Object missing", "missing")
                raise InputError(f"bad {known['type']} event: {cause}", line) from None
            fields[foreign[0]] = known.pop(foreign[0])


def _named(value: Any, depth: int = 0) -> Any:
    """Integers, alone or in lists, are names too."""
    if isinstance(value, list) and depth < 2:
        return [_named(item, depth + 1) for item in value]
    return str(value) if type(value) is int else value


def _header(fields: dict[str, Any], line: int, limits: Limits) -> Header:
    if fields.pop("type", None) != "header" or fields.pop("format", None) != FORMAT:
        raise InputError(
            f'a log must start with {{"type": "header", "format": "{FORMAT}", ...}}', line
        )
    version = fields.pop("version", None)
    if type(version) is not int or version < 1:
        raise InputError(f'the header needs "version": {VERSION}', line)
    if version > VERSION:
        raise InputError(
            f"this log is {FORMAT} version {version}, and this release reads version {VERSION}: "
            "upgrade Cover Explorer",
            line,
        )
    header: Header = _convert(fields, Header, line)
    check_eps(header.eps, line)
    limits.require("vertices", len(header.vertices), "vertices", line)
    for name, cost in header.costs.items():
        if not (cost >= MIN_COST and reaches(1, cost)):
            raise InputError(
                f"the cost of {name} is {cost:g}, but a log's costs are scaled into (0, 1]", line
            )
    if not 0 < header.cost_scale < float("inf"):
        raise InputError("cost_scale must be positive and finite", line)
    if header.problem == "set-cover" and (header.vertices or header.edges):
        raise InputError('"vertices" and "edges" belong to a dominating-set log', line)
    vertices = set(header.vertices)
    if len(vertices) < len(header.vertices):
        raise InputError("the header lists a vertex twice", line)
    for u, v in header.edges:
        if u == v or u not in vertices or v not in vertices:
            raise InputError(f"the edge {u} {v} must join two of the header's vertices", line)
    return header


def limited(events: Iterator[tuple[int, Event]], limits: Limits) -> Iterator[tuple[int, Event]]:
    """The same events, refused once they hold more updates than the limit."""
    updates = 0
    for line, event in events:
        if isinstance(event, UPDATES):
            updates += 1
            limits.require("updates", updates, "updates", line)
        yield line, event


def meant_type(name: str) -> str | None:
    """The type of event that an unknown one looks like a slip for."""
    core = ("insert", "delete", "link", "unlink", "join", "create", "reset", "drop", "counters")
    return next(iter(get_close_matches(name.lower(), core, 1, 0.8)), None)
