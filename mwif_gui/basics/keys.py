"""Shortcuts as this system can take them. Qt itself makes ⌘ of Ctrl on macOS."""

import re
import sys

from PySide6.QtGui import QKeySequence

_ON_MACOS = sys.platform == "darwin"


def shortcut(keys: str) -> QKeySequence:
    if _ON_MACOS and keys == "Ctrl+F5":
        # That starts VoiceOver.
        return QKeySequence("Ctrl+Shift+Return")
    # Option and a key type a character there, such as # or [.
    types_character = _ON_MACOS and re.fullmatch(r"Alt\+(Shift\+)?.", keys)
    return QKeySequence(f"Ctrl+{keys}" if types_character else keys)


def spelled(keys: str) -> str:
    return shortcut(keys).toString(QKeySequence.SequenceFormat.NativeText)
