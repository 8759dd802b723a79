"""A benchmark's result."""

from collections.abc import Sequence
from dataclasses import dataclass, field


@dataclass
class Table:
    """`method` says what was measured. `notes` follow the rows."""

    method: str
    columns: Sequence[str]
    rows: list[Sequence[str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def add(self, *cells: str) -> None:
        self.rows.append(cells)

    def markdown(self) -> str:
        rows = [self.columns, ["---"] * len(self.columns), *self.rows]
        grid = "\n".join(f"| {' | '.join(row)} |" for row in rows)
        return "\n\n".join([self.method, grid, *self.notes])


def against(ratio: float, target: float) -> tuple[str, str]:
    """Two cells: the ratio, and its target with whether it is met."""
    return f"{ratio:.2f}×", f"at most {target:g}×: {'met' if ratio <= target else '**missed**'}"
