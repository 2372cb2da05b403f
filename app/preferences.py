"""What is remembered between runs. A value that is missing or damaged gives its default."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, QSettings, Signal

from app.language import LANGUAGES
from bigint.control import MAX_DIGITS
from bigint.functions.division import Rounding
from bigint.operations import OPERATIONS
from bigint.text.bases import BASES

T = TypeVar("T")

AUTOMATIC = -1
GROUPINGS = (AUTOMATIC, 0, 3, 4, 5, 10)
ZOOMS = range(-3, 13)
THEMES = ("system", "light", "dark")

_RECENT_FILES = 8
_COUNTS = range(MAX_DIGITS + 1)


class _Setting(Generic[T]):
    """Kept as JSON, since QSettings hands back a string for whatever went in."""

    def __init__(self, default: T, is_valid: Callable[[T], bool] = lambda value: True) -> None:
        self._default, self._is_valid = default, is_valid

    def __set_name__(self, owner: type, name: str) -> None:
        self._key = name

    def __get__(self, preferences: "Preferences | None", owner: type) -> T:
        try:
            value: T = json.loads(str(preferences and preferences.store.value(self._key)))
        except (ValueError, RecursionError, RuntimeError):
            return self._default
        is_sound = type(value) is type(self._default) and self._is_valid(value)
        return value if is_sound else self._default

    def __set__(self, preferences: "Preferences", value: T) -> None:
        preferences.store.setValue(self._key, json.dumps(value))
        preferences.changed.emit()


class Preferences(QObject):
    changed = Signal()

    operation = _Setting[str]("add", OPERATIONS.__contains__)
    rounding = _Setting[str]("trunc", list(Rounding).__contains__)
    grouping = _Setting[int](AUTOMATIC, GROUPINGS.__contains__)
    zoom = _Setting[int](0, ZOOMS.__contains__)
    theme = _Setting[str]("system", THEMES.__contains__)
    language = _Setting[str]("system", ["system", *LANGUAGES].__contains__)
    show_keypad = _Setting[bool](False)
    show_history = _Setting[bool](True)
    keep_history = _Setting[bool](True)
    geometry = _Setting[str]("", str.isascii)
    folder = _Setting[str]("")
    recent_files = _Setting[list[str]]([], lambda names: all(isinstance(n, str) for n in names))
    random_digits = _Setting[int](1_000_000, _COUNTS[1:].__contains__)
    save_base = _Setting[int](10, BASES.__contains__)
    save_wrap = _Setting[int](0, _COUNTS.__contains__)
    save_group = _Setting[int](0, _COUNTS.__contains__)
    save_compressed = _Setting[bool](False)

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.store = QSettings(str(path), QSettings.Format.IniFormat, self)

    def note_file(self, path: Path) -> None:
        name = str(path.absolute())
        others = [other for other in self.recent_files if other != name]
        self.recent_files = [name, *others][:_RECENT_FILES]
        self.folder = str(path.absolute().parent)
