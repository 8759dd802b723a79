"""The base of all that is sent to the page."""

from msgspec import Struct


class Drawn(Struct, rename="camel"):
    """The page's script knows the field `fails_at` as `failsAt`."""
