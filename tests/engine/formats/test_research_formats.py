import pytest

from tests.engine.formats.helpers import SAMPLES, notices, reading, refusal, updates


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# 2 1 1 1\n0 5", "line 2: element 5 is in no set"),
        ("# 2 1 1 1\n0 5 1\n1 6", "line 3: cannot delete 6"),
        ("# 2 1 1 1\n0 5 1\n2 5", "line 3: expected '0 element set…'"),
        ("2 3\n1 1 1\n2 1 2\n3 1", "line 4: the file is cut off"),
        ("2 3\n4 4 4\n2 1 2\n1 9", "line 4: element 2 lists set 9"),
        ("p ds 3 2\n1 2\n2", "line 3: expected an edge"),
        ("p hs 3 1\n1 x", "line 2: a set must be a whole number"),
        ("# 3 2\n1 0 1\n0 1 2", "line 3: cannot delete the edge"),
        ("1 2 1700000000\n2 3 1700000001\n3 4", "line 3: this edge has no time"),
        ("1 2\n2 3\n4\n5 6", "line 3: expected 'u v'"),
        ("c x\np\n1 2", "line 2: expected the header 'p ds n m', not p (read as --format pace-gr)"),
        ("p edge 3 2\ne 1 2\ne 2", "line 3: expected an edge, 'e u v'"),
        ("%%MatrixMarket matrix coordinate\n2 2 1\n1 3", "line 3: there is no column 3"),
    ],
)
def test_an_error_names_the_line_and_the_cause(text, message):
    assert message in refusal(text)


def test_a_named_format_is_judged_as_such():
    assert "line 2: the cost of 2 must be" in refusal("2 3\n1 0 1\n2 1 2\n1 3", format="orlib")
    assert "element 2 is in no set" in refusal("3 2\n1 1 1\n1 1 3", format="orlib-rail")


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("# 9 1 1 1\n0 5 1", "updates is 9, but the file has 1. It may be cut off."),
        ("# 2 1\n1 0 1\n0 0 1", "updates is 1, but the file has 2."),
        ("p ds 3 5\n1 2", "edges is 5, but the file has 1."),
        ("p ds 2 1\n1 3", "vertices is 2, but the file has 3."),
        ("p hs 2 1\n1 3", "sets is 2, but the file has 3."),
        ("6 3\n4 4 4\n" + "2 1 2\n" * 5, "elements is 6, but the file has 5."),
        ("% sym unweighted\n% 2 2 2\n1 2", "edges is 2, but the file has 1."),
    ],
)
def test_a_wrong_count_in_a_header_is_a_notice(text, notice):
    assert notice in notices(text)


@pytest.mark.parametrize(
    ("text", "vertices"),
    [
        ("P DS 3 1\n02 1", "1 2 3"),
        ("# 3 1\n1 1 0", "0 1 2"),
        ("# 3 1\n1 3 1", "1 2 3"),
        ("% sym unweighted\n% 1 3 3\n3 1", "3 1 2"),
        ("% bip unweighted\n% 1 1 2\n1 1", "L1 R1 R2"),
        ("1 2\n7 7", "1 2 7"),
    ],
)
def test_isolated_vertices_are_kept(text, vertices):
    assert reading(text).scenario.vertices == tuple(vertices.split())


def test_both_orlib_layouts_give_the_costs():
    for name in ("orlib", "orlib-rail"):
        assert reading(SAMPLES[name].read_bytes()).scenario.costs == {
            "1": 2,
            "2": 1,
            "3": 3,
            "4": 5,
        }


def test_the_attributes_that_networkx_writes_are_ignored():
    assert updates("1 2 {}\n2 3 {'weight': 4, 'kind': 'road'}") == "+ 1 2 | + 2 3"


def test_a_sequence_may_list_each_edge_both_ways():
    assert updates("# 2 5\n1 0 1\n1 1 0\n1 1 1\n0 0 1\n0 1 0") == "+ 0 1 | - 0 1"


def test_a_directed_edge_lasts_until_both_directions_are_removed():
    text = "% asym unweighted\n1 2 +1 1\n2 1 +1 2\n1 2 -1 3\n1 3 +1 4\n2 1 -1 5"
    assert updates(text) == "+ 1 2 | + 1 3 | - 2 1"


def test_a_rating_of_minus_one_removes_nothing():
    assert updates("% asym signed\n1 2 -1") == "+ 1 2"
    assert "removes none" in notices("% asym signed\n1 2 -1")


def test_a_konect_removal_of_an_absent_edge_is_reported_unless_it_expired():
    text = "% sym unweighted\n1 2 +1 0\n1 2 -1 50"
    assert (updates(text, window=5), notices(text, window=5)) == ("+ 1 2 | - 1 2", "")
    assert "first on line 4" in notices(text + "\n1 2 -1 60")


def test_an_edge_expires_a_window_after_its_last_contact():
    text = "a b 0\nb c 5\nb a 9\nc d 15\nd e 18\ne f 19"
    assert updates(text, window=10) == "+ a b | + b c | - b c | + c d | + d e | - b a | + e f"


def test_contacts_are_sorted_stably_by_time():
    text = "c d 30\nb c 10\na b 10"
    assert updates(text) == "+ b c | + a b | + c d"
    assert "sorted" in notices(text)


def test_a_sliding_window_keeps_the_last_insertions():
    assert updates("p hs 1 3\n1\n1\n1", slide=2) == "+ 1 1 | + 2 1 | - 1 | + 3 1"
    assert updates("1 2\n2 3", slide=1) == "+ 1 2 | - 1 2 | + 2 3"


@pytest.mark.parametrize("name", ["orlib", "orlib-rail", "pace-gr", "pace-hgr", "csv-memberships"])
def test_churn_follows_the_insertions_and_its_seed(name):
    data = SAMPLES[name].read_bytes()
    churned = updates(data, churn=40, seed=1)
    assert churned.startswith(updates(data) + " | - ")
    assert churned == updates(data, churn=40, seed=1) != updates(data, churn=40, seed=2)
    result = reading(data, churn=40, seed=1)
    assert (result.updates, result.notices) == (43, ())


@pytest.mark.parametrize("title", ["Contacts in 2013", "Contacts, week 12", "2013 office contacts"])
@pytest.mark.parametrize("name", ["snap", "sociopatterns"])
def test_a_title_with_a_number_in_it_is_no_edge(title, name):
    text = "".join(line for line in SAMPLES[name].open() if line[0] != "#")
    assert updates(f"{title}\n{text}") == updates(text)
    assert "Line 1 was skipped as a heading" in notices(f"{title}\n{text}")


def test_a_first_line_that_could_be_an_edge_or_a_title_is_kept_with_a_notice():
    text = "hub 1\n1 2\n2 3\n"
    assert updates(text) == "+ hub 1 | + 1 2 | + 2 3"
    assert notices(text) == "Line 1 was read as data: 'hub 1'. A title needs # before it."


def test_a_file_that_ends_within_a_unix_time_is_refused():
    text = "1 2 1082040961\n3 4 1082155839\n5 2 1082414391"
    for lost in range(1, 10):
        assert "line 3: the last time" in refusal(text[:-lost])
    assert updates(text.replace("1082414391", "1002414391")) == "+ 5 2 | + 1 2 | + 3 4"
