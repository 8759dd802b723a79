"""From a recipe to a scenario or a log, and on to the chunks of its run."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice

from engine.algorithm.runner import Runner, Settings
from engine.audit.words import counted
from engine.errors import InputError
from engine.events import UPDATES, Insert, Link, Reset, Unlink, Update
from engine.formats import ReadOptions, check_updates, is_log, lines, read
from engine.generators import GENERATORS, generate
from engine.levels import eps_notice
from engine.limits import Limits
from engine.scenario import Replayable, Scenario, possible
from engine.trace.log import LogReader, limited
from engine.trace.recorder import record
from engine.trace.timeline import Chunk
from explorer import assets
from explorer.lessons import format as lesson_format
from explorer.recipe import Branch, Bundled, File, Generated, Recipe
from explorer.run import Opened, Run
from explorer.work.progress import Progress


@dataclass
class Material:
    """What a recipe's source holds, with its branches taken."""

    title: str
    scenario: Scenario
    settings: Settings
    updates: int | None = None
    summary: str = ""
    notices: list[str] = field(default_factory=list)
    format: str | None = None
    lesson: lesson_format.Lesson | None = None


def as_file(source: Bundled | File) -> File:
    if isinstance(source, File):
        return source
    path = assets.bundled(source.shelf).get(source.name)
    if path is None:
        raise InputError(f"this release has nothing called {source.name!r} in its {source.shelf}")
    return File(path.name, path.read_bytes())


def holds_a_log(recipe: Recipe, limits: Limits) -> bool:
    source = recipe.source
    return isinstance(source, File) and not source.options.format and is_log(source.data, limits)


def material(recipe: Recipe, limits: Limits) -> Material:
    source = recipe.source
    if isinstance(source, Generated):
        made = _generated(source.name, source.parameters, limits)
    elif holds_a_log(recipe, limits):
        made = _from_log(as_file(source), limits)
    elif _holds_a_lesson(file := as_file(source), limits):
        made = _from_lesson(file, recipe.part, limits)
    else:
        made = _from_file(file, limits)
        if isinstance(source, Bundled) and source.shelf == "faults":
            made.settings = Settings(fault=source.name)
    made.settings = recipe.settings or made.settings
    for branch in recipe.branches:
        made.scenario = _branched(made.scenario, branch)
    if recipe.branches:
        made.summary += f" Branched, with {counted(len(recipe.branches), 'added update')}."
    if made.updates is None or recipe.branches:
        before, made.updates = made.updates, sum(1 for _ in made.scenario.updates)
        if before is not None and (lost := before + len(recipe.branches) - made.updates):
            made.notices.append(
                f"The branch skips {counted(lost, 'later update')}: now impossible."
            )
    return made


def record_run(recipe: Recipe, limits: Limits) -> Iterator[Progress | Opened | Chunk | str]:
    """The task behind every run: what was opened, then its chunks, then any last notice."""
    yield Progress("Reading")
    if recipe.is_plain and holds_a_log(recipe, limits):
        file = as_file(recipe.source)  # type: ignore[arg-type]
        log = LogReader(file.data, limits)
        yield Opened(file.name, log.header, None, summary="Event log, shown as it was written.")
        yield from record(log.header, limited(iter(log), limits), lambda: log.ends_mid_update)
        yield from filter(None, [log.ending])
        return
    made = material(recipe, limits)
    runner = Runner(made.scenario, made.settings)
    notices = [*made.notices, *filter(None, [eps_notice(runner.header.eps)])]
    yield Opened(
        made.title,
        runner.header,
        made.settings,
        made.updates,
        made.summary,
        notices,
        made.format,
        made.lesson,
    )
    yield from record(runner.header, enumerate(runner.events(), 2))


def recorded(recipe: Recipe, limits: Limits, up_to: int | None = None) -> Run:
    """The run, made on the spot: all of it, or at least as far as update `up_to`."""
    results = (r for r in record_run(recipe, limits) if not isinstance(r, Progress))
    opened = next(results)
    assert isinstance(opened, Opened)
    run = Run(recipe, opened)
    for result in results:
        if isinstance(result, Chunk):
            run.add(result)
        else:
            opened.notices.append(str(result))
        if up_to is not None and run.timeline.updates >= up_to:
            break
    run.complete = True
    return run


def _generated(name: str, parameters: dict[str, int], limits: Limits) -> Material:
    scenario = generate(name, parameters, limits)
    values = {**GENERATORS[name].defaults, **parameters}
    summary = "Generated with " + ", ".join(f"{key} {n:,}" for key, n in values.items()) + "."
    return Material(GENERATORS[name].title, scenario, Settings(), values.get("updates"), summary)


def _from_file(file: File, limits: Limits) -> Material:
    reading = read(file.data, file.options, limits)
    return Material(
        file.name,
        reading.scenario,
        Settings(),
        reading.updates,
        reading.summary,
        list(reading.notices),
        reading.format,
    )


def _holds_a_lesson(file: File, limits: Limits) -> bool:
    with suppress(InputError):  # the scenario reader says what is wrong with an unreadable file
        return lesson_format.declares_a_lesson(islice(lines(file.data, limits), 50))
    return False


def _from_lesson(file: File, number: int, limits: Limits) -> Material:
    whole = "\n".join(lines(file.data, limits))
    lesson = lesson_format.parse(whole)
    if number >= len(lesson.parts):
        raise InputError(f"this lesson has no part {number + 1}")
    part = lesson.parts[number]
    try:
        if part.generator:
            made = _generated(part.generator, part.parameters, limits)
        else:
            text = (part.scenario or "").encode()
            made = _from_file(File(file.name, text, ReadOptions(format="cover")), limits)
    except InputError as error:
        start = whole.find(part.scenario) if part.scenario else -1  # not found if it has escapes
        if error.line and start >= 0:
            raise InputError(error.cause, error.line + whole.count("\n", 0, start)) from None
        raise InputError(f"the scenario of part {number + 1}: {error}") from None
    return replace(made, title=lesson.title, settings=part.settings, format=None, lesson=lesson)


def _from_log(file: File, limits: Limits) -> Material:
    """The updates of a log, with the settings that its writer seems to have used."""
    log = LogReader(file.data, limits)
    header, global_resets = log.header, False
    updates: list[Update] = []
    for _, event in limited(iter(log), limits):
        if isinstance(event, Insert):
            updates.append(Insert(event.element, tuple(dict.fromkeys(event.sets))))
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
        for name in (header.vertices or [*header.costs, *named])
        if header.costs or header.cost_scale != 1
    }
    scenario = Scenario(header.problem, header.eps, costs, header.vertices, header.edges, kept)
    lost = len(updates) - len(kept)
    return Material(
        file.name,
        scenario,
        Settings(counters=header.counters, global_resets=global_resets),
        len(kept),
        "Our engine, run on the updates of the log.",
        [f"Skipped {counted(lost, 'impossible update')}."] if lost else [],
    )


def _branched(scenario: Scenario, branch: Branch) -> Scenario:
    update, costs = branch.update, dict(scenario.costs)
    if isinstance(update, Link | Unlink) and scenario.vertices:
        for name in (update.u, update.v):
            if name not in scenario.vertices:
                raise InputError(f"{name} is not a vertex; a graph's vertices are fixed")
    try:
        check_updates(replace(scenario, updates=islice(scenario.updates, branch.after)), [update])
    except InputError as error:
        raise InputError(error.cause.removeprefix("update 1: ")) from None
    if isinstance(update, Insert):
        update = Insert(update.element, tuple(dict.fromkeys(update.sets)))
        if costs:  # a dearer new set would rescale every cost, and so change the past
            usual = min(1.0, max(costs.values()))
            costs |= {name: usual for name in update.sets if name not in costs}
    spliced = partial(_spliced, scenario, branch.after, update)
    return replace(
        scenario, costs=costs, updates=Replayable(lambda: possible(spliced(), scenario.edges))
    )


def _spliced(scenario: Scenario, after: int, update: Update) -> Iterator[Update]:
    updates = iter(scenario.updates)
    yield from islice(updates, after)
    yield update
    yield from updates
