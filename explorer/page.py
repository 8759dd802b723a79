"""The store as the parts of the page. Only parts that have changed are sent."""

from typing import Any

import msgspec
from msgspec import structs

from engine.audit.words import counted
from explorer import links
from explorer.frames import lists, predict
from explorer.frames.frame import frame
from explorer.frames.ladder import cut_of, group
from explorer.frames.overview import overview
from explorer.lessons.stops import stops_of
from explorer.recipe import Bundled, File, Generated
from explorer.run import Run
from explorer.store import Store
from explorer.view import Json


class Page:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._sent: dict[str, bytes] = {}
        self._made_from: dict[str, object] = {}

    def changes(self, study: list[Json], can_undo: object) -> dict[str, Any]:
        store = self._store
        parts: Json = {"progress": store.progress}
        if store.main is not None:
            parts |= self._of_runs() | self._frames() | self._of_step()
            parts["study"] = study if store.view.tab == "quality" else None
            parts["canUndo"] = bool(can_undo)
        encoded = {key: msgspec.json.encode(value) for key, value in parts.items()}
        changed: dict[str, Any] = {
            key: msgspec.Raw(text) for key, text in encoded.items() if self._sent.get(key) != text
        }
        self._sent |= encoded
        changed["events"], store.events = store.events, []
        return changed

    def _is_stale(self, name: str, *inputs: object) -> bool:
        """While a run grows, most parts need not be made again at each report of progress."""
        stale = self._made_from.get(name) != inputs
        self._made_from[name] = inputs
        return stale

    def _of_runs(self) -> Json:
        store = self._store
        parts: Json = {}
        main, other = store.run, store.compared.run if store.compared else None
        sizes = [(len(run.timeline.chunks), run.complete) for run in (main, other) if run]
        if self._is_stale("runs", main, other, sizes):
            parts |= {"run": _described(main), "compared": other and _described(other)}
        if self._is_stale("link", main, other):
            parts["link"] = links.run_part(
                main.recipe, other.recipe if other else None, store.limits
            )
        return parts

    def _frames(self) -> Json:
        store, view = self._store, self._store.view
        moment, other = store.moment, store.compared_moment
        if not self._is_stale("frames", moment, other, view, store.run.complete):
            return {}
        rows = None
        if other:
            levels = sorted({*moment.state.occupied(), *other.state.occupied()})
            rows = group(levels, cut_of(moment))
        asks = predict.question(moment) if view.predict else []
        return {
            "frame": frame(moment, view, rows),
            "other": other and frame(other, structs.replace(view, tab="code"), rows),
            "question": [{"prompt": a.prompt, "role": a.role, "options": a.options} for a in asks],
        }

    def _of_step(self) -> Json:
        store, view, moment = self._store, self._store.view, self._store.moment
        feedback = store.feedback
        parts: Json = {
            "view": structs.asdict(view),
            "at": links.view_part(store.place, view),
            "lesson": self._lesson(),
            "feedback": feedback if feedback and feedback["step"] == store.step else None,
            "findings": lists.findings(moment, view.findings_page) if view.tab == "debug" else None,
            "list": None,
        }
        if view.tab == "events" and view.selection is None:
            parts["list"] = {"entries": lists.nearby(moment, store.main.cursor)}
        elif view.tab == "events" and view.selection:
            histories = store.run.memo.get(("history", view.selection.name))
            if histories:
                in_both = all(history.steps for history in histories.values())
                parts["list"] = lists.followed(moment, histories[view.selection.role])
                parts["list"]["otherRole"] = in_both
        return parts

    def _lesson(self) -> Json | None:
        store, run = self._store, self._store.run
        lesson, stops = run.opened.lesson, stops_of(run)
        if lesson is None:
            return None
        if not stops:
            return {"altered": not run.recipe.is_plain, "text": lesson.summary}
        index = min(store.view.stop, len(stops) - 1)
        counts = [len(part.stops) for part in lesson.parts]
        return {
            "text": stops[index].text,
            "here": stops[index].step == store.step,
            "update": run.timeline.update_at(stops[index].step),
            "number": sum(counts[: run.recipe.part]) + index + 1,
            "count": sum(counts) - counts[run.recipe.part] + len(stops),
            "marks": [run.timeline.update_at(stop.step) for stop in stops],
        }


def _described(run: Run) -> Json:
    source, settings = run.recipe.source, run.opened.settings
    stops_of(run)  # adds a notice for each stop that does not fit the run
    described = overview(run)
    if isinstance(source, File):
        described["source"] = {"type": "file", "options": structs.asdict(source.options)}
    elif isinstance(source, Bundled | Generated):
        described["source"] = msgspec.to_builtins(source)
    traits = ["the log"] if settings is None else [settings.fault or "our engine"]
    traits.append(f"ε = {run.opened.header.eps:.3g}")
    if settings and settings.counters == "lazy":
        traits.append("lazy")
    if settings and not settings.global_resets:
        traits.append("no global resets")
    if run.recipe.branches:
        traits.append(counted(len(run.recipe.branches), "added update"))
    return described | {"label": " · ".join(traits), "altered": not run.recipe.is_plain}
