"""The cells of delimited text."""

import csv
import re
from collections.abc import Iterable, Iterator

from engine.errors import InputError
from engine.formats.text.rows import Row

DELIMITERS = ",;\t| "

_RULE = re.compile(":?-{3,}:?|")  # under a Markdown header; an empty row fits too


def likeliest_delimiter(start: list[str]) -> str:
    # On a tie the comma loses: it may be a decimal one.
    data = [content for content in start if not content.startswith("#")]
    best = max(";\t|,", key=lambda delimiter: sum(delimiter in content for content in data))
    return best if any(best in content for content in data) else " "


def cell_rows(lines: Iterable[str], delimiter: str, first_line: int) -> Iterator[Row]:
    """The rows that hold anything, each with the line on which it starts."""
    # The csv module takes no blank between a closing quote and the delimiter.
    padding = re.compile(rf'(?<!")"[ ]+(?={re.escape(delimiter)}|$)')
    if delimiter == " ":
        lines = (" ".join(content.split()) for content in lines)
    tidy = ((padding.sub('"', content) if '"' in content else content) + "\n" for content in lines)
    reader = csv.reader(tidy, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = first_line
    try:
        for row in reader:
            cells = [_trimmed(cell) for cell in row]
            is_comment = row and row[0].startswith(("#", "```")) and not any(cells[1:])
            is_rule = all(_RULE.fullmatch(cell) for cell in cells)
            if not (is_comment or is_rule):
                yield line, cells
            line = first_line + reader.line_num
    except csv.Error as error:
        raise InputError(f"a quote is not closed, or a cell is too long ({error})", line) from None


def _trimmed(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1] if cell[:1] + cell[1:][-1:] in ("“”", "„“", "‘’") else cell
