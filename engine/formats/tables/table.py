"""A spreadsheet saved as text: its rows, and their cells by role."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, islice

from engine.audit.words import counted
from engine.errors import InputError
from engine.formats.draft import Draft
from engine.formats.tables.cells import DELIMITERS, cell_rows, likeliest_delimiter
from engine.formats.tables.headings import (
    HEADER_SEARCH,
    LIKELY_OPERATION,
    find_header,
    heading_key,
    operation_column,
    refuse_half_a_header,
)
from engine.formats.text.rows import Row
from engine.formats.text.titles import without_heading
from engine.formats.values import decimal_mark_of, shown

_SAMPLE = 200  # rows


class Table:
    """The rows below the header. Without a header, the first columns take the roles `assumed`."""

    def __init__(self, text: Iterable[str], draft: Draft, assumed: tuple[str, ...] = ()) -> None:
        lines = iter(text)
        start = list(islice(lines, HEADER_SEARCH))
        self._draft = draft
        self._header = header = find_header(start)
        self.has_header = header is not None
        above = header.line if header else 0
        self._delimiter = header.delimiter if header else likeliest_delimiter(start)
        rows = cell_rows(chain(start[above:], lines), self._delimiter, above + 1)
        if header is None:
            first = list(islice(rows, 1))
            if first:
                refuse_half_a_header(*first[0])
            rows = without_heading(chain(first, rows), draft.notices)
        self.sample = list(islice(rows, _SAMPLE))
        self._rows = chain(self.sample, rows)
        if header is None:
            self.columns = {role: index for index, role in enumerate(assumed)}
            draft.notices.append(f"No header was found, so the columns are {', '.join(assumed)}.")
            return
        self.columns = dict(header.columns)
        index = operation_column(header, [cells for _, cells in self.sample])
        if index is not None:
            self.columns["operation"] = index
        if titles := sum(bool(content.strip(DELIMITERS)) for content in start[: above - 1]):
            draft.skipped["title line"] += titles

    def __iter__(self) -> Iterator[Row]:
        header = self._header
        open_ended = header is None or len(header.cells) in self._set_columns(len(header.cells) + 1)
        for line, cells in self._rows:
            if header and cells == header.cells:
                self._draft.skipped["repeated header"] += 1
            elif self._is_total(cells):
                self._draft.skipped["total row"] += 1
            elif header and not open_ended and any(cells[len(header.cells) :]):
                raise InputError(
                    f"the row has {counted(len(cells), 'cell')} and the header "
                    f"{len(header.cells)}: put quotes around a cell that holds {self._delimiter!r}",
                    line,
                )
            else:
                yield line, cells

    def use(self, *roles: str, optional: tuple[str, ...] = ()) -> None:
        """Insist on the columns of `roles`, and report those that no role reads."""
        for role in roles:
            if role not in self.columns:
                line = self._header.line if self._header else None
                raise InputError(f"the header has no column named {role}", line)
        self.columns = {
            role: index for role, index in self.columns.items() if role in (*roles, *optional)
        }
        if self._header is None:
            return
        cells = self._header.cells
        used = {*self.columns.values(), *self._set_columns(len(cells))}
        ignored = [cell for index, cell in enumerate(cells) if cell and index not in used]
        if twice := {heading_key(cell) for cell in ignored} & {
            heading_key(cells[index]) for index in used
        } - {""}:
            raise InputError(f"two columns are headed {min(twice)}", self._header.line)
        for cell in ignored:
            if heading_key(cell) in LIKELY_OPERATION and "operation" not in self.columns:
                self._draft.notices.append(
                    f"The column {shown(cell)} was ignored, so no row deletes. If it tells "
                    "insertions from deletions, write + and - in it."
                )
        if ignored:
            more = " and more" if ignored[8:] else ""
            self._draft.remarks.append(
                f"ignored columns: {', '.join(map(shown, ignored[:8]))}{more}"
            )

    def cell(self, cells: list[str], role: str) -> str:
        index = self.columns.get(role, len(cells))
        return cells[index] if index < len(cells) else ""

    def set_cells(self, cells: list[str]) -> list[str]:
        return [cells[index] for index in self._set_columns(len(cells)) if cells[index]]

    @cached_property
    def lists_have_marks(self) -> bool:
        """If one cell lists its sets with commas, "Old Mill" in another is a single name."""
        return any(re.search("[,;|]", self.cell(cells, "sets")) for _, cells in self.sample)

    def decimal_mark(self, role: str) -> str | None:
        column = (self.cell(cells, role) for _, cells in self.sample)
        return decimal_mark_of(column) or ("," if self._delimiter == ";" else None)

    def _is_total(self, cells: list[str]) -> bool:
        """A spreadsheet's closing sum, which unlike an edge or a membership has one name only."""
        return cells[0].casefold().rstrip(":") in ("total", "sum") and not (
            self.cell(cells, "target") or self.set_cells(cells)
        )

    def _set_columns(self, width: int) -> list[int]:
        """Those headed set, set 1, set 2…, and the unheaded ones that follow them."""
        first = self.columns.get("set", self.columns.get("sets"))
        if first is None or self._header is None:
            return [first] if first is not None and first < width else []
        found: list[int] = []
        for index in range(width):
            key = heading_key(self._header.cells[index]) if index < len(self._header.cells) else ""
            continues = not key and found[-1:] == [index - 1] and index not in self.columns.values()
            if index == first or continues or re.fullmatch(r"set\d*", key):
                found.append(index)
        return found
