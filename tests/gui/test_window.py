import gc
import re
import sys
import threading
from collections import Counter
from importlib import import_module
from inspect import signature
from itertools import chain
from pathlib import Path
from pkgutil import walk_packages
from typing import get_type_hints

import pytest
from PySide6.QtCore import QObject, QTimer
from PySide6.QtGui import QUndoCommand
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QMenu, QScrollArea, QToolButton

import mwif_gui
from mwif_gui.basics.background import in_thread, workers
from mwif_gui.basics.guard import overrides
from mwif_gui.basics.keys import spelled
from mwif_gui.commands.parts import Parts
from mwif_gui.commands.table import MENUS
from mwif_gui.document import edits
from mwif_gui.storage import examples
from mwif_gui.widgets.palette import Palette
from mwif_gui.window.responsiveness import Responsiveness
from tests.gui.user import RIGHT, until

MANUAL = Path(__file__).parents[2] / "docs" / "app.md"


def entries(menu):
    return [action for action in menu.actions() if not action.isSeparator()]


def test_every_command_has_a_shortcut_of_its_own_which_the_manual_lists(user):
    menus = [menu for menu in user.window.menuBar().findChildren(QMenu) if menu.title()]
    examples_menu = next(menu for menu in menus if menu.title() == "&Examples")
    submenus = {menu.menuAction() for menu in menus}
    menus = [menu for menu in menus if examples_menu not in (menu, menu.parent())]
    commands = [action for menu in menus for action in entries(menu) if action not in submenus]
    assert len(commands) > 70
    assert [action.text() for action in commands if action.shortcut().isEmpty()] == []
    keys = Counter(shortcut.toString() for action in commands for shortcut in action.shortcuts())
    assert max(keys.values()) == 1
    listed = set(re.findall(r"`([^`\n]+)`", MANUAL.read_text("utf-8")))
    usual = {command.keys.split()[0] for menu in MENUS for _, command in menu.commands() if command.keys}
    assert {key for key in usual - listed if not key.endswith(("Left", "Right", "Up", "Down"))} == set()
    for menu in menus:
        letters = [re.search("&(.)", action.text())[1].lower() for action in entries(menu)]
        assert len(set(letters)) == len(letters), menu.title()


def test_every_entry_works_on_an_empty_window_and_on_a_selection(user):
    commands = [entry.action.objectName() for entry in user.window.menus.listing if entry.keys]
    figure, ran = examples.example("Combined"), set()
    for drawing in (type(figure)(), figure):
        for command in [command for command in commands if not command.startswith("window.")]:
            user.document.replace(drawing.copy())
            user.document.selection.replace(list(drawing.vertices)[:3])
            user.window.panels.hunt.tries.set_value(3)
            if (action := user.window.menus.actions[command]).isEnabled():
                action.trigger()
                ran.add(command)
            QApplication.processEvents()
            QApplication.processEvents()
            if dialog := QApplication.activeModalWidget():
                dialog.reject()
    user.settle()
    assert len(ran) > 60


def test_commands_have_ids_of_their_own_and_ask_only_for_parts_that_exist():
    commands, parts = [command for menu in MENUS for _, command in menu.commands()], get_type_hints(Parts)
    assert len({command.id for command in commands}) == len(commands)
    for function in filter(callable, chain.from_iterable(commands)):
        for name, parameter in signature(function).parameters.items():
            assert parameter.annotation in (
                parameter.empty,
                parts[name],
                *getattr(parts[name], "__bases__", ()),
            ), function


def test_the_palette_finds_and_runs_a_command(user):
    user.click((100, 80), (200, 80))
    user.press("Ctrl+K")
    palette = user.dialog(Palette)
    assert len(palette.found) == len(user.window.menus.actions)
    user.type("make cyc")
    user.press("Return")
    assert (palette.isVisible(), user.edges) == (True, set())
    user.press("Ctrl+A")
    user.type("pin")
    assert [entry.title for entry in palette.found][:2] == ["Pin In", "Pin Out"]
    user.press("Down")
    user.leave_dialog("Return")
    until(lambda: user.vertices["b"].pin == "out")


def test_the_context_menu_acts_on_the_vertex_under_the_pointer(user):
    user.example("Clique")
    user.click("d", button=RIGHT)
    menu = until(QApplication.activePopupWidget)
    menu.setActiveAction(user.window.menus.actions["edit.delete"])
    user.press("Return")
    assert "d" not in user.vertices


def test_help_lists_gestures_and_shortcuts(user):
    user.press("F1")
    text = " ".join(
        child.toPlainText() for child in user.dialog(QDialog).children() if hasattr(child, "toPlainText")
    )
    assert "Add an edge" in text
    assert spelled("Ctrl+Shift+T") in text
    user.leave_dialog("Esc")


def test_an_unexpected_error_shows_a_message_and_keeps_the_document(user, unexpected, monkeypatch):
    user.click((100, 80))
    monkeypatch.setattr(edits, "add_vertex", lambda *_: 1 / 0)
    for act in (lambda: user.click((200, 80)), lambda: user.press("A")):
        user.workspace.notices.dismiss()
        act()
        assert "Something went wrong (ZeroDivisionError" in user.notice
        assert isinstance(unexpected.pop(), ZeroDivisionError)
    user.push(user.window.notice_bar.offer)
    assert "Traceback" in user.clipboard.text()
    assert list(user.vertices) == ["a"]


def test_every_method_that_qt_calls_back_is_guarded():
    names = [module.name for module in walk_packages(mwif_gui.__path__, "mwif_gui.")]
    members = (
        each for name in names if "__main__" not in name for each in vars(import_module(name)).values()
    )
    kinds = {each for each in members if isinstance(each, type) and issubclass(each, QObject | QUndoCommand)}
    methods = [method for kind in kinds for method in overrides(kind).values()]
    assert len(methods) > 20
    assert [method for method in methods if not hasattr(method, "__wrapped__")] == []


@pytest.mark.parametrize("size", [(1024, 640), (960, 512)], ids=["small", "full HD at scale 2"])
def test_every_panel_fits_a_small_screen(user, size):
    user.example("Grid")
    user.window.resize(*size)
    for key in ("Alt+1", "Alt+2", "Alt+4", "Alt+6"):
        user.press(key)
        user.settle()
        page = user.window.panels.currentWidget()
        assert (page.verticalScrollBar().maximum(), page.horizontalScrollBar().maximum()) == (0, 0), key
    assert user.window.size().toTuple() == size


def test_no_page_scrolls_sideways_in_the_smallest_window(user):
    user.example("Grid")
    user.window.resize(1, 1)
    user.window.panels.solve.continue_button.show()
    for key in ("Alt+1", "Alt+2", "Alt+4", "F3", "Shift+Y", "F4", "Alt+6"):
        user.press(key)
        user.settle()
        (area,) = (each for each in user.window.panels.findChildren(QScrollArea) if each.isVisible())
        assert area.horizontalScrollBar().maximum() == 0, key


def test_the_welcome_leaves_out_what_it_would_squash(user):
    for size, are_all_shown in (((1, 1), False), ((1024, 572), True)):
        user.window.resize(*size)
        user.settle()
        buttons = user.window.welcome.findChildren(QAbstractButton)
        shown = [each for each in buttons if each.isVisible()]
        assert all(each.size().expandedTo(each.sizeHint()) == each.size() for each in shown)
        assert shown
        assert (shown == buttons) == are_all_shown


@pytest.mark.parametrize("weight", ["1234", "1/3", "123456789012345"])
def test_the_answer_bar_clips_no_number(user, text_file, weight):
    user.open(text_file("triangle.txt", "a b\nb c\nc a"))
    user.press("Ctrl+A")
    user.type(weight)
    user.press("Return")
    user.settle()
    bar, whole = user.window.answer_bar, user.answers
    for width in (1, 900, 960, 1024, 1100):
        user.window.resize(width, 512)
        user.settle()
        for each in (*bar.buttons.values(), bar.ratio, bar.optima):
            assert not each.text() or each.width() >= each.sizeHint().width(), (width, each.text())
        assert user.answers == whole or (len(whole) > 30 and "…" in user.answers)
    assert "…" not in user.answers


@pytest.mark.skipif(sys.platform == "darwin", reason="the menus of macOS have no letters")
@pytest.mark.parametrize("keys", [("Esc",), ("Right", "Esc"), ("F",)], ids=str)
def test_arrow_keys_reach_the_canvas_after_a_menu(user, keys):
    user.click((100, 80), (200, 80))
    user.press("Alt+V")
    until(QApplication.activePopupWidget)
    user.press(*keys)
    QApplication.processEvents()
    user.press("Left")
    assert (user.selected, user.window.menuBar().activeAction()) == (["a"], None)


def test_the_file_dialog_s_arrows_show_in_the_dark(user):
    user.press("Alt+Shift+D", "Ctrl+O")
    image = user.dialog(QDialog).findChild(QToolButton, "toParentButton").icon().pixmap(16).toImage()
    colours = [image.pixelColor(x, y) for x in range(16) for y in range(16)]
    assert min(colour.lightness() for colour in colours if colour.alpha() > 200) > 100
    user.leave_dialog("Esc")


def test_a_large_heap_is_not_collected_in_full_while_work_goes_on(user, monkeypatch):
    user.settle()
    until(lambda: not workers())
    generations, done = [], threading.Event()
    monkeypatch.setattr(sys, "getallocatedblocks", lambda: 3_000_000)
    monkeypatch.setattr(gc, "get_count", lambda: (10**6, 0, 0))
    monkeypatch.setattr(gc, "collect", generations.append)
    responsiveness = user.window.desktop.findChild(Responsiveness)
    responsiveness.findChild(QTimer).setInterval(0)
    in_thread(done.wait)
    until(lambda: len(generations) > 50)
    meanwhile = set(generations)
    done.set()
    until(lambda: 2 in generations)
    assert meanwhile == {0}
