"""DynGraphLab sequences: `# vertices updates`, then `1 u v` to insert and `0 u v` to delete."""

from collections.abc import Iterable, Iterator

from engine.events import Link, Unlink
from engine.formats.draft import Draft, Numbered
from engine.formats.live import Edge, undirected
from engine.formats.text.rows import Rows, unexpected
from engine.formats.text.titles import without_title
from engine.formats.values import numeral


def read_seq(text: Iterable[str], draft: Draft) -> Iterator[Numbered]:
    draft.problem = "dominating-set"
    rows = Rows(without_title(text, draft.notices))
    if header := rows.counts(2):
        line, (vertices, declared) = header
        draft.limits.require("vertices", vertices, "declared vertices", line)
        draft.limits.require("updates", declared, "declared updates", line)
    present: set[Edge] = set()
    # A file that inserts an edge twice, once each way, also deletes it twice.
    repeats: dict[Edge, int] = {}
    count = 0
    for line, fields in rows:
        if len(fields) != 3 or fields[0] not in ("0", "1"):
            raise unexpected("'1 u v' or '0 u v'", fields, line)
        count += 1
        u = draft.vertex(numeral(fields[1], "a vertex", line), line)
        v = draft.vertex(numeral(fields[2], "a vertex", line), line)
        edge = undirected(u, v)
        if u == v:
            draft.skipped["self-loop"] += 1
        elif fields[0] == "1" and edge in present:
            draft.skipped["repeated edge"] += 1
            repeats[edge] = repeats.get(edge, 0) + 1
        elif fields[0] == "1":
            present.add(edge)
            yield line, Link(u, v)
        elif edge not in present and edge in repeats:
            draft.skipped["repeated removal"] += 1
            if left := repeats.pop(edge) - 1:
                repeats[edge] = left
        else:
            present.discard(edge)
            yield line, Unlink(u, v)
    if header:
        draft.compare_count("updates", declared, count)
        draft.number_vertices(vertices, usual_first=0)
