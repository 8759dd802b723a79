"""Lines of fields between blanks, as most research formats have them."""

from collections.abc import Iterable, Iterator

from engine.errors import InputError
from engine.formats.values import is_whole, shown

Row = tuple[int, list[str]]  # a line's number, and its fields


class Rows:
    """The data lines of a text. Comments start with # anywhere, or with % at a line's start."""

    def __init__(self, text: Iterable[str]) -> None:
        self._lines = enumerate(text, 1)
        self._first: list[Row] = []
        self.comments: list[Row] = []  # those above the first data line, where headers are
        for line, content in self._lines:
            content = content.strip()
            if content.startswith(("#", "%")):
                if len(self.comments) < 100:
                    self.comments.append((line, [content[0], *content[1:].split()]))
            elif content:
                self._first.append((line, content.partition("#")[0].split()))
                break

    def __iter__(self) -> Iterator[Row]:
        yield from self._first
        for line, content in self._lines:
            fields = (content.partition("#")[0] if "#" in content else content).split()
            if fields and fields[0][0] != "%":
                yield line, fields

    def counts(self, width: int) -> tuple[int, list[int]] | None:
        """The line and the numbers of a header such as `# 12 40`, if it has `width` of them."""
        for line, (mark, *fields) in self.comments:
            if mark == "#" and len(fields) == width and all(map(is_whole, fields)):
                return line, [int(field) for field in fields]
        return None


def without_attributes(rows: Iterable[Row]) -> Iterator[Row]:
    """The rows, less the dictionary that networkx writes after each edge: `1 2 {'weight': 3}`."""
    for line, fields in rows:
        yield line, fields[:2] if len(fields) > 2 and fields[2][:2] in ("{}", "{'") else fields


def unexpected(form: str, fields: list[str], line: int) -> InputError:
    return InputError(f"expected {form}, not {shown(' '.join(fields))}", line)
