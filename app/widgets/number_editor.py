"""The text box of an operand. Text too long for it is handed on instead, by whatever route."""

from pathlib import Path

from PySide6.QtCore import QMimeData, Qt, Signal
from PySide6.QtGui import QInputMethodEvent, QKeyEvent, QTextOption
from PySide6.QtWidgets import QPlainTextEdit

from app.state.operand import EDITOR_LIMIT


def local_files(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


class NumberEditor(QPlainTextEdit):
    entered = Signal()
    # All the text there would have been (a str would be copied), and whether some was here before.
    overflowed = Signal(object, bool)
    file_pasted = Signal(Path)

    def __init__(self) -> None:
        super().__init__()
        self.setTabChangesFocus(True)
        self.setWordWrapMode(QTextOption.WrapMode.WrapAnywhere)
        self.setAcceptDrops(False)  # The field around it takes them.
        self.setMinimumHeight(44)

    def canInsertFromMimeData(self, source: QMimeData) -> bool:
        return source.hasText() or source.hasUrls()

    def insertFromMimeData(self, source: QMimeData) -> None:
        if files := local_files(source):
            self.file_pasted.emit(files[0])
        elif not self._diverts(text := source.text()):
            self.insertPlainText(text)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        if not self._diverts(event.commitString()):
            super().inputMethodEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered.emit()
        elif len(event.text()) < 2 or not self._diverts(event.text()):
            super().keyPressEvent(event)

    def _diverts(self, text: str) -> bool:
        cursor = self.textCursor()
        if not text or self.document().characterCount() + len(text) <= EDITOR_LIMIT:
            return False
        units = self.toPlainText().encode("utf-16-le", "replace")  # Qt counts in these.
        before = units[: 2 * cursor.selectionStart()].decode("utf-16-le", "replace")
        after = units[2 * cursor.selectionEnd() :].decode("utf-16-le", "replace")
        whole = before + text + after
        if len(whole) <= EDITOR_LIMIT:
            return False
        self.overflowed.emit(whole, bool(before.strip() or after.strip()))
        return True
