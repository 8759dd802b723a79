from engine.formats import ReadOptions, preview
from engine.limits import Limits


def seen(text, **options):
    return preview(text.encode(), ReadOptions(**options), Limits())


def test_a_table_shows_its_cells_their_roles_and_its_first_updates():
    table = seen("Masts\nset;note;element;cost\nA;x;e;0,5\nB;y;e;2\n")
    assert (table.columns, table.header_line) == ({"set": 0, "element": 2, "cost": 3}, 2)
    assert table.rows[:2] == [(2, ["set", "note", "element", "cost"]), (3, ["A", "x", "e", "0,5"])]
    assert table.updates == ["+ element e, in sets A (cost 0.5), B (cost 2)"]
    assert "1 update and 2 sets" in table.summary


def test_an_open_question_shows_what_each_layout_gives():
    question = seen("1 2 6\n2 3 4\n1 4\n5")
    assert (question.format, question.summary, question.columns) == (None, "", {})
    assert question.fits["set-lines"] == "set cover with 6 updates and 4 sets"


def test_a_format_without_columns_shows_its_lines_and_its_error():
    damaged = seen("p ds 3 2\n\n1 2\n2")
    assert (damaged.format, damaged.columns) == ("pace-gr", None)
    assert damaged.rows == [(1, ["p ds 3 2"]), (3, ["1 2"]), (4, ["2"])]
    assert damaged.error.startswith("line 4: ")


def test_a_wrong_encoding_can_be_mended():
    data = "source,target\nдом,сад".encode("cp1251")
    assert "not valid utf-8" in preview(data, ReadOptions(encoding="utf-8"), Limits()).error
    assert preview(data, ReadOptions(encoding="cp1251"), Limits()).updates == ["+ edge дом – сад"]


def test_half_a_choice_of_columns_is_kept():
    half = seen("a,b,c\nd,e,f", columns="source=3,header=1")
    assert (half.columns, half.header_line) == ({"source": 2}, 1)
    assert "need a source and a target" in half.error
