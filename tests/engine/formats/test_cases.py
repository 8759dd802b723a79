"""Small files of the kinds that people use. Their README has the right values."""

import re
from itertools import combinations
from pathlib import Path

import pytest

from engine.formats import AmbiguousFormat, ReadOptions, read
from tests.engine.formats.helpers import instance

CASES = Path(__file__).parent / "cases"
ROW = r"\| `(.+?)`(?: --window (\d+))? \| (.+?) \| (\d+) \| ([\d.]+) \| (\w*) \|"
ROWS = re.findall(ROW, (CASES / "README.md").read_text("utf-8"))
MEANT = {
    "adjacency-matrix.txt": "adjacency-matrix",
    "adjlist.txt": "adjacency-list",
    "count-line-weighted.txt": "counted-edges",
    "hmetis.hgr": "hmetis",
    "incidence-matrix.txt": "incidence",
    "metis.graph": "metis",
    "coursera.txt": "coursera",
    "pandas-no-names.csv": "csv-edges",
    "ragged-lines.dat": "element-lines",
    "steiner.txt": "steiner",
    "transactions.dat": "element-lines",
}


def optimum(scenario):
    needs = instance(scenario).values()
    names = sorted(set().union(*needs))
    return min(
        sum(scenario.costs.get(name, 1) for name in chosen)
        for size in range(len(names) + 1)
        for chosen in combinations(names, size)
        if all(sets.intersection(chosen) for sets in needs)
    )


def test_every_case_has_its_values():
    assert {row[0] for row in ROWS} == {path.name for path in CASES.iterdir()} - {"README.md"}


@pytest.mark.parametrize(("name", "window", "problem", "updates", "best", "may"), ROWS)
def test_a_case_gives_its_values(name, window, problem, updates, best, may):
    if name == "multiline-adjlist.txt":
        with pytest.raises(ValueError, match="multiline adjacency list"):
            read(CASES / name)
        return
    try:
        reading = read(CASES / name, ReadOptions(window=int(window) if window else None))
    except AmbiguousFormat as question:
        assert may == "ask" and MEANT[name] in question.candidates
        reading = read(CASES / name, ReadOptions(format=MEANT[name]))
    assert reading.scenario.problem == problem.replace(" ", "-")
    assert (reading.updates, optimum(reading.scenario)) == (int(updates), float(best))
