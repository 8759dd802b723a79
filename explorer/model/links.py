"""Share links, version 1. All is in the fragment, so a link needs no memory on the server.

#run=<packed recipes>&at=<update>.<step within it>&view=<packed view>
"""

import base64
import re
import zlib
from typing import Any, NamedTuple
from urllib.parse import parse_qs

import msgspec
from msgspec import Struct, structs

from engine.algorithm.runner import Settings
from engine.errors import InputError
from engine.limits import Limits
from explorer.model.recipe import File, Recipe
from explorer.model.view import View

VERSION = 1
TOO_LARGE = "too-large"  # the fragment of a page whose run no link can hold


class Place(NamedTuple):
    """A step, named so that it keeps its meaning when an earlier update gains an event."""

    update: int
    offset: int | None = None  # None: the update's last step


class Link(NamedTuple):
    recipe: Recipe
    compared: Recipe | None
    place: Place | None
    view: View


class _Runs(Struct, omit_defaults=True):
    version: int
    recipe: Recipe
    compared: Recipe | None = None
    compared_settings: Settings | None = None  # instead, when nothing else differs


def _pack(value: object) -> str:
    packed = zlib.compress(msgspec.msgpack.encode(value), 9)
    return base64.urlsafe_b64encode(packed).decode().rstrip("=")


def _unpack(text: str, kind: Any) -> Any:
    return msgspec.msgpack.decode(zlib.decompress(base64.urlsafe_b64decode(text + "==")), type=kind)


def run_part(recipe: Recipe, compared: Recipe | None, limits: Limits) -> str | None:
    """The part of a link that holds the runs: both, or else the first, or None if too large."""
    runs = _Runs(VERSION, recipe, compared)
    if (
        compared
        and compared.settings
        and structs.replace(recipe, settings=compared.settings) == compared
    ):
        runs = _Runs(VERSION, recipe, None, compared.settings)
    sources = [r.source for r in (recipe, runs.compared) if r]
    hopeless = any(isinstance(s, File) and len(s.data) > 30 * limits.link_chars for s in sources)
    if not hopeless and len(text := _pack(runs)) <= limits.link_chars:
        return f"run={text}"
    return run_part(recipe, None, limits) if compared else None


def view_part(place: Place, view: View) -> str:
    return f"at={place.update}.{place.offset}&view={_pack(view)}"


def parse(fragment: str, limits: Limits) -> Link | None:
    fields = {key: values[0] for key, values in parse_qs(fragment.lstrip("#")).items()}
    if "run" not in fields:
        return None
    limits.require("link_chars", max(map(len, fields.values())), "characters in the link")
    try:
        version = _unpack(fields["run"], dict[str, Any]).get("version")
        if isinstance(version, int) and version > VERSION:
            raise InputError(f"this link is version {version}: it needs a newer Cover Explorer")
        runs = _unpack(fields["run"], _Runs)
        view = _unpack(fields["view"], View) if "view" in fields else View()
    except InputError:
        raise
    except (ValueError, zlib.error, msgspec.DecodeError, RecursionError):
        raise InputError("this link is damaged or cut short; ask for it again") from None
    at = re.fullmatch(r"([0-9]{1,12})\.([0-9]{1,12})", fields.get("at", ""))
    if runs.compared_settings:
        runs.compared = structs.replace(runs.recipe, settings=runs.compared_settings)
    return Link(runs.recipe, runs.compared, at and Place(int(at[1]), int(at[2])), view)
