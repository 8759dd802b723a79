"""The measurement that the Quality tab shows, made while it is open."""

from functools import partial

from explorer.model.run import Run
from explorer.session.background import Background
from explorer.session.store import Store
from explorer.work import studies


class Studies:
    def __init__(self, store: Store, background: Background) -> None:
        self._store, self._background = store, background
        self.points: list[studies.Point] = []  # of the study on screen, so far

    def keep_up(self) -> None:
        store, view = self._store, self._store.view
        wanted = view.study if view.tab == "quality" and view.study != "changes" else None
        if ("study", wanted) in store.run.memo:
            self.points, wanted = store.run.memo["study", wanted], None
        elif wanted and not store.run.complete:
            self.points = []
        if self._background.is_new("study", wanted):
            self._study(store.run, view.study)

    def _study(self, run: Run, name: str) -> None:
        calls = {
            "cost": (studies.cost, (run.timeline.header, run.timeline.chunks)),
            "sweep": (studies.sweep, (run.recipe, self._store.limits)),
            "growth": (studies.growth, ()),
        }
        points: list[studies.Point] = []
        self.points = points

        def add(point: studies.Point) -> None:
            points.append(point)
            self._store.grew()

        keep = partial(run.memo.__setitem__, ("study", name), points)
        self._background.start("study", calls[name], add, keep, label="Measuring")  # type: ignore[arg-type]
