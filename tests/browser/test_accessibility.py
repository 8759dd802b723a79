"""Phones, keyboards and screen readers."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.paths import CASES

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
AXE = Axe()
RULES = {"rules": {"label-content-name-mismatch": {"enabled": True}}, "resultTypes": ["violations"]}


def serious(app, where, within=".app"):
    """What axe-core finds. Only contrast can differ in the other theme."""
    if not app.page.evaluate("'axe' in window"):
        app.page.evaluate(AXE.axe_script)
    found = []
    for options in (RULES, {"runOnly": ["color-contrast"], "resultTypes": ["violations"]}):
        result = app.page.evaluate("([c, o]) => axe.run(c, o)", [within, options])
        assert result["passes"]
        found += [
            (where, rule["id"], node["html"][:120], node["failureSummary"][-160:])
            for rule in result["violations"]
            for node in rule["nodes"][:2]
            if node["impact"] in ("serious", "critical")
        ]
        app.switch_theme()
    return found


@pytest.fixture
def app(visit, url):
    return visit(url, reduced_motion="reduce")


def test_axe_finds_nothing_serious_in_any_tab(app):
    found = serious(app, "the first screen", "html")
    app.choose("lessons/lazy-counters")
    app.click("Show everything")
    tabs = app.page.get_by_role("tab").all_text_contents()
    assert len(tabs) == 8
    found += serious(app, "a lesson")
    for tab in tabs:
        app.click(tab, "tab")
        found += serious(app, tab, ".tabs")
    app.open(CASES / "opened-above.broken.jsonl")
    app.press("v")
    app.click("Debug", "tab")
    assert found + serious(app, "a violation") == []


def test_axe_finds_nothing_serious_in_any_dialog(app):
    app.open(CASES / "opened-above.broken.jsonl")
    app.click("Debug", "tab")
    openers = app.page.locator(".top > button, .panel button:text-matches('…$')").all()
    found, dialogs = [], set()
    for opener in openers:
        if opener.text_content() in ("Race", "Predict", "Present", "◐"):
            continue
        opener.click()
        app.settle()
        dialogs.add(name := app.page.get_attribute(".dialog", "aria-label"))
        found += serious(app, name, ".dialog")
        app.press("Escape")
    app.choose("generators/churn")
    assert found + serious(app, "a generator", ".dialog") == []
    assert len(dialogs) >= 10


def focused(app, selector):
    return app.page.evaluate("selector => document.activeElement.matches(selector)", selector)


def test_focus_survives_choosing_a_lesson_and_closing_a_dialog(app):
    app.page.focus(".chooser")
    app.press("ArrowDown")
    assert app.page.input_value(".chooser") == "lessons/greedy-and-levels"
    assert focused(app, ".chooser")
    app.page.get_by_role("button", name="Share").focus()
    app.press("Enter")
    assert focused(app, ".dialog *")
    app.press("Escape")
    assert app.page.evaluate("document.activeElement.textContent") == "Share"


def test_tab_reaches_cards_vertices_and_glossary_words(app):
    app.choose("examples/path-and-hub")
    app.go_to(3)
    app.click("Graph", "tab")
    app.page.focus(".chooser")
    wanted = {".set", ".node", ".term"}
    for _ in range(80):
        app.page.keyboard.press("Tab")
        if focused(app, ".term"):
            assert app.page.locator(".tip").is_visible()
        wanted = {selector for selector in wanted if not focused(app, selector)}
        if not wanted:
            break
    assert wanted == set()


SMALL_TARGETS = """all => all
    .map(e => [e.textContent || e.ariaLabel, e.getBoundingClientRect()])
    .filter(([, box]) => box.width > 0 && Math.min(box.width, box.height) < 43.5)
    .map(([name]) => `${name} is small`)"""
ON_A_PHONE = """main => {
    const screen = main.getBoundingClientRect();
    const shows = (selector, least) => {
        const { top, bottom, right, height } = main.querySelector(selector).getBoundingClientRect();
        const fits = top >= screen.top - 1 && bottom <= screen.bottom + 1 && right <= innerWidth;
        return fits && height > least;
    };
    const pictures = [main.matches(".paneled") ? ".tabs" : ".stage"];
    if (main.matches(".explained:has(.tabs)")) pictures.push(".tabs .panel");
    return [
        shows(".lesson", 44) || "the words are out of view",
        ...pictures.map(picture => shows(picture, 200) || `${picture} is out of view`),
        main.scrollWidth <= innerWidth || "it is wider than the screen",
        !/press /i.test(main.querySelector(".lesson").textContent) || "it speaks of keys",
        ...(SMALL_TARGETS)([...document.querySelectorAll("button, select, input")]),
    ].filter(fault => fault !== true);
}""".replace("SMALL_TARGETS", SMALL_TARGETS)


def test_on_a_phone_each_stop_s_words_picture_and_button_show_together(visit, url):
    assert visit(url, reduced_motion="reduce", **PHONE).faults_at_stops(ON_A_PHONE) == []


def test_on_a_phone_a_word_opens_on_a_tap_and_the_tools_are_in_a_menu(visit, url):
    app = visit(url, **PHONE)
    app.choose("lessons/local-rise")
    app.page.locator(".term").first.tap()
    assert app.text(".tip") == app.page.locator(".term").first.get_attribute("data-tip")
    assert app.page.locator(".tip").is_visible()
    app.click("Menu")
    app.click("Share")
    assert "#run=" in app.page.input_value(".address")
