"""Asking for a file, with its name kept as plain text in the boxes that Qt's dialog opens."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget


class _PlainBoxes(QObject):
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(watched, QMessageBox) and event.type() == QEvent.Type.Polish:
            watched.setTextFormat(Qt.TextFormat.PlainText)
        return False


class Chosen(NamedTuple):
    path: Path
    kind: int  # Which of the kinds on offer.


def ask_for_file(
    dialog: Callable[[QWidget, str, str, str], tuple[str, str]],
    parent: QWidget,
    title: str,
    start: str,
    kinds: Sequence[str] = (),
) -> Chosen | None:
    """Run one of QFileDialog's static functions. Its “already exists” would guess at markup."""
    filters = [f"{kind} (*)" for kind in kinds]
    application, plain = QApplication.instance(), _PlainBoxes()
    assert application
    application.installEventFilter(plain)
    try:
        name, kind = dialog(parent, title, start, ";;".join(filters))
    finally:
        application.removeEventFilter(plain)
    return Chosen(Path(name), filters.index(kind) if kind in filters else 0) if name else None
