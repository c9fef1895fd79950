"""The Solve menu."""

from collections.abc import Sequence

from mwif_gui.basics.notices import Notices
from mwif_gui.commands import exporting
from mwif_gui.commands.clipboard import copy_text
from mwif_gui.commands.command import Command, Menu
from mwif_gui.commands.conditions import has_graph, has_solution
from mwif_gui.document.document import Document
from mwif_gui.solving import reports
from mwif_gui.solving.answers import Answers
from mwif_gui.solving.hunting import Hunt
from mwif_gui.solving.runs import Runs
from mwif_gui.solving.shrinking import Shrinker
from mwif_gui.workspace import Work


def _can_run(runs: Runs) -> bool:
    return runs.can_start


def _can_hunt(hunt: Hunt) -> bool:
    return not hunt.is_busy


def _can_shrink(document: Document, shrinker: Shrinker) -> bool:
    return has_graph(document) and not shrinker.is_busy


def _is_busy(works: Sequence[Work]) -> bool:
    return any(work.is_busy for work in works)


def _has_runs(runs: Runs) -> bool:
    return bool(runs.all)


def _has_plot(runs: Runs, answers: Answers) -> bool:
    return bool(runs.all) or has_solution(answers)


def _stop(works: Sequence[Work]) -> None:
    for work in works:
        work.stop()


def _copy_solution(answers: Answers, document: Document, notices: Notices) -> None:
    if run := answers.solution:
        copy_text(notices, reports.solution_text(run, document.drawing), f"the {run.options.problem}")


def _highlight(problem: str, keys: str) -> Command:
    return Command(
        f"highlight.{problem}",
        f"Highlight &{problem.title()}",
        lambda answers: answers.show(problem),
        keys,
        checked=lambda answers: answers.problem == problem,
    )


MENU = Menu(
    "&Solve",
    [
        Command(
            "solve.start",
            "&Solve",
            lambda panels: panels.bring(panels.solve).start(),
            "F5 Ctrl+Return",
            _can_run,
        ),
        Command(
            "solve.continue",
            "Co&ntinue",
            lambda panels: panels.bring(panels.solve).go_on(),
            "Ctrl+F5",
            lambda runs, answers: runs.can_continue(answers.shown),
        ),
        Command(
            "solve.compare",
            "&Compare Methods",
            lambda panels: panels.bring(panels.compare).start(),
            "F6",
            _can_run,
        ),
        Command("solve.hunt", "&Hunt", lambda panels: panels.bring(panels.hunt).start(), "F7", _can_hunt),
        Command(
            "solve.shrink", "Shrin&k", lambda panels: panels.bring(panels.hunt).shrink(), "F8", _can_shrink
        ),
        Command(
            "solve.gadgets",
            "&Gadget Search",
            lambda panels: panels.bring(panels.gadgets).start(),
            "Shift+F7",
            lambda gadgets: not gadgets.is_busy,
        ),
        Command("solve.stop", "St&op", _stop, "Ctrl+. Shift+F5", _is_busy),
        None,
        Command(
            "solve.live",
            "&Live Mode",
            lambda live: live.switch(not live.is_on),
            "L",
            checked=lambda live: live.is_on,
        ),
        _highlight("forest", "Shift+T"),
        _highlight("tree", "T"),
        None,
        Command("copy.solution", "Cop&y Solution", _copy_solution, "Ctrl+Shift+C", has_solution),
        Command("export.solution", "&Export Solution…", exporting.solution, "Ctrl+Shift+L", has_solution),
        Command("export.plot", "Export &Plot…", exporting.plot, "Ctrl+Shift+P", _has_plot),
        Command("export.runs", "Export Table of &Runs…", exporting.run_table, "Ctrl+Shift+R", _has_runs),
        Command(
            "export.matches",
            "Export &Matches…",
            exporting.matches,
            "Ctrl+Shift+H",
            lambda hunt: bool(hunt.finds),
        ),
        Command("solve.clear", "Cle&ar Runs", lambda runs: runs.clear(), "Ctrl+Shift+K", _has_runs),
    ],
)
