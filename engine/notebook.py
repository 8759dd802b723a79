"""The small tables that a notebook shows for a run, a report and a watch.

Their size is bounded, and names stay text: they become neither markup nor mathematics.
"""

import html
import re
from collections.abc import Collection, Iterable, Sequence
from itertools import islice
from typing import TYPE_CHECKING

from engine.audit.rules import rules_of
from engine.audit.summary import tallies
from engine.audit.words import WORDS, counted, listed, number
from engine.levels import amount

if TYPE_CHECKING:
    from engine.algorithm.core import Algorithm
    from engine.audit.report import Report

_MOST_ROWS = 20
_MOST_NAMES = 6
_LONGEST_NAME, _LONGEST_CELL = 30, 400  # characters


def levels_table(run: "Algorithm") -> str:
    """A row a level, the highest first, as on the page's ladder."""
    words, occupied = WORDS[run.header.problem], run._hierarchy.occupied
    has_dirt = rules_of(run.header).has_dirt

    def row(level: int) -> list[str]:
        sets, leavers = occupied[level].sets, occupied[level].leavers
        names = [_cut(s.name, _LONGEST_NAME) for s in islice(sets, _MOST_NAMES)]
        more = f" and {len(sets) - len(names):,} more" if len(sets) > len(names) else ""
        cost = amount(occupied[level].cost) * run.header.cost_scale
        dirt = amount(leavers * run._levels.price[level]) * run.header.cost_scale
        members = sum(len(s.cov) for s in sets)
        cells = [str(level), ", ".join(names) + more, f"{members:,}", number(cost)]
        return cells + [number(dirt)] * has_dirt

    size = sum(len(level.sets) for level in occupied.values())
    title = (
        f"{words.cover.capitalize()} of {words.some_sets(size)}, cost {number(run.cost)}, "
        f"after {counted(run._updates, 'update')} with ε = {run.header.eps:.4g}"
    )
    columns = ["Level", words.sets.capitalize(), words.elements.capitalize(), "Cost"]
    return _table(title, columns + ["Dirt"] * has_dirt, map(row, sorted(occupied)[::-1]), occupied)


def findings_table(report: "Report") -> str:
    """The first findings, under a count for each rule and what was left unchecked."""
    findings = [*report.violations[:_MOST_ROWS], *report.departures[:_MOST_ROWS]]
    rows = (
        [
            "violation" if index < len(report.violations) else "departure",
            finding.rule,
            finding.span(),
            f"{finding.message} {finding.hint}".strip(),
        ]
        for index, finding in enumerate(findings)
    )
    title = f"{counted(report.updates, 'update')}: {counted(len(report.violations), 'violation')}"
    if report.violations:
        title += f" ({', '.join(f'{t.rule}: {t.total:,}' for t in tallies(report.violations))})"
    if report.rules.departures:
        title += f", {counted(len(report.departures), 'departure')}"
    notes = [*report.notices[:5], *filter(None, [report.advice])]
    if report.unchecked and report.rules.checked:
        notes.append(f"Not checked, since snapshots cannot show it: {listed(report.unchecked, 8)}.")
    everything = range(len(report.violations) + len(report.departures))
    return _table(title, ["Kind", "Rule", "When", "What"], rows, everything, notes)


def _table(
    title: str,
    columns: Sequence[str],
    rows: Iterable[Sequence[str]],
    everything: Collection[int],
    notes: Sequence[str] = (),
) -> str:
    def line(tag: str, cells: Sequence[str]) -> str:
        return f"<tr>{''.join(_cell(tag, cell) for cell in cells)}</tr>"

    body = "".join(line("td", row) for row in islice(rows, _MOST_ROWS)) or line("td", ["none"])
    table = f"<table><thead>{line('th', columns)}</thead><tbody>{body}</tbody></table>"
    if len(everything) > _MOST_ROWS:
        notes = [f"… and {len(everything) - _MOST_ROWS:,} more.", *notes]
    after = "".join(f"<p>{_text(note)}</p>" for note in notes)
    return f"<div><p><b>{_text(title)}</b></p>{table}{after}</div>"


def _cell(tag: str, text: str) -> str:
    wrapping = "; white-space: nowrap" if len(text) < 30 else ""
    return f'<{tag} style="text-align: left{wrapping}">{_text(text)}</{tag}>'


def _cut(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most // 2]}…{text[-most // 2 :]}"


def _text(text: str) -> str:
    # MathJax reads $…$ and \(…\) in any output, but not across elements.
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(_cut(text, _LONGEST_CELL)))
