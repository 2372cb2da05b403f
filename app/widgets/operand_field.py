"""One operand's card: its name, its digits, what was noticed in them, and its buttons."""

from pathlib import Path

from PySide6.QtCore import QMimeData, QSignalBlocker, Qt, QTimer, Signal, Slot
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeyEvent, QKeySequence, QTextCursor
from PySide6.QtWidgets import (
    QApplication,
    QFileDialog,
    QInputDialog,
    QListWidget,
    QListWidgetItem,
    QSizePolicy,
    QSpinBox,
    QStackedWidget,
)

from app import wording
from app.language import say, tr
from app.services import Services
from app.state.operand import Operand
from app.widgets.digit_view import DigitView
from app.widgets.exporter import Exporter
from app.widgets.file_dialogs import ask_for_file
from app.widgets.number_editor import NumberEditor, local_files
from app.widgets.parts import (
    Button,
    Card,
    ElidedLabel,
    FaultLabel,
    Label,
    digit_font,
    dotted,
    plain_tip,
    row,
)
from bigint import operations
from bigint.control import MAX_DIGITS
from bigint.expressions.parser import Expression
from bigint.reading.reader import Reading
from bigint.values import digit_count
from bigint.writing.spelling import Spelling

# A fault in typed text shows after this pause, so that half an expression isn't scolded.
_PATIENCE_MS = 900

_OPTIONS_IN_SIGHT = 4


class OperandField(Card):
    announced = Signal(str)
    files_dropped = Signal(object)  # Several at once: one for each operand.

    def __init__(self, operand: Operand, services: Services) -> None:
        super().__init__()
        self.operand = operand
        self._preferences = services.preferences
        self._name = ""
        self.heading = Label(bold=True)
        self.count = ElidedLabel(muted=True)
        self.count.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.notices = ElidedLabel(muted=True)
        self.editor = NumberEditor()
        self.view = DigitView(services.preferences)
        self.fault = FaultLabel()
        self.options = QListWidget()
        self.load_button = Button(tr("Load…"), self.browse, tr("Load a number from a file"))
        self.paste_button = Button(tr("Paste"), self.paste, tr("Replace with the clipboard"))
        self.random_button = Button(tr("Random…"), self.ask_random, tr("Fill with random digits"))
        self.clear_button = Button(tr("Clear"), self._clear_or_restore)
        self._pages = QStackedWidget()
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._exporter = Exporter(services, self)
        self._arrange()

        self.editor.textChanged.connect(self._typed)
        self.editor.entered.connect(services.calculator.calculate)
        self.editor.overflowed.connect(self._load_text)
        self.editor.file_pasted.connect(self._load_file)
        self.view.copy_requested.connect(self._copy)
        self.options.itemClicked.connect(self._choose)
        self.options.itemActivated.connect(self._choose)
        self._patience.timeout.connect(self._show_fault)
        self._exporter.announced.connect(self.announced)
        self._exporter.failed.connect(self.fault.show_fault)
        operand.changed.connect(self._refresh)
        services.preferences.changed.connect(self._set_font)
        self._set_font()
        self._refresh()

    def _arrange(self) -> None:
        self.setAcceptDrops(True)
        self._pages.addWidget(self.editor)
        self._pages.addWidget(self.view)
        self._pages.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._pages.setMinimumHeight(44)
        self.options.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.options.setAccessibleName(tr("Ways to read it"))
        self.options.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.column.addLayout(row(self.heading, self.count, grow=self.count))
        self.column.addWidget(self._pages, 1)
        self.column.addWidget(self.notices)
        self.column.addWidget(self.fault)
        self.column.addWidget(self.options)
        buttons = (self.load_button, self.paste_button, self.random_button, self.clear_button)
        self.column.addLayout(row(*buttons, None))

    def set_role(self, role: operations.Operand) -> None:
        name = f"{role.name}  ·  {say(role.label)}" if role.label and len(role.name) == 1 else None
        self._name = name or (say(role.label) if role.label else role.name)
        self.heading.setText(self._name)
        for widget in (self, self.editor, self.view):
            widget.setAccessibleName(self._name)
        if role.default is not None:
            hint = str(role.default)
        elif role.optional:
            hint = tr("Optional")
        else:
            hint = tr("Such as 0.1(6)") if role.decimals else tr("A number, or 2^100 + 1")
        self.editor.setPlaceholderText(hint)

    def show_evaluated(self, digits: int) -> None:
        """Give an expression's digit count, once a calculation has found it."""
        if isinstance(self.operand.content.found, Expression):
            self.count.setText(say(wording.digits(digits)))

    def point_out(self, position: int) -> None:
        """Select one digit, counting from 0 at the left."""
        text = self.operand.content.text
        if not text:
            self.view.select(position, position + 1)
        elif text.lstrip("-").isdigit() and not text.lstrip("-").startswith("0"):
            cursor = self.editor.textCursor()
            cursor.setPosition(position + text.startswith("-"))
            cursor.movePosition(QTextCursor.MoveOperation.Right, QTextCursor.MoveMode.KeepAnchor)
            self.editor.setTextCursor(cursor)

    @Slot()
    def _refresh(self) -> None:
        content, value = self.operand.content, self.operand.content.value
        if self.editor.toPlainText() != content.text:
            with QSignalBlocker(self.editor):
                self.editor.setPlainText(content.text)
                self.editor.moveCursor(QTextCursor.MoveOperation.End)
        held = None if content.text else value
        if held is not (self.view.spelling.value if self.view.spelling else None):
            self.view.display(None if held is None else Spelling(held))
        page = self.editor if held is None else self.view
        had_focus = self.hasFocus()
        self._pages.setCurrentWidget(page)
        self.setFocusProxy(page)
        if had_focus:
            page.setFocus()

        if value is not None:
            self.count.setText(say(wording.digits(digit_count(value))))
        elif content.found or not self.operand.busy:  # Otherwise wait, rather than flicker.
            self.count.setText(tr("expression") if content.found else "")
        found = content.found
        notices = [*found.notices, *found.warnings] if isinstance(found, Reading) else []
        loading = self.operand.loading
        self.notices.setText(f"{say(loading)}…" if loading else dotted([content.name, *notices]))
        can_restore = self.operand.can_restore
        self.clear_button.setText(tr("Restore") if can_restore else tr("Clear"))
        self.clear_button.setEnabled(
            can_restore or not content.is_empty or bool(self.operand.fault or loading)
        )

        self._patience.stop()
        if self.operand.fault and self.operand.fault_in_typing:
            self._patience.start()
        else:
            self._show_fault()

    @Slot()
    def _show_fault(self) -> None:
        self.fault.show_fault(self.operand.fault)
        self.notices.setVisible(self.operand.fault is None or bool(self.notices.text()))
        if self.options.hasFocus():
            self.setFocus()
        self.options.clear()
        for option in self.operand.options:
            text = (
                f"{say(option.label)}:  {option.preview}" if option.preview else say(option.label)
            )
            QListWidgetItem(f"▸ {text}", self.options).setToolTip(plain_tip(text))
        rows = min(self.options.count(), _OPTIONS_IN_SIGHT)
        height = max(self.options.sizeHintForRow(0), 0)
        self.options.setMinimumHeight(min(rows, 2) * height + 6)
        self.options.setMaximumHeight(rows * height + 6)
        self.options.setVisible(rows > 0)

    @Slot()
    def _set_font(self) -> None:
        self.editor.setFont(digit_font(self._preferences.zoom + 1))

    @Slot()
    def _typed(self) -> None:
        if (text := self.editor.toPlainText()) != self.operand.content.text:
            self.operand.type_text(text)

    @Slot(object, bool)
    def _load_text(self, text: str, kept: bool) -> None:
        self.operand.load_text(text, kept=kept)

    @Slot(Path)
    def _load_file(self, path: Path) -> None:
        self.operand.load_file(path)

    @Slot()
    def _choose(self) -> None:
        if 0 <= self.options.currentRow() < len(self.operand.options):
            self.operand.choose(self.operand.options[self.options.currentRow()])

    @Slot()
    def _copy(self) -> None:
        if self.view.spelling:
            self._exporter.copy(self.view.spelling, self.view.selection, self._name)

    def _clear_or_restore(self) -> None:
        if self.operand.can_restore:
            self.operand.restore()
        else:
            self.operand.clear()
        self.setFocus()

    def browse(self) -> None:
        title = tr("Load {name}", name=self._name)
        if path := ask_for_file(QFileDialog.getOpenFileName, self, title, self._preferences.folder):
            self.operand.load_file(path)

    def paste(self) -> None:
        self._take(QApplication.clipboard().mimeData())

    def ask_random(self) -> None:
        dialog = QInputDialog(self)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setWindowTitle(tr("Random number"))
        dialog.setLabelText(tr("How many digits?"))
        dialog.setIntRange(1, MAX_DIGITS)
        dialog.setIntValue(self._preferences.random_digits)
        for box in dialog.findChildren(QSpinBox):
            box.setGroupSeparatorShown(True)
        dialog.intValueSelected.connect(self._fill_randomly)
        dialog.open()

    @Slot(int)
    def _fill_randomly(self, digits: int) -> None:
        self._preferences.random_digits = digits
        self.operand.fill_randomly(digits)

    def _take(self, data: QMimeData | None) -> None:
        if data and (files := local_files(data)):
            self.operand.load_file(files[0])
        else:
            self.operand.load_text(data.text() if data else "")

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        if len(files := local_files(event.mimeData())) > 1:
            self.files_dropped.emit(files)
        else:
            self._take(event.mimeData())
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The keys that the read-only view of a long number passes up."""
        if not self.view.hasFocus():
            event.ignore()
        elif event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.operand.clear()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.editor.entered.emit()
        elif event.text().isalnum():
            self.press_key(event.text())

    def press_key(self, text: str) -> None:
        """Type a key of the keypad. An empty text is its backspace."""
        if self.view.spelling:
            self.announced.emit(tr("This number is too long to edit. Clear it to type another."))
        elif text:
            self.editor.insertPlainText(text)
        else:
            self.editor.textCursor().deletePreviousChar()
        self.setFocus()
