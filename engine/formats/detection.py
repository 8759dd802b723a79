"""Telling the format from the content."""

import re

from engine.errors import InputError
from engine.formats.decoding import DEFAULT_LIMITS, Text
from engine.formats.options import FORMATS
from engine.formats.rows import Rows
from engine.formats.unpacking import Source, Truncated
from engine.limits import Limits


class AmbiguousFormat(InputError):
    """The content fits several formats, which are named in `candidates`."""

    def __init__(self, candidates: tuple[str, ...]) -> None:
        fitting = " or ".join(f"{name} [{FORMATS[name]}]" for name in candidates)
        super().__init__(f"the file could be {fitting}: choose one with --format")
        self.candidates = candidates

    def __reduce__(self) -> tuple[type["AmbiguousFormat"], tuple[tuple[str, ...]]]:
        return type(self), (self.candidates,)


def is_log(source: Source, limits: Limits = DEFAULT_LIMITS) -> bool:
    """Whether the input is an event log. This uses a pipe up: pass its bytes instead."""
    return starts_as_log(Text(source, limits))


def starts_as_log(text: Text) -> bool:
    try:
        return re.match(r"""\{\s*(["'}]|$)""", text.first_characters()) is not None
    except Truncated:
        return False


def detect(text: Text) -> str:
    return "dynamic-hgr" if Rows(text).counts(4) else "cover"
