import csv
from typing import NamedTuple

import networkx as nx
import pytest

import mwif
from mwif.cli import main


class Ended(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command line in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*words):
        return Ended(main(list(map(str, words))), *capsys.readouterr())

    return run


@pytest.fixture
def rows(tmp_path):
    def read(name="results.csv"):
        with (tmp_path / name).open(newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    return read


@pytest.fixture
def graphs(tmp_path):
    """Eight weighted graphs under their paths, which are in the folder ``graphs``."""
    (tmp_path / "graphs").mkdir()
    made = {f"graphs/R_9_16_10_75_s{seed}.fvs": mwif.generate("R_9_16_10_75", seed) for seed in range(8)}
    for path, graph in made.items():
        mwif.write(graph, tmp_path / path)
    return made


@pytest.fixture(scope="session")
def atlas_codes():
    """The graph6 of the connected graphs on each number of vertices up to 7."""
    connected = [graph for graph in nx.graph_atlas_g()[1:] if nx.is_connected(graph)]
    codes = [(len(graph), nx.to_graph6_bytes(graph, header=False).decode().strip()) for graph in connected]
    return {order: [code for n, code in codes if n == order] for order in range(1, 8)}


@pytest.fixture
def many_codes(tmp_path, atlas_codes):
    """A file of enough graphs for a dozen tasks."""
    (tmp_path / "many.g6").write_text("\n".join(atlas_codes[7] * 30) + "\n")
    return "many.g6"
