import networkx as nx
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from tests.gui.user import LEFT, PLAIN, RIGHT, SHIFT, until

SQUARE = [(100, 80), (220, 80), (220, 200), (100, 200)]


def test_the_combined_figure_is_drawn_with_no_dialog(user):
    user.click((330, 120))
    for start, end, weight in [
        *(("a", (480, 120), "10"), ("b", (480, 270), ""), ("c", (330, 270), "10"), ("d", "a", "")),
        *(("a", (210, 195), "10"), ("e", "d", ""), ("b", (600, 195), "10"), ("f", "c", "")),
    ]:
        user.drag(start, end)
        user.type(weight)
        assert QApplication.activeModalWidget() is None
    until(lambda: user.answers == "forest 40, tree 31")
    assert user.window.answer_bar.verdict.text() == "difference 9"
    facts = "6 vertices  ·  8 edges  ·  1 component  ·  planar  ·  not bipartite  ·  girth 3  ·  weighted"
    until(lambda: user.window.status_bar.facts.text() == facts)
    assert user.document.history.count() == 13


def test_the_combined_figure_is_drawn_by_keyboard_alone(user):
    user.press("A", "Shift+A", "1", "0", "Shift+A", "Shift+A", "1", "0", "Ctrl+A", "C")
    user.press("Esc", "Left", "Left", "Left", "Shift+A", "1", "0")
    assert user.edges == {"ab", "bc", "cd", "ad", "ae"}
    user.press("Alt+3", "Up", "Shift+Down", "P")
    user.press("Ctrl+Home", "Down", "Shift+A", "Alt+0", "1", "0")
    user.press("Alt+3", "Ctrl+Up", "Ctrl+Up", "Ctrl+Up", "Space", "P")
    assert user.edges == {"ab", "bc", "cd", "ad", "ae", "de", "bf", "cf"}
    until(lambda: user.answers == "forest 40, tree 31")


def test_a_click_on_the_welcome_text_starts_a_drawing(user):
    user.push(user.window.welcome, QPoint(user.window.welcome.width() // 2, 10))
    assert list(user.vertices) == ["a"]
    assert not user.window.welcome.isVisible()
    user.press("Ctrl+Z")
    assert user.window.welcome.isVisible()


@pytest.mark.parametrize(("button", "modifier"), [(RIGHT, PLAIN), (LEFT, SHIFT)])
def test_a_move_is_one_undo_step_and_solves_nothing(user, button, modifier):
    user.click(*SQUARE)
    user.settle()
    runs, steps = user.workspace.live.runs, user.document.history.count()
    user.drag("a", (400, 300), button, modifier)
    assert user.pixel("a") == QPoint(400, 300)
    assert user.workspace.live.runs is runs
    assert user.document.history.count() == steps + 1
    user.press("Ctrl+Z")
    assert user.pixel("a") == QPoint(*SQUARE[0])


def test_escape_cancels_a_drag(user):
    user.click(*SQUARE)
    user.drag("a", (400, 300), RIGHT, midway=lambda: user.press("Esc"))
    user.drag("a", "b", midway=lambda: user.press("Esc"))
    assert (user.pixel("a"), user.edges, user.document.history.count()) == (QPoint(*SQUARE[0]), set(), 4)


def test_operations_on_a_rubber_band_selection(user):
    user.click(*SQUARE)
    user.drag((40, 30), (300, 260))
    for key, edges in [
        ("C", {"ab", "bc", "cd", "ad"}),
        ("X", {"ac", "bd"}),
        ("K", {"ab", "ac", "ad", "bc", "bd", "cd"}),
        ("X", set()),
    ]:
        user.press(key)
        assert user.edges == edges
    user.click("c")
    user.click("a", "b", modifier=SHIFT)
    user.press("P")
    assert user.edges == {"ac", "ab"}
    user.click((160, 80))
    user.press("S")
    assert user.edges == {"ac", "ae", "be"}
    user.click("a", modifier=SHIFT)
    user.press("M")
    assert (user.edges, user.weights["a"]) == ({"ac", "ab"}, 1)
    user.press("Ctrl+A", "E", "Del")
    assert (user.edges, len(user.vertices)) == (set(), 4)


def test_typing_a_weight(user):
    user.click(*SQUARE[:2])
    user.press("Ctrl+A")
    user.type("2,59")
    user.press("Backspace", "Return")
    assert user.weights == {"a": 2.5, "b": 2.5}
    user.type("7")
    user.press("Esc")
    assert user.weights == {"a": 2.5, "b": 2.5}
    user.press("W")
    user.type("-1")
    user.press("Return")
    assert "“-1” is no weight" in user.notice
    user.press("Ctrl+Z")
    assert user.weights == {"a": 1, "b": 1}


def test_renaming_in_place_runs_no_shortcut_and_refuses_a_taken_name(user):
    user.click(*SQUARE[:2], "b")
    user.double_click("a")
    user.type("pick a_1 & <b>")
    user.press("Return")
    assert list(user.vertices) == ["pick a_1 & <b>", "b"]
    user.press("F2")
    user.type("b")
    user.press("Return")
    assert user.notice == "Another vertex is already called “b”."
    assert user.document.history.count() == 3


def test_copy_paste_duplicate_and_cut(user):
    user.example("Clique")
    user.press("Ctrl+A", "Ctrl+C", "Ctrl+V")
    user.settle()
    assert user.canvas.is_drawing, "Ctrl+V must not run the shortcut V"
    user.press("Ctrl+D")
    graph = user.document.drawing.to_networkx()
    assert [len(part) for part in nx.connected_components(graph)] == [6, 6, 6]
    assert sum(user.weights.values()) == 99
    assert len({(vertex.x, vertex.y) for vertex in user.vertices.values()}) == 18
    user.press("Ctrl+X")
    assert len(user.vertices) == 12


@pytest.mark.parametrize("text", ["IheA@GUAo", "\n".join(f"v{u} v{v}" for u, v in nx.petersen_graph().edges)])
def test_pasted_text_becomes_a_graph_and_is_copied_as_graph6(user, text):
    user.clipboard.setText(text)
    user.press("Ctrl+V")
    until(lambda: "10 vertices, 15 edges" in user.notice)
    user.clipboard.clear()
    user.press("Ctrl+Shift+G")
    code = until(user.clipboard.text)
    assert nx.is_isomorphic(nx.from_graph6_bytes(code.encode()), nx.petersen_graph())


def test_the_snapping_grid_is_drawn(user):
    user.press("G")
    user.click((107, 93))
    image, point = user.canvas.grab().toImage(), user.pixel("a")
    step = 32 * user.canvas.frame.scale
    on, off = (image.pixelColor(point + QPoint(round(steps * step), 0)) for steps in (3, 3.5))
    assert on != off


def test_snap_zoom_pan_and_fit(user):
    user.press("G")
    user.click((107, 93), (251, 177))
    assert all(vertex.x % 32 == vertex.y % 32 == 0 for vertex in user.vertices.values())
    before = user.pixel("a")
    user.drag((500, 400), (540, 430), RIGHT)
    assert user.pixel("a") == before + QPoint(40, 30)
    at, apart = user.pixel("a"), (user.pixel("b") - user.pixel("a")).x()
    QTest.wheelEvent(user.window.windowHandle(), user.canvas.mapTo(user.window, at), QPoint(0, 480))
    assert (user.pixel("a") - at).manhattanLength() <= 2
    assert (user.pixel("b") - user.pixel("a")).x() > 1.5 * apart
    user.press("F")
    assert ((user.pixel("a") + user.pixel("b")) / 2 - user.canvas.rect().center()).manhattanLength() <= 3


def test_the_table_shares_the_selection_sorts_and_edits(user):
    user.example("Combined")
    table = user.window.panels.vertices
    user.press("Alt+3")
    user.click("c")
    assert [index.data() for index in table.selectionModel().selectedRows()] == ["c"]
    header = table.horizontalHeader()
    user.push(header.viewport(), QPoint(header.sectionPosition(1) + 20, 8))
    assert [table.model().index(row, 0).data() for row in range(6)] == list("acbdef")
    assert [index.row() for index in table.selectionModel().selectedRows()] == [1]
    user.push_cell(table, 2, 1)
    assert user.selected == ["b"]
    user.type("12")
    user.press("Return")
    until(lambda: user.answers == "forest 42, tree 33")
    user.press("Right", "F2", "O", "Return")
    until(lambda: user.vertices["b"].pin == "out")


def test_generate_and_lay_out(user):
    user.press("Ctrl+G")
    form = user.dialog(QDialog).form
    user.type("Pet")
    form.weighting.setCurrentText("Random")
    user.leave_dialog("Return")
    until(lambda: user.document.title == "Petersen, seed 1")
    assert all(10 <= weight <= 25 for weight in user.weights.values())
    before = user.vertices
    user.press("Ctrl+5")
    until(lambda: "not planar" in user.notice)
    user.press("Ctrl+2")
    until(lambda: user.vertices != before)
    user.press("Ctrl+Z")
    assert user.vertices == before
