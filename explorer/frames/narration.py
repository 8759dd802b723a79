"""A step in words: what happens, and the numbers that make it happen."""

import json
from collections.abc import Callable
from typing import Any

from engine.audit.words import WORDS, Words, apart, beta_to, counted, listed, number, subscript
from engine.events import (
    Counters,
    Create,
    Delete,
    Drop,
    Insert,
    Join,
    Link,
    Note,
    Refresh,
    Reset,
    Unlink,
)
from engine.levels import amount
from engine.trace.log import meant_type
from engine.trace.state import State
from engine.trace.timeline import Choice, Start, Step, kind_of
from explorer.frames.choice import ResetChoice
from explorer.frames.why import Counts, Race, Why

# What happens, and the paper's reason for it. The reason is left out where the audit objects.
Told = tuple[str, str]


def brief(step: Step) -> str:
    """A few words that need no state."""
    match step:
        case Insert():
            return f"insert {step.element}"
        case Delete():
            return f"delete {step.element}"
        case Link() | Unlink():
            return f"{'insert' if isinstance(step, Link) else 'delete'} edge {step.u} – {step.v}"
        case Join():
            return f"{step.element} joins {step.set}"
        case Create():
            verb = {"open": "opens at", "rise": "rises to", "greedy": "is picked for"}[step.cause]
            return f"{step.set} {verb} level {step.level} with {listed(step.elements, 3) or 'none'}"
        case Choice():
            return f"level {step.level} is chosen"
        case Reset():
            return "global reset" if step.level is None else f"reset up to level {step.level}"
        case Drop():
            return f"drop {step.set}"
        case Refresh():
            return f"refresh the counters of {listed(step.sets, 3) or 'no set'}"
        case Note():
            return f"note: {step.name}"
    return "the writer's dirt counters" if isinstance(step, Counters) else "start"


def tell(before: State, step: Step, why: Why | None, by_the_paper: bool) -> str:
    what, reason = _TELLERS[kind_of(step)](before, step, WORDS[before.header.problem], why)
    extra = getattr(step, "extra", None)
    noted = f"The writer notes {_shortened(extra)}." if extra else ""
    return " ".join(filter(None, [what, reason if by_the_paper else "", noted]))


def system_dirt(state: State) -> str:
    dirt, allowed = apart(amount(state.dirt), state.levels.allowance * amount(state.cost))
    if state.is_dirty():
        return f"The system's dirt, {dirt}, has reached its allowance of {allowed}."
    return f"The system's dirt is {dirt}, under its allowance of {allowed}." if state.cost else ""


def _shortened(fields: object) -> str:
    text = json.dumps(fields, ensure_ascii=False)
    return text if len(text) <= 200 else text[:200] + "…"


def _start(state: State, _: Start, words: Words, why: object) -> Told:
    beta = f"With β = 1 + ε = {number(state.levels.beta, 4)}, a {words.set} on level j"
    rule = f"{beta} {words.covers} about βʲ {words.elements} per unit of cost."
    if not state.is_graph:
        return "There are no elements yet, and the cover is empty.", rule
    edges = counted(len(state.header.edges), "edge")
    return f"The graph has {words.some_elements(len(state.sets_of))} and {edges}.", rule


def _insert(state: State, step: Insert, words: Words, why: object) -> Told:
    return f"{step.element} arrives. It belongs to {listed(step.sets, 6)}, and needs a place.", ""


def _leaving(state: State, element: str, words: Words) -> str:
    owner = state.owner[element]
    cov = state.cover[owner]
    text = f"{element} leaves {words.cov}({owner})."
    if cov.members[element]:
        price = f"{beta_to(-cov.level)} = {number(state.levels.beta**-cov.level)}"
        text += f" It was an initial member, so level {cov.level} gains {price} of dirt."
    else:
        text += " It had joined later, so it leaves no dirt."
    if len(cov.members) == 1:
        text += f" {owner} is now idle: it stays, and is still paid for."
    return text


def _delete(state: State, step: Delete, words: Words, why: object) -> Told:
    if step.element not in state.owner:
        return f"{step.element} is deleted. It was in no {words.cov} set.", ""
    return _leaving(state, step.element, words), ""


def _link(state: State, step: Link, words: Words, why: object) -> Told:
    ends = [
        f"{end} is dominated at level {level}"
        for end in (step.u, step.v)
        if (level := state.level_of(end)) is not None
    ]
    where = f" {' and '.join(ends)}." if ends else ""
    return f"{step.u} and {step.v} become neighbours, so each could dominate the other.{where}", ""


def _unlink(state: State, step: Unlink, words: Words, why: object) -> Told:
    ends = ((step.u, step.v), (step.v, step.u))
    orphans = [_leaving(state, end, words) for end, other in ends if state.owner.get(end) == other]
    after = " ".join(orphans) or "Neither was dominated through it, so no Dom set changes."
    return f"The edge between {step.u} and {step.v} goes. {after}", ""


def _join(state: State, step: Join, words: Words, why: object) -> Told:
    level = state.covering_level(step.set)
    what = f"{step.element} joins {words.cov}({step.set}) on level {level}, as a later member."
    if state.owner.get(step.element, step.set) != step.set:
        leaving = _leaving(state, step.element, words)
        return f"{what} {leaving}", "Invariant 3 sends it to its highest dominator."
    others = [
        f"{name} ({state.covering_level(name)})"
        for name in state.sets_of[step.element]
        if name in state.cover and name != step.set
    ]
    if not others:
        return what, f"No other {words.set} in the {words.cover} can take it."
    return what, f"Invariant 3 wants the highest, and no other is higher: {listed(others, 3)}."


def _open(state: State, step: Create, words: Words, why: object) -> Told:
    cost = number(state.cost_of(step.set))
    what = f"{step.set} opens on level {step.level} with {listed(step.elements) or 'nothing'}."
    if state.is_graph:
        reason = "No neighbour dominates" if state.update else "Each vertex starts alone"
        reason += ", so it dominates itself"
    else:
        reason = "No set in the cover could take the new element, so the cheapest one opens"
    ratio = number(1 / state.cost_of(step.set))
    reason += (
        f". One {words.element} for a cost of {cost} is a ratio of {ratio}: level {step.level}."
    )
    if len(step.elements) > 1:
        reason += f" It takes along its {words.elements} from lower levels, to keep Invariant 3."
    return what, reason


def _rise(state: State, step: Create, words: Words, why: Counts) -> Told:
    size = words.some_elements(len(step.elements))
    what = f"{step.set} rises to level {step.level} and takes {size}."
    j, cost = why.crossing, state.cost_of(step.set)
    if j is None:
        return what, ""
    count, threshold = why.counts[j - why.first], cost * state.levels.beta ** (j + 1)
    return what, (
        f"It was positive dirty: its {words.elements} below level {j} number "
        f"|N{subscript(j)}| = {count:,}, which reaches c·{beta_to(j + 1)} = {number(threshold)}."
    )


def _cut_off(state: State, level: int | None, words: Words) -> str:
    covs = [cov for cov in state.cover.values() if level is None or cov.level <= level]
    elements = sum(len(cov.members) for cov in covs)
    return f"{words.some_sets(len(covs))} and {words.some_elements(elements)}"


def _choice(state: State, step: Choice, words: Words, why: ResetChoice) -> Told:
    dirt, allowed = apart(amount(state.dirt), state.levels.allowance * amount(state.cost))
    what = (
        f"Dirt is {dirt}, and a {words.cover} of cost {number(amount(state.cost))} is allowed "
        f"{allowed}. The cut falls at level {step.level}, "
        f"over {_cut_off(state, step.level, words)}."
    )
    where = ", searching beyond the paper's window," if why.widened else ""
    if not why.widened and why.window[1] < max(state.occupied(), default=0):
        where = f" in the window, which ends at {why.window[1]},"
    return what, f"It is the highest level{where} from which every run downward is half-dirty."


def _reset(state: State, step: Reset, words: Words, why: object) -> Told:
    assert step.level is not None
    cleared = amount(sum(state.dirt_at(j) for j in state.leavers if j <= step.level))
    above = [name for name, cov in state.cover.items() if cov.level > step.level]
    return (
        f"Levels up to {step.level} are emptied: {_cut_off(state, step.level, words)} go back to "
        f"greedy, and {number(cleared)} of dirt is cleared."
        + (f" Above the cut nothing moves: {listed(above, 3)}." if above else "")
    ), ""


def _global(state: State, step: Reset, words: Words, why: object) -> Told:
    if not state.update:
        return "The edges that are there from the start get one run of greedy.", ""
    what = f"A global reset: {_cut_off(state, None, words)} go back to greedy, and all dirt goes."
    due = state.update + max(1, len(state.sets_of))
    return what, f"It comes by the clock, not by dirt; the next is due at update {due:,}."


def _greedy(state: State, step: Create, words: Words, why: Race) -> Told:
    size, cost = len(step.elements), state.cost_of(step.set)
    what = (
        f"Greedy picks {step.set}: {words.some_elements(size)} for a cost of {number(cost)} is a "
        f"ratio of {number(size / cost)}, and it goes to level {step.level}."
    )
    rival = next((row for row in why.rows if row.name != step.set), None)
    if rival:
        what += f" The runner-up is {rival.name}, with {number(rival.ratio)}."
    left = len(state.free) - sum(element in state.free for element in step.elements)
    return f"{what} Still free: {words.some_elements(left) if left else 'none'}.", ""


def _drop(state: State, step: Drop, words: Words, why: object) -> Told:
    return f"{step.set} leaves the {words.cover} from level {state.covering_level(step.set)}.", ""


def _counters(state: State, step: Counters, words: Words, why: object) -> Told:
    claims = [f"{count:,} on level {level}" for level, count in sorted(step.left.items())]
    agree = {level: count for level, count in step.left.items() if count} == state.leavers
    verdict = "The events agree." if agree else "The events say otherwise."
    return f"The writer counts its leavers: {listed(claims) or 'none'}. {verdict}", ""


def _refresh(state: State, step: Refresh, words: Words, why: object) -> Told:
    done, full = (now - then for now, then in zip(step.work, state.lazy_work, strict=True))
    return (
        f"The binary counters of {listed(step.sets, 3) or 'no set'} advance. Only the zones whose "
        f"bits flip are refreshed: {counted(done, 'counter')}, where a full refresh takes {full:,}."
    ), ""


def _note(state: State, step: Note, words: Words, why: object) -> Told:
    hint = f" Was “{meant}” meant?" if (meant := meant_type(step.name)) else ""
    return f"A note of type “{step.name}”, which changes nothing.{hint}", ""


_TELLERS: dict[str, Callable[[State, Any, Words, Any], Told]] = {
    "start": _start,
    "insert": _insert,
    "delete": _delete,
    "link": _link,
    "unlink": _unlink,
    "join": _join,
    "open": _open,
    "rise": _rise,
    "choice": _choice,
    "reset": _reset,
    "global": _global,
    "greedy": _greedy,
    "drop": _drop,
    "counters": _counters,
    "refresh": _refresh,
    "note": _note,
}
