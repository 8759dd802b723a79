"""The manual's scenarios, its log and its C++ program do what their pages say."""

import re
import shlex
import shutil
import subprocess

import pytest
from msgspec.structs import replace

import engine
from engine.cli import main
from engine.formats import FORMATS, read
from engine.generators import GENERATORS
from engine.trace.log import LogReader
from tests.paths import ROOT

DEBUGGING = "debug-your-own-implementation"
COMPILER = next(filter(None, map(shutil.which, ["c++", "g++", "clang++"])), None)
needs_compiler = pytest.mark.skipif(COMPILER is None, reason="needs a C++ compiler")


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text("utf-8")


def blocks(name, language):
    return re.findall(f"```{language}\n(.*?)```", page(name), re.DOTALL)


def without_windows(events):
    return [replace(e, window=None) if isinstance(e, engine.Reset) else e for e in events]


def test_the_sample_inputs_are_read_without_a_notice():
    readings = [read(text.encode()) for text in blocks("formats", "(?:cover|csv)")]
    assert [(reading.format, reading.updates, reading.notices) for reading in readings] == [
        ("cover", 4, ()),
        ("cover", 2, ()),
        ("csv-memberships", 2, ()),
        ("csv-updates", 2, ()),
    ]


def test_every_format_and_generator_is_described():
    assert [name for name in FORMATS if f"`{name}`" not in page("formats")] == []
    for name, generator in GENERATORS.items():
        defaults = " ".join(f"{key}={value}" for key, value in generator.defaults.items())
        assert f"| `{name}` |" in page("command-line") and f"`{defaults}`" in page("command-line")


def test_the_sample_log_is_what_the_engine_does():
    [log] = blocks("log-format", "jsonl")
    scenario = engine.from_updates([("+", "x", ["A", "B"]), ("+", "y", ["B"]), ("-", "x")])
    ours = engine.run(scenario, global_resets=False).events
    assert [event for _, event in LogReader(log.encode())] == without_windows(ours)


@pytest.fixture
def log_of(tmp_path, monkeypatch):
    """Compiles a source as `mine`, and gives the path of its log for the page's scenario."""
    monkeypatch.chdir(tmp_path)
    main(shlex.split(re.search(r"\$ cover-engine (generate .*)", page(DEBUGGING))[1]))

    def compile_and_run(source):
        (tmp_path / "mine.cpp").write_text(source)
        subprocess.run([COMPILER, "-std=c++17", "-o", "mine", "mine.cpp"], check=True)
        with (tmp_path / "run.jsonl").open("wb") as log:
            subprocess.run([tmp_path / "mine", "churn.cover"], stdout=log, check=True)
        return tmp_path / "run.jsonl"

    return compile_and_run


@needs_compiler
def test_the_program_passes_check_and_moves_as_the_engine_does(log_of, capsys):
    log = log_of(*blocks(DEBUGGING, "cpp"))
    assert main(["check", str(log)]) == 0
    assert capsys.readouterr().out in page(DEBUGGING)
    ours = engine.run(engine.read_scenario("churn.cover")).events
    assert [event for _, event in LogReader(log)] == without_windows(ours)


@needs_compiler
def test_the_planted_bug_is_found_and_shrunk(log_of, capsys, tmp_path):
    [source] = blocks(DEBUGGING, "cpp")
    log = log_of(source.replace(re.search("delete the line `(.*?)`", page(DEBUGGING))[1], ""))
    assert main(["check", str(log)]) == 1
    first, *_, last = capsys.readouterr().out.splitlines()
    assert first in page(DEBUGGING) and last in page(DEBUGGING)
    assert main(shlex.split(re.search(r"\$ cover-engine (shrink .*)", page(DEBUGGING))[1])) == 0
    assert (tmp_path / "small.cover").read_text("utf-8") in page(DEBUGGING)
