import pickle

import pytest

from engine.formats import AmbiguousFormat
from tests.engine.formats.helpers import reading, refusal


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("0 7 1 2\n0 8 2\n1 7", "dynamic-hgr"),
        ("1 2\n2 3\n3 1", "snap"),
        ("# Source Target\nann bob 5\nbob cy 7", "snap"),
        ("1 2 5 1700000000\n2 3 -1 1700000001", "snap"),
        ("1 2 +1 5\n1 2 -1 6", "konect"),
        ("1700000000 1 2 3A 3B", "sociopatterns"),
        ("2024-03-01 09:00 ann bob", "sociopatterns"),
        ("1,2,4,1700000000", "csv-edges"),
        ("cost A 2\n+ source target", "cover"),
        ("# element, set\ncost A 2", "cover"),
        ("Edge list\nSource,Target\na,b", "csv-edges"),
    ],
)
def test_the_content_tells_the_format(text, name):
    assert reading(text).format == name


@pytest.mark.parametrize(
    ("text", "candidates"),
    [
        ("ann,bob\ncy,dan", ("csv-edges", "csv-memberships")),
        ("e1 A\ne2 B", ("snap", "csv-memberships")),
        (
            "1 2 3\n2 3 4\n3 4 2\n1 4 1",
            ("snap", "sociopatterns", "konect", "element-lines", "set-lines"),
        ),
        ("a b 0.7\nb c 0.2", ("snap", "konect")),
    ],
)
def test_where_several_formats_fit_the_user_chooses(text, candidates):
    with pytest.raises(AmbiguousFormat, match="--format") as caught:
        reading(text)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.candidates, str(copy)) == (candidates, str(caught.value))
    assert tuple(reading(text, format=name).format for name in candidates) == candidates


def test_prose_is_no_format():
    assert "line 1: no known format" in refusal("Dear reader of this file\nhello there you")


def test_an_error_tells_which_format_was_assumed():
    assert refusal("p ds 2 1\n1").endswith("(read as --format pace-gr)")
