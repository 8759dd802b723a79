"""While a question is open, nothing on the page states its answer."""

import re

import pytest

from explorer import assets

# What the page draws to give a verdict, or to tell of what is to come.
TELLING = ".lesson .text, .verdict, .crossing, .cut path, .code .current, .finding, .alarmed"
VERDICTS = re.compile(
    r"is positive dirty|is due at|so it stays|rises to level|fails at|[✓✗✖]|cut falls|is chosen"
    r"|reset everything|has reached|is picked|Greedy picks|step \d+ of|Being repaired"
)
ALL_WORDS = """root => [...root.querySelectorAll('*')]
    .filter(node => !node.closest('.question, .feedback, .chooser, .code, [role=tooltip]'))
    .flatMap(node => [
        node.dataset.tip, node.getAttribute('aria-label'),
        ...[...node.childNodes].filter(child => child.nodeType === 3).map(child => child.data),
    ]).filter(Boolean).join('\\n')"""


def is_asking(app):
    return app.page.locator(".question").count() > 0


def give_aways(app):
    found = app.page.locator(TELLING).evaluate_all("all => all.map(node => node.outerHTML)")
    return found + VERDICTS.findall(app.page.locator(".app .screen").evaluate(ALL_WORDS))


def give_aways_in_any_tab(app):
    found = []
    for _ in range(app.page.get_by_role("tab").count()):
        found += give_aways(app)
        app.press("]")
    return found


def test_no_question_of_any_lesson_stands_beside_its_answer(app):
    app.click("Show everything")
    for name in assets.bundled("lessons"):
        app.choose(f"lessons/{name}")
        asked = 0
        while app.text(".onward") not in ("Next lesson", "The end"):
            if is_asking(app):
                asked += 1
                assert give_aways(app) == [], f"{name}, {app.text('.count')}"
            app.press("ArrowRight" if is_asking(app) else "n")
        assert asked >= 2
        assert f"0 of {asked} questions, with {asked} not answered" in app.text(".score")


@pytest.mark.parametrize(
    ("name", "keys", "prompt"),
    [
        ("local-rise", "qn", "Who rises?"),
        ("choosing-the-reset-level", "nn", "We cut at the highest level"),
    ],
)
def test_nor_does_any_tab_give_it_away(app, name, keys, prompt):
    app.choose(f"lessons/{name}")
    app.click("Show everything")
    app.press(*keys, "n")
    assert prompt in app.text(".question")
    assert give_aways_in_any_tab(app) == []
    app.press("PageDown")
    assert len(give_aways_in_any_tab(app)) > 5


def test_answers_are_judged_and_the_first_one_counts(app):
    app.choose("lessons/dominating-set")
    corner = app.page.locator(".onward").bounding_box()
    app.press("n", "n", "n")
    app.click("Jo and Kim")
    assert app.text(".feedback") == "Not quite. Kim is not next to Ada. The answer is “Jo”."
    app.press("b", "n")
    app.page.locator(".options button", has_text=re.compile("^Jo$")).press("Enter")
    app.settle()
    assert "Right" in app.text(".feedback")
    app.press("Enter")  # the focus has gone to "Next stop"
    app.page.locator('.set.option[data-name="Gus"]').first.click(position={"x": 12, "y": 8})
    app.settle()
    app.press("n", "n", "n", "x")
    assert app.text(".score") == "Your score: 1 of 2 questions."
    assert app.page.locator(".onward").bounding_box() == corner
