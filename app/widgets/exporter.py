"""Getting a value out of the window: to the clipboard or to a file."""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QMessageBox,
    QSpinBox,
    QWidget,
)

from app import TITLE, wording
from app.language import tr
from app.services import Services
from app.state.operand import named
from app.widgets.file_dialogs import ask_for_file
from app.widgets.parts import dotted
from bigint.bases import BASES
from bigint.control import MAX_DIGITS
from bigint.errors import BigIntError, CancelledError, Message
from bigint.values import Value
from bigint.writing.formats import Format, write
from bigint.writing.saving import save
from bigint.writing.spelling import Spelling

# More than this stalls the programs that it is pasted into, and the clipboard's own manager.
CLIPBOARD_LIMIT = 10_000_000


class Exporter(QObject):
    announced = Signal(str)
    failed = Signal(object)

    def __init__(self, services: Services, parent: QWidget) -> None:
        super().__init__(parent)
        self._jobs, self._preferences, self._widget = services.jobs, services.preferences, parent

    def copy(self, spelling: Spelling, selection: range, title: str) -> None:
        span = selection or range(spelling.length)
        is_whole = len(span) == spelling.length
        if len(span) > CLIPBOARD_LIMIT:
            self._offer_saving(spelling, span, title)
            return
        text = spelling.prefix * is_whole + spelling.slice(span.start, span.stop).decode()
        QApplication.clipboard().setText(text)
        count = wording.digits(len(span)) if spelling.is_integer else None
        base = Message("base {base}", base=spelling.base) if spelling.base != 10 else None
        self.announced.emit(dotted([tr("Copied"), title, count, base]))

    def _offer_saving(self, spelling: Spelling, span: range, title: str) -> None:
        text = tr(
            "{count:,} digits are too many for the clipboard, which takes up to {limit:,}. "
            "Save them to a file instead?",
            count=len(span),
            limit=CLIPBOARD_LIMIT,
        )
        buttons = QMessageBox.StandardButton.Save | QMessageBox.StandardButton.Cancel
        box = QMessageBox(QMessageBox.Icon.Question, TITLE, text, buttons, self._widget)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if box.exec() != QMessageBox.StandardButton.Save:
            return
        if len(span) == spelling.length:
            self.save(spelling.value, "number", title)
        else:
            self._save(chain(spelling.chunks(span.start, span.stop), [b"\n"]), "digits", [title])

    def save(self, value: Value, stem: str, title: str) -> None:
        preferences = self._preferences
        style = Format(preferences.save_base, preferences.save_wrap, preferences.save_group)
        facts: list[Message | str] = [
            title,
            Message("base {base}", base=style.base),
            *[Message("{count:,} digits per line", count=style.wrap)] * bool(style.wrap),
            *[Message("groups of {count:,}", count=style.group)] * bool(style.group),
        ]
        self._save(write([value], style), stem, facts)

    def _save(self, chunks: Iterator[bytes], stem: str, facts: list[Message | str]) -> None:
        """The chunks are made as they are written, so on the job's thread."""
        preferences = self._preferences
        suggestion = Path(preferences.folder) / f"{stem}.txt{'.gz' * preferences.save_compressed}"
        heading = dotted([tr("Save"), *facts])
        path = ask_for_file(QFileDialog.getSaveFileName, self._widget, heading, str(suggestion))
        if path is None:
            return
        shown = named(path.name)
        self.announced.emit("")

        def succeed(_: None) -> None:
            preferences.note_file(path)
            self.announced.emit(dotted([Message("Saved {name}", name=shown), *facts]))

        def fail(fault: BigIntError) -> None:
            if isinstance(fault, CancelledError):
                fault = CancelledError("Saving was cancelled, and {name} is as it was.", name=shown)
            self.failed.emit(fault)

        title = Message("Saving {name}", name=shown)
        self._jobs.start(self, lambda: save(path, chunks), succeed, fail, title=title, stores=True)

    def choose_options(self) -> None:
        preferences = self._preferences
        dialog = QDialog(self._widget)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setMinimumWidth(400)
        dialog.setWindowTitle(tr("Save options"))
        base = QSpinBox(minimum=BASES[0], maximum=BASES[-1], value=preferences.save_base)
        wrap = QSpinBox(maximum=MAX_DIGITS, value=preferences.save_wrap)
        wrap.setSpecialValueText(tr("One line"))
        group = QSpinBox(maximum=MAX_DIGITS, value=preferences.save_group)
        group.setSpecialValueText(tr("None"))
        compressed = QCheckBox(tr("Compress (names ending in .gz)"))
        compressed.setChecked(preferences.save_compressed)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        form = QFormLayout(dialog)
        form.addRow(tr("Number &base"), base)
        form.addRow(tr("Digits per &line"), wrap)
        form.addRow(tr("Digits per &group"), group)
        form.addRow(compressed)
        form.addRow(buttons)

        def keep() -> None:
            preferences.save_base, preferences.save_wrap = base.value(), wrap.value()
            preferences.save_group, preferences.save_compressed = (
                group.value(),
                compressed.isChecked(),
            )

        buttons.accepted.connect(dialog.accept)
        buttons.rejected.connect(dialog.reject)
        dialog.accepted.connect(keep)
        dialog.open()
