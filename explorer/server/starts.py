"""What a new page opens on, in a server that was started for something in particular."""

from collections.abc import Callable

import panel as pn

from explorer.model.recipe import Recipe

Start = Callable[[], Recipe]  # reads the file as it is now
Arguments = dict[str, list[bytes]]  # those in the page's address

choose: Callable[[Arguments], Start] | None = None


def for_this_viewer() -> Start | None:
    return choose(pn.state.session_args) if choose else None
