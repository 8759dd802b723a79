"""Run a scenario through the algorithm."""

from collections.abc import Callable, Iterator
from typing import Any

from msgspec import Struct

from engine.algorithm.core import Algorithm
from engine.algorithm.dominating_set import DominatingSet
from engine.algorithm.faults import with_fault
from engine.algorithm.set_cover import SetCover
from engine.errors import InputError
from engine.events import CounterMode, Delete, Event, Insert, Link, Unlink, Update
from engine.scenario import Scenario


class Settings(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """How to run a scenario. Without `eps`, the scenario's own is used."""

    eps: float | None = None
    counters: CounterMode = "exact"
    global_resets: bool = True
    fault: str | None = None


class Runner:
    """The algorithm for a scenario, set up and ready for its updates."""

    def __init__(self, scenario: Scenario, settings: Settings, keep_events: bool = False) -> None:
        self._scenario = scenario
        options: dict[str, Any] = {
            "eps": scenario.eps if settings.eps is None else settings.eps,
            "counters": settings.counters,
            "global_resets": settings.global_resets,
            "keep_events": keep_events,
        }
        self.algorithm: Algorithm
        self._rules: dict[type, Callable[[Any], list[Event]]]
        if scenario.problem == "set-cover":
            self.algorithm = cover = with_fault(SetCover, settings.fault)(scenario.costs, **options)
            self._rules = {Insert: cover._insert, Delete: cover._delete}
        else:
            self.algorithm = graph = with_fault(DominatingSet, settings.fault)(
                scenario.vertices, scenario.edges, scenario.costs, **options
            )
            self._rules = {Link: graph._link, Unlink: graph._unlink}
        self.header = self.algorithm.header
        self.set_up = list(self.algorithm.events)

    def apply(self, update: Update) -> list[Event]:
        rule = self._rules.get(type(update))
        if rule is None:
            raise InputError(f"{update} is not an update of a {self.header.problem} problem")
        return rule(update)

    def events(self) -> Iterator[Event]:
        yield from self.set_up
        for update in self._scenario.updates:
            yield from self.apply(update)
