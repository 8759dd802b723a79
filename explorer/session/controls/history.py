"""The runs that one viewer's edits have led through, for undo and redo."""

from typing import NamedTuple

from explorer.model.links import Place
from explorer.model.recipe import Recipe
from explorer.model.view import View

_MOST_UNDONE = 200


class Stage(NamedTuple):
    recipe: Recipe
    place: Place
    view: View
    is_small: bool


class History:
    """It holds while the run on screen is the one that it led to, under any settings."""

    def __init__(self) -> None:
        self._current: Recipe | None = None
        self._earlier: list[Stage] = []
        self._later: list[Stage] = []

    def peek(self, recipe: Recipe, back: bool) -> Stage | None:
        stages = self._earlier if back else self._later
        return stages[-1] if stages and self._holds_for(recipe) else None

    def edited(self, old: Stage, new: Recipe) -> None:
        kept = self._earlier[-_MOST_UNDONE:] if self._holds_for(old.recipe) else []
        self._earlier, self._later, self._current = [*kept, old], [], new

    def travelled(self, old: Stage, new: Recipe, back: bool) -> None:
        if not self._holds_for(old.recipe):
            self._earlier, self._later = [], []
        source, target = (self._earlier, self._later) if back else (self._later, self._earlier)
        del source[-1:]
        target.append(old)
        self._current = new

    def has_other_settings(self, recipe: Recipe) -> bool:
        """Whether the viewer has changed them since the last edit."""
        return self._current is not None and self._current.settings != recipe.settings

    def _holds_for(self, recipe: Recipe) -> bool:
        current = self._current
        return current is not None and (
            current.source is recipe.source
            and (current.branches, current.part) == (recipe.branches, recipe.part)
        )
