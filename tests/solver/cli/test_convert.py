"""The two subcommands that write graphs."""

import mwif
from mwif.cli import main
from tests.graph_files import SAMPLES, edges_of, weights_of


def test_converting_through_a_document_keeps_the_graph(tmp_path, capsys):
    assert main(["convert", str(SAMPLES / "gephi.gexf"), str(tmp_path / "a.mwif")]) == 0
    assert main(["convert", str(tmp_path / "a.mwif"), str(tmp_path / "b.dot")]) == 0
    before, after = mwif.read(SAMPLES / "gephi.gexf"), mwif.read(tmp_path / "b.dot")
    assert (edges_of(after), weights_of(after)) == (edges_of(before), weights_of(before))
    assert capsys.readouterr() == ("", "")


def test_converting_warns_once_of_dropped_weights(tmp_path, capsys, caplog):
    assert main(["convert", str(SAMPLES / "plain.col"), str(tmp_path / "a.csv"), "--format", "matrix"]) == 0
    assert (
        capsys.readouterr().err == "warning: Adjacency matrix has no vertex weights, so they were dropped\n"
    )
    assert not caplog.text
    assert mwif.load(tmp_path / "a.csv").format == "Adjacency matrix"


def test_generate_writes_the_seeded_graph(tmp_path, capsys):
    assert main(["generate", "G_4_5_10_25", "--seed", "7", "-o", str(tmp_path / "grid.fvs")]) == 0
    written, wanted = mwif.read(tmp_path / "grid.fvs"), mwif.generate("G_4_5_10_25", seed=7)
    assert (edges_of(written), weights_of(written)) == (edges_of(wanted), weights_of(wanted))
    assert capsys.readouterr() == ("", "")
