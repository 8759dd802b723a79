"""Questions about the run on screen that take time: histories, studies, the first difference."""

from functools import partial
from itertools import chain, islice

from explorer.frames.lists import History
from explorer.navigation import Navigator
from explorer.run import Run
from explorer.store import Store
from explorer.tasks import Tasks
from explorer.view import Json, Subject
from explorer.work import debugging, studies

_QUICK_STEPS = 4_000  # a run this short is searched on the spot
_HISTORIES_KEPT = 32
_SUGGESTIONS = 12


class Inquiries:
    """Answers go into the run's memo, so that each is worked out once for all its viewers."""

    def __init__(self, store: Store, tasks: Tasks, navigator: Navigator) -> None:
        self._store, self._tasks, self._navigator = store, tasks, navigator
        self._asked: dict[str, tuple[Run, str]] = {}  # by task; not asked again if cancelled
        self._searching: str | None = None
        self.points: list[Json] = []  # of the study on screen, so far

    def keep_up(self) -> None:
        """Start what the view needs and lacks, and stop what it no longer needs."""
        store, view = self._store, self._store.view
        names = [point.text for point in view.breakpoints if point.on == "name"]
        if view.tab == "events" and view.selection:
            names.insert(0, view.selection.name)
        if self._searching is not None:
            names.insert(0, self._searching)
        lacking = [name for name in names if ("history", name) not in store.run.memo]
        if self._is_new("history", lacking[0] if lacking else None):
            self._follow(store.run, lacking[0])
        self._finish_search()

        wanted = view.study if view.tab == "quality" and view.study != "changes" else None
        if ("study", wanted) in store.run.memo:
            self.points, wanted = store.run.memo["study", wanted], None
        elif wanted and not store.run.complete:
            self.points = []
        if self._is_new("study", wanted):
            self._study(store.run, view.study)

    def search(self, text: str) -> None:
        names = self._live_names()
        alike = (name for name in self._live_names() if name.casefold() == text.casefold())
        self._searching = text if text in names else next(alike, text)
        self._asked.pop("history", None)

    def suggest(self, text: str) -> None:
        names = (name for name in self._live_names() if text.casefold() in name.casefold())
        self._store.tell("suggestions", list(dict.fromkeys(islice(names, _SUGGESTIONS))))

    def first_difference(self) -> None:
        store = self._store
        if store.compared is None:
            store.tell("say", "Choose a run to compare with in the Debug tab.")
            return
        runs = [viewing.run for viewing in (store.main, store.compared)]
        arguments = tuple((run.timeline.header, list(run.timeline.chunks)) for run in runs)

        def show(difference: debugging.Difference) -> None:
            unfinished = not difference.steps and not all(run.complete for run in runs)
            store.tell("say", difference.text + (" More is being computed." if unfinished else ""))
            if difference.steps:
                store.difference = difference.steps
                self._navigator.go(difference.steps[0])

        if store.timeline.last_step <= _QUICK_STEPS:
            show(next(debugging.first_difference(*arguments)))
        else:
            call = (debugging.first_difference, arguments)
            self._tasks.start("difference", call, show, label="Comparing")

    def _live_names(self) -> chain[str]:
        state = self._store.moment.state
        return chain(state.cover, state.sets_of, state.live_sets(), state.header.costs)

    def _is_new(self, task: str, question: str | None) -> bool:
        run = self._store.run
        if question is None or not run.complete:
            self._tasks.cancel(task)
            self._asked.pop(task, None)
            return False
        is_new = self._asked.get(task) != (run, question)
        self._asked[task] = (run, question)
        return is_new

    def _follow(self, run: Run, name: str) -> None:
        def keep(histories: dict[str, History]) -> None:
            kept = [key for key in run.memo if isinstance(key, tuple) and key[0] == "history"]
            for key in kept[:-_HISTORIES_KEPT]:
                del run.memo[key]
            run.memo["history", name] = histories
            self._store.grew()

        arguments = (run.timeline.header, run.timeline.chunks, name)
        if run.timeline.last_step <= _QUICK_STEPS:
            keep(next(debugging.follow(*arguments)))
            self._asked.pop("history")
            self.keep_up()
        else:
            self._tasks.start("history", (debugging.follow, arguments), keep, label="Searching")

    def _finish_search(self) -> None:
        store, name = self._store, self._searching
        if name is None or ("history", name) not in store.run.memo:
            return
        self._searching, histories = None, store.run.memo["history", name]
        if histories["set"].steps or name in store.timeline.header.costs:
            store.look(selection=Subject("set", name), tab="events")
        elif histories["element"].steps:
            store.look(selection=Subject("element", name), tab="events")
        else:
            store.tell("say", f"Nothing in this run is called “{name}”.")

    def _study(self, run: Run, name: str) -> None:
        calls = {
            "cost": (studies.cost, (run.timeline.header, run.timeline.chunks)),
            "sweep": (studies.sweep, (run.recipe, self._store.limits)),
            "growth": (studies.growth, ()),
        }
        points: list[Json] = []
        self.points = points

        def add(point: Json) -> None:
            points.append(point)
            self._store.grew()

        keep = partial(run.memo.__setitem__, ("study", name), points)
        self._tasks.start("study", calls[name], add, keep, label="Measuring")  # type: ignore[arg-type]
