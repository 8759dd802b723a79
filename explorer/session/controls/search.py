"""Finding a name, and the histories that the Events tab and breakpoints follow."""

from itertools import chain, islice

from explorer.frames.lists import History
from explorer.model.run import Run
from explorer.model.view import Subject
from explorer.session.background import QUICK_STEPS, Background
from explorer.session.controls.comparison import in_the_tabs
from explorer.session.messages import news
from explorer.session.store import Store
from explorer.work.histories import follow

_HISTORIES_KEPT = 32
_SUGGESTIONS = 12


class Search:
    """Histories go into the run's memo, so that each is worked out once for all its viewers."""

    def __init__(self, store: Store, background: Background) -> None:
        self._store, self._background = store, background
        self._searching: str | None = None

    def keep_up(self) -> None:
        """Start what the view needs and lacks, and stop what it no longer needs."""
        store, view, shown = self._store, self._store.view, in_the_tabs(self._store)[0].run
        wanted = [(store.run, point.text) for point in view.breakpoints if point.on == "name"]
        if view.tab == "events" and view.selection:
            wanted.insert(0, (shown, view.selection.name))
        if self._searching is not None:
            wanted.insert(0, (shown, self._searching))
        lacking = [
            (run, name)
            for run, name in wanted
            if run.complete and ("history", name) not in run.memo
        ]
        if self._background.is_new("history", lacking[0] if lacking else None):
            self._follow(*lacking[0])
        self._finish_search()

    def find(self, text: str) -> None:
        names = self._live_names()
        alike = (name for name in self._live_names() if name.casefold() == text.casefold())
        self._searching = text if text in names else next(alike, text)
        self._background.ask_again("history")

    def suggest(self, text: str) -> None:
        names = (name for name in self._live_names() if text.casefold() in name.casefold())
        self._store.tell(news.Suggestions(list(dict.fromkeys(islice(names, _SUGGESTIONS)))))

    def _live_names(self) -> chain[str]:
        state = in_the_tabs(self._store)[1].state
        return chain(state.cover, state.sets_of, state.live_sets(), state.header.costs)

    def _follow(self, run: Run, name: str) -> None:
        def keep(histories: dict[str, History]) -> None:
            kept = [key for key in run.memo if isinstance(key, tuple) and key[0] == "history"]
            for key in kept[:-_HISTORIES_KEPT]:
                del run.memo[key]
            run.memo["history", name] = histories
            self._store.grew()

        arguments = (run.timeline.header, run.timeline.chunks, name)
        if run.timeline.last_step <= QUICK_STEPS:
            keep(next(follow(*arguments)))
            self._background.ask_again("history")
            self.keep_up()
        else:
            self._background.start("history", (follow, arguments), keep, label="Searching")

    def _finish_search(self) -> None:
        store, name = self._store, self._searching
        run = in_the_tabs(store)[0].run
        if name is None or ("history", name) not in run.memo:
            return
        self._searching, histories = None, run.memo["history", name]
        if histories["set"].steps or name in run.timeline.header.costs:
            store.look(selection=Subject("set", name), tab="events")
        elif histories["element"].steps:
            store.look(selection=Subject("element", name), tab="events")
        else:
            store.tell(news.Say(f"Nothing in this run is called “{name}”."))
