import networkx as nx

from tests.gui.user import until
from tests.solver.studies.test_gadgets import PIECES


def choose(choice, start):
    index = next(at for at in range(choice.count()) if choice.itemText(at).startswith(start))
    choice.setCurrentIndex(index)
    choice.activated.emit(index)


def first_row(panel):
    return [panel.results.model().index(0, column).data() for column in range(3)]


def test_a_result_opens_with_its_pieces_shown(user, text_file, tmp_path):
    panel = user.window.panels.gadgets
    user.press("Alt+6")
    choose(panel.pieces, "Choose a file")
    user.choose_file(text_file("two.g6", "\n".join(PIECES)))
    until(lambda: panel.pieces.currentText() == "The file two.g6")
    panel.best.set_value(2)
    user.push(panel.go)
    user.push_cell(panel.results, 0)
    assert first_row(panel) == ["14/29  (0.4828)", "edge", "A12 + B15"]
    until(lambda: user.document.title == "Glued 14 of 29")
    graph = user.document.drawing.structure()
    for region, code in zip(user.workspace.regions.shown, PIECES, strict=True):
        assert nx.is_isomorphic(graph.subgraph([0, 1, *region.keys]), nx.from_graph6_bytes(code.encode()))
    user.press("Shift+Y")
    user.settle()
    assert {region.label[:5] for region in user.workspace.regions.shown} == {"loses"}
    user.press("Alt+6")
    user.export("Ctrl+E", tmp_path / "glued.tex")
    assert "B15" in (tmp_path / "glued.tex").read_text("utf-8")


def test_generated_pieces_on_the_open_graph_until_stopped(user, monkeypatch):
    monkeypatch.setattr("mwif.studies.gadget_search.search._GRACE_SECONDS", 600)
    panel, search = user.window.panels.gadgets, user.workspace.gadgets
    user.example("Cycle")
    choose(panel.hosts, "The open graph")
    panel.tries.set_value(10**8)
    panel.most.set_value(20)
    user.press("Shift+F7")
    until(lambda: "profiles" in search.status and panel.go.text() == "Stop")
    user.push(panel.go)
    until(panel.results.model().rowCount)
    assert "partial" in panel.status.text()
    assert first_row(panel)[1] == f"{len(user.vertices)} vertices"


def test_a_damaged_file_is_refused_by_its_line(user, text_file):
    user.window.panels.gadgets.pieces.use_file(text_file("bad.g6", "C~\nC~~\n"))
    user.press("Shift+F7")
    until(lambda: "bad.g6, line 2" in user.notice)
    until(lambda: user.window.panels.gadgets.go.text() == "Search")


def test_a_result_is_taken_for_no_other_question_and_no_graph_of_the_collection(user, text_file):
    panel, number = user.window.panels.gadgets, user.window.collection_bar.number
    user.open(text_file("two.g6", "\n".join(PIECES)))
    panel.best.set_value(1)
    user.press("Shift+F7")
    user.push_cell(panel.results, 0)
    until(lambda: user.document.title == "Glued 14 of 29")
    assert (number.text(), panel.earlier.isVisible()) == ("", False)
    panel.most.set_value(20)
    assert panel.earlier.isVisible()
    panel.most.set_value(60)
    assert not panel.earlier.isVisible()
    user.push(number)
    user.type("1")
    user.press("Return")
    until(lambda: user.document.title == "two.g6 #1")
    assert number.text() == "1"
