"""Going through the lessons: from stop to stop, part to part, and lesson to lesson."""

from msgspec import structs

from explorer import assets
from explorer.lessons.stops import stops_of
from explorer.model.recipe import Bundled, Recipe
from explorer.session import news
from explorer.session.loader import Loader
from explorer.session.navigator import Navigator
from explorer.session.store import Store

_MOST_CLICKS = 12  # between two stops; a longer way is skipped


class Tour:
    def __init__(self, store: Store, loader: Loader, navigator: Navigator) -> None:
        self._store, self._loader, self._navigator = store, loader, navigator

    def turn(self, forward: bool) -> None:
        store, recipe, lesson = self._store, self._store.run.recipe, self._store.run.opened.lesson
        stops = stops_of(store.run)
        if lesson is None or not stops:
            store.tell(news.Say("Stops belong to lessons. Choose one at the top."))
            return
        index, part = self._next_stop(forward), recipe.part + (1 if forward else -1)
        names = list(assets.bundled("lessons"))
        if 0 <= index < len(stops):
            self._navigator.to_stop(index)
        elif 0 <= part < len(lesson.parts):
            stop = 0 if forward else len(lesson.parts[part].stops) - 1
            recipe = structs.replace(recipe, part=part)
            self._loader.open(recipe, then=lambda: self._navigator.to_stop(stop))
        elif forward and isinstance(recipe.source, Bundled) and recipe.source.name in names[:-1]:
            following = names[names.index(recipe.source.name) + 1]
            self._loader.open(Recipe(Bundled("lessons", following)))

    def click(self, forward: bool) -> None:
        """A presenter's two buttons must get through all the lessons, and in good time."""
        store, stops = self._store, stops_of(self._store.run)
        if stops:
            index = self._next_stop(forward)
            if 0 <= index < len(stops):
                turns = abs(stops[index].step - store.step) > _MOST_CLICKS
            elif forward:
                turns = not 0 < store.timeline.last_step - store.step <= _MOST_CLICKS
            else:
                turns = store.run.recipe.part > 0
            before = (store.run, store.step, store.view.stop, len(store.progress))
            if turns:
                self.turn(forward)
            if before != (store.run, store.step, store.view.stop, len(store.progress)):
                return
        self._navigator.move(store.view.unit, 1 if forward else -1, playing=False)

    def _next_stop(self, forward: bool) -> int:
        store, stops = self._store, stops_of(self._store.run)
        here = min(store.view.stop, len(stops) - 1)
        if forward:
            return here + (store.step >= stops[here].step)
        return here - (store.step <= stops[here].step)
