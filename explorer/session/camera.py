"""A session with no page, led through a run. What it would have sent goes into an archive.

An exported file is drawn by the app's own views from these parts, so it cannot drift from the app.
"""

import queue
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any, get_args

import msgspec
from msgspec import Raw, structs

from engine.errors import InputError
from engine.limits import Limits
from engine.trace.timeline import KINDS
from explorer.charts.study import PIXELS_A_BIN
from explorer.export.archive import Archive, Place, Take
from explorer.frames.moment import Moment
from explorer.frames.overview import overview
from explorer.frames.predict import DECISIVE
from explorer.lessons.route import halts_of, open_questions, view_at
from explorer.model.recipe import Recipe
from explorer.model.run import Run
from explorer.model.view import Argument, Subject, View
from explorer.session import commands, news
from explorer.session.navigator import Navigator, neighbour
from explorer.session.store import Viewing

Look = dict[str, Any]  # changes to a view

_OF_A_SERVER = ("events", "view", "link", "kept", "at", "canUndo", "canRedo")
_CHOICES: dict[str, list[Look]] = {  # within a study
    "changes": [{"running": False}],
    "levels": [{"heat": "cost"}, {"heat": "dirt"}],
}
_MOST_CLICKS = 24  # sets to select, or levels to try, at one stop
_MOST_BINS = 3_000
_MOST_TAKES = 1_200  # beyond which the steps between stops have only Code, Why and their stop's tab


class Camera:
    def __init__(self, source: Recipe | Sequence[Run], limits: Limits) -> None:
        """A recipe is opened as the app opens it. Runs are shown as they are, side by side."""
        from explorer.session.session import Session  # its Export dialog leads here

        self._callbacks: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self._page: dict[str, Raw] = {}
        start = (lambda: source) if isinstance(source, Recipe) else None
        self._session = Session(self._callbacks.put, limits, start)
        self.store = store = self._session.store
        if isinstance(source, Recipe):
            self._session.handle(msgspec.json.encode(commands.Hello("")).decode())
            self._wait()
        else:
            store.main = Viewing(source[0])
            store.compared = Viewing(source[1]) if source[1:] else None
        self.run = store.run
        # The file cannot bin again, so its charts get single updates.
        store.width = PIXELS_A_BIN * _MOST_BINS

    def close(self) -> None:
        self._session.close()

    def film(
        self, updates: range, steps: Iterable[int], archive: Archive, places: list[Place]
    ) -> Iterator[float]:
        """Adds `steps` and the stops within `updates` to `places`. Yields how much is done."""
        self._receive()
        self._page["run"] = Raw(msgspec.json.encode(overview(self.run, updates)))
        route = self._route(updates, steps)
        places += [place for place, _ in route]
        looks = _looks([view for place, view in route if place.halt])
        is_short = len(route) * len(looks) <= _MOST_TAKES
        # One look at a time, so that a chart is made once and not at each step.
        for done, look in enumerate([{}, *looks]):
            for index, (place, own) in enumerate(route):
                if is_short or place.halt or look in ({}, {"tab": "why"}):
                    self._shoot(place, self._views(place, own, look), archive)
                if index % 100 == 0:
                    yield (done + index / len(route)) / (1 + len(looks))
        for place, own in route:  # the Code tab needs nothing that the others lack
            for take in list(place.takes):
                view = archive.views[take.view]
                if view.tab != "code" and structs.replace(view, predict=False) == own:
                    code = archive.number_of(structs.replace(view, tab="code"))
                    place.takes.append(Take(code, take.page))

    def _shoot(self, place: Place, views: Iterable[View], archive: Archive) -> None:
        for view in views:
            self.store.step, self.store.view = place.step, view
            self._receive()
            is_first = bool(place.halt) and not place.takes
            place.takes.append(archive.take(view, self._page, is_first))

    def _route(self, updates: range, steps: Iterable[int]) -> list[tuple[Place, View]]:
        """Each place, with the view of someone who has followed the lesson up to there."""
        store, run, timeline = self.store, self.run, self.run.timeline
        halts = [halt for halt in halts_of(run) if timeline.update_at(halt.step) in updates]
        stops = {halt.stop: halt.step for halt in halts if not halt.asking}
        halts = [halt for halt in halts if halt.stop in stops]
        # A question's step is also a plain one: the way back has no questions.
        plain = {*steps, *(halt.step for halt in halts)} - {*stops.values()}
        parts = run.opened.lesson.parts[: run.recipe.part] if run.opened.lesson else []
        before = sum(len(part.stops) for part in parts)
        marks, route = self._marks(updates), []
        whole = len(updates) == timeline.updates + 1
        view = View(window=None if whole else (updates[0], updates[-1]))
        for step, halt in sorted(
            [*((step, None) for step in plain), *((halt.step, halt) for halt in halts)],
            key=lambda each: each[0],
        ):
            if halt:
                view = view_at(run, halt, view)
            else:
                store.step, store.view = step + 1, view
                Navigator(store).go(step)
                view = store.view
            update = timeline.update_at(step)
            place = Place(step, update, step - timeline.span(update).start, [])
            place.marks = tuple(name for name, marked in marks.items() if step in marked)
            if halt:
                place.halt = "question" if halt.asking else "stop"
                place.number = before + halt.stop + 1
            following = KINDS[timeline.kinds[min(step + 1, timeline.last_step)]]
            if place.halt != "question" and following in DECISIVE:
                predicting = structs.replace(view, predict=True)
                place.predicts = bool(open_questions(store.main.at(step), predicting))
            route.append((place, view))
        return route

    def _marks(self, updates: range) -> dict[str, set[int]]:
        timeline, compared = self.run.timeline, self.store.compared
        marks = {"violation": {finding.position for finding in timeline.violations}}
        for finding in compared.run.timeline.violations if compared else ():
            marks["violation"].add(timeline.span(min(finding.update, timeline.updates))[-1])
        steps = range(timeline.span(updates[0]).start, timeline.span(updates[-1]).stop)
        for unit in ("update", "rise", "reset", "global"):
            marks[unit], step = set(), steps.start - 1
            while (found := neighbour(timeline, step, unit, True)) is not None and found in steps:
                marks[unit].add(step := found)
        return marks

    def _views(self, place: Place, own: View, look: Look) -> Iterator[View]:
        if not look:
            views = [own]
            if place.halt == "stop":
                clicks = _clicks(self.store.main.at(place.step), own)
                views += [structs.replace(own, **click) for click in clicks]
                views.append(structs.replace(own, right=self.store.compared is not None))
        else:
            views = [view for view in [structs.replace(own, **look)] if view != own]
        yield from dict.fromkeys(views)
        if place.predicts and views:
            yield structs.replace(views[0], predict=True)

    def _receive(self) -> None:
        """The page, once all work for it has ended."""
        while True:
            self._wait()
            self._page |= self._session.changes()
            if not self.store.progress:
                break
        for name in _OF_A_SERVER:
            self._page.pop(name, None)

    def _wait(self) -> None:
        while self.store.progress:
            with suppress(queue.Empty):  # with no timeout, Windows would not let Ctrl+C in
                self._callbacks.get(timeout=1)()
        for told in self.store.news:
            if isinstance(told, news.Error):
                raise InputError(told.value.text)


def _looks(scenes: list[View]) -> list[Look]:
    """The basic tabs, and all that these stops show."""
    tabs = {"why", "graph", *(scene.tab for scene in scenes)}
    looks: list[Look] = [{"tab": tab} for tab in sorted(tabs - {"code", "proof", "quality"})]
    if "proof" in tabs:
        looks += [{"tab": "proof", "proof": argument} for argument in get_args(Argument)]
    for study in sorted({scene.study for scene in scenes if scene.tab == "quality"}):
        choices: list[Look] = [{}, *_CHOICES.get(study, ())]
        looks += [{"tab": "quality", "study": study, **choice} for choice in choices]
    return looks


def _clicks(moment: Moment, view: View) -> Iterator[Look]:
    """What a click on a set or on a level would show."""
    yield {"selection": None}
    sets = sorted({*moment.state.cover, *moment.state.live_sets()})
    for name in sets if len(sets) <= _MOST_CLICKS else ():
        yield {"selection": Subject("set", name), "tab": "why" if view.tab == "code" else view.tab}
    has_purses = view.tab == "proof" and view.proof in ("resets", "recourse")
    if (has_purses or moment.kind == "choice") and len(moment.levels) <= _MOST_CLICKS:
        for level in (None, *moment.levels):
            yield {"examine": level, "tab": view.tab if has_purses else "why"}
