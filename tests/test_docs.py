"""The README and the manual name only things that exist."""

import doctest
import re
from dataclasses import fields

import pytest

from engine.limits import Limits, variable
from tests.paths import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_the_readme_s_example_runs():
    result = doctest.testfile(str(ROOT / "README.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 4 and not result.failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / name if name else page
        assert target.is_file()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_map_of_the_paper_names_real_code():
    named = re.findall(r"`(\w+)\.(\w+)`", (ROOT / "docs/paper-to-code.md").read_text("utf-8"))
    assert len(named) > 30
    for module, name in named:
        (path,) = ROOT.glob(f"engine/**/{module}.py")
        assert re.search(rf"(def |class |self\.){name}\b", path.read_text("utf-8")), (module, name)


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[.*?\]\(docs/(.*?)\)", PAGES[0].read_text("utf-8"), re.MULTILINE)
    assert sorted(listed) == [page.name for page in PAGES[1:]]


def test_every_limit_is_stated_with_its_default():
    text = (ROOT / "docs/serving.md").read_text("utf-8")
    for field in fields(Limits):
        assert f"| `{variable(field.name)}` | {field.default:,} |" in text
