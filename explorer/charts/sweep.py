"""Cost against recourse, and against work, as ε varies."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from explorer.charts.bins import Table, table
from explorer.charts.study import Asked, Shown
from explorer.charts.toolkit import Chart, Figure, Ink, Line, Shape, Stroke
from explorer.model.measured import SweepPoint

_AGAINST = {"recourse": "recourse per update", "changes": "work: level changes per update"}
READOUT = (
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
        chart.hover([add_series(chart, "mean cost", column, Ink.BLUE, "solid", "dot")], *READOUT)
        made[f"cost against {column}"] = chart.figure()
    return made


def add_series(chart: Chart, label: str, name: str, ink: Ink, stroke: Stroke, shape: Shape) -> Any:
    """One algorithm's points, from the table `name`. Returns what can be hovered."""
    chart.line(label, name, "cost", ink, stroke)
    chart.labels(label, name, "cost", "label")
    return chart.marks(label, name, "cost", ink, shape, size=8, hit_dilation=2)


def table_of(points: Sequence[SweepPoint], against: str) -> Table:
    columns = {line.column: [getattr(point, line.column) for point in points] for line in READOUT}
    return table(label=[f"{point.eps:g}" for point in points], x=columns[against], **columns)


def show(asked: Asked) -> Shown:
    points = asked.measured["sweep"]
    if not points:
        return Shown({})
    note = f"The first {points[0].updates:,} updates of this run, each point labelled by its ε."
    return Shown({column: table_of(points, column) for column in _AGAINST}, note)
