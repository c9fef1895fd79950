"""The Solve menu."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from mwif_gui.commands import exporting
from mwif_gui.commands.clipboard import copy_text
from mwif_gui.commands.command import Command, Menu
from mwif_gui.solving import reports

if TYPE_CHECKING:
    from mwif_gui.window.main_window import MainWindow


def solve_menu(window: "MainWindow") -> Menu:
    workspace, hunt_panel = window.workspace, window.hunt_panel
    answers, runs, live, document = workspace.answers, workspace.runs, workspace.live, workspace.document

    def in_panel(panel: QWidget, act: Callable[[], object]) -> Callable[[], object]:
        def show_and_act() -> object:
            window.show_panel(panel)
            return act()

        return show_and_act

    def can_run() -> bool:
        return runs.can_start

    def has_solution() -> bool:
        return answers.shown is not None and answers.shown.chosen is not None

    def copy_solution() -> None:
        if run := answers.shown:
            copy_text(workspace, reports.solution_text(run, document.drawing), f"the {run.options.problem}")

    def highlight(problem: str, keys: str) -> Command:
        title = f"Highlight &{problem.title()}"
        return Command(
            title, partial(answers.show, problem), keys, checked=lambda: answers.problem == problem
        )

    def can_shrink() -> bool:
        return bool(document.drawing.vertices) and not workspace.shrinker.is_busy

    return Menu(
        "&Solve",
        [
            Command(
                "&Solve", in_panel(window.solve_panel, window.solve_panel.start), "F5 Ctrl+Return", can_run
            ),
            Command(
                "&Compare Methods", in_panel(window.compare_panel, window.compare_panel.start), "F6", can_run
            ),
            Command(
                "&Hunt", in_panel(hunt_panel, hunt_panel.start), "F7", lambda: not workspace.hunt.is_busy
            ),
            Command("Shrin&k", in_panel(hunt_panel, hunt_panel.shrink), "F8", can_shrink),
            Command("St&op", workspace.stop, "Ctrl+. Shift+F5", lambda: workspace.is_solving),
            None,
            Command("&Live Mode", lambda: live.switch(not live.is_on), "L", checked=lambda: live.is_on),
            highlight("forest", "Shift+T"),
            highlight("tree", "T"),
            None,
            Command("Cop&y Solution", copy_solution, "Ctrl+Shift+C", has_solution),
            Command(
                "&Export Solution…", partial(exporting.export_solution, window), "Ctrl+Shift+L", has_solution
            ),
            Command(
                "Export &Plot…",
                partial(exporting.export_plot, window),
                "Ctrl+Shift+P",
                lambda: runs.all or has_solution(),
            ),
            Command(
                "Export Table of &Runs…",
                partial(exporting.export_runs, window),
                "Ctrl+Shift+R",
                lambda: runs.all,
            ),
            Command("Cle&ar Runs", runs.clear, "Ctrl+Shift+K", lambda: runs.all),
        ],
    )
