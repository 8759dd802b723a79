"""Cost against recourse, and against work, as ε varies."""

from functools import cache

from explorer.charts.bins import table
from explorer.charts.study import Asked, Shown
from explorer.charts.toolkit import Chart, Figure, Ink, Line

_AGAINST = {"recourse": "recourse per update", "changes": "work: level changes per update"}
_READOUT = (
    Line("ε", "eps"),
    Line("mean cost", "cost"),
    Line("recourse", "recourse"),
    Line("level changes", "changes"),
    Line("µs an update", "microseconds"),
)


@cache
def figures() -> dict[str, Figure]:
    made = {}
    for column, label in _AGAINST.items():
        chart = Chart("Mean cost", "linear", label, from_zero=False)
        chart.line("mean cost", column, "cost", Ink.BLUE)
        dots = chart.marks("mean cost", column, "cost", Ink.BLUE, "dot", size=8, hit_dilation=2)
        chart.labels("mean cost", column, "cost", "label")
        chart.hover([dots], *_READOUT)
        made[f"cost against {column}"] = chart.figure()
    return made


def show(asked: Asked) -> Shown:
    points = asked.measured["sweep"]
    if not points:
        return Shown({})
    shared = table(
        label=[f"{point.eps:g}" for point in points],
        **{line.column: [getattr(point, line.column) for point in points] for line in _READOUT},
    )
    note = f"The first {points[0].updates:,} updates of this run, each point labelled by its ε."
    return Shown({column: shared | {"x": shared[column]} for column in _AGAINST}, note)
