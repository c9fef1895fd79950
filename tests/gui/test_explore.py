"""The Explore panel and the answer bar's figures."""

import networkx as nx
import pytest

import mwif
from mwif_gui.basics import typed, wording
from tests.gui.user import SHIFT, until

# A triangle with a tail, and a light vertex that closes a cycle with the heavy tail.
KITE = "a b\nb c\nc a\nc d\nd e\ne f\nf d\n"


@pytest.fixture
def kite(user, text_file):
    user.open(text_file("kite.txt", KITE))
    for name in "de":
        user.click(name)
        user.type("5")
        user.press("Return", "Esc")
    user.settle()
    return user


def figures(user):
    return user.window.answer_bar.ratio.text(), user.window.answer_bar.optima.text()


def highlighted(user):
    forest, keys = user.canvas.scene.forest, user.document.drawing.keys_by_name()
    return "".join(sorted(name for name, key in keys.items() if forest and forest.holds(key)))


def marked(user):
    marks = user.canvas.scene.picture.marks
    return {kind: "".join(sorted(user.document.drawing.names(keys))) for kind, keys in marks.items()}


def rows(user):
    table = user.window.panels.explore.profile.table
    return {table.item(row, 0).text(): table.item(row, 1).text() for row in range(table.rowCount())}


def test_the_answer_bar_has_the_ratio_and_the_count(user, text_file):
    user.open(text_file("kite.txt", KITE))
    user.settle()
    assert figures(user) == ("forest / n = 4/6 = 2/3", "9 optimal forests")
    user.press("T")
    user.settle()
    assert figures(user)[1] == "4 optimal trees"
    user.click("a")
    user.press("Del")
    assert figures(user) == ("", "counting optima…")
    user.settle()
    assert figures(user) == ("forest / n = 4/5", "2 optimal trees")
    user.click("b")
    user.type("3")
    user.settle()
    assert figures(user)[0] == "forest / total = 6/7"


def test_a_key_steps_through_the_optima_and_an_edit_ends_that(kite):
    seen = []
    for _ in range(4):
        kite.press("J")
        kite.settle()
        seen.append(highlighted(kite))
    assert (sorted(seen[:3]), seen[3]) == (["abde", "acde", "bcde"], seen[0])
    kite.press("Shift+J")
    kite.settle()
    assert (highlighted(kite), kite.window.answer_bar.verdict.text()) == (seen[2], "Optimum 3 of 3")
    kite.press("Ctrl+Shift+C")
    assert f"(optimum 3 of 3)\nVertices: {', '.join(seen[2])}\n" in kite.clipboard.text()
    kite.click("d")
    kite.press("Del")
    assert (highlighted(kite), kite.window.answer_bar.verdict.text()) == ("", "")


def test_marks_follow_the_page_and_the_graph_into_pictures(kite, tmp_path):
    page = kite.window.panels.explore.optima
    kite.push(kite.window.answer_bar.optima)
    kite.settle()
    assert marked(kite) == {"always": "de", "sometimes": "abc", "never": "f"}
    assert page.status.text() == "3 optimal forests of weight 12"
    assert "Never in (1): f" in page.details.toPlainText()
    assert b">sometimes<" in kite.export("Ctrl+E", tmp_path / "marked.svg")
    picture = kite.export("Ctrl+E", tmp_path / "marked.tex").decode()
    assert [picture.count(rf"\path[{kind}]") - 1 for kind in ("always", "sometimes", "never")] == [2, 3, 1]
    again = mwif.parse(picture)
    assert (sorted(again.graph), again.graph.number_of_edges(), again.warnings) == (list("abcdef"), 7, [])
    kite.click("a")
    kite.press("O")
    assert (marked(kite), page.details.toPlainText()) == ({}, "")
    kite.settle()
    assert marked(kite) == {"always": "bcde", "sometimes": "", "never": "af"}
    kite.press("Alt+1")
    assert marked(kite) == {}


def test_a_large_graph_is_counted_on_request_and_any_optimum_is_reached(user, text_file):
    user.open(text_file("many.txt", "".join(f"a{k} b{k}\nb{k} c{k}\nc{k} a{k}\n" for k in range(40))))
    user.settle()
    assert figures(user) == ("", "count optima")
    page = user.window.panels.explore.optima
    user.press("J")
    user.settle()
    assert figures(user)[1] == "≈1.22 × 10¹⁹ optimal forests"
    assert f"Optima: {3**40:,}" in page.details.toPlainText()
    first = highlighted(user)
    user.push(page.number)
    user.press("Ctrl+A")
    user.type(str(3**40))
    user.press("Return")
    user.settle()
    assert (user.workspace.optima.index, len(user.workspace.answers.solution.chosen)) == (3**40 - 1, 80)
    assert highlighted(user) != first


def test_stop_and_the_time_limit_leave_no_count(kite, monkeypatch):
    page, count = kite.window.panels.explore.optima, mwif.optima

    def slowly(graph, problem, stop, on_progress, **options):
        on_progress("Searching")
        stop.wait(30)
        return count(graph, problem, stop=stop, **options)

    with monkeypatch.context() as patch:
        patch.setitem(vars(mwif), "optima", slowly)
        kite.press("T", "F3")
        until(lambda: page.status.text() == "Searching…")
        kite.press("Ctrl+.")
        kite.settle()
    assert (page.status.text(), marked(kite)) == ("Not counted: it was stopped.", {})
    page.limit.setText("0")
    kite.push(page.go)
    kite.settle()
    assert (page.status.text(), figures(kite)[1]) == ("Not counted: the time ran out.", "count optima")


def test_the_profile_follows_the_drawing(kite):
    page = kite.window.panels.explore.profile
    kite.click("a")
    kite.click("e", modifier=SHIFT)
    kite.press("Shift+P", "Esc")
    kite.settle()
    assert (page.ports.text(), marked(kite)) == ("a, e", {"port": "ae"})
    assert rows(kite) == {"no port": "8", "{a}": "8", "{e}": "12", "{a}  {e}": "12", "{a, e}": "12"}
    kite.push_cell(page.table, 0)
    assert highlighted(kite) == "bcdf"
    kite.click("f")
    kite.type("2")
    assert (rows(kite), highlighted(kite)) == ({}, "")
    kite.settle()
    assert (rows(kite)["no port"], highlighted(kite), page.table.currentRow()) == ("9", "bcdf", 0)
    kite.press("Return", "Alt+1")
    assert (marked(kite), "de" in highlighted(kite)) == ({}, True)


def test_ports_outlast_renaming_and_an_undone_deletion(kite):
    page = kite.window.panels.explore.profile
    kite.press("F4")
    kite.push(page.ports)
    kite.type("f a")
    kite.press("Return")
    kite.click("a")
    kite.press("F2")
    kite.type("<b>")
    kite.press("Return")
    kite.settle()
    assert (page.ports.text(), "{<b>}" in rows(kite)) == ("f, <b>", True)
    kite.click("f")
    kite.press("Del", "A")
    kite.settle()
    assert (page.ports.text(), list(rows(kite))) == ("<b>", ["no port", "{<b>}"])
    kite.press("Ctrl+Z", "Ctrl+Z")
    assert page.ports.text() == "f, <b>"


@pytest.mark.parametrize(
    ("text", "cause"), [("a z", "no vertex “z”"), ("a,a", "twice"), ("a b c d e", "not 5")]
)
def test_bad_ports_change_nothing(kite, text, cause):
    page = kite.window.panels.explore.profile
    kite.click("b")
    kite.press("Shift+P")
    kite.push(page.ports)
    kite.press("Ctrl+A")
    kite.type(text)
    kite.press("Return")
    assert cause in page.refusal.text()
    assert (page.ports.text(), marked(kite)) == (text, {"port": "b"})


def test_names_and_huge_counts_as_text():
    known = set(map(str, nx.grid_2d_graph(2, 2))) | {"New York", "New"}
    assert typed.names("(0, 1),(1, 1) New York, New", known) == ["(0, 1)", "(1, 1)", "New York", "New"]
    assert wording.every_digit(10**6000) == "1" + ",000" * 2000
    assert wording.amount(3**10000) == "≈1.63 × 10⁴⁷⁷¹"


def test_a_profile_without_ports_takes_their_names_from_the_keyboard(user):
    user.example("Combined")
    user.press("F4")
    user.type("c, a")
    user.press("Return")
    assert user.document.drawing.names(user.workspace.profiler.ports) == ["c", "a"]
    assert not user.document.is_modified
