"""Scenarios from plain Python data. Names become strings, and faults raise InputError."""

import reprlib
import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from engine.arguments import Costs, collection, edge, number, priced
from engine.errors import InputError
from engine.events import Delete, Link, Problem, Unlink, Update
from engine.formats.draft import Draft
from engine.formats.live import undirected
from engine.formats.options import ReadOptions
from engine.formats.values import shown
from engine.levels import DEFAULT_EPS, check_eps
from engine.limits import Limits
from engine.scenario import Scenario


def from_updates(
    updates: Iterable[Iterable[Any]], *, costs: Costs | None = None, eps: float = DEFAULT_EPS
) -> Scenario:
    """A set cover scenario from `("+", element, sets)` and `("-", element)`.

    A set without a cost costs 1. Ties go to the set first in `costs`, then to the first named.

    >>> from_updates([("+", "e1", ["A", "B"]), ("-", "e1")]).updates
    (Insert(element='e1', sets=('A', 'B')), Delete(element='e1'))
    """
    builder = _Builder("set-cover", eps)
    builder.price(costs)
    return builder.finish(updates)


def from_sets(
    sets: Mapping[Any, Iterable[Any]], *, costs: Costs | None = None, eps: float = DEFAULT_EPS
) -> Scenario:
    """A set cover scenario that inserts the elements of `sets`, in order of first mention.

    A set without a cost costs 1. Ties go to the set first in `sets`.

    >>> from_sets({"A": [1, 2], "B": [2]}).updates
    (Insert(element='1', sets=('A',)), Insert(element='2', sets=('A', 'B')))
    """
    if not isinstance(sets, Mapping):
        raise InputError("the sets must be a mapping from each set's name to its elements")
    builder = _Builder("set-cover", eps)
    sets_of: dict[Hashable, list[Hashable]] = {}
    for name, elements in sets.items():
        with _at(f"set {shown(str(name))}"):
            builder.mention(name)
            for element in collection(elements, "the elements"):
                builder.element_name(element)
                sets_of.setdefault(element, []).append(name)
    builder.price(costs, known_only=True)
    scenario = builder.finish(("+", element, names) for element, names in sets_of.items())
    # Only costs can carry the order of the sets, so they are given even where all are 1.
    return replace(scenario, costs=scenario.costs or dict.fromkeys(builder.draft.names, 1.0))


def from_graph(
    graph: Iterable[Any],
    updates: Iterable[Iterable[Any]] = (),
    *,
    costs: Costs | str | None = None,
    eps: float = DEFAULT_EPS,
) -> Scenario:
    """A dominating set scenario that starts from `graph`, with `("+", u, v)` and `("-", u, v)`.

    `graph` is a networkx graph or an iterable of pairs; directions, repeated edges and
    self-loops in it are dropped. `costs` maps vertices to costs, or names a node attribute.
    A vertex without a cost costs 1. Ties go to the vertex that is named first.

    >>> scenario = from_graph([(1, 2)], [("+", 2, 3)])
    >>> scenario.vertices, scenario.edges, scenario.updates
    (('1', '2', '3'), (('1', '2'),), (Link(u='2', v='3'),))
    """
    builder = _Builder("dominating-set", eps)
    nodes, edges = getattr(graph, "nodes", None), getattr(graph, "edges", None)
    if isinstance(graph, Mapping) and not hasattr(graph, "data"):  # an edge view is a mapping too
        raise InputError("the graph must be a networkx graph or pairs, not a mapping")
    pairs = edges() if callable(nodes) and callable(edges) else graph
    for node in nodes() if callable(nodes) else ():
        with _at("the graph's nodes"):
            builder.mention(node)
    for position, pair in enumerate(collection(pairs, "the graph"), 1):
        with _at(f"edge {position}"):
            builder.start_with_edge(pair)
    if isinstance(costs, str):
        attribute = costs
        described = nodes(data=True) if callable(nodes) else ()
        costs = {node: data[attribute] for node, data in described if attribute in data}
        if not costs:
            raise InputError(f"no node of the graph has the attribute {attribute!r}")
    builder.price(costs)
    return builder.finish(updates)


class _Builder:
    def __init__(self, problem: Problem, eps: float) -> None:
        # The caller already holds the data, so no limit would save memory.
        self.draft = Draft(ReadOptions(), Limits(vertices=sys.maxsize).streaming())
        self.draft.problem = problem
        self.draft.eps = check_eps(number(eps, "ε"))
        self._elements: dict[str, object] = {}
        self._sets: dict[str, object] = {}

    def element_name(self, element: object) -> str:
        return _name(element, self._elements)

    def mention(self, set_or_vertex: object) -> str:
        return self.draft.names[_name(set_or_vertex, self._sets)]

    def price(self, costs: Costs | None, *, known_only: bool = False) -> None:
        for key, cost in priced(costs):
            if known_only and str(key) not in self.draft.names:
                raise InputError(f"{shown(str(key))} has a cost, but is not one of the sets")
            self.draft.set_cost(self.mention(key), cost, None)

    def start_with_edge(self, pair: object) -> None:
        u, v = map(self.mention, edge(pair))
        if u != v and undirected(u, v) not in self.draft.live.edges:
            self.draft.start_with_edge(u, v, None)

    def finish(self, updates: Iterable[Iterable[Any]]) -> Scenario:
        made = []
        for position, item in enumerate(collection(updates, "the updates"), 1):
            with _at(f"update {position}"):
                made.append(self._update(collection(item, "an update")))
                self.draft.live.apply(made[-1])
        return self.draft.scenario(tuple(made))

    def _update(self, parts: list[Any]) -> Update:
        is_graph = self.draft.problem == "dominating-set"
        match parts:
            case [str("+" | "-" as sign), u, v] if is_graph:
                return (Link if sign == "+" else Unlink)(self.mention(u), self.mention(v))
            case [str("+"), element, sets] if not is_graph:
                names = list(map(self.mention, collection(sets, "the sets")))
                return self.draft.insert(self.element_name(element), names)
            case [str("-"), element] if not is_graph:
                return Delete(self.element_name(element))
        forms = (
            "('+', u, v) or ('-', u, v)" if is_graph else "('+', element, sets) or ('-', element)"
        )
        raise InputError(f"expected {forms}, not {reprlib.repr(tuple(parts))}")


@contextmanager
def _at(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error.cause}") from None


def _name(thing: object, named: dict[str, object]) -> str:
    if not isinstance(thing, Hashable):
        raise InputError(f"a name must be hashable, and {reprlib.repr(thing)} is not")
    name = str(thing)
    first = named.setdefault(name, thing)
    if first is not thing and first != thing:
        raise InputError(f"{first!r} and {thing!r} would both be named {shown(name)}")
    if not name.isascii() and name.encode(errors="replace").decode() != name:
        raise InputError(f"the name {name!r} holds a lone surrogate, which no file can store")
    return name
