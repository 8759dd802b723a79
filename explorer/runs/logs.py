"""Someone's log as a scenario, so that our engine can run its updates."""

from engine.algorithm.runner import Settings
from engine.audit.words import counted
from engine.events import UPDATES, Insert, Link, Reset, Unlink, Update
from engine.limits import Limits
from engine.scenario import Scenario, possible
from engine.trace.log import LogReader, limited
from explorer.model.recipe import File
from explorer.runs.material import Material


def from_log(file: File, limits: Limits) -> Material:
    """The updates of a log, with the settings that its writer seems to have used."""
    log = LogReader(file.data, limits)
    header, global_resets = log.header, False
    updates: list[Update] = []
    for _, event in limited(iter(log), limits):
        if isinstance(event, Insert):
            updates.append(Insert(event.element, tuple(dict.fromkeys(event.sets)), event.at))
        elif isinstance(event, UPDATES):
            updates.append(event)
        elif isinstance(event, Reset) and event.level is None and updates:
            global_resets = True
    vertices = set(header.vertices)
    fitting = (
        update
        for update in updates
        if (
            update.u != update.v and {update.u, update.v} <= vertices
            if isinstance(update, Link | Unlink)
            else header.problem == "set-cover"
        )
    )
    kept = list(possible(fitting, header.edges))
    named = [name for update in kept if isinstance(update, Insert) for name in update.sets]
    costs = {
        name: float(f"{header.costs.get(name, 1.0) * header.cost_scale:.15g}")
        for name in (header.vertices or [*header.costs, *header.places, *named])
        if header.costs or header.cost_scale != 1
    }
    places = {n: site for n, site in header.places.items() if n in vertices or not vertices}
    scenario = Scenario(
        header.problem, header.eps, costs, header.vertices, header.edges, kept, places
    )
    lost = len(updates) - len(kept)
    return Material(
        file.name,
        scenario,
        Settings(counters=header.counters, global_resets=global_resets),
        len(kept),
        "Our engine, run on the updates of the log.",
        [f"Skipped {counted(lost, 'impossible update')}."] if lost else [],
    )
