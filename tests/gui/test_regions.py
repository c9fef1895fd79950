import networkx as nx
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

import mwif
from mwif_gui.document.drawing import Drawing
from mwif_gui.look.theme import LIGHT
from mwif_gui.picture.geometry import Geometry
from mwif_gui.picture.regions import Region, patches
from mwif_gui.picture.tikz import tikz


def test_regions_are_painted_exported_and_end_with_the_graph(user, text_file):
    user.open(text_file("bowtie.txt", "a b\nb c\nc a\nc d\nd e\ne c"))
    keys = user.document.drawing.keys_by_name()

    def beside(name):
        offset = QPoint(0, round(19 * user.canvas.viewport.scale))
        return user.canvas.grab().toImage().pixelColor(user.pixel(name) + offset).name()

    before = beside("a"), beside("e")
    user.workspace.regions.show([Region([keys["a"], keys["b"]], "50% {of} it")])
    assert beside("a") != before[0]
    assert beside("e") == before[1]
    text = tikz(user.canvas.scene.picture)
    assert r"50\% \{of\} it" in text
    loaded = mwif.parse(text)
    assert ({"".join(sorted(edge)) for edge in loaded.graph.edges}, loaded.warnings) == (user.edges, [])
    user.click("e")
    user.press("Del")
    assert not user.canvas.scene.picture.regions


def test_why_no_larger_follows_the_drawing_and_lights_its_pieces(user, text_file):
    user.open(text_file("two.txt", "a b\na c\na d\nb c\nb d\nc d\nd e\ne f\nf g\ng e"))
    user.press("Shift+Y")
    user.settle()
    page = user.window.panels.explore.explanation

    def lit():
        regions = user.canvas.scene.picture.regions
        return ["".join(user.document.drawing.names(each.keys)) for each in regions if each.is_lit]

    assert page.table.rows == [("4-vertex clique", "2", "a, b, c, d"), ("3-vertex cycle", "1", "e, f, g")]
    assert page.status.text() == "The forest loses 3. These disjoint pieces explain all of it."
    cell = page.table.visualRect(page.table.model().index(1, 0)).center()
    QTest.mouseMove(user.window.windowHandle(), page.table.viewport().mapTo(user.window, cell))
    assert lit() == ["efg"]
    user.hover((2, 2))
    user.hover("b")
    assert lit() == ["abcd"]
    user.push_cell(page.table, 1)
    assert user.selected == ["e", "f", "g"]
    user.press("Alt+0", "I")
    user.settle()
    assert "they close the cycle" in page.status.text()
    assert not page.table.rows
    user.press("Del")
    user.settle()
    assert [region.label for region in user.canvas.scene.picture.regions] == ["loses 2"]
    user.press("Alt+1")
    assert not user.canvas.scene.picture.regions


def test_a_region_is_filled_unless_that_would_cover_another_vertex():
    corners = [(0, 0), (400, 0), (400, 400), (0, 400), (200, 200)]
    geometry = Geometry(Drawing.from_networkx(nx.cycle_graph(5), corners))
    (ring,), (whole,) = (patches([Region(range(count))], geometry, LIGHT) for count in (4, 5))
    assert (len(ring.hull), sorted(map(tuple, whole.hull))) == (0, sorted(corners[:4]))


def test_the_stop_key_ends_an_explanation(user, monkeypatch):
    explain = mwif.explain

    def held(graph, problem, stop, **rest):
        stop.wait()
        return explain(graph, problem, stop=stop, **rest)

    user.example("Grid")
    monkeypatch.setattr(mwif, "explain", held)
    user.press("Shift+Y")
    assert user.workspace.explainer.is_busy
    user.press("Ctrl+.")
    user.settle()
    assert user.window.panels.explore.explanation.status.text().startswith("The forest loses")


def test_an_explanation_that_finds_no_solution_blames_no_pins_that_are_not_there(user, monkeypatch):
    def refuse(*_, **__):
        raise mwif.InputError("there is no forest to explain: time ran out")

    user.example("Grid")
    monkeypatch.setattr(mwif, "explain", refuse)
    user.press("Shift+Y")
    user.settle()
    assert user.window.panels.explore.explanation.status.text() == "No forest was found to explain."
