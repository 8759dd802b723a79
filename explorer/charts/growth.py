"""Level changes against log n, on the paper's two lower-bound constructions."""

from functools import cache

from explorer.charts.bins import table
from explorer.charts.study import Asked, Shown
from explorer.charts.toolkit import Chart, Figure, Ink, Line

_NOTE = (
    "The paper's two lower-bound constructions, run at each size. "
    "A straight line is growth with log n."
)


@cache
def figures() -> dict[str, Figure]:
    chart = Chart("Level changes per update", "log", "n, on a log scale")
    chart.line("set cover", "staircase", "changes", Ink.BLUE)
    chart.line("dominating set", "staircase-graph", "changes", Ink.INK, "dashed")
    large = {"size": 8, "hit_dilation": 2}
    dots = [
        chart.marks("set cover", "staircase", "changes", Ink.BLUE, "dot", **large),
        chart.marks("dominating set", "staircase-graph", "changes", Ink.INK, "ring", **large),
    ]
    chart.hover(dots, Line("n", "x"), Line("level changes per update", "changes"))
    return {"growth": chart.figure()}


def show(asked: Asked) -> Shown:
    tables = {}
    for name in {point.name: None for point in asked.measured["growth"]}:
        own = [point for point in asked.measured["growth"] if point.name == name]
        tables[name] = table(x=[p.n for p in own], changes=[p.changes for p in own])
    return Shown(tables, _NOTE)
