"""The three kinds of table: edges, memberships and updates."""

import re
from collections.abc import Iterable, Iterator

from engine.audit.words import counted
from engine.errors import InputError
from engine.events import Delete, Link, Unlink
from engine.formats.draft import Draft, Numbered
from engine.formats.graphs.contacts import Contacts
from engine.formats.graphs.times import date_and_time, is_surely_time
from engine.formats.quoting import words
from engine.formats.static import static_updates
from engine.formats.tables.headings import operation
from engine.formats.tables.table import Table
from engine.formats.values import as_number, number, shown

_DAY_1970, _DAY_2050 = 25_569, 54_789  # as spreadsheets number them


def read_csv_edges(text: Iterable[str], draft: Draft) -> Iterator[Numbered]:
    table = Table(text, draft, assumed=("source", "target"))
    if not table.has_header and table.sample:
        first = table.sample[0][1]
        if len(first) > 2 and is_surely_time(first[-1]):
            table.columns["time"] = len(first) - 1
            draft.remarks.append("the last column is the time")
    table.use("source", "target", optional=("date", "time"))
    contacts = Contacts(draft, decimal_mark=table.decimal_mark("time"))
    if draft.options.window and _are_day_numbers(table):
        draft.notices.append(
            "The times were read as seconds. If they are a spreadsheet's day numbers, "
            "give --window in days, or save them as dates."
        )
    lone_lines = []
    for line, cells in table:
        u, v = table.cell(cells, "source"), table.cell(cells, "target")
        if u and v:
            time = date_and_time(table.cell(cells, "date"), table.cell(cells, "time"), line)
            contacts.add(u, v, line, time)
        else:
            draft.vertex(u or _required(table, cells, "target", line), line)
            lone_lines.append(line)
    if lone_lines:
        draft.notices.append(
            f"A row with one end gives a vertex and no edge: "
            f"{counted(len(lone_lines), 'row')}, first on line {lone_lines[0]}."
        )
    yield from contacts.updates()


def read_csv_memberships(text: Iterable[str], draft: Draft) -> Iterator[Numbered]:
    table = Table(text, draft, assumed=("element", "set", "cost"))
    table.use("element", optional=("set", "sets", "cost"))
    decimal_mark = table.decimal_mark("cost")
    memberships: dict[str, tuple[int, list[str]]] = {}
    for line, cells in table:
        sets = _sets(table, cells, line, draft, decimal_mark)
        if sets and table.cell(cells, "cost") and not table.cell(cells, "element"):
            continue  # the row only prices a set
        element = _required(table, cells, "element", line)
        memberships.setdefault(element, (line, []))[1].extend(sets)
        draft.limits.require("updates", len(memberships), "elements", line)
    _report_missing_costs(draft)
    insertions = ((line, draft.insert(name, sets)) for name, (line, sets) in memberships.items())
    return static_updates(insertions, draft)


def read_csv_updates(text: Iterable[str], draft: Draft) -> Iterator[Numbered]:
    table = Table(text, draft)
    if not table.has_header:
        raise InputError("a table of updates needs a header: op,element,sets or op,source,target")
    if "element" in table.columns:
        table.use("operation", "element", optional=("set", "sets", "cost"))
    else:
        table.use("operation", "source", "target")
        draft.problem = "dominating-set"
    decimal_mark = table.decimal_mark("cost")
    for line, cells in table:
        word = _required(table, cells, "operation", line)
        inserts = operation(word)
        if inserts is None:
            raise InputError(f"the operation is +, -, insert or delete, not {shown(word)}", line)
        if draft.problem == "dominating-set":
            u = draft.vertex(_required(table, cells, "source", line), line)
            v = draft.vertex(_required(table, cells, "target", line), line)
            yield line, Link(u, v) if inserts else Unlink(u, v)
        elif inserts:
            sets = _sets(table, cells, line, draft, decimal_mark)
            yield line, draft.insert(_required(table, cells, "element", line), sets)
        else:
            yield line, Delete(_required(table, cells, "element", line))
    _report_missing_costs(draft)


def _are_day_numbers(table: Table) -> bool:
    column = (table.cell(cells, "date") or table.cell(cells, "time") for _, cells in table.sample)
    days = [as_number(cell) or 0 for cell in column]
    return bool(days) and all(_DAY_1970 <= day <= _DAY_2050 for day in days)


def _report_missing_costs(draft: Draft) -> None:
    if draft.costs and (unpriced := [name for name in draft.names if name not in draft.costs]):
        draft.notices.append(
            f"A set with no cost costs 1: {counted(len(unpriced), 'set')}, "
            f"first {shown(unpriced[0])}."
        )


def _required(table: Table, cells: list[str], role: str, line: int) -> str:
    if cell := table.cell(cells, role):
        return cell
    raise InputError(f"the row has no {role}", line)


def _sets(
    table: Table, cells: list[str], line: int, draft: Draft, decimal_mark: str | None
) -> list[str]:
    """The sets that a row names. Its cost, if it has one, goes to the draft."""
    sets = table.set_cells(cells)
    if "set" not in table.columns and len(sets) == 1:
        sets = _listed(sets[0], line, table.lists_have_marks)
    sets = [draft.names[name] for name in sets]
    if cost := table.cell(cells, "cost"):
        if len(sets) != 1:
            raise InputError(f"a cost belongs to one set, and this row has {len(sets)}", line)
        what = f"the cost of {shown(sets[0])}"
        draft.set_cost(sets[0], number(cost, what, line, decimal_mark), line)
    return sets


def _listed(cell: str, line: int, by_marks: bool) -> list[str]:
    if by_marks or re.search("[,;|]", cell):
        return list(filter(None, map(str.strip, re.split("[,;|]", cell))))
    return cell.split() if "#" in cell else words(cell, line)
