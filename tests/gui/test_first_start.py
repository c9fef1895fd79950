"""The app while nothing is compiled."""

import pytest
from PySide6.QtWidgets import QProgressBar

import mwif
from mwif.kernels.compiling import FEATURES, SOLVER
from tests.gui.user import until
from tests.uncompiled import Compilers


@pytest.fixture
def compilers(monkeypatch):
    return Compilers(monkeypatch)


def test_drawing_has_answers_while_the_status_bar_counts(compilers, user):
    activity, count = user.window.status_bar.activity, len(SOLVER + FEATURES)
    user.click((100, 80))
    until(lambda: user.answers == "forest 1, tree 1")
    user.click((200, 80), (150, 160), (300, 160))
    for ends in ("ab", "bc", "ca"):
        user.drag(*ends)
    until(lambda: user.answers == "forest 3, tree 2" and activity.text().endswith(f"0 of {count}"))
    compilers.finish(*SOLVER[:3])
    until(lambda: activity.text().endswith(f"3 of {count}"))
    bar = user.window.status_bar.findChild(QProgressBar)
    assert (bar.value(), bar.maximum()) == (3, count)
    compilers.finish()
    until(lambda: not activity.text())


def test_a_run_goes_on_and_live_mode_tries_again(compilers, launch, graph_file, monkeypatch):
    monkeypatch.setattr("mwif.waiting._PLAIN_SECONDS", 0)
    monkeypatch.setattr("mwif_gui.solving.live._SECONDS_AT_FIRST", 0.1)
    user = launch()
    user.open(graph_file("G_7_8_10_50"))
    until(lambda: [run.status for run in user.workspace.live.runs] == ["time_limit"] * 2)
    until(user.window.status_bar.activity.text)
    monkeypatch.setattr("mwif_gui.solving.live._SECONDS_EACH", 100)
    user.press("F5")
    until(lambda: user.window.panels.solve.figures.values["Status"].text() == "Compiling…")
    (run,) = user.workspace.runs.all
    assert run.chosen
    compilers.finish()
    until(lambda: run.status == "optimal" and "≥" not in user.answers and "…" not in user.answers)


def test_a_comparison_waits_before_its_clocks_start(compilers, user):
    user.example("Combined")
    user.press("Alt+2")
    user.push(user.window.panels.compare.go)
    first = until(lambda: user.workspace.runs.all)[0]
    until(lambda: first.status == "compiling")
    assert first.chosen is None
    compilers.finish()
    until(lambda: first.status == "optimal")
    assert not any("plain search" in note for note in first.result.notes)


@pytest.mark.parametrize("first_to_hear", ["the status bar", "live mode"])
def test_a_spare_cache_folder_is_a_warning(compilers, monkeypatch, launch, first_to_hear):
    monkeypatch.setattr("mwif.kernels.compiling.news_of_spare", lambda: "cannot write to the cache")
    if first_to_hear == "live mode":
        monkeypatch.setattr(mwif, "prepare", lambda on_message, stop: False, raising=False)
    user = launch()
    if first_to_hear == "live mode":
        user.click((100, 80))
    until(lambda: user.notice.startswith("Cannot write to the cache"))
