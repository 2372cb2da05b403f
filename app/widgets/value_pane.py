"""One value of a result, with its summary and its buttons. A division has two."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from app import wording
from app.jobs import Job
from app.language import say, tr
from app.services import Services
from app.widgets.digit_view import DigitView
from app.widgets.exporter import Exporter
from app.widgets.parts import Button, ElidedLabel, Label, dotted, row
from bigint.errors import Message
from bigint.integer import BigInt
from bigint.values import Value, digit_count
from bigint.writing.spelling import Spelling

# Up to this many digits, a change of base is too quick to be worth showing decimal first.
_QUICK_DIGITS = 10_000


class ValuePane(QWidget):
    used = Signal()  # The user has turned to this pane.
    failed = Signal(object)

    def __init__(self, services: Services, exporter: Exporter) -> None:
        super().__init__()
        self.value: Value | None = None
        self._services, self._exporter = services, exporter
        self._name = Message("Result")
        self._title = ""
        self._converting: Job | None = None
        self.heading = Label(bold=True)
        self.summary = ElidedLabel()
        self.view = DigitView(services.preferences)
        self.view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.copy_button = Button(tr("Copy"), self.copy, tr("Copy every digit"))
        self.save_button = Button(tr("Save…"), self.save, tr("Save to a file"))
        self.use_buttons = [
            Button(tr("Use as A"), lambda: self.use(0)),
            Button(tr("Use as B"), lambda: self.use(1)),
        ]
        menu = QMenu(self.save_button)
        menu.addAction(tr("Save &Options…"), exporter.choose_options)
        self.save_button.setMenu(menu)
        self.save_button.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)

        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(6)
        column.addLayout(row(self.heading, self.summary, grow=self.summary))
        column.addWidget(self.view, 1)
        column.addLayout(row(self.copy_button, self.save_button, *self.use_buttons, None))
        self.view.focused.connect(self.used)
        self.view.copy_requested.connect(lambda: self.copy(self.view.selection))

    def display(self, value: Value | None, name: Message, formula: str, base: int) -> None:
        self.value, self._name = value, name
        self._title = f"{say(name)}: {formula}"
        self.view.setAccessibleName(say(name))
        if value is None:
            self.view.placeholder = tr(
                "Enter numbers and press Calculate, or try the Examples menu."
            )
        else:
            self.view.placeholder = say(value) if isinstance(value, Message) else ""
        for widget in (self.copy_button, self.save_button):
            widget.setEnabled(value is not None)
        for widget in self.use_buttons:
            widget.setEnabled(isinstance(value, BigInt))
        self._show(None if value is None else Spelling(value))
        self.set_base(base)

    def mark(self, is_current: bool) -> None:
        """Show which of two values the shortcuts act on."""
        self.heading.setText("▸ " * is_current + say(self._name))

    def set_base(self, base: int) -> None:
        if self._converting:
            self._converting.abandon()
        value = self.value
        if value is None or self.view.spelling is None:
            return
        if self.view.spelling.base == base:
            self._summarise(self.view.spelling)
            return
        if base == 10 or digit_count(value) <= _QUICK_DIGITS:
            self._show(Spelling(value, base))
            return
        title = Message("Converting to base {base}", base=base)
        self.summary.setText(
            dotted([title, tr("shown in base {base} until then", base=self.view.spelling.base)])
        )
        self._converting = self._services.jobs.start(
            self, lambda: Spelling(value, base), self._show, self.failed.emit, title=title
        )

    def _show(self, spelling: Spelling | None) -> None:
        self.view.display(spelling)
        self._summarise(spelling)

    def _summarise(self, spelling: Spelling | None) -> None:
        facts = wording.summary(spelling.value) if spelling else []
        if spelling and spelling.base != 10:
            count = wording.digits(spelling.length)
            facts = [
                Message("{digits} in base {base}", digits=count, base=spelling.base),
                *facts[1:2],
            ]
        self.summary.setText(dotted(facts))

    def copy(self, selection: range = range(0)) -> None:
        if self.view.spelling:
            self._exporter.copy(self.view.spelling, selection, self._title)

    def save(self) -> None:
        if self.value is not None:
            self._exporter.save(self.value, str(self._name).lower(), self._title)

    def use(self, index: int) -> None:
        if isinstance(self.value, BigInt):
            self._services.calculator.use(index, self.value, Message("from the result"))
