"""Making a new run from the one on screen: other settings, a branch, a shrunk scenario."""

from itertools import count

from msgspec import structs

from engine.algorithm.runner import Settings
from engine.errors import InputError
from engine.events import Insert, Update
from engine.formats import ReadOptions
from explorer.export.files import text_to_edit
from explorer.model.links import Place
from explorer.model.recipe import Branch, File, Recipe
from explorer.session import news
from explorer.session.background import Background
from explorer.session.loader import Loader
from explorer.session.navigator import Navigator
from explorer.session.store import Store
from explorer.work.shrinking import shrink

_TYPED = "Typed scenario"


class Editor:
    def __init__(
        self, store: Store, background: Background, loader: Loader, navigator: Navigator
    ) -> None:
        self._store, self._background, self._loader, self._navigator = (
            store,
            background,
            loader,
            navigator,
        )
        self._shrunk: tuple[object, Recipe, Place] | None = None  # the new source, and the way back

    @property
    def can_undo(self) -> bool:
        recipe = self._store.run.recipe
        return bool(recipe.branches or (self._shrunk and self._shrunk[0] is recipe.source))

    def configure(self, settings: Settings | None) -> None:
        recipe = structs.replace(self._store.run.recipe, settings=settings)
        self._reopen(recipe, Place(self._store.place.update))

    def compare(self, settings: Settings) -> None:
        self._loader.compare(structs.replace(self._store.run.recipe, settings=settings))

    def fork(self, update: Update) -> None:
        recipe, after = self._store.run.recipe, self._store.place.update
        if isinstance(update, Insert) and not update.element:
            taken = self._store.moment.state.sets_of
            names = (f"new{number}" for number in count(len(recipe.branches) + 1))
            update = Insert(next(name for name in names if name not in taken), update.sets)
        branches = (*recipe.branches, Branch(after, update))
        self._reopen(structs.replace(recipe, branches=branches), Place(after + 1, 0))

    def undo(self) -> None:
        recipe = self._store.run.recipe
        if recipe.branches:
            *earlier, last = recipe.branches
            self._reopen(structs.replace(recipe, branches=tuple(earlier)), Place(last.after))
        elif self._shrunk and self.can_undo:
            self._loader.open(*self._shrunk[1:], self._store.view)
        else:
            self._store.tell(news.Say("There is no branch to undo."))

    def shrink(self) -> None:
        store = self._store
        finding = store.moment.witness or next(iter(store.timeline.violations), None)
        if finding is None:
            raise InputError("There is no violation to shrink. Switch a fault on first.")
        if store.run.opened.settings is None:
            raise InputError("A log is shrunk by running its program: see cover-engine shrink.")
        way_back = (store.run.recipe, store.place)

        def show(recipe: Recipe) -> None:
            self._shrunk = (recipe.source, *way_back)
            view = structs.replace(store.view, selection=None, opened=None)
            self._loader.open(
                recipe, view=view, then=lambda: self._navigator.jump("violation", True)
            )

        call = (shrink, (store.run.recipe, store.limits, finding.rule))
        self._background.start("shrink", call, show, label="Shrinking")

    def send_text(self) -> None:
        store = self._store
        call = (text_to_edit, (store.run.recipe, store.limits))
        self._background.start(
            "text", call, lambda text: store.tell(news.Text(text)), label="Writing it out"
        )

    def run_text(self, text: str) -> None:
        """The text says what ε is. The other settings stay."""
        settings = structs.replace(self._store.run.opened.settings or Settings(), eps=None)
        file = File(_TYPED, text.encode(), ReadOptions(format="cover"))
        self._loader.open(Recipe(file, None if settings == Settings() else settings))

    def _reopen(self, recipe: Recipe, place: Place) -> None:
        store = self._store
        compared = store.compared.run.recipe if store.compared else None
        if compared and compared.branches != recipe.branches:
            compared = structs.replace(compared, branches=recipe.branches)
        self._loader.open(recipe, place, structs.replace(store.view, opened=None), compared)
