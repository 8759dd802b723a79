"""Check a Python program from its own loop, by the state that it holds after each update."""

import reprlib
from collections.abc import Iterable, Mapping
from typing import Any, Generic, TypeVar

from msgspec import structs

from engine.arguments import Costs, collection, edge, number, priced
from engine.audit.audit import Audit
from engine.audit.findings import Finding
from engine.audit.report import Report, report_of
from engine.audit.rules import Spec, with_rules
from engine.errors import InputError
from engine.events import CounterMode, Delete, Event, Header, Insert, Link, Snapshot, Unlink, Update
from engine.levels import NOT_COVERING, check_eps
from engine.scenario import scaled
from engine.trace.log import require_kind, shown_by

_Value = TypeVar("_Value")


class Watch:
    """Call `step` after each update. `header` and `events` are the log so far."""

    def __init__(self, header: Header) -> None:
        self.header = header
        self._audit = Audit(header)
        self._updates: list[Update] = []
        self._levels: _History[int] = _History()
        self._owners: _History[str] = _History()
        self._events: list[Event] = []

    def step(
        self,
        update: Iterable[Any],
        *,
        level: Mapping[Any, int | None] | None = None,
        owner: Mapping[Any, Any] | None = None,
        cover: Iterable[Any] | None = None,
    ) -> list[Finding]:
        """Judge the state after `update`, and return the violations that begin with it.

        `update` is written as for `from_updates` or `from_graph`. Give either `level` (set →
        level, with None or −1 outside the cover) and `owner` (element → set), or `cover`. They
        are read at once, so the caller may go on changing them.
        """
        try:
            made, state = self._update(update), _snapshot(level, owner, cover)
            if self._updates:
                require_kind(state, self.header.shows)
            self._price(made)
        except InputError as error:
            raise InputError(f"update {len(self._updates) + 1}: {error.cause}") from None
        if not self._updates:
            self.header = structs.replace(self.header, shows=shown_by(state))
            self._audit = Audit(self.header)
        self._updates.append(made)
        self._levels.add(state.levels or dict.fromkeys(state.cover or (), 0))
        self._owners.add(state.owners or {})
        audit, line = self._audit, 2 * len(self._updates)
        before = len(audit.violations)
        audit.feed(made, line)
        audit.feed(self._state(self._levels.latest, self._owners.latest), line + 1)
        audit.settle()
        return audit.violations[before:]

    @property
    def report(self) -> Report:
        return report_of(self._audit, [] if self._updates else ["No update has been watched."])

    @property
    def events(self) -> list[Event]:
        """Each update, and then its state. Whole states are large, so they are made on demand."""
        for update in self._updates[len(self._events) // 2 :]:
            self._events += (update, self._state(self._levels.replay(), self._owners.replay()))
        return list(self._events)

    def __repr__(self) -> str:
        return f"<Watch: {len(self._updates):,} updates, violations {self.report.summary}>"

    def _repr_html_(self) -> str:
        return self.report._repr_html_()

    def _state(self, levels: dict[str, int], owners: dict[str, str]) -> Snapshot:
        if self.header.shows == "cover":
            return Snapshot(cover=tuple(levels))
        return Snapshot(levels=levels, owners=owners)

    def _update(self, update: object) -> Update:
        is_graph = self.header.problem == "dominating-set"
        match update:
            case Insert() if not is_graph:
                update = ("+", update.element, update.sets)
            case Delete() if not is_graph:
                update = ("-", update.element)
            case Link() | Unlink() if is_graph:
                update = ("+" if isinstance(update, Link) else "-", update.u, update.v)
        match parts := collection(update, "an update"):
            case [str("+" | "-" as sign), u, v] if is_graph:
                return (Link if sign == "+" else Unlink)(str(u), str(v))
            case [str("+"), element, sets] if not is_graph:
                names = map(str, collection(sets, "the sets"))
                return Insert(str(element), tuple(dict.fromkeys(names)))
            case [str("-"), element] if not is_graph:
                return Delete(str(element))
        forms = "('+', element, sets) or ('-', element); for a graph, give `watch` its vertices"
        if is_graph:
            forms = "('+', u, v) or ('-', u, v)"
        raise InputError(f"{reprlib.repr(tuple(parts))} is not {forms}")

    def _price(self, update: Update) -> None:
        """A set without a cost costs 1, in the caller's units."""
        costs, scale = self.header.costs, self.header.cost_scale
        if isinstance(update, Insert) and scale != 1:
            for name in update.sets:
                if name not in costs and scale < 1:  # it would change the scale of all the others
                    raise InputError(f"the set {name} has no cost: name every set in `costs`")
                costs.setdefault(name, 1 / scale)


class _History(Generic[_Value]):
    """The versions of one dict, kept as the differences between them."""

    def __init__(self) -> None:
        self.latest: dict[str, _Value] = {}
        self._differences: list[tuple[dict[str, _Value], list[str]]] = []
        self._replayed: dict[str, _Value] = {}
        self._versions_replayed = 0

    def add(self, now: dict[str, _Value]) -> None:
        before = self.latest
        changed = {key: value for key, value in now.items() if before.get(key) != value}
        self._differences.append((changed, list(before.keys() - now.keys())))
        self._advance(before, -1)

    def replay(self) -> dict[str, _Value]:
        """The next version, from the first on."""
        self._advance(self._replayed, self._versions_replayed)
        self._versions_replayed += 1
        return self._replayed.copy()

    def _advance(self, version: dict[str, _Value], index: int) -> None:
        changed, gone = self._differences[index]
        version.update(changed)
        for key in gone:
            del version[key]


def header_for(
    eps: float,
    costs: Costs | None,
    rules: Spec | None,
    vertices: Iterable[Any] | None,
    edges: Iterable[Any] | None,
    counters: CounterMode,
) -> Header:
    if counters not in ("exact", "lazy"):
        raise InputError(f"counters must be 'exact' or 'lazy', not {counters!r}")
    given = {str(name): cost for name, cost in priced(costs)}
    pairs = [tuple(map(str, edge(pair))) for pair in collection(_or_empty(edges), "the edges")]
    unique = {frozenset((u, v)): (u, v) for u, v in pairs if u != v}
    names = [*map(str, collection(_or_empty(vertices), "the vertices"))]
    names = list(dict.fromkeys([*names, *(name for pair in pairs for name in pair)]))
    is_graph = vertices is not None or edges is not None
    if is_graph and given:
        names = list(dict.fromkeys([*names, *given]))
        given = dict.fromkeys(names, 1.0) | given
    scaled_costs, scale = scaled(given)
    header = Header(
        "dominating-set" if is_graph else "set-cover",
        check_eps(number(eps, "ε")),
        counters,
        scaled_costs,
        tuple(names),
        tuple(unique.values()),
        scale,
        shows="levels",
    )
    return with_rules(header, rules)


def _or_empty(things: Iterable[Any] | None) -> Iterable[Any]:
    return () if things is None else things


def _snapshot(level: object, owner: object, cover: object) -> Snapshot:
    if cover is not None and level is None and owner is None:
        if isinstance(cover, Mapping) and any(value is False for value in cover.values()):
            raise InputError("`cover` must hold only the names of the sets that are in the cover")
        return Snapshot(cover=tuple(map(str, collection(cover, "`cover`"))))
    if cover is not None or level is None or owner is None:
        raise InputError("give either `cover`, or both `level` and `owner`")
    levels = _by_name(level, "`level`", "each set to its level")
    owners = _by_name(owner, "`owner`", "each element to its set")
    levels = {s: j if type(j) is int else _whole(s, j) for s, j in levels.items() if j is not None}
    return Snapshot(
        levels={name: j for name, j in levels.items() if j != NOT_COVERING},
        owners={element: str(name) for element, name in owners.items() if name is not None},
    )


def _by_name(given: object, what: str, meaning: str) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        raise InputError(f"{what} must be a dict from {meaning}, not {reprlib.repr(given)}")
    named = dict(zip(map(str, given), given.values(), strict=True))
    if len(named) < len(given):
        raise InputError(f"two keys of {what} have the same name, as 1 and '1' do")
    return named


def _whole(name: str, level: Any) -> int:
    try:
        if level == int(level) and not isinstance(level, bool):
            return int(level)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"the level of {name} must be a whole number, not {reprlib.repr(level)}")
