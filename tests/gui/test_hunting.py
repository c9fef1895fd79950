import csv
import re

import networkx as nx
from PySide6.QtCore import Qt

import mwif
from mwif.studies.hunting.syntax import NUMBERS, TRUTHS
from mwif_gui.storage.recipes import Recipe
from tests.gui.user import Button, until


def shown(table):
    model = table.model()
    columns = range(model.columnCount())
    titles = [model.headerData(column, Qt.Orientation.Horizontal) for column in columns]
    return [titles, *([model.index(row, at).data() for at in columns] for row in range(model.rowCount()))]


def test_hunt_through_a_dropped_collection_and_open_a_match(user, text_file):
    graphs = [graph for graph in nx.graph_atlas_g() if len(graph) == 6 and nx.is_connected(graph)]
    user.open(text_file("six.g6", "\n".join(map(mwif.to_graph6, graphs))))
    panel = user.window.panels.hunt
    user.press("F7")
    until(lambda: panel.tally.text() == "10 matches in 112 graphs")
    user.push_cell(panel.finds, 3)
    position = user.workspace.hunt.finds[3].position
    until(lambda: user.document.title == f"six.g6 #{position + 1}")
    assert nx.is_isomorphic(user.document.drawing.structure(), graphs[position])
    until(lambda: user.window.answer_bar.verdict.text() == "difference 1")


def test_hunt_among_random_graphs_until_stopped(user):
    panel, hunt = user.window.panels.hunt, user.workspace.hunt
    panel.tries.set_value(10**8)
    user.press("Alt+4", "Return")
    until(lambda: panel.finds.model().rowCount() and panel.go.text() == "Stop")
    user.push(panel.go)
    until(lambda: not hunt.is_busy)
    user.push_cell(panel.finds, 0)
    until(lambda: user.window.answer_bar.verdict.text().startswith("difference"))
    assert user.workspace.answers.difference() > 0
    assert user.document.title == f"Random 10 with 14 edges, seed {hunt.finds[0].position + 1}"


def test_an_unproven_graph_is_listed_but_is_no_match(user, text_file):
    user.open(text_file("two.g6", "A?\nA_\n"))
    user.press("Alt+4", "Ctrl+A")
    user.type("n / m > 1")
    user.press("Return")
    until(lambda: user.window.panels.hunt.tally.text() == "1 match in 2 graphs, 1 unproven")
    user.settle()
    assert shown(user.window.panels.hunt.finds) == [
        ["#", "n", "m", "Unproven because"],
        ["1 ?", "2", "0", "n / m divides by zero"],
        ["2", "2", "1", None],
    ]


def test_a_bad_expression_is_refused_by_name(user):
    user.press("Alt+4", "Ctrl+A")
    user.type("radius > 2")
    user.press("Return")
    until(lambda: "'radius' is not known" in user.window.panels.hunt.refusal.text())
    assert user.workspace.hunt.source is None


def test_shrink_is_one_undo_step(user):
    user.example("Grid")
    vertices, edges = user.vertices, user.edges
    user.press("F8")
    until(lambda: user.notice.startswith("Shrank from 12 vertices, 17 edges to"))
    until(user.workspace.answers.difference)
    assert user.edges < edges
    assert user.vertices.items() <= vertices.items()
    user.press("Ctrl+Z")
    assert (user.vertices, user.edges, user.document.is_modified) == (vertices, edges, False)


def test_shrink_says_when_the_expression_does_not_hold(user):
    user.press("A", "F8")
    until(lambda: "does not hold" in user.notice)
    assert len(user.vertices) == 1


def test_matches_are_marked_once_the_question_changes(user, text_file):
    panel = user.window.panels.hunt
    panel.tries.set_value(40)
    user.press("Alt+4", "Return")
    until(lambda: panel.tally.text().endswith(" in 40 graphs"))
    for field in (panel.expression, panel.generator.sizes[1]):
        assert not panel.earlier.isVisible()
        user.push(field)
        user.press("End", "2")
        assert panel.earlier.isVisible()
        user.press("Backspace")
    assert "“connected and forest > tree” among graphs such as Random 10 with 14" in panel.earlier.text()
    user.open(text_file("two.g6", "A?\nA_\n"))
    assert panel.earlier.isVisible()
    user.press("F7")
    until(lambda: panel.tally.text() == "0 matches in 2 graphs")
    assert not panel.earlier.isVisible()


def test_a_match_whose_opening_was_cancelled_can_be_clicked_again(user):
    panel = user.window.panels.hunt
    panel.tries.set_value(40)
    user.press("A", "F7")
    until(lambda: panel.tally.text().endswith(" in 40 graphs"))
    for button in (Button.Cancel, Button.Discard):
        assert len(user.vertices) == 1
        user.push_cell(panel.finds, 0)
        user.answer(button)
        user.settle()
    assert len(user.vertices) == 10


def test_the_best_are_shown_with_their_values_opened_and_exported(user, text_file, tmp_path):
    user.open(text_file("=few.g6", "@\nBw\nCF\nC~\nA?\n"))
    panel = user.window.panels.hunt
    panel.expression.setText("regular and girth > 2")
    panel.keeping.order.setCurrentText("the least")
    panel.keeping.count.set_value(3)
    user.press("F7")
    until(lambda: panel.tally.text() == "The best 3 of 4 matches in 5 graphs")
    user.settle()
    assert shown(panel.finds) == [
        ["#", "forest / n", "n", "m", "regular", "girth", "forest"],
        ["4", "1/2  (0.500)", "4", "6", "yes", "3", "2"],
        ["2", "2/3  (0.667)", "3", "3", "yes", "3", "2"],
        ["1", "1", "1", "0", "yes", "∞", "1"],
    ]
    table = user.export("Ctrl+Shift+H", tmp_path / "best.csv").decode("utf-8-sig")
    assert list(csv.reader(table.splitlines())) == [
        ["graph", "graph6", "forest / n", "n", "m", "regular", "girth", "forest", "unproven"],
        ["'=few.g6 #4", "C~", "0.5", "4", "6", "True", "3", "2", ""],
        ["'=few.g6 #2", "Bw", "0.6666666666666666666666666667", "3", "3", "True", "3", "2", ""],
        ["'=few.g6 #1", "'@", "1", "1", "0", "True", "inf", "1", ""],
    ]
    user.push_cell(panel.finds, 0, 2)
    until(lambda: user.document.title == "=few.g6 #4")
    panel.keeping.expression.setText("forest / size")
    assert "the least forest / n where" in panel.earlier.text()
    user.press("F7")
    until(lambda: "'size' is not known" in panel.refusal.text())


def test_a_time_limit_ends_a_hunt_in_a_family_with_its_best(user):
    panel, hunt = user.window.panels.hunt, user.workspace.hunt
    panel.generator.show_recipe(Recipe("bipartite", (4, 5, 12), seed=7))
    panel.tries.set_value(10**8)
    panel.expression.clear()
    panel.keeping.order.setCurrentText("the greatest")
    panel.limit.setText("1")
    mwif.best([nx.path_graph(2)], least="forest")  # Loads the kernels.
    user.press("F7")
    until(lambda: hunt.source and not hunt.is_busy)
    assert len(hunt.finds) == min(10, hunt.tried)
    user.push_cell(panel.finds, 0)
    seed = shown(panel.finds)[1][0]
    until(lambda: user.document.title == f"Random bipartite 4×5 with 12 edges, seed {seed}")


def test_the_help_names_every_quantity(user):
    assert set(NUMBERS + TRUTHS) <= set(re.findall(r"\w+", user.window.panels.hunt.help.text()))
