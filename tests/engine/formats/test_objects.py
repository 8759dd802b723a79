"""The library takes what people hold, and gives the right instance or an InputError."""

from collections import Counter

import networkx
import numpy
import pandas
import pytest
from scipy import sparse

from engine import InputError, Insert, Link, from_graph, from_sets, from_updates

MATRIX = numpy.array([[1, 0], [1, 1], [0, 1]])
ROWS = pandas.DataFrame({"element": [0, 1, 1, 2], "set": [0, 0, 1, 1], "cost": [2, 2, 3, 3]})
EDGES = pandas.DataFrame({"weight": [0.5, 2], "source": [0, 1], "target": [1.0, 2.0]})
PATH = networkx.path_graph(3)


@pytest.mark.parametrize(
    ("sets", "costs"),
    [
        ([{0, 1}, {1, 2}], [2, 3]),
        ([numpy.array([0, 1]), [1.0, 2]], numpy.array([2, 3])),
        (MATRIX, [2, 3]),
        (MATRIX.astype(bool), {0.0: 2, 1: 3}),
        (sparse.csc_matrix(MATRIX), pandas.Series([2, 3])),
        (pandas.DataFrame(MATRIX), [2, 3]),
        (pandas.DataFrame(MATRIX).to_dict(), [2, 3]),
        (ROWS, None),
        (ROWS.to_dict("records"), None),
        (ROWS.to_dict("list"), None),
        (ROWS.to_records(), None),
        (list(ROWS.itertuples()), None),
        (ROWS.groupby("set")["element"].apply(list), [2, 3]),
        (pandas.DataFrame({"elements": [[0, 1], [1, 2]], "cost": [2, 3]}), None),
        ({0: {"cost": 2, "elements": [0, 1]}, 1: {"cost": 3, "elements": [1, 2]}}, None),
        ({0: ({0, 1}, 2), 1: (3, frozenset({1, 2}))}, None),
        ({0: Counter([0, 0, 1]), 1: Counter([1, 2])}, [2, 3]),
    ],
)
def test_one_set_system_in_many_shapes(sets, costs):
    scenario = from_sets(sets, costs=costs)
    assert scenario.updates == (Insert("0", ("0",)), Insert("1", ("0", "1")), Insert("2", ("1",)))
    assert scenario.costs == {"0": 2, "1": 3}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "graph",
    [
        EDGES,
        EDGES.to_dict("records"),
        EDGES.to_records(),
        list(EDGES.itertuples()),
        numpy.array([[0, 1], [1, 2]]),
        PATH.edges(data=True),
        list(PATH.edges(data=True)),
        networkx.to_numpy_array(PATH),
        networkx.to_scipy_sparse_array(PATH),
        networkx.to_pandas_adjacency(PATH),
    ],
)
def test_one_graph_in_many_shapes(graph):
    scenario = from_graph(graph, costs={0.0: 2})
    assert (scenario.vertices, scenario.costs) == (("0", "1", "2"), {"0": 2})
    assert scenario.edges == (("0", "1"), ("1", "2"))


def test_updates_come_from_a_table_too():
    table = pandas.DataFrame({"op": ["add"], "source": [0], "target": [2]})
    assert from_graph(PATH, table).updates == (Link("0", "2"),)
    records = [{"op": "+", "element": "e", "sets": ["A"]}]
    assert from_updates(records).updates == (Insert("e", ("A",)),)


def test_equal_numbers_are_one_vertex():
    scenario = from_graph([(0.0, 1.0)], costs={0: 2})
    assert (scenario.vertices, scenario.costs) == (("0.0", "1.0"), {"0.0": 2})


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: from_graph([(0, 1)], costs={5: 2}), "no edge names it"),
        (lambda: from_graph(networkx.DiGraph([(0, 1)])), "directions were dropped"),
        (lambda: from_graph(networkx.DiGraph([(0, 1)]).edges(data=True)), "directions"),
        (lambda: from_graph(numpy.triu(numpy.ones((4, 4)), 1)), "directions"),
    ],
)
def test_what_may_be_a_slip_gets_a_warning(call, message):
    with pytest.warns(UserWarning, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: from_sets(MATRIX.T, costs=[2, 3]), "2 costs for 3 sets"),
        (lambda: from_sets(MATRIX * 2), "must hold 0 and 1"),
        (lambda: from_sets(MATRIX.T.tolist()), "rows of 0 and 1"),
        (lambda: from_sets(numpy.array([["x", "A"], ["y", "A"]])), "must hold 0 and 1"),
        (lambda: from_sets({"A": {"size": 3, "rank": 2}}), "set A: the elements must be a list"),
        (lambda: from_sets({"A": [1, float("nan")]}), "a name is missing"),
        (lambda: from_sets(EDGES), "needs the columns element and set"),
        (lambda: from_graph(ROWS), "needs the columns source and target"),
        (lambda: from_graph(EDGES.to_numpy()), "square or holds pairs"),
        (lambda: from_graph([(1, 2)], costs=[2, 3]), "vertices 0 to 1"),
    ],
)
def test_what_is_unclear_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
