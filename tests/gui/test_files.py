import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtWidgets import QApplication

import mwif
from mwif_gui.storage.settings import Settings
from tests.gui.user import Button, until

FIXTURES = Path(__file__).parent / "fixtures"
TRIANGLE = "x y\ny z\nz x\n"


def test_save_and_open_again_from_the_recent_files(user, tmp_path):
    user.example("Grid")
    user.click("b")
    user.press("I", "Ctrl+Up", "Ctrl+S")
    user.choose_file(tmp_path / "R&D")
    until(lambda: not user.window.isWindowModified())
    vertices, edges = user.vertices, user.edges
    user.press("Ctrl+N")
    until(lambda: not user.vertices)
    user.press("Alt+F", "R", "Return")
    until(lambda: user.document.path == tmp_path / "R&D.mwif")
    assert (user.vertices, user.edges) == (vertices, edges)


def test_save_never_writes_over_a_file_of_another_format(user, text_file, tmp_path):
    path = text_file("triangle.txt", TRIANGLE)
    user.press("Ctrl+O")
    user.choose_file(path)
    until(lambda: user.vertices)
    user.press("A", "Ctrl+S")
    user.choose_file(path)
    until(lambda: user.document.path == tmp_path / "triangle.txt.mwif")
    assert path.read_text() == TRIANGLE


@pytest.mark.parametrize("way", ["close", "drop", "open", "new"])
def test_unsaved_work_prompts(user, text_file, way):
    path, desktop = text_file("triangle.txt", TRIANGLE), user.window.desktop

    def leave():
        if way == "drop":
            user.drop(path)
        else:
            user.press({"close": "Ctrl+W", "open": "Ctrl+O", "new": "Ctrl+N"}[way])
        if way == "open":
            user.choose_file(path)

    user.click((100, 80))
    leave()
    user.answer(Button.Cancel)
    user.settle()
    assert (list(user.vertices), user.window.isVisible()) == (["a"], True)
    leave()
    user.answer(Button.Discard)
    until(lambda: not desktop.windows if way == "close" else "a" not in user.vertices)


def test_a_failed_save_keeps_the_window_open_and_a_good_one_closes_it(user, tmp_path, monkeypatch):
    def full_disk(*_):
        raise OSError(28, "No space left on device")

    desktop, said = user.window.desktop, []
    user.workspace.notices.changed.connect(lambda: said.append(user.notice))
    user.click((100, 80))
    with monkeypatch.context() as patch:
        patch.setattr("os.fsync", full_disk)
        user.press("Ctrl+W")
        user.answer(Button.Save)
        user.choose_file(tmp_path / "one.mwif")
        user.settle()
    assert any(text.startswith("Not saved: ") and "No space left on device" in text for text in said)
    assert (user.window.isWindowModified(), list(tmp_path.glob("*.mwif"))) == (True, [])
    user.press("Ctrl+W")
    user.answer(Button.Save)
    user.choose_file(tmp_path / "one.mwif")
    until(lambda: not desktop.windows)
    assert list(mwif.read(tmp_path / "one.mwif")) == ["a"]


MARKED_UP = "&lt;b&gt;bad.col" if sys.platform == "win32" else "<b>bad.col"


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("newer.mwif", '{"format": "mwif", "version": 99}', "newer mwif"),
        ("damaged.mwif", '{"format": "mwif", "version": 1, "vertices": 3}', "damaged"),
        (MARKED_UP, "p edge 2 1\ne 1 7\n", MARKED_UP),
    ],
)
def test_a_failed_load_leaves_the_document_and_the_file_alone(user, text_file, name, text, cause):
    user.click((100, 80))
    user.drop(path := text_file(name, text))
    until(lambda: cause in user.notice)
    assert QApplication.activeModalWidget() is None
    assert (list(user.vertices), user.document.history.count(), path.read_text()) == (["a"], 1, text)


def test_what_was_assumed_is_shown_without_a_dialog(user, text_file):
    user.open(text_file("twice.txt", TRIANGLE + "x y\n"))
    assert "3 vertices, 3 edges. Every vertex weighs 1." in user.notice
    assert user.workspace.notices.current.level == "warning"
    assert QApplication.activeModalWidget() is None
    user.press("Esc")
    assert user.notice == ""


def test_each_argument_and_each_dropped_file_gets_a_window(launch, text_file):
    files = [text_file(f"{name}.g6", "C~\n") for name in "abcd"]
    user = launch(*files[:2])
    windows = user.window.desktop.windows
    until(lambda: [window.workspace.document.title for window in windows] == ["a.g6", "b.g6"])
    user.drop(*files[2:])
    until(lambda: [window.workspace.document.title for window in windows] == ["c.g6", "b.g6", "d.g6"])


def test_a_dropped_table_weights_the_open_graph(user, text_file):
    user.open(text_file("triangle.txt", TRIANGLE))
    user.drop(text_file("short.csv", "x,5\ny,6\n"))
    until(lambda: "no weight for vertex 'z'" in user.notice)
    user.drop(text_file("weights.csv", "name;weight\nx;5\ny;6,5\nz;7\n"))
    until(lambda: user.answers == "forest 13.5, tree 13.5")
    user.press("Ctrl+Z")
    assert set(user.weights.values()) == {1}
    user.press("Ctrl+Shift+O")
    user.choose_file(text_file("more.txt", "x 1\ny 2\nz 3\n"))
    until(lambda: user.weights == {"x": 1, "y": 2, "z": 3})


def test_a_file_that_could_be_weights_or_edges_can_be_taken_either_way(user, text_file):
    user.open(text_file("path.txt", "1 2\n2 3\n"))
    user.drop(text_file("cycle.txt", "1 2\n2 3\n3 1\n"))
    until(lambda: "Took the weights" in user.notice)
    user.push(user.window.notice_bar.offer)
    until(lambda: user.edges == {"12", "23", "13"})
    assert set(user.weights.values()) == {1}


_ATTRIBUTED = """graph {
    x [cost=5, "R&D"=2, debt=-1, town=Bari]; y [cost=6, "R&D"=3, debt=1, town=Oslo]
    z [cost="7,5", "R&D"=4, debt=1, town=Metz]; x -- y -- z -- x
}"""


def test_the_weights_can_come_from_any_numeric_attribute(user, text_file):
    user.open(text_file("towns.dot", _ATTRIBUTED))
    user.push(user.window.notice_bar.offer)
    menu = until(QApplication.activePopupWidget)
    assert [action.text() for action in menu.actions()] == ["cost", "R&&D", "debt"]
    user.press("Down", "Return")
    until(lambda: user.answers == "forest 13.5, tree 13.5")
    user.press("Alt+F", "F", "Down", "Down", "Return")
    until(lambda: "negative" in user.notice)
    user.press("Ctrl+Z")
    assert set(user.weights.values()) == {1}
    user.press("A", "Alt+F", "F", "Down", "Return")
    until(lambda: "left as they were: 1" in user.notice)
    assert list(user.weights.values()) == [2, 3, 4, 1]
    user.document.history.setClean()
    user.open(text_file("triangle.col", "p edge 2 1\nn 1 4\nn 2 5\ne 1 2\n"))
    assert not user.window.notice_bar.offer.isVisible()


def test_stepping_through_a_collection(user, text_file):
    user.open(text_file("few.g6", "Bw\nC~\nC\nD~{\n"))
    bar = user.window.collection_bar
    assert "a collection of 4 graphs" in user.notice
    assert not bar.previous.isEnabled()
    user.push(bar.next)
    until(lambda: (user.document.title, len(user.edges)) == ("few.g6 #2", 6))
    user.press("Alt+Right")
    until(lambda: "line 3" in user.notice)
    user.press("Alt+Right")
    until(lambda: len(user.edges) == 10)
    user.press("A", "Alt+Left", "Alt+Left")
    user.answer(Button.Cancel)
    user.settle()
    assert (bar.number.value(), len(user.vertices)) == (4, 6)


_DRAW_AND_WAIT = """
import sys
from mwif_gui import app
from mwif_gui.window import desktop

def start(self, files):
    window = self.new_window()
    for command in ("vertex.add", "vertex.add_neighbour", "pin.in"):
        window.menus.actions[command].trigger()
    window.workspace.live.switch(False)

desktop.Desktop.start = start
sys.exit(app.main([]))
"""


def test_unsaved_work_is_recovered_after_a_kill_and_only_then(launch, state):
    with subprocess.Popen([sys.executable, "-c", _DRAW_AND_WAIT]) as other:
        try:
            until(lambda: list(state.glob("recovery/*/graph.mwif")))
            beside = launch()
            beside.settle()
            assert not beside.vertices
        finally:
            other.kill()
    user = launch()
    until(lambda: "unsaved work" in user.notice)
    assert (user.edges, user.vertices["b"].pin, user.window.isWindowModified()) == ({"ab"}, "in", True)
    user.press("Ctrl+W")
    user.answer(Button.Discard)
    until(lambda: not list(state.glob("recovery/*")))


def test_a_file_opened_in_place_of_recovered_work_is_not_unsaved_work(launch, state, text_file):
    (state / "recovery" / "old").mkdir(parents=True)
    mwif.write(mwif.generate("G_2_2_1_1"), state / "recovery" / "old" / "graph.mwif")
    user = launch()
    until(lambda: "unsaved work" in user.notice)
    user.drop(text_file("triangle.col", "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n"))
    user.answer(Button.Discard)
    until(lambda: user.document.title == "triangle.col")
    user.settle()
    assert (user.window.isWindowModified(), list(state.glob("recovery/*"))) == (False, [])


def test_recovered_work_is_saved_to_its_own_file(launch, state, tmp_path):
    path = tmp_path / "ünï code.mwif"
    mwif.write(mwif.generate("G_2_2_1_1"), path)
    first = launch(path)
    until(lambda: first.vertices)
    first.press("A")
    first.settle()
    shutil.copytree(next(state.glob("recovery/*/graph.mwif")).parent, state / "recovery" / "crashed")
    user = launch()
    until(lambda: "unsaved work" in user.notice)
    user.press("Ctrl+S")
    until(lambda: user.notice == f"Saved {path}.")
    assert len(mwif.read(path)) == 5


def test_a_damaged_spare_is_set_aside(launch, state):
    (state / "recovery" / "old").mkdir(parents=True)
    (state / "recovery" / "old" / "graph.mwif").write_text('{"format": "mwif", "vers')
    user = launch()
    until(lambda: "could not be recovered" in user.notice)
    assert (state / "recovery" / "old.mwif").read_text().endswith("vers")


def test_settings_of_version_1_stay_readable(launch, state):
    state.mkdir()
    shutil.copy(FIXTURES / "settings-1.ini", state / "settings.ini")
    user = launch()
    settings = user.workspace.settings
    assert user.workspace.appearance.theme.name == "dark"
    assert (settings["snap"], settings["names"], settings["recent"]) == (True, False, ["graphs/a, b.mwif"])


def test_settings_are_kept_but_those_of_a_later_release_are_left_alone(qapp, tmp_path):
    def remember():
        settings = Settings(tmp_path)
        settings.remember(Path("a.mwif"))
        settings.flush()

    remember()
    assert Settings(tmp_path)["recent"] == ["a.mwif"]
    (tmp_path / "settings.ini").write_text(later := "[General]\nversion=2\ntheme=sepia\n")
    remember()
    assert (tmp_path / "settings.ini").read_text() == later


def test_a_document_from_a_script_is_spread_out_and_says_so(user, tmp_path):
    mwif.write(mwif.generate("G_3_3_10_50"), tmp_path / "grid.mwif")
    user.open(tmp_path / "grid.mwif")
    assert len({(round(vertex.x / 32), round(vertex.y / 32)) for vertex in user.vertices.values()}) == 9
    assert "they were spread out" in user.notice
