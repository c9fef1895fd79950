import threading

import networkx as nx
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

import mwif
from mwif_gui.storage import reading
from mwif_gui.widgets.ports_dialog import PortsDialog
from tests.gui.user import LEFT, PLAIN, SHIFT, until
from tests.solver.test_layouts import crossings

DIAMOND = "a b\nb c\nc a\nb d\nc d"


def is_plane(user):
    drawing = user.document.drawing
    return not crossings(drawing.structure(), drawing.points(sorted(drawing.vertices)) @ (1, 1j))


def press(user, keys):
    user.press(keys)
    user.settle()


def accept(user):
    user.dialog(PortsDialog)
    user.leave_dialog("Return")
    user.settle()


def test_a_file_is_glued_onto_every_selected_edge_in_one_step(user, text_file, graph_file):
    user.open(text_file("diamond.txt", DIAMOND))
    before = user.document.drawing.copy()
    user.press("Ctrl+A", "E", "Shift+V")
    user.choose_file(graph_file("octahedron"))
    accept(user)
    assert (len(user.vertices), len(user.document.drawing.edges)) == (4 + 5 * 4, 5 + 5 * 11)
    assert is_plane(user)
    assert "drawn anew" in user.notice
    user.press("Ctrl+Z")
    assert user.document.drawing == before


def test_ports_are_picked_in_the_preview(user, text_file):
    user.open(text_file("edge.txt", "a b"))
    user.clipboard.setText("p q\nq r\nr s")
    user.click("b")
    user.click("a", modifier=SHIFT)
    user.press("Ctrl+Shift+V")
    dialog = user.dialog(PortsDialog)

    def pick(row):
        point = dialog.preview.frame.to_pixels(dialog.preview._picture.geometry.points[row])
        QTest.mouseClick(dialog.preview, LEFT, PLAIN, QPointF(*point).toPoint())

    pick(3)
    assert dialog.verdict.text() == "q and s are not joined."
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert dialog.isVisible()
    pick(2)
    accept(user)
    assert user.edges == {"ab", "ad", "cd"}


def test_what_cannot_be_glued_changes_nothing(user, text_file):
    user.open(text_file("diamond.txt", DIAMOND))
    user.click("a")
    press(user, "Ctrl+Shift+V")
    assert "nothing to glue" in user.notice
    user.press("Ctrl+C")
    press(user, "Ctrl+Shift+V")
    assert "would add nothing" in user.notice
    user.click("d", modifier=SHIFT)
    press(user, "Ctrl+Shift+V")
    assert "select a vertex, two joined vertices" in user.notice
    assert not user.document.history.count()


def test_a_piece_is_not_glued_onto_a_graph_that_was_opened_meanwhile(user, text_file, monkeypatch):
    opened = threading.Event()

    def held(text, read=reading.read_text):
        opened.wait(30)
        return read(text)

    user.open(text_file("diamond.txt", DIAMOND))
    monkeypatch.setattr(reading, "read_text", held)
    user.clipboard.setText("p q\nq r")
    user.click("a")
    user.press("Ctrl+Shift+V")
    user.open(text_file("edge.txt", "a b"))
    opened.set()
    until(lambda: user.notice == "Glue was not done, as the graph changed meanwhile.")
    assert user.edges == {"ab"}


def test_flipping_and_filling_faces(user, tmp_path):
    graph = nx.Graph(line.split() for line in DIAMOND.splitlines())
    nx.set_node_attributes(graph, {"a": (0, 0), "b": (150, -100), "c": (150, 100), "d": (300, 0)}, "pos")
    mwif.write(graph, tmp_path / "diamond.mwif")
    user.open(tmp_path / "diamond.mwif")
    user.click("b")
    user.click("c", modifier=SHIFT)
    press(user, "Shift+X")
    assert user.edges == {"ab", "ac", "ad", "bd", "cd"}
    user.press("Esc")
    inside = (user.pixel("a") + user.pixel("c") + user.pixel("d")) / 3
    user.hover((inside.x(), inside.y()))
    press(user, "Shift+F")
    assert {edge for edge in user.edges if "e" in edge} == {"ae", "ce", "de"}
    user.click("a", modifier=SHIFT)
    press(user, "Shift+X")
    assert "c and d are joined already" in user.notice or "d and c are joined already" in user.notice
    assert user.document.history.count() == 2
    assert is_plane(user)
