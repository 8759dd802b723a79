"""What ships with the app. Its runs are small, so each is made once and shared by all viewers."""

from functools import cache, lru_cache

from engine.algorithm.faults import FAULTS
from engine.formats import FORMATS
from engine.generators import GENERATORS
from engine.limits import Limits
from explorer import assets
from explorer.lessons.format import parse
from explorer.recipe import Bundled, Recipe
from explorer.run import Run
from explorer.view import Json
from explorer.work.opening import recorded


def first_lesson() -> Recipe:
    return Recipe(Bundled("lessons", next(iter(assets.bundled("lessons")))))


@lru_cache(maxsize=128)
def shared_run(recipe: Recipe) -> Run:
    """The run of a bundled source. The server's limits are for users' input, not for these."""
    return recorded(recipe, Limits())


@cache
def catalog() -> Json:
    return {
        "lessons": [
            {"name": name, "title": parse(path.read_text("utf-8")).title}
            for name, path in assets.bundled("lessons").items()
        ],
        "examples": list(assets.bundled("examples")),
        "faults": [{"name": name, "text": fault.__doc__} for name, fault in FAULTS.items()],
        "generators": [
            {"name": name, "title": generator.title, "defaults": dict(generator.defaults)}
            for name, generator in GENERATORS.items()
        ],
        "formats": FORMATS,
        "glossary": assets.glossary(),
    }
