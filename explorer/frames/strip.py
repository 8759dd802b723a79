"""A whole run's timeline, in a bounded size."""

import numpy as np

from engine.audit.findings import Finding
from engine.trace.timeline import KINDS, METRICS, Timeline
from engine.trace.totals import CAUSES
from explorer.frames.drawn import Drawn

BINS = 401  # so that every tenth falls on an update at which the optimum is sampled


class Spans(Drawn):
    begin: list[int]
    last: list[bool]
    first: list[tuple[int, int]]


class Strip(Drawn):
    at: list[int]
    cost: list[float]
    without_idle: list[float]
    recourse: list[list[float]]
    level_changes: list[list[float]]
    rises: list[int]
    resets: list[int]
    globals: list[int]
    violations: Spans
    departures: list[int]


def strip(timeline: Timeline, updates: range) -> Strip:
    """Bin b holds the updates after at[b − 1], up to at[b]. No mark is lost between bins."""
    at = np.unique(np.linspace(updates[0], updates[-1], min(BINS, len(updates))).round()).astype(
        int
    )
    metrics = np.frombuffer(timeline.metrics).reshape(-1, len(METRICS))[at]
    ends = [timeline.span(update).stop for update in at.tolist()]
    starts = [timeline.span(updates[0]).start, *ends[:-1]]

    def count(kind: str) -> list[int]:
        code = KINDS.index(kind)
        return [timeline.kinds.count(code, *bounds) for bounds in zip(starts, ends, strict=True)]

    def spans(findings: list[Finding]) -> Spans:
        first = np.array([finding.update for finding in findings], int)
        last = np.array([updates[-1] if f.until is None else f.until for f in findings], int)
        keep = (first <= updates[-1]) & (last >= updates[0])
        begun = np.bincount(np.searchsorted(at, first[keep]), minlength=len(at))
        ended = np.bincount(np.searchsorted(at, last[keep]) + 1, minlength=len(at))[: len(at)]
        _, leaders = np.unique(np.searchsorted(at, first[keep]), return_index=True)
        earliest = [findings[index] for index in np.flatnonzero(keep)[leaders].tolist()]
        return Spans(
            begin=begun.tolist(),
            last=(np.cumsum(begun - ended) > 0).tolist(),
            first=[(finding.update, finding.position) for finding in earliest],
        )

    per_update = (metrics[:, 4:] / np.maximum(1, at)[:, None]).round(4).T.tolist()
    return Strip(
        at=at.tolist(),
        cost=metrics[:, 0].tolist(),
        without_idle=metrics[:, 1].tolist(),
        recourse=per_update[: len(CAUSES)],
        level_changes=per_update[len(CAUSES) :],
        rises=count("rise"),
        resets=count("choice"),
        globals=count("global"),
        violations=spans(timeline.violations),
        departures=spans(timeline.departures).begin,
    )
