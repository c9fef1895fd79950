"""How menus are described."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtWidgets import QMenu


class Command(NamedTuple):
    """``act`` may return a coroutine. ``keys`` are shortcuts, with spaces between them.

    ``detail`` follows the title. Shortcuts ``on_canvas`` are left to any other widget that has the focus.
    """

    title: str
    act: Callable[[], object]
    keys: str = ""
    enabled: Callable[[], object] | None = None
    checked: Callable[[], bool] | None = None
    icon: str = ""
    detail: Callable[[], str] | None = None
    on_canvas: bool = False


class Menu(NamedTuple):
    """None among the ``entries`` is a separator."""

    title: str
    entries: Sequence["Entry"] = ()
    on_show: Callable[[QMenu], None] | None = None


Entry = Command | Menu | None
