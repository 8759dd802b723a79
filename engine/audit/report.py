"""Audit a whole log."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from engine.audit.audit import Audit
from engine.audit.findings import Finding
from engine.events import Event, Header, Note
from engine.trace.log import LogReader, meant_type

_MOST_TYPES = 100


class Report(NamedTuple):
    """What an audit found. `notices` say what it could not judge."""

    updates: int
    violations: list[Finding]
    departures: list[Finding]
    notices: list[str]


def check_events(header: Header, events: Iterable[Event]) -> Report:
    audit = Audit(header)
    for line, event in enumerate(events, 2):
        audit.feed(event, line)
    audit.settle()
    return Report(audit.state.update, audit.violations, audit.departures, [])


def check_log(log: LogReader, progress: Callable[[int], None] = lambda updates: None) -> Report:
    audit = Audit(log.header)
    unknown: dict[str, int] = {}  # a type of event → its first line
    for line, event in log:
        audit.feed(event, line)
        if type(event) is Note and len(unknown) < _MOST_TYPES:
            unknown.setdefault(event.name, line)
        if line % 20_000 == 0:
            progress(audit.state.update)
    if log.ends_mid_update:
        audit.list_departures()
    else:
        audit.settle()
    notices = [log.ending] if log.ending else []
    if unknown and not audit.state.update:
        types = ", ".join(map(repr, list(unknown)[:5]))
        notices.append(f"The log has no update to audit: its types {types} are read as notes.")
    for name, line in unknown.items():
        if meant := meant_type(name):
            slip = f"the type {name!r} is read as a note; was {meant!r} meant?"
            notices.append(f"line {line}: {slip}")
    return Report(audit.state.update, audit.violations, audit.departures, notices)
