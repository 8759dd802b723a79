"""Everything that is drawn for one step."""

from msgspec import structs

from engine.events import UPDATES
from engine.levels import amount
from explorer.frames import why
from explorer.frames.counters import LazyCounters, counters
from explorer.frames.drawn import Drawn
from explorer.frames.graph import Graph, graph
from explorer.frames.ladder import Ladder, ladder
from explorer.frames.marks import Marks, marks
from explorer.frames.moment import Moment
from explorer.frames.narration import brief
from explorer.frames.proof import Proof, proof
from explorer.frames.status import Described, chips, described
from explorer.frames.why import Why
from explorer.model.view import Subject, View


class Frame(Drawn):
    step: int
    update: int
    offset: int
    steps: int
    line: int
    kind: str
    title: str
    text: str
    chips: dict[str, str]
    dirt: float
    allowance: float
    cost: float
    sets: int
    elements: int
    violation: Described | None
    violations: int
    caused: Described | None
    marks: Marks
    ladder: Ladder
    # Only that of the open tab is made.
    why: Why | None = None
    graph: Graph | None = None
    proof: Proof | None = None
    counters: LazyCounters | None = None


def frame(moment: Moment, view: View, rows: list[list[int]] | None = None) -> Frame:
    """`rows` are the levels to draw, when two ladders must line up."""
    state, witness, marked = moment.state, moment.witness, marks(moment, view.selection)
    update = moment.steps[0]
    drawn = Frame(
        step=moment.step,
        update=moment.update,
        offset=moment.offset,
        steps=len(moment.steps),
        line=moment.run.timeline.line(moment.step),
        kind=moment.kind,
        title=f"Update {moment.update:,} · {brief(update)}"
        if isinstance(update, UPDATES)
        else "Before the first update",
        text=moment.text,
        chips=chips(moment),
        dirt=amount(state.dirt),
        allowance=state.levels.allowance * amount(state.cost),
        cost=amount(state.cost),
        sets=len(state.cover),
        elements=len(state.sets_of),
        violation=described(witness, moment) if witness else None,
        violations=len(moment.violations),
        caused=described(moment.caused, moment)
        if moment.caused and moment.caused is not witness
        else None,
        marks=marked,
        ladder=ladder(moment, marked, view, rows),
    )
    if view.tab == "why":
        drawn.why = _why(moment, view.selection)
    elif view.tab == "graph":
        drawn.graph = graph(moment, marked)
    elif view.tab == "proof":
        drawn.proof = proof(moment, view.selection)
    elif view.tab == "counters":
        drawn.counters = counters(moment, view.selection)
    return drawn


def _why(moment: Moment, selection: Subject | None) -> Why | None:
    """The selection comes first, except at its own rise and at a reset choice."""
    own_rise = isinstance(moment.why, why.Counts) and Subject("set", moment.why.set)
    if selection and selection != own_rise and moment.kind != "choice":
        return structs.replace(why.of_subject(moment.state, selection), selected=True)
    witness = moment.witness
    if witness and witness.position == moment.step:
        if witness.rule == "invariant-1":
            return why.counts(moment.state, witness.sets[0])
        if witness.rule in ("invariant-3", "uncovered"):
            return why.of_subject(moment.state, Subject("element", witness.elements[0]))
    return moment.why
