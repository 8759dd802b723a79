"""What the server sends to the page. A part that is unset stays as the page has it."""

from msgspec import UNSET, Raw, UnsetType, field

from explorer.frames.drawn import Drawn
from explorer.frames.findings import Findings
from explorer.frames.frame import Frame
from explorer.frames.lists import Entries
from explorer.frames.overview import Overview
from explorer.frames.predict import Question
from explorer.lessons.band import LessonBand
from explorer.model.progress import Progress


class Reply(Drawn):
    progress: dict[str, Progress] | UnsetType = UNSET

    # Of the runs
    run: Overview | UnsetType = UNSET
    compared: Overview | UnsetType | None = UNSET
    link: str | UnsetType | None = UNSET
    kept: str | UnsetType | None = UNSET  # their name in the browser's storage, if no link fits
    can_undo: bool | UnsetType = UNSET
    can_redo: bool | UnsetType = UNSET

    # Of the charts, which are encoded only when they change
    figures: Raw | UnsetType = UNSET  # each `Figure` on screen, by name
    strip: Raw | UnsetType = UNSET  # the timeline's `Tables`
    study: Raw | UnsetType | None = UNSET  # what is `Shown` of the open study

    # Of the step
    frame: Frame | UnsetType = UNSET
    other: Frame | UnsetType | None = UNSET
    question: list[Question] | UnsetType = UNSET
    view: dict[str, object] | UnsetType = UNSET  # every field of the `View`, defaults included
    at: str | UnsetType = UNSET
    lesson: LessonBand | UnsetType | None = UNSET
    findings: Findings | UnsetType | None = UNSET
    entries: Entries | UnsetType | None = field(default=UNSET, name="list")
