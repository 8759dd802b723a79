"""The invariant chips, and the finding to show beside the narration."""

from engine.audit.definitions import below, counts_by_level, positive_dirty_level
from engine.audit.findings import Finding
from engine.events import Create, Join
from explorer.frames.drawn import Drawn
from explorer.frames.moment import Moment

_RECENT = 5  # sets created in this update that are searched for elements left below them


class Described(Drawn):
    rule: str
    message: str
    span: str
    position: int
    cause: int
    cause_update: int
    cause_line: int


def chips(moment: Moment) -> dict[str, str]:
    """Each rule holds, is being repaired within this update, is broken, or cannot be judged."""
    state, coming = moment.state, moment.steps[moment.offset + 1 :]
    riser = next((s.set for s in coming if isinstance(s, Create) and s.cause == "rise"), None)
    mover = coming[0] if coming and isinstance(coming[0], Join) else None
    so_far = [] if moment.is_last and not moment.is_cut_off else moment.steps[: moment.offset + 1]
    created = [step.set for step in so_far if isinstance(step, Create)]
    unsettled = {
        "uncovered": bool(state.free),
        "invariant-1": riser is not None
        and positive_dirty_level(state, riser, counts_by_level(state, riser)) is not None,
        "invariant-2": state.is_dirty(),
        "invariant-3": (mover is not None and mover.element in state.owner)
        or any(below(state, name, state.covering_level(name)) for name in created[-_RECENT:]),
    }
    broken = {finding.rule for finding in moment.violations}
    otherwise = "unjudged" if moment.is_cut_off else "holds"
    return {
        rule: "broken" if rule in broken else "repairing" if repairing else otherwise
        for rule, repairing in unsettled.items()
    }


def described(finding: Finding, moment: Moment) -> Described:
    timeline = moment.run.timeline
    return Described(
        rule=finding.rule,
        message=finding.message,
        span=finding.span(),
        position=finding.position,
        cause=finding.cause,
        cause_update=timeline.update_at(finding.cause),
        cause_line=timeline.line(finding.cause),
    )
