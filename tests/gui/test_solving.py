import csv
import dataclasses
import io
import json
import threading

import networkx as nx
import numpy as np
import pytest

import mwif
from mwif_gui.look.theme import LIGHT, series_colour
from mwif_gui.plots.curves import Curve, weight_range
from tests.gui.user import SHIFT, until

HARD = "R_200_1500_10_50"


def start_long_solve(user, graph_file):
    user.open(graph_file(HARD))
    user.push(user.window.panels.solve.go)
    run = until(lambda: user.workspace.runs.selected)
    until(lambda: run.chosen)
    return run


def test_drop_pick_solve_plot_and_highlight(user, graph_file):
    path, panel = graph_file("G_8_8_10_50"), user.window.panels.solve
    optimum = mwif.solve(mwif.read(path), "tree").weight
    user.open(path)
    assert "(Carrabs FVS): 64 vertices, 112 edges. The weights come from the file." in user.notice
    assert user.answers == "forest –, tree –"
    user.press("Alt+1")
    for letters in ("T", "Or", "S"):
        user.pick(letters)
        user.press("Tab")
    user.push(panel.go)
    until(lambda: "Optimal" in panel.log.toPlainText() and panel.plots.chart)
    assert [panel.figures.values[title].text() for title in ("Weight", "Bound", "Gap")] == [
        *[str(optimum)] * 2,
        "0%",
    ]
    assert panel.figures.values["Status"].text() == "Optimal"
    assert panel.figures.origin.text().startswith("Orient, tree  ·  on SCIP")
    assert f"Optimal: weight {optimum}" in panel.log.toPlainText()
    bound, incumbent, gap = (line.getData()[1] for line in panel.plots.chart.lines[0])
    assert bound[0] > bound[-1] == incumbent[-1] == optimum
    assert gap[0] > gap[-1]
    lit = [name for name in user.vertices if user.colour_in(name) == series_colour(0).name()]
    assert nx.is_tree(user.document.drawing.to_networkx().subgraph(lit))
    assert sum(map(user.weights.get, lit)) == optimum


def test_stop_keeps_the_best_so_far(user, graph_file):
    run = start_long_solve(user, graph_file)
    assert user.answers.startswith("forest ≥ ")
    until(lambda: user.window.panels.solve.go.text() == "Stop")
    user.push(user.window.panels.solve.go)
    until(lambda: run.is_finished)
    assert (run.status, user.answers) == ("stopped", f"forest ≥ {run.result.weight}, tree –")


def test_opening_in_mid_solve_stops_the_run_and_does_not_wait_for_it(user, graph_file, monkeypatch):
    solve, results, gate = mwif.solve, [], threading.Event()

    def slow_to_leave(graph, *arguments, **options):
        result = solve(graph, *arguments, **options)
        if len(graph) == 200:
            gate.wait(60)
            results.append(result)
        return result

    monkeypatch.setattr(mwif, "solve", slow_to_leave, raising=False)
    start_long_solve(user, graph_file)
    user.open(graph_file("G_3_3_1_1"))
    until(lambda: user.answers == "forest 7, tree 7")
    assert user.workspace.runs.all == []
    user.press("F5")
    until(lambda: user.workspace.runs.all[0].status == "optimal")
    gate.set()
    assert until(lambda: results)[0].status == "stopped"


def test_a_slow_live_answer_does_not_hold_back_the_other(user, monkeypatch):
    solve, gate = mwif.solve, threading.Event()

    def slow_tree(graph, *arguments, **options):
        if options.get("problem") == "tree":
            gate.wait(60)
        return solve(graph, *arguments, **options)

    monkeypatch.setattr(mwif, "solve", slow_tree, raising=False)
    user.click((100, 80))
    until(lambda: user.answers == "forest 1, tree …")
    gate.set()
    until(lambda: user.answers == "forest 1, tree 1")


def test_the_engine_is_offered_only_to_methods_that_use_it(user):
    solve, compare = user.window.panels.solve, user.window.panels.compare
    assert not solve.fields.engine.isEnabled()
    user.press("Alt+1", "Tab")
    user.pick("C")
    assert solve.fields.engine.isEnabled()
    assert compare.fields.engine.isEnabled()
    for name, box in compare.methods.items():
        box.setChecked(name in ("auto", "bitset"))
    assert not compare.fields.engine.isEnabled()


def test_closing_in_mid_solve_ends_the_solver(user, graph_file):
    desktop = user.window.desktop
    start_long_solve(user, graph_file)
    user.press("Ctrl+W")
    assert desktop.windows == []
    until(lambda: not any(thread.name == "mwif-gui-worker" for thread in threading.enumerate()))


def test_time_limit(user, graph_file):
    user.open(graph_file(HARD))
    user.push(user.window.panels.solve.fields.limit)
    user.type("x")
    user.press("Return")
    assert "“x” is no time limit" in user.notice
    user.press("Backspace")
    user.type("0.2")
    user.press("Return")
    until(lambda: user.window.panels.solve.figures.values["Status"].text() == "Time limit")


def test_a_method_that_cannot_take_the_graph_says_why_and_the_next_one_runs(user, graph_file):
    user.open(graph_file(HARD))
    panel = user.window.panels.compare
    for name, box in panel.methods.items():
        box.setChecked(name in ("dp", "anneal"))
    panel.fields.limit.setText("0.3")
    user.press("F6")
    user.settle()
    refused, annealed = user.workspace.runs.all
    assert (user.notice, refused.status_text) == (str(refused.error), "Refused")
    assert user.workspace.answers.shown is annealed


def test_an_edit_in_mid_solve_takes_the_answer_off_the_screen(user, graph_file):
    start_long_solve(user, graph_file)
    user.press("Left", "9")
    until(lambda: "before your last edits" in user.window.panels.solve.figures.origin.text())
    assert (user.answers, user.canvas.scene.forest) == ("forest –, tree –", None)
    user.press("Ctrl+Z")
    assert user.answers.startswith("forest ≥ ")


def test_solving_after_an_edit_takes_over_from_the_outdated_run(user, graph_file):
    outdated = start_long_solve(user, graph_file)
    assert not user.window.menus.actions["solve.start"].isEnabled()
    user.press("Left", "I")
    assert user.window.answer_bar.verdict.text() == "Press F5 to solve"
    assert user.window.menus.actions["solve.start"].isEnabled()
    user.press("F5")
    until(lambda: user.answers.startswith("forest ≥ "))
    assert outdated.status == "stopped"


def test_a_late_answer_for_an_older_graph_is_never_shown(user, monkeypatch):
    user.example("Combined")
    solve, solved, gate, seen = mwif.solve, threading.Event(), threading.Event(), set()

    def held_back(*arguments, **options):
        result = solve(*arguments, **options)
        solved.set()
        gate.wait(30)
        return result

    monkeypatch.setattr(mwif, "solve", held_back, raising=False)
    user.click("b")
    user.type("5")
    assert user.answers == "forest …, tree …"
    until(solved.is_set)
    user.type("0")
    user.workspace.answers.changed.connect(lambda: seen.add(user.answers))
    gate.set()
    until(lambda: user.answers == "forest 80, tree 71")
    assert not any("35" in text for text in seen)


def test_each_tree_has_its_colour_and_the_switch_picks_the_answer(user):
    user.example("Combined")
    colours = {name: user.colour_in(name) for name in user.vertices}
    assert colours["b"] == colours["f"] != colours["d"] == colours["e"] != colours["a"] == LIGHT.surface
    user.push(user.window.answer_bar.buttons["tree"])
    assert {user.colour_in(name) for name in user.vertices} == {series_colour(0).name(), LIGHT.surface}
    user.push(user.window.answer_bar.live)
    assert user.answers == "forest –, tree –"


def test_pins_change_the_answer_or_show_their_cycle(user):
    user.example("Combined")
    user.click("e")
    user.press("O")
    until(lambda: user.answers == "forest 31, tree 31")
    user.click("a", "d", modifier=SHIFT)
    user.press("I")
    until(lambda: user.answers == "forest impossible, tree impossible")
    assert user.window.answer_bar.verdict.text().startswith("The pins cannot hold: they close the cycle")
    assert set(user.document.drawing.names(user.canvas.scene.picture.conflict)) == set("ade")
    user.press("U")
    until(lambda: user.answers == "forest 40, tree 31")


def test_hovering_over_a_removed_vertex_shows_its_cycle(user):
    user.example("Combined")
    plain = user.canvas.grab().toImage()
    user.hover("a")
    until(lambda: user.canvas.explained is not None)
    text, cycle = user.canvas.scene.why_out(user.canvas.explained)
    assert text.startswith("a is out: it would close the cycle a – ")
    assert set(user.document.drawing.names(cycle)) == set("ade")
    middle = (user.pixel("a") + user.pixel("e")) / 2
    assert user.canvas.grab().toImage().pixelColor(middle) != plain.pixelColor(middle)


def test_compare_keeps_a_table_overlays_curves_and_exports_both(user, tmp_path):
    user.example("Combined")
    panel = user.window.panels.compare
    user.press("Alt+2")
    user.pick("B")
    for name in ("auto", "flow", "mtz", "dcut"):
        user.push(panel.methods[name])
    user.push(panel.go)
    until(
        lambda: (
            panel.table.rowCount() == 4 and panel.table.item(3, 1).text() == "Optimal" and panel.plots.chart
        )
    )
    rows = [[panel.table.item(row, column).text() for column in range(3)] for row in range(4)]
    assert rows == [
        [f"{method}{problem}", "Optimal", weight]
        for problem, weight in (("", "40"), (" tree", "31"))
        for method in ("CYC", "TCYC")
    ]
    assert len(panel.plots.chart.lines) == 4
    assert panel.table.horizontalScrollBar().maximum() == 0
    user.push_cell(panel.table, 1)
    assert user.workspace.answers.shown is user.workspace.runs.all[1]
    assert user.colour_in("b") != user.colour_in("d")
    table = csv.DictReader(
        io.StringIO(user.export("Ctrl+Shift+R", tmp_path / "runs.csv").decode("utf-8-sig"))
    )
    assert [(row["method"], row["problem"], row["weight"]) for row in table][1:3] == [
        ("tcyc", "forest", "40"),
        ("cyc", "tree", "31"),
    ]
    assert b"TCYC, tree" in user.export("Ctrl+Shift+P", tmp_path / "plot.svg")
    assert user.export("Ctrl+Shift+P", tmp_path / "plot.png").startswith(b"\x89PNG")


def test_the_solution_is_copied_and_exported_under_its_present_names(user, tmp_path):
    user.example("Combined")
    user.double_click("b")
    user.type("=1+1")
    user.press("Return")
    user.push(user.window.panels.solve.copy_button)
    assert user.clipboard.text() == "Forest of weight 40 (optimal)\nVertices: =1+1, d, e, f\nRemoved: a, c\n"
    assert b"a,1,0\r\n'=1+1,10,1\r\n" in user.export("Ctrl+Shift+L", tmp_path / "forest.csv")
    result = json.loads(user.export("Ctrl+Shift+L", tmp_path / "forest.json"))
    assert (result["status"], result["vertices"]) == ("optimal", ["=1+1", "d", "e", "f"])


@pytest.mark.parametrize("first_move", [0.1, 6])
def test_a_far_first_bound_does_not_flatten_the_plot(first_move):
    seconds = np.array([0, first_move, first_move + 0.1, 9, 10])
    curve = Curve(
        "", seconds, np.array([np.nan, 900, 990, 1000, 1000]), np.array([1e6, 5e3, 1050, 1020, 1000])
    )
    untouched = curve._replace(bound=np.full(5, 1e6))
    low, high = weight_range([curve, untouched])
    assert 950 < low < 990
    assert 1050 < high < 1100


def test_the_log_is_in_the_order_of_its_times(user, monkeypatch):
    solve = mwif.solve

    def in_one_burst(graph, *problem, on_progress=lambda _: None, **options):
        on_progress(mwif.Progress(0.01, 1, 9, vertices=[next(iter(graph))]))
        on_progress(mwif.Progress(0.02, 1, 9, message="later"))
        return dataclasses.replace(solve(graph, *problem, **options), seconds=0.03)

    monkeypatch.setattr(mwif, "solve", in_one_burst)
    user.press("A", "F5")
    log = user.window.panels.solve.log
    until(lambda: "Optimal" in log.toPlainText())
    times = [line.split()[0] for line in log.toPlainText().splitlines()]
    assert (times[:2], times) == (["0.01", "0.02"], sorted(times))
