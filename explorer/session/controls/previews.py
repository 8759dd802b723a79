"""Showing how a file would be read, before it replaces the run on screen."""

import re
from collections.abc import Callable

from engine.errors import InputError
from engine.formats import Preview
from explorer.model.recipe import File
from explorer.runs.sources import previewed
from explorer.session.background import Background
from explorer.session.messages import news
from explorer.session.store import Store

# These are ours, so a worker need not be started to learn that there is nothing to choose.
_OWN_SUFFIX = re.compile(r"\.(cover|jsonl|toml)(\.gz)?$", re.IGNORECASE)


def preview(
    store: Store, background: Background, file: File, open_now: Callable[[], None] | None
) -> None:
    """With `open_now`, a scenario text, a log or a lesson is opened instead."""

    def take(seen: Preview | None) -> None:
        if open_now and (seen is None or seen.format == "cover"):
            open_now()
        else:
            store.tell(news.Previewed(news.Sight(file.name, seen or Preview())))

    def fail(error: InputError) -> None:
        store.refuse(error, file.name)

    background.cancel("preview")
    if open_now and _OWN_SUFFIX.search(file.name):
        open_now()
    else:
        call = (previewed, (file, store.limits))
        background.start("preview", call, take, on_error=fail, label="Reading")
