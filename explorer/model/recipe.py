"""A recipe says how to make a run again: its source, its settings, and the branches taken."""

from typing import Literal

from msgspec import Struct

from engine.algorithm.runner import Settings
from engine.events import Update
from engine.formats import ReadOptions
from explorer.model.view import Count


class Bundled(Struct, frozen=True, tag="bundled"):
    """A file that ships with the app. `name` is looked up in a list; it is never a path."""

    shelf: Literal["lessons", "examples", "faults"]
    name: str


class Generated(Struct, frozen=True, tag="generated"):
    name: str
    parameters: dict[str, int]


class File(Struct, frozen=True, tag="file", omit_defaults=True):
    """A scenario, a log or a lesson that was uploaded or typed."""

    name: str
    data: bytes
    options: ReadOptions = ReadOptions()


class Branch(Struct, frozen=True):
    """One more update, put in after update number `after`."""

    after: Count
    update: Update


class Recipe(Struct, frozen=True, omit_defaults=True):
    source: Bundled | Generated | File
    # None: as the source has it. For a log that means the log itself, and not our engine.
    settings: Settings | None = None
    branches: tuple[Branch, ...] = ()
    part: Count = 0  # of a lesson
    rules: str | None = None  # the rule set to audit it by; None: that of its header

    @property
    def is_plain(self) -> bool:
        return self.settings is None and not self.branches
