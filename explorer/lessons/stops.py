"""A lesson's stops, placed on its run, filled with its numbers and checked against it."""

import re
from functools import partial
from typing import NamedTuple

from engine.trace.timeline import KINDS, Cursor
from explorer.frames.moment import Moment
from explorer.lessons.facts import agrees, fact, in_words
from explorer.model.lesson import Stop
from explorer.model.run import Run


class Placed(NamedTuple):
    step: int
    text: str
    stop: Stop


def stops_of(run: Run) -> list[Placed]:
    """Empty unless the run is a lesson's own. What does not fit becomes a notice on the run."""
    lesson = run.opened.lesson
    if lesson is None or not run.complete or not run.recipe.is_plain:
        return []
    if "stops" not in run.memo:
        run.memo["stops"], problems = place(run, lesson.parts[run.recipe.part].stops)
        run.opened.notices += problems
    stops: list[Placed] = run.memo["stops"]
    return stops


def place(run: Run, stops: list[Stop]) -> tuple[list[Placed], list[str]]:
    """The stops in the order of the run, and a sentence for each thing that does not fit it."""
    timeline, cursor = run.timeline, Cursor(run.timeline)
    placed, problems = [], []
    for number, stop in enumerate(stops, 1):
        if stop.update > timeline.updates:
            problems.append(f"Stop {number}: the run ends at update {timeline.updates}.")
            continue
        span = timeline.span(stop.update)
        steps = [s for s in span if KINDS[timeline.kinds[s]] == stop.at][stop.nth - 1 :]
        if not steps and stop.at != "end":
            problems.append(f"Stop {number}: update {stop.update} has no such '{stop.at}' event.")
        moment = Moment(run, cursor, steps[0] if steps else span[-1])
        for query, claimed in stop.claims.items():
            if not agrees(claimed, value := fact(moment, query)):
                problems.append(
                    f"Stop {number} claims that '{query}' is {in_words(claimed)}, "
                    f"but in the run it is {'undefined' if value is None else in_words(value)}."
                )
        unwrapped = re.sub(r"\s+", " ", stop.text.strip(), flags=re.ASCII)  # no-break spaces stay
        text = re.sub(r"\{([^{}]+)\}", partial(_quote, moment), unwrapped)
        placed.append(Placed(moment.step, text, stop))
    return sorted(placed, key=lambda stop: stop.step), problems


def _quote(moment: Moment, match: re.Match[str]) -> str:
    """Braces around anything but a fact stay as they are, so a text can write {a, b}."""
    value = fact(moment, match[1])
    return match[0] if value is None else in_words(value)
