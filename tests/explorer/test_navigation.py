"""Stepping, playback, predictions and breakpoints."""

import pytest

from explorer import assets
from explorer.session.background import Background
from tests.explorer.viewer import Viewer


@pytest.fixture
def viewer():
    return Viewer().choose("examples", "staircase-32")


def play(viewer, unit):
    steps = []
    while not viewer.told("pause"):
        steps.append(viewer.do("move", unit=unit, by=1, playing=True).frame["step"])
    viewer.events = []
    return steps


def where(viewer):
    return viewer.frame["update"], viewer.frame["kind"]


def test_playback_visits_every_step_and_then_pauses(viewer):
    assert play(viewer, "event")[:-1] == list(range(1, viewer.run["lastStep"] + 1))


@pytest.mark.parametrize("unit", ["event", "update", "rise", "reset"])
def test_back_retraces_forward(viewer, unit):
    forward = [viewer.do("move", unit=unit, by=1).frame for _ in range(4)]
    back = [viewer.do("move", unit=unit, by=-1).frame for _ in range(3)]
    assert back == forward[-2::-1]
    assert len({frame["step"] for frame in forward}) == 4


def test_a_jump_to_a_reset_lands_on_its_choice(viewer):
    assert where(viewer.do("jump", to="reset")) == (8, "choice")
    viewer.do("jump", to="reset", forward=False)
    assert viewer.told("say") == ["There is no earlier partial reset."]
    assert where(viewer) == (8, "choice")


@pytest.mark.parametrize(
    ("breakpoint", "expected"),
    [
        ({"on": "kind", "text": "choice"}, (8, "choice")),
        ({"on": "name", "text": "e7"}, (7, "insert")),
        ({"on": "reset", "level": 5}, (16, "choice")),
    ],
)
def test_breakpoints_stop_playback_and_running(viewer, breakpoint, expected):
    viewer.do("configure", settings={"global_resets": False}).look(breakpoints=[breakpoint])
    play(viewer, "update")
    assert where(viewer) == expected
    assert where(viewer.do("jump", to="start").do("jump", to="breakpoint")) == expected


def test_a_prediction_is_asked_before_the_event_and_judged(viewer):
    viewer.look(predict=True).do("goto", update=7).do("jump", to="rise")
    who, level = viewer.question
    assert viewer.frame["kind"] != "rise"
    assert "S9" in who["options"] and "6" in level["options"]
    asked_at = viewer.frame["step"]
    assert "S9" not in who["replies"] and "6" not in level["replies"]
    assert who["replies"]["S2"] == {
        "right": False,
        "text": "It is S9. S2 would only reach level 4.",
    }
    assert viewer.do("answer").frame["kind"] == "rise"
    assert viewer.frame["step"] == who["then"] == asked_at + 1


def test_a_tie_is_a_right_answer():
    viewer = Viewer().type("cost C 2\n+ x A B C").look(predict=True).do("move", unit="update", by=1)
    assert viewer.question[0]["options"] == ["A", "B", "C"]
    replies = viewer.question[0]["replies"]
    assert {name: reply["right"] for name, reply in replies.items()} == {"B": True, "C": False}


def test_one_button_reaches_every_stop_of_every_lesson_in_good_time(monkeypatch):
    monkeypatch.setattr(Background, "start", lambda *_, **__: None)  # no chart is looked at
    viewer, clicks = Viewer(), 0
    for name in assets.bundled("lessons"):
        for number in range(1, 100):
            while viewer.question or not viewer.lesson["here"] or viewer.lesson["number"] != number:
                clicks += 1
                assert clicks <= 14
                viewer.do("click", forward=True)
            assert viewer.run["source"]["name"] == name
            clicks = 0
            if number == viewer.lesson["count"]:
                break


def test_viewers_share_a_lesson_s_run_and_nothing_else():
    first, second = Viewer(), Viewer()
    before = dict(second.page)
    first.do("jump", to="end").look(tab="graph")
    assert first.session.store.run is second.session.store.run
    assert second.look().page == before
