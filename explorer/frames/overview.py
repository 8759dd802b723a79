"""What is drawn once for a whole run: its description, and its timeline in a bounded size."""

import msgspec
import numpy as np

from engine.audit.findings import Finding
from engine.audit.words import WORDS
from engine.trace.timeline import KINDS, METRICS, Timeline
from engine.trace.totals import CAUSES
from explorer.frames.pseudocode import pseudocode
from explorer.run import Run
from explorer.view import Json

BINS = 401  # so that every tenth falls on an update at which the optimum is sampled


def overview(run: Run, updates: range | None = None) -> Json:
    timeline, opened, header = run.timeline, run.opened, run.opened.header
    updates = range(timeline.updates + 1) if updates is None else updates
    return {
        "title": opened.title,
        "summary": opened.summary,
        "notices": list(opened.notices),
        "format": opened.format,
        "problem": header.problem,
        "words": WORDS[header.problem]._asdict(),
        "eps": header.eps,
        "beta": 1 + header.eps,
        "counters": header.counters,
        "costScale": header.cost_scale,
        "weighted": any(cost != 1 for cost in header.costs.values()),
        "isLog": opened.settings is None,
        "settings": msgspec.structs.asdict(run.settings) | {"eps": header.eps},
        "code": pseudocode(header),
        "kinds": KINDS,
        "causes": CAUSES,
        "complete": run.complete,
        "firstUpdate": updates[0],
        "lastUpdate": updates[-1],
        "firstStep": timeline.span(updates[0])[0],
        "lastStep": timeline.span(updates[-1])[-1],
        "violations": len(timeline.violations),
        "departures": len(timeline.departures),
        "strip": _strip(timeline, updates),
    }


def _strip(timeline: Timeline, updates: range) -> Json:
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

    def spans(findings: list[Finding]) -> Json:
        first = np.array([finding.update for finding in findings], int)
        last = np.array([updates[-1] if f.until is None else f.until for f in findings], int)
        keep = (first <= updates[-1]) & (last >= updates[0])
        begun = np.bincount(np.searchsorted(at, first[keep]), minlength=len(at))
        ended = np.bincount(np.searchsorted(at, last[keep]) + 1, minlength=len(at))[: len(at)]
        _, leaders = np.unique(np.searchsorted(at, first[keep]), return_index=True)
        earliest = [findings[index] for index in np.flatnonzero(keep)[leaders].tolist()]
        return {
            "begin": begun.tolist(),
            "last": (np.cumsum(begun - ended) > 0).tolist(),
            "first": [[finding.update, finding.position] for finding in earliest],
        }

    per_update = (metrics[:, 4:] / np.maximum(1, at)[:, None]).round(4).T.tolist()
    return {
        "at": at.tolist(),
        "cost": metrics[:, 0].tolist(),
        "withoutIdle": metrics[:, 1].tolist(),
        "recourse": per_update[: len(CAUSES)],
        "levelChanges": per_update[len(CAUSES) :],
        "rises": count("rise"),
        "resets": count("choice"),
        "globals": count("global"),
        "violations": spans(timeline.violations),
        "departures": spans(timeline.departures)["begin"],
    }
