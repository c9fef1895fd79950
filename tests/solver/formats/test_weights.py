"""Vertex weights: in the file, under another name, or in a second table."""

import json

import networkx as nx
import pytest

import mwif
from tests.graph_files import weights_of

# Two vertices: the first has the weight under test, and the second weighs 2.
TEMPLATES = {
    "dimacs": "p edge 2 1\nn 1 @\nn 2 2\ne 1 2",
    "fvs": "NODES: 2\nNODE_WEIGHT_SECTION\n1 @\n2 2\nADIACENT_LOWER_TRIANGULAR_MATRIX\n0\n1 0",
    "metis": "2 1 10\n@ 2\n2 1",
    "gml": 'graph [ node [ id 1 weight "@" ] node [ id 2 weight 2 ] ]',
    "dot": 'graph { 1 [weight="@"]; 2 [weight=2] }',
    "json": json.dumps({"nodes": [{"id": 1, "weight": "@"}, {"id": 2, "weight": 2}], "edges": []}),
    "graphml": '<graphml><key id="w" attr.name="weight"/><graph><node id="1"><data key="w">@</data></node>'
    '<node id="2"><data key="w">2</data></node></graph></graphml>',
    "gexf": '<gexf><graph><node id="1"><attvalue for="weight" value="@"/></node>'
    '<node id="2"><attvalue for="weight" value="2"/></node></graph></gexf>',
}


@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.parametrize(
    ("spelling", "value"), [("0", 0), ("1,5", 1.5), ("2.5e3", 2500), (str(10**18 + 1), 10**18 + 1)]
)
def test_spellings_of_a_weight(name, spelling, value, load):
    graph = load(TEMPLATES[name].replace("@", spelling), f"graph.{name}").graph
    assert weights_of(graph) == {"1": value, "2": 2}


@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.parametrize(
    ("spelling", "cause"),
    [
        ("-4", "negative"),
        ("nan", "not a number"),
        ("1e999", "finite"),
        ("1,234", "two ways"),
        ("", "line|no 'weight'"),
    ],
)
def test_bad_weights_are_refused_in_every_format(name, spelling, cause, load):
    with pytest.raises(mwif.InputError, match=cause):
        load(TEMPLATES[name].replace("@", spelling), f"graph.{name}")


def test_an_unknown_attribute_lists_the_known_ones(load):
    with pytest.raises(mwif.InputError, match="no vertex attribute 'price': it has 'cost'"):
        load("graph { a [cost=1] }", weight="price")


@pytest.mark.parametrize(
    "table",
    [
        "007,1.5\n7,1200\nNA,0",
        "007 1,5\n7 1200\nNA 0",
        "Costs;\n;\nVertex;Cost\n007;1,5\n7;1.200\nNA;0\n;",
        "Weight\tNote\tId\n1.5\tx\t007\n1,200\t\t7\n0\ty\tNA",
        "Id,Label,Weight\n1,007,1.5\n2,7,1200\n3,NA,0",
    ],
)
def test_a_second_table(table, load, saved):
    loaded = load("007 7\n7 NA", weights=saved(table.encode("utf-16"), "costs.csv"))
    assert weights_of(loaded.graph) == {"007": 1.5, "7": 1200, "NA": 0}
    assert "costs.csv" in loaded.weights_from


def test_a_column_of_the_table_replaces_the_files_own_weights(load, saved):
    table = saved("id,weight,cost\n1,1,5\n2,1,6", "costs.csv")
    graph = load(TEMPLATES["dimacs"].replace("@", "nan"), weight="cost", weights=table).graph
    assert weights_of(graph) == {"1": 5, "2": 6}


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("0,1\n1,1", "no weight for vertex 2"),
        ("0,1\n1,1\n2,1\n3,1", "line 4: the graph has no vertex '3'"),
        ("0,1\n1,1\n1,2\n2,1", "line 3: .* already has a weight"),
        ("0,1\n1,-1\n2,1", "line 2: .* negative"),
        ("0;1.200\n1;1\n2;1", "two ways"),
        ("source,target\n0,1\n1,2\n2,0", "list of edges"),
        ("id,a,b\n0,1,1\n1,1,1\n2,1,1", "no column is called 'weight'"),
    ],
)
def test_a_table_that_does_not_fit(table, cause, saved):
    with pytest.raises(mwif.InputError, match=f"costs.csv.*{cause}"):
        mwif.read_weights(saved(table, "costs.csv"), nx.path_graph(3))


@pytest.mark.parametrize("table", [",v,weight\n0,2,5\n1,0,6\n2,1,7", "cost,id\n5,2\n6,0\n7,1"])
def test_other_numbers_do_not_pass_for_the_names(table, load, saved):
    graph = load("0 1\n1 2", weights=saved(table, "weights.csv")).graph
    assert weights_of(graph) == {"2": 5, "0": 6, "1": 7}
