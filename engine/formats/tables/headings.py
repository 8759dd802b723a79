"""The header of a table, and what each of its columns means."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, islice

from engine.errors import InputError
from engine.formats.tables.cells import DELIMITERS, cell_rows
from engine.formats.values import plain_signs

HEADER_SEARCH = 50  # lines

# For each role the headings that give it, the likeliest first.
_HEADINGS = {
    "source": ("source", "sourceid", "sender", "src", "from", "fromnodeid", "node1", "vertex1",
               "id1", "u", "i"),
    "target": ("target", "targetid", "tgt", "dst", "destination", "to", "tonodeid", "node2",
               "receiver", "recipient", "vertex2", "id2", "v", "j"),
    "element": ("element", "elementid", "item"),
    "set": ("set", "setid"),
    "sets": ("sets",),
    "cost": ("cost", "setcost", "costs", "price"),
    "time": ("time", "timestamp", "datetime", "unixtime", "starttime", "seconds", "when", "t"),
    "date": ("date", "day"),
    "operation": ("op", "operation"),
}  # fmt: skip
_PARTNERS = {
    "source": "target",
    "target": "source",
    "element": "set",
    "set": "element",
    "sets": "element",
}
LIKELY_OPERATION = ("action", "update", "change")
# The others often head other things: Gephi's Type says Undirected.
_MAYBE_OPERATION = (*LIKELY_OPERATION, "event", "type", "kind", "")
_KNOWN = {*chain(*_HEADINGS.values()), *_MAYBE_OPERATION, "weight", "label", "id"}
_INSERT_WORDS = ("+", "insert", "inserted", "insertion", "ins", "add", "added", "link")
_DELETE_WORDS = ("-", "delete", "deleted", "deletion", "del", "remove", "removed", "unlink")
_OPERATIONS = dict.fromkeys((*_INSERT_WORDS, "+1", "1"), True) | dict.fromkeys(
    (*_DELETE_WORDS, "-1"), False
)


@dataclass(frozen=True)
class Header:
    line: int
    delimiter: str
    cells: list[str]
    columns: dict[str, int]  # by role


def find_header(start: Iterable[str]) -> Header | None:
    """The first line that heads a source and a target, or an element and its sets."""
    for line, content in enumerate(islice(start, HEADER_SEARCH), 1):
        # Between blanks, "# FromNodeId ToNodeId" is a comment of an edge list.
        for delimiter in ",;" if content.lstrip().startswith(("#", "%")) else DELIMITERS:
            try:
                cells = next(cell_rows([content], delimiter, line), (line, []))[1]
            except InputError:
                continue
            keys = list(map(heading_key, cells))
            if delimiter == " " and not _KNOWN.issuperset(keys):
                continue  # a title, such as "Messages from staff to students"
            columns = _columns(keys)
            if {"source", "target"} <= columns.keys() or (
                "element" in columns and columns.keys() & {"set", "sets"}
            ):
                return Header(line, delimiter, cells, columns)
    return None


def refuse_half_a_header(line: int, cells: list[str]) -> None:
    """The first row of a table with no header must not look like a part of one."""
    for key in map(heading_key, cells):
        if key in _PARTNERS:
            raise InputError(f"the header has the column {key}, but no {_PARTNERS[key]}", line)


def operation(cell: str) -> bool | None:
    """True for an insertion, False for a deletion."""
    return _OPERATIONS.get(_operation_word(cell))


def operation_column(header: Header, rows: list[list[str]]) -> int | None:
    """Under another heading than op, a column of operations shows by its values."""
    if "operation" in header.columns:
        return header.columns["operation"]
    for index, key in enumerate(map(heading_key, header.cells)):
        values = [_operation_word(row[index]) for row in rows if row[index:]]
        if index in header.columns.values() or not values:
            continue
        maybe = key in _MAYBE_OPERATION
        words = (*_INSERT_WORDS, *_DELETE_WORDS, "+1") if maybe else ("+", "insert")
        if values[0] in words or (key in LIKELY_OPERATION and set(values) == {"1", "-1"}):
            return index
    return None


def _operation_word(cell: str) -> str:
    # A spreadsheet wants '+ for a plus that starts no formula.
    return plain_signs(cell).lstrip("'").casefold()


@lru_cache(maxsize=256)
def heading_key(heading: str) -> str:
    """The heading without its case, its punctuation or a unit in brackets."""
    return re.sub(r"[(\[].*|[\W_]", "", heading[:100].casefold())


def _columns(keys: list[str]) -> dict[str, int]:
    keys = ["set" if key == "set1" else key for key in keys]
    for key in keys:  # a pair such as source_user and target_user
        partner = "target" + key.removeprefix("source")
        if key.startswith("source") and partner in keys and "source" not in keys:
            keys[keys.index(key)], keys[keys.index(partner)] = "source", "target"
    return {
        role: keys.index(heading)
        for role, headings in _HEADINGS.items()
        for heading in reversed(headings)
        if heading in keys
    }
