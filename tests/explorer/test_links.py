"""Share links."""

import base64

import pytest

from engine.limits import Limits
from explorer.model import links
from explorer.model.recipe import File, Recipe
from tests.explorer.viewer import Viewer

# Made by version 1. Whatever changes, these must go on opening the same step.
STORED = [
    (
        "#run=eNoFwcsNgCAQBcBYkBetaIVnJOGXXTB6VFtB8ECRztxtB4sJfqgMZSKuKiGzwlPSGdGW7LWFfmWDXT8c5KK"
        "FFE8OXRIZViQY5-kHnFwfdQ&at=8.3&view=eNprXFqcnJhXfBgAEasEAg",
        ("paper · ε = 0.414", "Update 8 · insert e8", "choice"),
    ),
    (
        "#run=eNodzOEJwjAUBGCLCziGWzhLSM4SqC_xvaQl_ozgIoa0dRJBh3AUo_fv-LjL8wgW66irDG09chUXWeNaQvJ"
        "YexBYBZhC6oQ6WTJuenjFrYW2vM3Rm-byfpbBjtgXQZDdemScI0inbRXPUKZrANMtjYOlXvIdXl6Hz-afRbtIv78"
        "yqEv6AmP5QCk&at=94.3&view=eNprAAAAgQCB",
        ("paper · ε = 0.5 · lazy", "Update 94 · insert e67", "rise"),
    ),
    (
        "#run=eNq1js1tAjEQhRWOqYGD7xGICwWQGmhg4n0LFru2NTObwBGWBigByeuFS6pIYbEoAYnL-7m87_XjN1hc8G-"
        "ZYV3EKUvo2OKc9BCRatcgeWrxuy61MmLhiV1IFSn9TW0QNSuzmC_fP8y-pM_ih6Izsx9D1DIsx1wHbkkHGwrr9sX"
        "k7RZyOQ1UK3iSu1jG0D-A2XkB64gGLbxef5JA5XJd3WxoIzGq_tUHC1Cd38hxqKlr9C47F2fsBM9e_wfRWZPV&at"
        "=3.0&view=eNprXlySmLQ0vSixIGNlcWpOanJJZn5e05Ki_JzUxcWpJUvyEnNTFzqtTipKTcwuyM_MKyme2LQoP2"
        "9pUSpQdmlOallqDhMAOkIe2Q",
        ("paper · ε = 0.25 · 1 added update", "Update 3 · insert w", "insert"),
    ),
]


def same_screen(first, second):
    return all(first.page[part] == second.page[part] for part in ("run", "frame", "other", "view"))


def test_a_link_restores_everything():
    viewer = Viewer().type("cost A 0.5\n+ x A B\n+ y B\n+ z B\n- x").do("goto", update=2)
    viewer.do("configure", settings={"eps": 0.1, "counters": "lazy"})
    viewer.do("fork", update={"type": "insert", "element": "w", "sets": ["A"]})
    viewer.do("compare", settings={"eps": 0.5}).do("move", unit="event", by=1)
    viewer.look(
        tab="graph", selection={"role": "set", "name": "B"}, breakpoints=[{"on": "violation"}]
    )
    assert same_screen(Viewer(viewer.fragment), viewer)


def test_a_link_waits_for_a_step_far_into_a_run():
    viewer = Viewer().generate("churn", updates=6000).do("goto", update=5900).do("jump", to="rise")
    assert same_screen(Viewer(viewer.fragment), viewer)


def test_a_link_restores_a_lesson_s_stop():
    viewer = Viewer().choose("lessons", "break-it")
    for _ in range(5):
        viewer.do("jump", to="stop")
    assert Viewer(viewer.fragment).lesson == viewer.lesson


@pytest.mark.parametrize(("fragment", "expected"), STORED)
def test_stored_links_still_open(fragment, expected):
    viewer = Viewer(fragment)
    assert (viewer.run["label"], viewer.frame["title"], viewer.frame["kind"]) == expected


def test_a_run_too_large_for_a_link_has_none():
    viewer = Viewer().generate("churn", updates=4000)
    assert viewer.open("large.cover", viewer.download("scenario")).link is None
    assert "too large" in Viewer(f"#{links.TOO_LARGE}").told("say")[0]

    (kept,) = viewer.told("keep")
    fragment = f"#kept={viewer.kept}&{viewer.do('goto', update=3000).at}"
    later = Viewer()
    size = len(base64.b64decode(kept["data"]))
    later.do("upload", name="kept", size=size, offset=0, data=kept["data"])
    assert same_screen(later.do("hello", fragment=fragment, restoring=True), viewer)
    assert later.told("keep") == []


def test_a_served_file_that_is_kept_nowhere_opens_at_its_step(monkeypatch):
    monkeypatch.setattr(links, "MOST_KEPT_MB", 0)
    limits, served = Limits(link_chars=40), Recipe(File("mine.cover", b"+ a A\n+ b A\n+ c A"))
    viewer = Viewer("", limits, lambda: served).do("goto", update=2)
    assert (viewer.link, viewer.kept) == (None, None)
    assert Viewer(f"#{links.TOO_LARGE}&{viewer.at}", limits, lambda: served).frame["update"] == 2


@pytest.mark.parametrize(
    ("fragment", "expected"),
    [
        ("#run=abc", "damaged"),
        (f"#run={links._pack({'version': 2})}", "version 2"),
        ("#run=" + "A" * (Limits().link_chars + 1), "COVER_MAX_LINK_CHARS"),
    ],
)
def test_a_bad_link_is_explained_over_the_first_lesson(fragment, expected):
    viewer = Viewer(fragment)
    assert expected in viewer.error
    assert viewer.lesson["number"] == 1


def test_a_comparison_does_not_double_the_link():
    viewer = Viewer().generate("churn", updates=300)
    alone = viewer.open("run.jsonl", viewer.download("log")).link
    viewer.do("compare", settings={"eps": 0.5})
    assert len(viewer.link) < len(alone) + 100
    assert Viewer(viewer.fragment).compared["eps"] == 0.5


def test_a_reload_reads_the_served_file_again_and_a_link_keeps_its_own():
    def served(text):
        return lambda: Recipe(File("mine.cover", text))

    old = Viewer(start=served(b"+ a A")).fragment
    viewer = Viewer(old, start=served(b"+ a A\n+ b A"))
    assert viewer.run["lastUpdate"] == 1 and "older mine.cover" in viewer.told("say")[0]
    viewer.do("hello", fragment=old, reloaded=True)
    assert viewer.run["lastUpdate"] == 2 and "has changed" in viewer.told("say")[0]
