"""The lists in the side panel: nearby events, one name's history, and the findings."""

from bisect import bisect_right
from typing import NamedTuple

from engine.audit.findings import Finding
from engine.trace.timeline import KINDS, Cursor
from explorer.frames.moment import Moment
from explorer.frames.narration import brief
from explorer.frames.status import described
from explorer.view import Json

_AROUND = 12
_FINDINGS_PAGE = 20
_MOST_POINTS = 600


class History(NamedTuple):
    """One name in one role: the steps that concern it, each with its level after it."""

    steps: list[int]
    levels: list[int]
    texts: list[str]


def _entry(moment: Moment, step: int, text: str) -> Json:
    timeline = moment.run.timeline
    return {
        "step": step,
        "update": timeline.update_at(step),
        "line": timeline.line(step),
        "kind": KINDS[timeline.kinds[step]],
        "text": text,
        "found": step in moment.run.caused_at,
    }


def nearby(moment: Moment, cursor: Cursor) -> list[Json]:
    last = min(moment.run.timeline.last_step, moment.step + _AROUND)
    return [
        _entry(moment, step, brief(cursor.steps(range(step, step + 1))[0]))
        for step in range(max(0, moment.step - _AROUND), last + 1)
    ]


def followed(moment: Moment, history: History) -> Json:
    here, count = bisect_right(history.steps, moment.step), len(history.steps)
    changes = [i for i in range(count) if i == 0 or history.levels[i] != history.levels[i - 1]]
    update_at = moment.run.timeline.update_at
    return {
        "count": count,
        "points": [
            [update_at(history.steps[i]), history.levels[i]]
            for i in changes[:: -(-len(changes) // _MOST_POINTS) or 1]
        ],
        "sampled": len(changes) > _MOST_POINTS,
        "entries": [
            _entry(moment, history.steps[i], history.texts[i]) | {"level": history.levels[i]}
            for i in range(max(0, here - _AROUND), min(count, here + _AROUND))
        ],
    }


def findings(moment: Moment, page: int) -> Json:
    timeline = moment.run.timeline
    pages = -(-max(len(timeline.violations), len(timeline.departures), 1) // _FINDINGS_PAGE)
    page = min(page, pages - 1)

    def shown(found: list[Finding]) -> list[Json]:
        start = page * _FINDINGS_PAGE
        return [described(finding, moment) for finding in found[start : start + _FINDINGS_PAGE]]

    return {
        "page": page,
        "pages": pages,
        "violations": shown(timeline.violations),
        "departures": shown(timeline.departures),
    }
