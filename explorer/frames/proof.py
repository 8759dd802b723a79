"""The approximation proof, with the numbers of one state."""

from engine.audit.explain import guarantee, harmonic
from engine.levels import amount
from engine.trace.state import State
from explorer.view import Json, Subject

_MOST_BARS = 80


def proof(state: State, selection: Subject | None) -> Json:
    found = guarantee(state)
    name = selection.name if selection and selection.role == "set" else found.tightest
    return {
        "cost": amount(state.cost),
        "dirt": amount(state.dirt),
        "prices": found.prices,
        "kappa": found.largest_set,
        "factor": found.factor,
        "overcharge": found.overcharge,
        "lowerBound": found.lower_bound,
        "staircase": None if name is None else _staircase(state, name, name == found.tightest),
    }


def _staircase(state: State, name: str, tightest: bool) -> Json:
    """The prices of a set's elements, dearest first: the k-th is at most β³·c(S)/k."""
    beta, cost = state.levels.beta, state.cost_of(name)
    priced = sorted(
        (level, element)
        for element in state.elements_of(name)
        if (level := state.level_of(element)) is not None
    )
    ranks = range(0, len(priced), -(-len(priced) // _MOST_BARS) or 1)
    return {
        "set": name,
        "tightest": tightest,
        "size": len(priced),
        "cost": cost,
        "bars": [[k + 1, priced[k][1], priced[k][0], beta ** -priced[k][0]] for k in ranks],
        "sum": sum(beta**-level for level, _ in priced),
        "bound": beta**3 * cost * harmonic(len(priced)),
    }
