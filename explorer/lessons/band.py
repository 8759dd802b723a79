"""The lesson's band on the page, and what the lesson has yet to bring on screen."""

from typing import get_args

from explorer.frames.drawn import Drawn
from explorer.frames.moment import Moment
from explorer.lessons.facts import filled
from explorer.lessons.route import last_halt, open_questions
from explorer.lessons.stops import stops_of
from explorer.model.lesson import Chip, Lesson, Stop
from explorer.model.view import Tab, View

_SIDE = {"narration", *get_args(Chip), *get_args(Tab)}


class LessonBand(Drawn):
    """Without a `count` the lesson has no stops on this run, and `text` is its summary."""

    text: str  # empty while a question is open
    hidden: list[str]
    altered: bool = False
    here: bool = False
    asking: bool = False  # the question of stop `number` is open
    playground: bool = False
    update: int = 0
    number: int = 0
    count: int = 0
    questions: int = 0
    paper: str = ""
    credit: str = ""
    marks: tuple[int, ...] = ()


def lesson_band(moment: Moment, view: View) -> LessonBand | None:
    run, lesson = moment.run, moment.run.opened.lesson
    if lesson is None:
        return None
    placed, halt = stops_of(run), last_halt(run, moment.step, view)
    stops = [each.stop for each in placed] or lesson.parts[run.recipe.part].stops
    index, altered = min(view.stop, len(stops) - 1), not run.recipe.is_plain
    before = [stop for part in lesson.parts[: run.recipe.part] for stop in part.stops]
    after = [stop for part in lesson.parts[run.recipe.part + 1 :] for stop in part.stops]
    asking = halt is not None and halt.asking
    hidden = not_yet_shown(lesson, before + stops[: index + (not asking)])
    if "side" not in hidden and not (halt and halt.step == moment.step):
        hidden = [name for name in hidden if name != "narration"]  # nothing else tells of this step
    if halt is None and not (altered and stops[index].playground):
        return LessonBand(lesson.summary, hidden, altered)
    text = placed[index].text if halt else filled(moment, stops[index].text)
    step = halt.step if halt else moment.step
    return LessonBand(
        "" if open_questions(moment, view) else text,
        hidden,
        altered,
        here=step == moment.step,
        asking=asking,
        playground=stops[index].playground and not asking,
        update=run.timeline.update_at(step),
        number=len(before) + index + 1,
        count=len(before + stops + after),
        questions=sum(stop.question is not None for stop in before + stops + after),
        paper=stops[index].paper,
        credit="" if before or index else " ".join(lesson.credit.split()),
        marks=tuple(run.timeline.update_at(each.step) for each in placed),
    )


def not_yet_shown(lesson: Lesson, reached: list[Stop]) -> list[str]:
    """The pieces of the screen that are off, with "side" if that leaves its column empty."""
    hidden = lesson.hidden_after(reached)
    return [*sorted(hidden), *(["side"] if hidden >= _SIDE else [])]
