"""Lessons of format version 1 open whole, and links into the released lessons keep their places."""

import pytest
from msgspec import structs

from explorer import assets
from explorer.model.lesson import parse
from tests.explorer.viewer import Viewer
from tests.paths import ROOT

STORED = sorted((ROOT / "tests" / "stored" / "lessons-v1").glob("*.toml"))


def skeleton(lesson):
    return [
        structs.replace(part, stops=[(stop.update, stop.at, stop.nth) for stop in part.stops])
        for part in lesson.parts
    ]


def test_the_released_lessons_keep_their_names_numbers_runs_and_stops():
    assert len(STORED) == 10
    for number, path in enumerate(STORED, 1):
        name, today = list(assets.bundled("lessons").items())[number]
        assert name == path.stem[3:]
        assert skeleton(parse(today.read_text("utf-8"))) == skeleton(parse(path.read_text("utf-8")))


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_a_lesson_of_version_1_shows_everything_and_asks_nothing(path, monkeypatch):
    viewer, name = Viewer(), f"stored-{path.stem}"
    monkeypatch.setattr(assets, "bundled", lambda _: {name: path})  # so it needs no worker process
    viewer.choose("lessons", name)
    stops = [stop for part in parse(path.read_text("utf-8")).parts for stop in part.stops]
    for number, stop in enumerate(stops, 1):
        band = viewer.lesson
        assert (band["number"], band["count"], band["here"]) == (number, len(stops), True)
        assert band["text"].startswith(stop.text.split("{")[0].split("\n")[0])
        assert (band["hidden"], viewer.question, viewer.run["notices"]) == ([], [], [])
        assert (viewer.frame["update"], viewer.view["tab"]) == (stop.update, stop.tab)
        viewer.do("jump", to="stop")


def test_links_that_the_release_wrote_land_on_their_stops():
    lines = (STORED[0].parent / "links.txt").read_text("utf-8").splitlines()
    assert len({line.split()[0] for line in lines}) == 10
    for name, number, step, kind, link in map(str.split, lines):
        viewer = Viewer(link)
        assert (viewer.run["source"]["name"], viewer.lesson["number"]) == (name, int(number))
        assert (viewer.frame["step"], viewer.frame["kind"]) == (int(step), kind)
        assert viewer.lesson["here"] and viewer.lesson["text"]
