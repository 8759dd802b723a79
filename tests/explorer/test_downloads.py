"""Files to take away."""

import csv
import io

import pytest

import engine
from engine.formats.quoting import quoted
from engine.limits import Limits
from explorer.cli import main
from tests.explorer.viewer import HOSTILE, Viewer
from tests.paths import EXAMPLES


def test_the_log_and_the_scenario_open_as_the_same_run(tmp_path):
    viewer = Viewer().generate("graph").do("jump", to="end")
    ladder, log, scenario = (
        viewer.frame["ladder"],
        viewer.download("log"),
        viewer.download("scenario"),
    )
    assert viewer.open("a.jsonl", log).do("jump", to="end").frame["ladder"] == ladder
    assert viewer.open("a.cover", scenario).do("jump", to="end").frame["ladder"] == ladder
    (tmp_path / "a.jsonl").write_bytes(log)
    assert engine.check_file(tmp_path / "a.jsonl").violations == []


def test_names_stay_text_in_a_spreadsheet():
    as_they_are = [*HOSTILE[:-1], "plain", "Mary", "e1"]
    guarded = [HOSTILE[-1], "＝1", "007", "-2", "@x", "$5", "(1)", "Mar 1", "TRUE", "#N/A", "'q"]
    names = as_they_are + guarded
    viewer = Viewer().type("\n".join(f"+ {quoted(name)} A" for name in names))
    rows = list(csv.DictReader(io.StringIO(viewer.download("metrics").decode("utf-8-sig"))))
    assert [row["name"] for row in rows[1:]] == as_they_are + [f"'{name}" for name in guarded]
    assert [row["live elements"] for row in rows] == [str(n) for n in range(len(names) + 1)]


def test_a_downloaded_lesson_opens_as_the_same_lesson():
    viewer = Viewer()
    lesson = viewer.lesson
    assert viewer.open("mine.toml", viewer.download("lesson")).lesson == lesson


def test_a_replay_too_long_says_which_range_fits():
    viewer = Viewer(limits=Limits(export_steps=100)).choose("examples", "staircase-32")
    assert viewer.download("replay") == b""
    assert "fit" in viewer.error and "COVER_MAX_EXPORT_STEPS" in viewer.error
    assert viewer.download("replay", first=7, last=9).startswith(b"<!doctype html>")


@pytest.mark.parametrize("flags", [["--to", "99"], ["--from", "5", "--to", "2"], ["--eps", "7"]])
def test_a_failed_export_leaves_the_old_file(tmp_path, capsys, flags):
    out = tmp_path / "replay.html"
    out.write_text("precious")
    assert main(["export", str(EXAMPLES / "dirt-below.cover"), "--out", str(out), *flags]) == 2
    assert out.read_text() == "precious"
    assert "Traceback" not in capsys.readouterr().err
