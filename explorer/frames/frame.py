"""Everything that is drawn for one step."""

from engine.events import UPDATES
from engine.levels import amount
from explorer.frames import why
from explorer.frames.counters import counters
from explorer.frames.graph import graph
from explorer.frames.ladder import ladder
from explorer.frames.marks import marks
from explorer.frames.moment import Moment
from explorer.frames.narration import brief
from explorer.frames.proof import proof
from explorer.frames.status import chips, described
from explorer.view import Json, Subject, View


def frame(moment: Moment, view: View, rows: list[list[int]] | None = None) -> Json:
    """`rows` are the levels to draw, when two ladders must line up."""
    state, witness, marked = moment.state, moment.witness, marks(moment, view.selection)
    update = moment.steps[0]
    drawn: Json = {
        "step": moment.step,
        "update": moment.update,
        "offset": moment.offset,
        "steps": len(moment.steps),
        "line": moment.run.timeline.line(moment.step),
        "kind": moment.kind,
        "title": f"Update {moment.update:,} · {brief(update)}"
        if isinstance(update, UPDATES)
        else "Before the first update",
        "text": moment.text,
        "chips": chips(moment),
        "dirt": amount(state.dirt),
        "allowance": state.levels.allowance * amount(state.cost),
        "cost": amount(state.cost),
        "sets": len(state.cover),
        "elements": len(state.sets_of),
        "violation": witness and described(witness, moment),
        "violations": len(moment.violations),
        "caused": described(moment.caused, moment)
        if moment.caused and moment.caused is not witness
        else None,
        "marks": {key: value._asdict() for key, value in marked._asdict().items()},
        "ladder": ladder(moment, marked, view, rows),
    }
    if view.tab == "why":
        drawn["why"] = _why(moment, view.selection)
    elif view.tab == "graph":
        drawn["graph"] = graph(moment, marked)
    elif view.tab == "proof":
        drawn["proof"] = proof(state, view.selection) | {
            "over": moment.is_last,
            "settled": moment.is_last and not (moment.violations or moment.is_cut_off),
        }
    elif view.tab == "counters":
        drawn["counters"] = counters(moment, view.selection)
    return drawn


def _why(moment: Moment, selection: Subject | None) -> Json | None:
    """The selection comes first, except at its own rise and at a reset choice."""
    own_rise = moment.kind == "rise" and moment.why and Subject("set", moment.why["set"])
    if selection and selection != own_rise and moment.kind != "choice":
        return why.of_subject(moment.state, selection) | {"selected": True}
    witness = moment.witness
    if witness and witness.position == moment.step:
        if witness.rule == "invariant-1":
            return why.counts(moment.state, witness.sets[0])
        if witness.rule in ("invariant-3", "uncovered"):
            return why.of_subject(moment.state, Subject("element", witness.elements[0]))
    return moment.why
