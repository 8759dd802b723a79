"""The approximation proof, with the numbers of one state."""

from engine.audit.explain import guarantee, harmonic
from engine.levels import amount
from engine.trace.state import State
from explorer.frames.drawn import Drawn
from explorer.frames.moment import Moment
from explorer.model.view import Subject

_MOST_BARS = 80


class Staircase(Drawn):
    set: str
    tightest: bool
    size: int
    cost: float
    bars: list[tuple[int, str, int, float]]  # rank, element, level, price
    sum: float
    bound: float


class Proof(Drawn, tag="ratio"):
    cost: float
    dirt: float
    prices: float
    kappa: int
    factor: float
    overcharge: float
    lower_bound: float
    staircase: Staircase | None
    over: bool  # the update has ended
    settled: bool  # and left the paper's invariants holding
    broken: bool


def proof(moment: Moment, selection: Subject | None) -> Proof:
    state = moment.state
    found = guarantee(state)
    name = selection.name if selection and selection.role == "set" else found.tightest
    return Proof(
        cost=amount(state.cost),
        dirt=amount(state.dirt),
        prices=found.prices,
        kappa=found.largest_set,
        factor=found.factor,
        overcharge=found.overcharge,
        lower_bound=found.lower_bound,
        staircase=None if name is None else _staircase(state, name, name == found.tightest),
        over=moment.is_last,
        broken=bool(moment.broken),
        settled=moment.is_last and moment.keeps_the_paper and not moment.is_cut_off,
    )


def _staircase(state: State, name: str, tightest: bool) -> Staircase:
    """The prices of a set's elements, dearest first: the k-th is at most β³·c(S)/k."""
    beta, cost = state.levels.beta, state.cost_of(name)
    priced = sorted(
        (level, element)
        for element in state.elements_of(name)
        if (level := state.level_of(element)) is not None
    )
    ranks = range(0, len(priced), -(-len(priced) // _MOST_BARS) or 1)
    return Staircase(
        set=name,
        tightest=tightest,
        size=len(priced),
        cost=cost,
        bars=[(k + 1, priced[k][1], priced[k][0], beta ** -priced[k][0]) for k in ranks],
        sum=sum(beta**-level for level, _ in priced),
        bound=beta**3 * cost * harmonic(len(priced)),
    )
