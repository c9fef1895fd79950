"""The report, on a file of the first release, which every later one must still read."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from mwif.studies.batch.records import parse
from mwif.studies.report.groups import group_of
from mwif.studies.report.plot import figure_of
from mwif.studies.report.study import Study

VERSION_1 = Path(__file__).with_name("results-version-1.csv")
ODD_NAME = r"=a_1 \& \<b\>\|%"


def cells(markdown):
    """The rows of each table, under their first cells."""
    tables = {}
    for section in markdown.split("### ")[1:]:
        title, *lines = filter(None, section.splitlines())
        rows = [[cell.strip() for cell in line[2:-2].split(" | ")] for line in lines]
        tables[title] = {row[0]: row[1:] for row in rows}
    return tables


def test_the_figures_are_the_papers(cli):
    ended = cli("report", VERSION_1, "--no-plot")
    root_gap, proven, time, open_gap, *_, differences = cells(ended.out).values()
    assert root_gap["Group"] == ["CYC", "DCUT"]
    assert root_gap["H_4_10_25"] == ["35.0", "**10.0**"]
    assert (proven["H_4_10_25"], proven["All"]) == (["1/2", "**2/2**"], ["1/3", "**3/3**"])
    assert (time["H_4_10_25"], time[ODD_NAME]) == (["1.00", "3.00"], ["", "<0.01"])
    assert open_gap["H_4_10_25"] == ["25.0", ""]
    assert (differences["H_4_10_25"], differences[ODD_NAME]) == (["2", "1", "10.0"], ["1", "0", ""])
    assert ended.err == "warning: 2 error rows: a failed run counts as not proven\n"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_a_spreadsheet_saved(encoding, cli):
    text = VERSION_1.read_text().replace(",", ";").replace(".0", ",0").replace("\n", ";later column\r\n")
    Path("saved.csv").write_text(text.rstrip(), encoding=encoding)
    assert cli("report", "saved.csv", "--no-plot") == cli("report", VERSION_1, "--no-plot")


def test_engines_get_a_column_each_and_clashes_a_warning(cli):
    other = VERSION_1.read_text().replace("scip", "gurobi").replace("100,100,0.0,100", "101,101,0.0,101")
    Path("other.csv").write_text(other)
    ended = cli("report", VERSION_1, "other.csv", "--no-plot")
    assert cells(ended.out)["Tree: runs proven"]["Group"] == ["DCUT (gurobi)", "DCUT (scip)"]
    assert "below another's weight" in ended.err
    assert "Gurobi" in ended.err


def test_latex_keeps_names_as_text(cli):
    latex = cli("report", VERSION_1, "--format", "latex", "--no-plot").out
    assert r"H\_4\_10\_25 & 35.0 & \textbf{10.0} \\" in latex
    assert r"=a\_1 \& \textless{}b\textgreater{}\textbar{}\% & " in latex
    if shutil.which("pdflatex"):
        Path("page.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{latex}\end{{document}}")
        subprocess.run(["pdflatex", "-interaction=batchmode", "page.tex"], check=True, capture_output=True)


def test_the_plot_counts_proofs_over_time():
    forest, _ = figure_of(Study(parse(VERSION_1.read_bytes()).records)).axes
    cyc, dcut = forest.lines
    assert (cyc.get_label(), dcut.get_label()) == ("CYC: 1 of 3", "DCUT: 3 of 3")
    assert dcut.get_xydata()[1:-1].tolist() == [[0.001, 1], [2, 2], [4, 3]]


@pytest.mark.parametrize(("name", "start"), [("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_plot_formats(name, start, cli):
    assert cli("report", VERSION_1, "--plot", name).status == 0
    assert Path(name).read_bytes().startswith(start)


def test_the_plot_goes_beside_the_results_and_needs_no_qt(tmp_path):
    script = "import sys, mwif.cli; mwif.cli.main(sys.argv[1:]); sys.exit('PySide6' in sys.modules)"
    command = [sys.executable, "-c", script, "report", shutil.copy(VERSION_1, tmp_path / "a.csv")]
    subprocess.run(command, check=True, capture_output=True)
    assert "<svg" in (tmp_path / "a-proven.svg").read_text()


@pytest.mark.parametrize(
    ("spoil", "words", "cause"),
    [
        (lambda text: "a,b\n1,2\n", (), "no column 'file'"),
        (lambda text: "", (), "no column 'file'"),
        (lambda text: text.splitlines()[0], (), "no runs"),
        (lambda text: text.replace("125", "many"), (), "line 2: root_bound is 'many'"),
        (lambda text: text.replace("125,", ""), (), "line 2: the row has 18 cells"),
        (lambda text: text, ("--plot", "results.csv"), ".svg, .png or .pdf"),
    ],
)
def test_bad_input_gets_one_line(spoil, words, cause, cli):
    Path("results.csv").write_text(spoil(VERSION_1.read_text()))
    ended = cli("report", "results.csv", *words)
    assert (ended.status, ended.out) == (2, "")
    assert [cause in line for line in ended.err.splitlines()] == [True]


@pytest.mark.parametrize(
    ("file", "group"),
    [
        ("GNQ_8_3_10_25_s12.fvs", "GNQ_8_3_10_25"),
        ("x/T_5_5_10_50-3.col.gz", "T_5_5_10_50"),
        ("H_4_10_25_1.fvs", "H_4_10_25"),
        ("H_10_10_25_s1.fvs", "H_10_10_25"),
        ("H_4_4_10_25_s1.fvs", "H_4_4_10_25"),
        ("Grid_9_9_843_0_0_10_75.fvs", "G_9_9_10_75"),
        ("Rand_100_841_8723_10_50.fvs", "R_100_841_10_50"),
        ("pace/017.graph", "pace"),
        ("cubic.g6.gz:17", "cubic"),
        ("roads-seed4.gml", "roads"),
        ("planar_29.txt", "planar_29"),
    ],
)
def test_groups(file, group):
    assert group_of(file) == group
