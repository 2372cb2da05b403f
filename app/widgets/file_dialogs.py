"""Asking for a file, with its name kept as plain text in the boxes that Qt's dialog opens."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget


class _PlainBoxes(QObject):
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(watched, QMessageBox) and event.type() == QEvent.Type.Polish:
            watched.setTextFormat(Qt.TextFormat.PlainText)
        return False


def ask_for_file(
    dialog: Callable[[QWidget, str, str], tuple[str, str]], parent: QWidget, title: str, start: str
) -> Path | None:
    """Run one of QFileDialog's static functions. Its “already exists” would guess at markup."""
    application, plain = QApplication.instance(), _PlainBoxes()
    assert application
    application.installEventFilter(plain)
    try:
        name, _ = dialog(parent, title, start)
    finally:
        application.removeEventFilter(plain)
    return Path(name) if name else None
