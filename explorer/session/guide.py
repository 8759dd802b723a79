"""The band above the ladder, in a lesson."""

from explorer.frames.drawn import Drawn
from explorer.lessons.stops import stops_of
from explorer.session.store import Store


class LessonBand(Drawn):
    """Without a `count` the lesson has no stops on this run, and `text` is its summary."""

    text: str
    altered: bool = False
    here: bool = False
    update: int = 0
    number: int = 0
    count: int = 0
    marks: tuple[int, ...] = ()


def lesson_band(store: Store) -> LessonBand | None:
    run = store.run
    lesson, stops = run.opened.lesson, stops_of(run)
    if lesson is None:
        return None
    if not stops:
        return LessonBand(lesson.summary, altered=not run.recipe.is_plain)
    index = min(store.view.stop, len(stops) - 1)
    counts = [len(part.stops) for part in lesson.parts]
    return LessonBand(
        stops[index].text,
        here=stops[index].step == store.step,
        update=run.timeline.update_at(stops[index].step),
        number=sum(counts[: run.recipe.part]) + index + 1,
        count=sum(counts) - counts[run.recipe.part] + len(stops),
        marks=tuple(run.timeline.update_at(stop.step) for stop in stops),
    )
