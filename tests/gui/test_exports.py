import json
import shutil
import subprocess
import threading
import time
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QTextDocumentFragment
from PySide6.QtWidgets import QLabel

import mwif
from mwif.certificates import writing
from mwif_gui.look.theme import DARK, series_colour
from mwif_gui.panels.proof_dialog import ProofDialog
from mwif_gui.picture.regions import Region
from mwif_gui.widgets.model_dialog import ModelDialog
from tests.gui.user import SHIFT, until

NAME = "a_1 & <b>"


@pytest.fixture
def named(user):
    user.example("Combined")
    user.double_click("a")
    user.type(NAME)
    user.press("Return")
    return user


def test_svg_png_and_pdf_show_names_and_highlight(named, tmp_path):
    drawing = ElementTree.fromstring(named.export("Ctrl+E", tmp_path / "a.svg"))
    assert {NAME, "f", "10"} <= {text.strip() for text in drawing.itertext()}
    fonts = {element.get("font-family") for element in drawing.iter()} - {None}
    assert [font.endswith(", sans-serif") and "Sans Serif" not in font for font in fonts] == [True]
    trees = {series_colour(0).name(), series_colour(1).name()}
    assert trees <= {element.get("fill") for element in drawing.iter()}
    assert named.export("Ctrl+E", tmp_path / "a.pdf").startswith(b"%PDF")
    named.press("Alt+Shift+D")
    image = QImage.fromData(named.export("Ctrl+E", tmp_path / "a.png"))
    pixels = ((x, y) for x in range(0, image.width(), 20) for y in range(0, image.height(), 20))
    assert trees | {DARK.surface} <= {image.pixelColor(*pixel).name() for pixel in pixels}


def test_tikz_keeps_names_as_text(named, tmp_path):
    named.press("Ctrl+Shift+T")
    code = named.clipboard.text()
    assert r"{a\_1 \& \textless{}b\textgreater{}}" in code
    assert [code.count(rf"\node[{style},") for style in ("tree 1", "tree 2", "removed")] == [2, 2, 2]
    assert named.export("Ctrl+E", tmp_path / "a.tex").decode() == code


@pytest.mark.parametrize("keys", [(), ("N", "Shift+W", "Alt+Shift+D")], ids=["shown", "hidden"])
def test_tikz_pastes_back_as_the_same_graph(named, keys):
    for old, new in (("b", '\\x{ %$#~^|"`--αΩé, weight=3]'), ("c", "$λ")):
        named.double_click(old)
        named.canvas.editor.setText(new)
        named.press("Return")
    named.drag("e", ((named.pixel(NAME) + named.pixel("f")) / 2).toTuple(), modifier=SHIFT)
    named.click("$λ")
    named.type("1/3")
    named.press("O", "Ctrl+A", "K")
    named.click(NAME)
    named.click("d", "e", modifier=SHIFT)
    named.press("I", *keys)
    until(lambda: "impossible" in named.answers)
    vertices, edges = named.vertices, named.edges
    assert named.canvas.scene.geometry.curves
    named.press("Ctrl+Shift+T", "Ctrl+A", "Del", "Ctrl+V")
    until(lambda: named.vertices)
    assert (named.edges, named.workspace.notices.current.level) == (edges, "info")
    assert {name: each[3:] for name, each in named.vertices.items()} == {
        name: each[3:] for name, each in vertices.items()
    }
    for axis in (1, 2):
        assert sorted(vertices, key=lambda name: vertices[name][axis]) == sorted(
            vertices, key=lambda name: named.vertices[name][axis]
        )


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
def test_tikz_compiles(named, tmp_path):
    named.double_click("b")
    named.canvas.editor.setText('\\x{ %$#~^|"`--αΩé')
    named.press("Return", "I", "Ctrl+A", "K", "Ctrl+3")
    named.settle()
    named.workspace.regions.show([Region([0, 1, 2], "a, b=50% [x]")])
    named.press("Ctrl+Shift+T")
    page = r"\documentclass{article}\usepackage{tikz}\begin{document}" + "\n" + named.clipboard.text()
    (tmp_path / "page.tex").write_text(page + r"\end{document}", "utf-8")
    latex = subprocess.run(
        ["pdflatex", "-halt-on-error", "page.tex"], capture_output=True, stdin=subprocess.DEVNULL
    )
    assert latex.returncode == 0, latex.stdout[-800:]


def test_no_label_takes_a_name_for_markup(named):
    named.click("d", "e", modifier=SHIFT)
    named.press("I")
    until(lambda: "impossible" in named.answers)
    labels = [label for label in named.window.findChildren(QLabel) if NAME in label.text()]
    assert {label.textFormat() for label in labels} == {Qt.TextFormat.PlainText}
    assert NAME in QTextDocumentFragment.fromHtml(named.window.answer_bar.verdict.toolTip()).toPlainText()


def test_exporting_the_graph_warns_of_what_is_dropped(named, tmp_path):
    named.export("Ctrl+Shift+E", tmp_path / "a.graphml")
    assert dict(mwif.read(tmp_path / "a.graphml").nodes(data="weight")) == named.weights
    named.export("Ctrl+Shift+E", tmp_path / "a.g6")
    assert "no vertex weights" in named.notice


def export_model(user, path):
    user.press("Ctrl+Shift+M")
    user.dialog(ModelDialog)
    user.press("Down")
    user.leave_dialog("Return")
    user.choose_file(path)


def test_the_model_has_the_problem_weights_and_pins_on_show(named, tmp_path):
    named.click("b")
    named.press("O", "T")
    export_model(named, tmp_path / "a.mps")
    until(lambda: named.notice == f"Exported {tmp_path / 'a.mps'}.")
    mwif.model(named.document.drawing.to_networkx(), tmp_path / "b.mps", "mtz", "tree", forbid=["b"])
    assert (tmp_path / "a.mps").read_bytes() == (tmp_path / "b.mps").read_bytes()


@pytest.mark.parametrize("by_key", [False, True])
def test_writing_a_model_can_be_stopped(named, tmp_path, monkeypatch, by_key):
    def model(*arguments, stop, write=mwif.model):
        assert stop.wait(30)
        return write(*arguments, stop=stop)

    monkeypatch.setattr(mwif, "model", model)
    export_model(named, tmp_path / "a.lp")
    if by_key:
        until(lambda: named.notice == "Writing a.lp…")
        named.press("Ctrl+.")
    else:
        named.push(named.window.notice_bar.offer)
    until(lambda: named.notice == "Stopped. No model was written.")
    assert not (tmp_path / "a.lp").exists()


def export_proof(user, path, limit=""):
    user.press("Ctrl+Shift+J")
    user.dialog(ProofDialog).limit.setText(limit)
    user.leave_dialog("Return")
    user.choose_file(path)


def test_the_proof_has_the_problem_pins_and_solution_on_show(named, tmp_path):
    named.click("b")
    named.press("O", "T")
    export_proof(named, path := tmp_path / "a.json")
    until(lambda: named.notice == f"Exported {path}, and check_mwif_certificate.py beside it.")
    claim = mwif.verify(path).message
    assert "heaviest induced tree" in claim
    assert 'Forbidden vertices: "b".' in claim
    assert (tmp_path / "check_mwif_certificate.py").exists()
    named.export("Ctrl+Shift+L", tmp_path / "shown.json")
    shown = json.loads((tmp_path / "shown.json").read_bytes())["vertices"]
    assert set(json.loads(path.read_bytes())["solution"]) == set(shown)


def test_a_proof_that_outlasts_an_edit_stays_in_view_and_says_so(named, tmp_path, monkeypatch):
    edited = threading.Event()

    def held(*arguments, prove=writing.prove):
        edited.wait(30)
        return prove(*arguments)

    monkeypatch.setattr(writing, "prove", held)
    export_proof(named, path := tmp_path / "a.json")
    until(lambda: named.notice.startswith("Exporting a.json."))
    named.click("b")
    named.press("Del")
    until(lambda: named.notice.startswith("Exporting a.json, for the graph before your last edits."))
    edited.set()
    until(lambda: named.notice.startswith(f"Exported {path}, for the graph before your last edits"))


def test_a_proof_has_progress_a_stop_and_a_time_limit(named, tmp_path, monkeypatch):
    def endless(board, start, solution, on_share):
        while True:
            on_share(0.25)
            time.sleep(0.01)

    monkeypatch.setattr("mwif.certificates.writing.prove", endless)
    export_proof(named, tmp_path / "a.json")
    until(lambda: named.notice == "Exporting a.json. Writing the proof: 25%")
    named.push(named.window.notice_bar.offer)
    until(lambda: named.notice == "No certificate was written: it was stopped.")
    export_proof(named, tmp_path / "a.json", "0.1")
    until(lambda: named.notice == "No certificate was written: the time ran out.")
    assert not [*tmp_path.glob("a.json"), *tmp_path.glob("*.py")]
