import gzip
import json
import os
import random

import networkx as nx
import pytest

import mwif
from mwif.formats.registry import CODECS
from tests.graph_files import WRITABLE, edges_of, weights_of

NAMES = [
    *(
        "007",
        "7",
        "NA",
        "a_1 & <b>",
        "Köln",
        "東京",
        "New York",
        "a,b",
        "x;y",
        'say "hi"',
        "it's",
        "#tag",
        "%",
    ),
    *(
        "=1+1",
        "-1",
        "'=x",
        "source",
        "target",
        "graph",
        "node",
        "p",
        "e",
        "c",
        "1.0",
        "(0, 1)",
        "{",
        "[",
        "a:",
    ),
    *("--", "a\\b", "&amp;", "weight", "Total", "0", "1", "A_", "a|b", "//", "```"),
]
UNFIT_NAMES = ["", " padded ", "two\nlines", "tab\t", "nul\0", "end\\", "\ufeff", "\ud800"]


def random_graph(seed, name):
    rng, codec = random.Random(seed), CODECS[name]
    n = rng.randint(1, 9)
    graph = nx.gnp_random_graph(n, rng.choice([0, 0.2, 0.5, 1]), seed=seed)
    if "loops" in codec.keeps and rng.random() < 0.2:
        graph.add_edge(0, 0)
    whole = name == "metis" or rng.random() < 0.5
    for vertex in graph:
        graph.nodes[vertex]["weight"] = rng.choice([0, 1, 7, 10**12] + ([] if whole else [1.234, 1e-9, 0.1]))
        graph.nodes[vertex]["pos"] = (rng.uniform(-500, 500), rng.choice([0.0, 1e-7, 1.234]))
    first = codec.naming if isinstance(codec.naming, int) else rng.choice([0, 1, None, None, None])
    names = rng.sample(NAMES if first is None else range(first, first + n), n)
    return nx.relabel_nodes(graph, dict(enumerate(names)))


def positions(graph):
    return {str(vertex): pos for vertex, pos in graph.nodes(data="pos")}


@pytest.fixture
def unsynced(monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: None)


@pytest.mark.usefixtures("unsynced")
@pytest.mark.parametrize("name", WRITABLE)
def test_round_trip_keeps_all_that_it_does_not_warn_of(name, tmp_path):
    path = tmp_path / f"graph{mwif.FORMATS[name].extensions[0]}"
    for seed in range(int(os.environ.get("MWIF_SEEDS", 100))):
        graph = random_graph(seed, name)
        warnings = " ".join(mwif.write(graph, path))
        back = mwif.load(path).graph
        assert (set(map(str, back)), edges_of(back)) == (set(map(str, graph)), edges_of(graph)), seed
        assert (weights_of(back) == weights_of(graph)) == ("weights" not in warnings), seed
        assert (positions(back) == positions(graph)) == ("positions" not in warnings), seed


@pytest.mark.parametrize("name", WRITABLE)
def test_a_name_is_kept_or_its_loss_is_told(name, tmp_path):
    path = tmp_path / f"graph{mwif.FORMATS[name].extensions[0]}"
    for unfit in UNFIT_NAMES:
        graph = nx.cycle_graph([unfit, "b", "c", "d"])
        warnings = mwif.write(graph, path)
        back = mwif.load(path).graph
        assert nx.is_isomorphic(back, graph)
        assert (set(back) == set(graph)) == (not warnings), ascii(unfit)


@pytest.mark.parametrize("name", WRITABLE)
def test_the_empty_graph_comes_back_or_is_not_written(name, tmp_path):
    path = tmp_path / f"graph{mwif.FORMATS[name].extensions[0]}"
    if name in ("matrix", "csv", "edgelist"):
        with pytest.raises(mwif.InputError, match="no vertices"):
            mwif.write(nx.Graph(), path)
    else:
        mwif.write(nx.Graph(), path)
        assert len(mwif.read(path)) == 0


@pytest.mark.parametrize(
    ("extension", "reader"),
    [
        ("graphml", nx.read_graphml),
        ("gexf", nx.read_gexf),
        ("gml", nx.read_gml),
        ("json", lambda path: nx.node_link_graph(json.loads(path.read_text()), edges="edges")),
        ("edgelist", nx.read_edgelist),
        ("g6", nx.read_graph6),
        ("s6", nx.read_sparse6),
    ],
)
def test_networkx_reads_what_we_write(extension, reader, tmp_path):
    graph = nx.relabel_nodes(mwif.generate("T_8_9_10_25"), lambda vertex: vertex - 1)
    warnings = mwif.write(graph, tmp_path / f"graph.{extension}")
    back = reader(tmp_path / f"graph.{extension}")
    assert edges_of(back) == edges_of(graph)
    assert warnings or weights_of(back) == weights_of(graph)


def test_a_further_extension_packs_the_file(tmp_path):
    mwif.write(nx.path_graph([1, 2]), tmp_path / "graph.COL.gz")
    assert gzip.decompress((tmp_path / "graph.COL.gz").read_bytes()) == b"p edge 2 1\ne 1 2\n"


def test_names_stay_text_in_a_spreadsheet(tmp_path):
    mwif.write(nx.path_graph(["=1+1", "@x"]), tmp_path / "graph.csv")
    assert (tmp_path / "graph.csv").read_text().splitlines()[1] == '"\'=1+1","\'@x"'


def test_losses_are_logged_too(tmp_path, caplog):
    (warning,) = mwif.write(nx.MultiGraph([(1, 2), (1, 2)]), tmp_path / "graph.col")
    assert "parallel edges were merged" in warning
    assert warning in caplog.text


def weighted(*weights):
    graph = nx.Graph()
    graph.add_nodes_from(
        (v, {} if weight is None else {"weight": weight}) for v, weight in enumerate(weights)
    )
    return graph


@pytest.mark.parametrize(
    ("graph", "name", "cause"),
    [
        (nx.Graph([(0, 0)]), "graph.g6", "self-loop"),
        (weighted(0.5), "graph.metis", "whole weights"),
        (weighted(-1), "graph.mwif", "negative"),
        (weighted(1, None), "graph.mwif", "vertex 1"),
        (nx.DiGraph([(0, 1)]), "graph.gml", "to_undirected"),
        (weighted(1), "graph.docx", "names no format"),
    ],
)
def test_a_refused_write_leaves_the_old_file(graph, name, cause, saved):
    path = saved("old", name)
    with pytest.raises(mwif.InputError, match=cause):
        mwif.write(graph, path)
    assert path.read_text() == "old"


def test_a_full_disk_leaves_the_old_file_and_no_other(saved, monkeypatch):
    def fail(_):
        raise OSError(28, "No space left on device")

    path = saved("old", "graph.mwif")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(mwif.InputError, match="No space left"):
        mwif.write(nx.path_graph(3), path)
    assert [file.read_text() for file in path.parent.iterdir()] == ["old"]
