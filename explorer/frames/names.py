"""The names that a step mentions, and an order for names that people expect."""

import re

from engine.events import Create, Delete, Drop, Insert, Join, Link, Unlink
from engine.trace.timeline import Step


def names_in(step: Step) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The sets and the elements that a step names."""
    if isinstance(step, Create):
        return (step.set,), step.elements
    if isinstance(step, Join):
        return (step.set,), (step.element,)
    if isinstance(step, Insert):
        return step.sets, (step.element,)
    if isinstance(step, Delete):
        return (), (step.element,)
    if isinstance(step, Link | Unlink):
        return (step.u, step.v), (step.u, step.v)
    return ((step.set,) if isinstance(step, Drop) else ()), ()


def natural(name: str) -> str:
    """A sort key under which S2 comes before S10."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), name)
