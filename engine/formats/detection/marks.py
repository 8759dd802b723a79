"""Telling the format from the content."""

import re
from contextlib import suppress

from engine.errors import InputError
from engine.formats import cover
from engine.formats.detection.columns import edge_list_formats
from engine.formats.draft import Draft
from engine.formats.graphs.pace import without_comments
from engine.formats.graphs.times import is_surely_time
from engine.formats.options import FORMATS, ReadOptions
from engine.formats.sets.orlib import read_orlib, read_orlib_rail
from engine.formats.tables.headings import find_header, operation, refuse_half_a_header
from engine.formats.tables.table import Table
from engine.formats.text.decoding import DEFAULT_LIMITS, Text
from engine.formats.text.rows import Row, Rows, without_attributes
from engine.formats.text.titles import COMMENT, without_heading, without_title
from engine.formats.text.unpacking import Source
from engine.formats.values import is_number, is_whole, shown
from engine.limits import Limits

_HEAD_ROWS = 1_000
_HEAD_CHARACTERS = 1 << 20


class AmbiguousFormat(InputError):
    """The content fits several formats, which are named in `candidates`."""

    def __init__(self, candidates: tuple[str, ...]) -> None:
        fitting = " or ".join(f"{name} [{FORMATS[name]}]" for name in candidates)
        super().__init__(f"the file could be {fitting}: choose one with --format")
        self.candidates = candidates

    def __reduce__(self) -> tuple[type["AmbiguousFormat"], tuple[tuple[str, ...]]]:
        return type(self), (self.candidates,)


def is_log(source: Source, limits: Limits = DEFAULT_LIMITS) -> bool:
    """Whether the input is an event log. This uses a pipe up: pass its bytes instead."""
    return starts_as_log(Text(source, limits))


def starts_as_log(text: Text) -> bool:
    try:
        return re.match(r"""\{\s*(["'}]|$)""", text.first_characters()) is not None
    except InputError:  # whoever reads it next can also name the line
        return False


def detect(text: Text, limits: Limits) -> str:
    """The name of the one format that fits the start of the text."""
    head = _head(text)
    rows = list(Rows(head))
    candidates = _marked(head, rows, limits) or _by_shape(text, rows, limits)
    if not candidates:
        line, fields = rows[0]
        raise InputError(
            f"no known format starts with {shown(' '.join(fields))}; a scenario has lines such as "
            "'+ e1 A B', and a table a header such as Source,Target or element,set",
            line,
        )
    if len(candidates) > 1:
        raise AmbiguousFormat(tuple(candidates))
    return candidates[0]


def _head(text: Text) -> list[str]:
    head = []
    rows = characters = 0
    for content in text:
        head.append(content)
        characters += len(content) + 1
        stripped = content.strip()
        rows += bool(stripped) and not COMMENT.match(stripped)
        if rows >= _HEAD_ROWS or characters >= _HEAD_CHARACTERS:
            break
    return head


def _marked(head: list[str], rows: list[Row], limits: Limits) -> list[str]:
    """The format that a header or a keyword gives away, if there is one."""
    statement = next((line for line, fields in rows if _is_surely_cover(fields)), None)
    if rows and statement == rows[0][0]:
        return ["cover"]
    untitled = list(without_title(head, []))
    first = [field.casefold() for field in next(without_comments(Rows(untitled)), (0, []))[1]]
    # The reader refuses the other problems of DIMACS and PACE, which are no plain edge lists.
    if re.fullmatch(r"p ([dh]s( .*)?|(edges?|col|tw|td|cep|sp|cnf) \d+ \d+)", " ".join(first)):
        return ["pace-hgr" if first[1] == "hs" else "pace-gr"]
    header = find_header(head[: statement - 1] if statement else head)
    if header and (
        not rows or header.line >= rows[0][0] or header.delimiter in head[rows[0][0] - 1]
    ):
        return _table_kinds(Table(head, Draft(ReadOptions(), limits)))
    # Any line will do, so that a slip on the first gets the message of the right reader.
    if statement:
        return ["cover"]
    top = Rows(untitled)
    rows = list(top)
    if _mostly([fields[0] in ("0", "1") for _, fields in rows]):
        if top.counts(4):
            return ["dynamic-hgr"]
        if top.counts(2) and (not rows or any(len(fields) > 2 for _, fields in rows)):
            return ["seq"]
    if top.comments and top.comments[0][1][0] == "%":
        return ["konect"]
    if all(fields[0].casefold() in cover.KEYWORDS for _, fields in rows):
        return ["cover"]
    return []


def _is_surely_cover(fields: list[str]) -> bool:
    keyword = fields[0].casefold()
    if keyword[0] in cover.SIGNS:
        # Not a rule of dashes, a negative time, or the row "+,e1,A".
        if len(keyword) == 1:
            return fields[1:2] not in ([","], [";"])
        return keyword[1].isalpha() and not re.search("[,;]", keyword)
    if keyword == "problem":
        return cover.problem_named(fields[1:]) is not None
    return keyword in cover.EPS_KEYWORDS and len(fields) == 2 and is_number(fields[1])


def _table_kinds(table: Table) -> list[str]:
    columns = table.columns.keys()
    if "operation" in columns:
        return ["csv-updates"]
    edges = ["csv-edges"] if {"source", "target"} <= columns else []
    return edges + (
        ["csv-memberships"] if "element" in columns and columns & {"set", "sets"} else []
    )


def _by_shape(text: Text, numbered: list[Row], limits: Limits) -> list[str]:
    """The formats that fit a text with no header."""
    rows = [fields for _, fields in without_heading(without_attributes(numbered), [])]
    if _mostly([bool(re.search("[,;|]", "".join(fields[:2]))) for fields in rows]) and not (
        len(rows[0]) == 2 and all(map(is_whole, rows[0]))
    ):
        refuse_half_a_header(numbered[0][0], re.split("[,;|]", " ".join(numbered[0][1])))
        cells = [cell.strip(' "') for cell in re.split("[,;|]", " ".join(rows[-1]))]
        if len(cells) > 1 and not is_number(cells[0]) and operation(cells[0]) is not None:
            return ["csv-updates"]
        timed = len(cells) > 2 and is_surely_time(cells[-1])
        return ["csv-edges"] if timed else ["csv-edges", "csv-memberships"]
    widths = [len(fields) for fields in rows]
    if widths[0] == 2 and all(map(is_whole, rows[0])) and set(widths) != {2}:
        pairs = _mostly([width == 2 for width in widths[1:]])
        return _orlib_layouts(text, rows, limits, or_else="snap" if pairs else None)
    usual = max(set(widths), key=widths.count)
    regular = [fields for fields in rows if len(fields) == usual]
    candidates = _headerless_updates(rows)
    if usual > 1 and _mostly([width == usual for width in widths]):
        candidates += edge_list_formats(list(zip(*regular, strict=True)))
    return candidates


def _orlib_layouts(
    text: Text, rows: list[list[str]], limits: Limits, or_else: str | None
) -> list[str]:
    one_set_a_line = [fields[1:2] == [str(len(fields) - 2)] for fields in rows[1:]]
    if len(one_set_a_line) >= 100 and all(one_set_a_line):
        return ["orlib-rail"]
    # The counts inside leave no slack, so a file rarely adds up in both layouts.
    fitting = []
    for name, reader in (("orlib", read_orlib), ("orlib-rail", read_orlib_rail)):
        draft = Draft(ReadOptions(), limits)
        with suppress(InputError):
            for _, update in reader(text, draft):
                draft.live.apply(update)
            if draft.counts_agree:
                fitting.append(name)
    return fitting or [or_else or ("orlib-rail" if _mostly(one_set_a_line) else "orlib")]


def _headerless_updates(rows: list[list[str]]) -> list[str]:
    if not all(fields[0] in ("0", "1") and all(map(is_whole, fields)) for fields in rows):
        return []
    if all(len(fields) > 2 if fields[0] == "0" else len(fields) == 2 for fields in rows):
        return ["dynamic-hgr"] if rows[0][0] == "0" else []
    is_seq = rows[0][0] == "1" and all(len(fields) == 3 for fields in rows)
    return ["seq"] if is_seq and not is_surely_time(rows[0][2]) else []


def _mostly(facts: list[bool]) -> bool:
    """True of at least half, which leaves room for the faulty lines that a reader will name."""
    return 2 * sum(facts) >= len(facts)
