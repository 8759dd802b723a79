"""From a broken log to its witness, and the tools for going on from there."""

from tests.browser.driving import cover_explorer, free_port, serving
from tests.paths import CASES

BROKEN = CASES / "opened-above.broken.jsonl"


def test_one_key_reaches_the_lit_witness(app):
    app.open(BROKEN)
    app.press("v")
    assert "invariant-3" in app.text(".story .finding")
    assert set(app.names(".ladders .bad[data-name]")) == {"S", "X", "x"}
    assert app.overflowing() == []
    app.click("Cause: update 26, line 55")
    assert app.text(".narration").startswith("S opens")


def test_the_command_opens_a_file_and_listens_where_it_is_told(visit):
    port = free_port()
    with serving(cover_explorer(BROKEN, "--address", "127.0.0.2"), port, "127.0.0.2"):
        app = visit(f"http://127.0.0.2:{port}/")
        app.press("v")
        assert "invariant-3" in app.text(".story .finding")
        app.page.goto("about:blank")


def test_comparing_puts_two_ladders_side_by_side(app):
    app.open(BROKEN)
    app.click("Debug", "tab")
    app.click("Compare…")
    app.click("Compare")
    app.press("d")
    assert app.page.locator(".ladders svg").count() == 2
    assert "first differ at update 26" in app.text(".toast")


def test_a_fault_is_switched_on_and_shrunk(app):
    app.choose("examples/staircase-32")
    app.click("Settings")
    app.page.select_option("[name=fault]", "skip-rise")
    app.click("Apply")
    app.click("Debug", "tab")
    app.click("Shrink")
    assert int(app.text(".position").split()[-1]) <= 3
    assert "invariant-1" in app.text(".story .finding")


def test_clicks_in_the_graph_branch_the_run(app):
    app.type("problem dominating-set\nvertex a\nvertex b\nvertex c\n+ b c")
    app.click("Graph", "tab")
    app.click("Change")
    for name in "ab":
        app.page.locator(f'.node[data-name="{name}"]').click()
    app.settle()
    assert app.text(".story h2 span") == "Update 1 · insert edge a – b"
    app.press("z")
    assert "of 1" in app.text(".position")


def test_a_name_is_followed_and_broken_on(app):
    app.choose("examples/staircase-32")
    app.press("/")
    app.page.keyboard.type("e7")
    app.press("Enter")
    app.click("Its next event")
    assert app.text(".story h2 span") == "Update 7 · insert e7"
    app.click("Debug", "tab")
    app.click("Breakpoints…")
    app.page.select_option("[name=on]", "reset")
    app.page.fill("[name=level]", "3")
    app.click("Add")
    app.click("Run to the next")
    assert app.text(".cut") == "reset everything up to level 4"


def test_why_does_not_vouch_for_a_wrong_rise(app):
    app.choose("faults/rise-too-high")
    app.press("v")
    app.click("Why", "tab")
    assert "is due at level 3. Instead it goes to level 4." in app.text(".panel")
