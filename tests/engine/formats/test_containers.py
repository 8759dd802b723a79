"""Workbooks, tar archives and XML: what they give, and that the limits hold inside them."""

import io
import zipfile
from datetime import datetime

import networkx
import openpyxl
import pytest

from engine.limits import Limits
from tests.engine.formats.helpers import notices, reading, refusal, updates
from tests.engine.formats.writers import tarred, workbook

LANGUAGES = [networkx.generate_graphml, networkx.generate_gexf, networkx.generate_gml]
MEGABYTE = Limits(upload_mb=1)


def with_rows(rows):
    """A workbook whose sheet has these rows of XML."""
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(["a"]))) as old,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(
                name, old.read(name).replace(b"</sheetData>", f"{rows}</sheetData>".encode())
            )
    return packed.getvalue()


def test_a_workbook_keeps_its_numbers_and_dates():
    early, late = datetime(2024, 3, 1, 9), datetime(2024, 3, 1, 10)
    book = workbook(["Calls"], [], ["From", "To", "Time"], [1, 2.0, late], ["Lee, Ann", 2, early])
    assert updates(book, window=3600) == '+ "Lee, Ann" 2 | - "Lee, Ann" 2 | + 1 2'


def test_the_first_sheet_with_data_is_read_and_the_others_are_named():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Exported in July"])
    for title in ("May", "June"):
        sheet = book.create_sheet(title)
        sheet.append(["element", "set"])
        sheet.append(["e", title])
    book.save(file)
    assert updates(file.getvalue()) == "+ e May"
    assert notices(file.getvalue()) == "Only the sheet May was read, and not June, Sheet."


@pytest.mark.parametrize("mode", ["w", "w:gz", "w:bz2"])
def test_a_tar_archive_holds_one_file(mode):
    assert updates(tarred(mode, graph="p ds 2 1\n1 2")) == "+ 1 2"
    assert "holds 2 (graph, README)" in refusal(tarred(mode, graph="1 2", README="Hello"))


@pytest.mark.parametrize(
    "make",
    [
        lambda: tarred(graph="p ds 2 1\n" + "1 2\n" * 300_000),
        lambda: tarred(**{"._clutter": "x" * 2**21, "graph": "1 2"}),
        lambda: with_rows(" " * 2**21),
        lambda: with_rows("".join(f'<row r="{n}"><c r="XFD{n}"/></row>' for n in range(2, 999))),
    ],
)
def test_the_limit_on_size_holds_inside(make):
    assert "COVER_MAX_UPLOAD_MB" in refusal(make(), MEGABYTE)


@pytest.mark.parametrize(
    "make",
    [
        lambda: with_rows(" " * 2**21),
        lambda: "<graphml>\n" + f"<desc>{'x' * 999}</desc>\n" * 2_000,
        lambda: '{"A": [\n' + f"{'1,' * 999}\n" * 1_000,
    ],
)
def test_a_document_that_is_held_whole_is_limited_on_the_command_line_too(make, monkeypatch):
    monkeypatch.setenv("COVER_MAX_UPLOAD_MB", "1")
    assert "COVER_MAX_UPLOAD_MB" in refusal(make(), Limits().streaming())


@pytest.mark.parametrize("write", [*LANGUAGES, networkx.generate_pajek])
def test_the_limits_on_a_graph_hold_in_every_language(write):
    text = "\n".join(write(networkx.complete_graph(9)))
    assert "COVER_MAX_VERTICES" in refusal(text, Limits(vertices=8))
    assert "COVER_MAX_UPDATES" in refusal(text, Limits(updates=35))


@pytest.mark.parametrize("write", LANGUAGES)
def test_a_language_gives_costs_and_drops_directions(write):
    graph = networkx.MultiDiGraph([("Zoë", "b"), ("b", "Zoë"), ("Zoë", "b")])
    graph.add_node("alone", cost=2.5)
    result = reading("\n".join(write(graph)))
    assert (result.scenario.vertices, result.updates) == (("Zoë", "b", "alone"), 1)
    assert result.scenario.costs == {"alone": 2.5}
    assert "directions play no part" in result.summary


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ('<!DOCTYPE g [<!ENTITY a "aa">]>\n<graphml>&a;</graphml>', "declares entities"),
        ("<graphml>\n<graph>\n</graphml>", "line 3: the file is damaged: mismatched tag"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", "undefined target 2"),
        ("graph [ " + "a [ " * 5_000, "the file is damaged"),
        (workbook(["a"])[:-30], "cut off"),
        (with_rows("<row"), "the workbook is damaged"),
        (tarred("w", graph="1 2\n" * 999)[:1024], "cut off"),
    ],
    ids=range(7),
)
def test_damage_is_named(data, message):
    assert message in refusal(data)
