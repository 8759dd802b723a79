"""What a page opens on: the run that its address names, the served file, or the first lesson."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from msgspec import structs

from engine.errors import InputError
from explorer.model import links
from explorer.model.recipe import File, Recipe
from explorer.session.controls.loader import Loader
from explorer.session.messages import news
from explorer.session.messages.catalog import first_lesson
from explorer.session.messages.commands import Hello
from explorer.session.store import Store

Start = Callable[[], Recipe]  # reads the served file, as it is now

_NOT_KEPT = "That run was too large for a link, and this browser has not kept it."


def arrive(
    store: Store, loader: Loader, start: Start | None, hello: Hello, kept: bytes | None
) -> None:
    fragment = hello.fragment.lstrip("#")
    is_lost = kept is None and fragment.startswith((links.TOO_LARGE, "kept="))
    served = start() if start and (is_lost or fragment.startswith("at=")) else None
    store.restored = links.name_of(kept) if kept else None
    if link := links.parse(hello.fragment, store.limits, kept, served):
        _follow(store, loader, start, link, hello.reloaded)
        return
    if is_lost:
        store.tell(news.Say(_NOT_KEPT))
    if store.main is None:
        loader.open((start or first_lesson)())


def _follow(
    store: Store, loader: Loader, start: Start | None, link: links.Link, reloaded: bool
) -> None:
    """A link holds its file. If the served file has changed, a reload means the new one."""
    recipe, compared, change = link.recipe, link.compared, None
    old, new = recipe.source, None
    with suppress(InputError):  # the served file may be gone; the link does not need it
        new = start().source if start else None
    if isinstance(old, File) and isinstance(new, File) and old.name == new.name:
        if old.data != new.data and reloaded:
            change = f"{new.name} has changed on disk. This is the new file."
            recipe = structs.replace(recipe, source=new, branches=())
            if compared and compared.source == old:
                compared = structs.replace(compared, source=new, branches=())
        elif old.data != new.data:
            change = f"This link holds an older {old.name}. Reload to see the file on disk."
    then = partial(store.tell, news.Say(change)) if change else None
    loader.open(recipe, link.place, link.view, compared, then)
