"""The values of matches, their table, and the best of them: from Python and on the command line."""

import itertools
import pickle
import threading
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import mwif
from mwif.cli import hunt as command
from tests.reference import brute_force

HARD = nx.gnm_random_graph(150, 900, seed=1)
LEAST = ("--least", "forest / n")


def test_a_finding_has_values_and_still_unpacks_as_four():
    hit, miss = mwif.hunt([HARD, nx.empty_graph(2)], "forest > 9 or m > n", time_limit=0, values=True)
    assert hit == (0, True, None, HARD)
    assert list(hit.values.items()) == [("forest", None), ("m", 900), ("n", 150)]
    assert pickle.loads(pickle.dumps(hit)).values == hit.values
    assert (miss.holds, miss.values) == (False, {})


@pytest.mark.parametrize(("order", "sign"), [("least", 1), ("greatest", -1)])
def test_the_best_are_those_of_a_stable_sort(order, sign):
    graphs = nx.graph_atlas_g()[1:209]
    scores = {at: Fraction(brute_force(g, "tree"), len(g)) for at, g in enumerate(graphs) if g.size() > 3}
    found = mwif.best(graphs, 25, condition="m > 3", **{order: "tree / n"})
    expected = sorted(scores.items(), key=lambda each: sign * each[1])[:25]
    assert [(each.position, each.score) for each in found] == expected
    assert all(each.graph is graphs[each.position] for each in found)


def test_scores_are_compared_exactly():
    graphs = list(map(nx.path_graph, (3, 5, 4)))
    assert [each.position for each in mwif.best(graphs, 2, greatest="1 + n / 10 ** 30")] == [1, 2]
    assert [each.position for each in mwif.best(graphs, 2, least="n / 49 * 49 - n")] == [0, 1]
    assert mwif.best([nx.cycle_graph(3), *graphs], 1, greatest="girth")[0].score == float("inf")


def test_a_stop_gives_the_best_so_far():
    stop = threading.Event()

    def on_progress(finding, best):
        assert best[0].position == finding.position
        if finding.position == 5:
            stop.set()

    found = mwif.best(
        map(nx.path_graph, itertools.count()), 2, greatest="n", stop=stop, on_progress=on_progress
    )
    assert [each.score for each in found] == [5, 4]


def test_a_graph_without_a_score_is_told_of(caplog):
    found = mwif.best([nx.Graph(), HARD, nx.path_graph(2)], least="forest / n", time_limit=0)
    assert [each.position for each in found] == [2]
    assert "2 of the graphs could not be proven" in caplog.text


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({}, "give one expression"),
        ({"least": "n", "greatest": "m"}, "give one expression"),
        ({"least": ""}, "try forest / n"),
        ({"least": "alpha / n"}, "write independence"),
        ({"least": "n", "count": 0}, "at least 1"),
        ({"least": "n", "time_limit": -1}, "not negative"),
    ],
)
def test_bad_rankings(options, cause):
    with pytest.raises(mwif.InputError, match=cause):
        mwif.best([], **options)


def test_values_beside_the_codes_can_be_hunted_through_again(cli):
    Path("in.g6").write_text("Bw\nA_\nC~\n")
    ended = cli("hunt", "in.g6", "--where", "regular and girth > clique or n == 3", "--values")
    assert (
        ended.out == "Bw\tregular=True\tgirth=3\tclique=3\tn=3\nA_\tregular=True\tgirth=inf\tclique=2\tn=2\n"
    )
    Path("again.g6").write_text(ended.out)
    assert cli("hunt", "again.g6", "--where", "True").out == "Bw\nA_\n"


def test_the_table_keeps_text_as_text(cli):
    Path("in.g6").write_text("Bw\n\n@\nC~\n")
    words = ("hunt", "in.g6", "--least=-forest / n", "--best", 2, "--csv")
    table = "line,graph6,forest,n,'-forest / n\n3,'@,1,1,-1\n1,Bw,2,3,-0.6666666666666666666666666667\n"
    ended = cli(*words, "best.csv")
    assert (ended.out, Path("best.csv").read_text("utf-8")) == ("@\nBw\n", table)
    assert ended.err.endswith("least -forest / n: -1, -2/3\n3 matches of 3 graphs, 0 unproven\n")
    assert cli(*words, "-").out == table
    assert cli("hunt", "in.g6", "--where", "n > 9", "--csv", "-").out == "line,graph6,n\n"


def test_a_family_gives_the_same_best_for_any_jobs(cli):
    words = ("hunt", "--family", "planar_9_15", "--seed", 5, "--count", 300, *LEAST, "--where", "connected")
    ended = cli(*words, "--best", 30, "--csv", "-")
    assert cli(*words, "--best", 30, "--csv", "-", "--jobs", 2) == ended
    graphs = [mwif.generate("planar_9_15", seed) for seed in range(5, 305)]
    found = mwif.best(graphs, 30, "forest / n", condition="connected")
    expected = [[str(each.position + 5), mwif.to_graph6(each.graph)] for each in found]
    assert [line.split(",")[:2] for line in ended.out.splitlines()] == [["seed", "graph6"], *expected]


@pytest.mark.parametrize(("error", "status"), [(KeyboardInterrupt, 130), (mwif.InputError, 2)])
def test_the_best_so_far_outlive_ctrl_c_and_damage(error, status, cli, monkeypatch):
    def blocks(_):
        yield ["Bw", "C~"]
        raise error

    monkeypatch.setattr("mwif.formats.stream.blocks_at", blocks)
    assert cli("hunt", "-", *LEAST)[:2] == (status, "C~\nBw\n")


def test_the_end_of_the_time_ends_a_solve_and_gives_the_best(cli, monkeypatch):
    timers = []

    class Timer(threading.Timer):
        def start(self):
            timers.append(self)

    def blocks(_):
        yield ["Bw", "C~"]
        timers[0].function()
        yield [mwif.to_graph6(HARD)]
        raise AssertionError("the hunt went on")

    monkeypatch.setattr(command.threading, "Timer", Timer)
    monkeypatch.setattr("mwif.formats.stream.blocks_at", blocks)
    ended = cli("hunt", "-", *LEAST, "--stop-after", 60)
    assert (timers[0].interval, ended.status, ended.out) == (60, 0, "C~\nBw\n")
    assert ended.err.endswith("time is up: 2 matches of 2 graphs, 0 unproven\n")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("in.g6",), "say what to look for"),
        (LEAST, "one of the arguments FILE --family"),
        (("in.g6", "--where", "planar", "--best", 3), "--best needs --least"),
        (("in.g6", *LEAST, "--greatest", "n"), "not allowed with"),
        (("in.g6", *LEAST, "--best", 0), "at least 1"),
        (("in.g6", *LEAST, "--seed", 0), "are for --family"),
        (("in.g6", *LEAST, "--stop-after", "nan"), "not negative"),
        (("in.g6", *LEAST, "--csv", "in.g6"), "would replace in.g6"),
        (("in.g6", *LEAST, "--csv", "no/best.csv"), "best.csv: No such file"),
        (("missing.g6", *LEAST, "--csv", "in.g6"), "missing.g6: No such file"),
        (("--family", "regular_7_3", *LEAST, "--csv", "in.g6"), "odd number of vertices"),
    ],
)
def test_bad_options_get_one_line_and_replace_nothing(words, cause, cli):
    Path("in.g6").write_text("Bw\n")
    ended = cli("hunt", *words)
    assert (ended.status, Path("in.g6").read_text()) == (2, "Bw\n")
    assert cause in ended.err.splitlines()[-1]
