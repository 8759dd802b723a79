"""PACE 2025 instances: `p ds n m` with an edge a line, or `p hs n m` with an element a line."""

from collections.abc import Iterable, Iterator

from engine.errors import InputError
from engine.events import Insert
from engine.formats.draft import Draft, Numbered
from engine.formats.graphs.contacts import Contacts
from engine.formats.static import static_updates
from engine.formats.text.rows import Row, Rows, unexpected
from engine.formats.text.titles import without_title
from engine.formats.values import numeral, whole


def read_pace_gr(text: Iterable[str], draft: Draft) -> Iterator[Numbered]:
    rows = without_comments(Rows(without_title(text, draft.notices)))
    line, vertices, edges = _header(rows, "ds")
    draft.limits.require("vertices", vertices, "declared vertices", line)
    draft.limits.require("updates", edges, "declared edges", line)
    contacts = Contacts(draft)
    count = 0
    for line, fields in rows:
        if len(fields) != 2:
            raise unexpected("an edge, 'u v'", fields, line)
        count += 1
        contacts.add(
            numeral(fields[0], "a vertex", line), numeral(fields[1], "a vertex", line), line
        )
    draft.compare_count("edges", edges, count)
    draft.number_vertices(vertices, usual_first=1)
    yield from contacts.updates()


def read_pace_hgr(text: Iterable[str], draft: Draft) -> Iterator[Numbered]:
    rows = without_comments(Rows(without_title(text, draft.notices)))
    line, sets, elements = _header(rows, "hs")
    draft.declare_sets(sets, line)
    draft.limits.require("updates", elements, "declared elements", line)

    def insertions() -> Iterator[tuple[int, Insert]]:
        count = 0
        for count, (line, fields) in enumerate(rows, 1):
            yield (
                line,
                draft.insert(str(count), [numeral(field, "a set", line) for field in fields]),
            )
        draft.compare_count("elements", elements, count)
        draft.compare_count("sets", sets, max([sets, *map(int, draft.names)]))

    return static_updates(insertions(), draft)


def without_comments(rows: Iterable[Row]) -> Iterator[Row]:
    return (row for row in rows if row[1][0] not in ("c", "C"))


def _header(rows: Iterator[Row], problem: str) -> tuple[int, int, int]:
    form = f"the header 'p {problem} n m'"
    line, fields = next(rows, (0, []))
    if not fields:
        raise InputError(f"{form} is missing")
    if len(fields) != 4 or [field.casefold() for field in fields[:2]] != ["p", problem]:
        raise unexpected(form, fields, line)
    return line, whole(fields[2], "n", line), whole(fields[3], "m", line)
