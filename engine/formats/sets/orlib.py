"""OR-Library instances: `elements sets`, then numbers that may wrap anywhere, in two layouts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from engine.errors import InputError
from engine.events import Insert
from engine.formats.draft import Draft, Numbered
from engine.formats.static import static_updates
from engine.formats.text.rows import Row, Rows
from engine.formats.text.titles import without_heading
from engine.formats.values import number, whole


def read_orlib(text: Iterable[str], draft: Draft) -> Iterator[Numbered]:
    """Every set's cost, then for each element a count and its sets."""
    numbers = _Numbers(without_heading(Rows(text), draft.notices))
    elements, sets = numbers.header(draft)
    for index in range(1, sets + 1):
        numbers.cost(str(index), draft)

    def insertions() -> Iterator[tuple[int, Insert]]:
        count = 0
        while numbers.remain():
            count += 1
            members = numbers.counted_list(f"element {count}", "set", sets)
            yield numbers.line, draft.insert(str(count), list(map(str, members)))
        draft.compare_count("elements", elements, count)

    return static_updates(insertions(), draft)


def read_orlib_rail(text: Iterable[str], draft: Draft) -> Iterator[Numbered]:
    """For each set its cost, a count and its elements."""
    numbers = _Numbers(without_heading(Rows(text), draft.notices))
    elements, sets = numbers.header(draft)
    header_line = numbers.line
    sets_of: defaultdict[int, list[str]] = defaultdict(list)
    while numbers.remain():
        name = str(len(draft.costs) + 1)
        numbers.cost(name, draft)
        for element in numbers.counted_list(f"set {name}", "element", elements):
            sets_of[element].append(name)
    draft.compare_count("sets", sets, len(draft.costs))
    insertions = (
        (header_line, draft.insert(str(element), sets_of.pop(element, [])))
        for element in range(1, elements + 1)
    )
    return static_updates(insertions, draft)


class _Numbers:
    """The fields of a text, one after another, whatever line they are on."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self._fields = ((line, field) for line, fields in rows for field in fields)
        self._next = next(self._fields, None)
        self.line = 1  # of the last field taken

    def remain(self) -> bool:
        return self._next is not None

    def header(self, draft: Draft) -> tuple[int, int]:
        elements, sets = self._whole("the number of elements"), self._whole("the number of sets")
        draft.limits.require("updates", elements, "declared elements", self.line)
        draft.declare_sets(sets, self.line)
        return elements, sets

    def cost(self, name: str, draft: Draft) -> None:
        what = f"the cost of set {name}"
        draft.set_cost(name, number(self._take(what), what, self.line), self.line)

    def counted_list(self, owner: str, kind: str, highest: int) -> list[int]:
        what = f"one of the {kind}s of {owner}"
        members = []
        for _ in range(self._whole(f"the count for {owner}")):
            member = self._whole(what)
            if not 1 <= member <= highest:
                raise InputError(
                    f"{owner} lists {kind} {member}, but the {kind}s are 1 to {highest}", self.line
                )
            members.append(member)
        return members

    def _whole(self, what: str) -> int:
        return whole(self._take(what), what, self.line)

    def _take(self, what: str) -> str:
        if self._next is None:
            raise InputError(f"the file is cut off: {what} is missing", self.line)
        self.line, field = self._next
        self._next = next(self._fields, None)
        return field
