"""The last result: what was calculated, how it went, and every digit of it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton

from app import wording
from app.language import say, tr
from app.services import Services
from app.state.result import ROUNDINGS, Result
from app.widgets.details_dialog import DetailsDialog
from app.widgets.exporter import Exporter
from app.widgets.finder import Finder
from app.widgets.parts import Button, Card, ElidedLabel, FaultLabel, Label, dotted, row
from app.widgets.value_pane import ValuePane
from bigint.bases import BASES
from bigint.errors import BigIntError, CancelledError, Message

_USUAL_BASES = (10, 16, 8, 2)


class ResultPanel(Card):
    announced = Signal(str)

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services, self._calculator = services, services.calculator
        self._shown: Result | None = None
        self._calculator_fault: BigIntError | None = None
        self.exporter = Exporter(services, self)
        self.formula = ElidedLabel(bold=True)
        self.stale = Label(tr("Out of date: the inputs have changed"))
        self.stale.setStyleSheet(
            "background: #fde7a9; color: #4d3800; border-radius: 4px; padding: 1px 8px"
        )
        self.status = Label()
        self.facts = ElidedLabel(muted=True)
        self.remark = ElidedLabel()
        self.fault = FaultLabel()
        self.panes = [ValuePane(services, self.exporter) for _ in range(2)]
        self.current = self.panes[0]
        self.finder = Finder(services.jobs, self.current.view)
        self.base = QComboBox()
        for base in (*_USUAL_BASES, *(base for base in BASES if base not in _USUAL_BASES)):
            self.base.addItem(tr("Base {base}", base=base), base)
        self.base.setAccessibleName(tr("Base of the view"))
        self.grouping = QPushButton(tr("Grouping"))
        self.grouping.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.find_button = Button(tr("Find…"), self.finder.ask_digits)
        self.go_button = Button(tr("Go to…"), self.finder.ask_position)
        self.details_button = Button(
            tr("Details…"), self.show_details, tr("SHA-256, digit sum and digit frequencies")
        )
        self._tools = (
            self.base,
            self.grouping,
            self.find_button,
            self.go_button,
            self.details_button,
        )
        self._arrange()

        for pane in self.panes:
            pane.used.connect(partial(self._turn_to, pane))
            pane.failed.connect(self._conversion_failed)
        self.base.currentIndexChanged.connect(self._change_base)
        self.exporter.announced.connect(self._saved_or_copied)
        self.exporter.failed.connect(self.fault.show_fault)
        self._calculator.changed.connect(self._refresh)
        self._show(self._calculator.result)
        self._refresh()

    def _arrange(self) -> None:
        for tool in self._tools:
            tool.setFixedHeight(self.find_button.sizeHint().height())
        self.column.addLayout(row(self.formula, self.stale, None, self.status))
        self.column.addLayout(row(self.facts, *self._tools, grow=self.facts))
        self.column.addWidget(self.fault)
        self.column.addWidget(self.remark)
        self.column.addWidget(self.finder)
        sides = QHBoxLayout()
        sides.setSpacing(12)
        for pane in self.panes:
            sides.addWidget(pane, 1)
        self.column.addLayout(sides, 1)

    @Slot()
    def _refresh(self) -> None:
        calculator = self._calculator
        if calculator.result is not self._shown:
            self._show(calculator.result)
        if calculator.fault is not self._calculator_fault:
            self._calculator_fault = calculator.fault
            self.fault.show_fault(calculator.fault)
        stale = calculator.is_stale
        self.stale.setVisible(stale)
        self.remark.setEnabled(not stale)
        for pane in self.panes:
            if pane.view.dimmed != stale:
                pane.view.dimmed = stale
                pane.view.viewport().update()

    def _show(self, result: Result | None) -> None:
        self._shown = result
        self.fault.show_fault(None)
        self.remark.setText(say(result.remark) if result and result.remark else "")
        self.remark.setVisible(bool(self.remark.text()))
        for tool in self._tools:
            tool.setEnabled(result is not None)
        values = result.outcome.values if result else ()
        names = list(filter(None, result.operation.results)) if result else []
        for index, pane in enumerate(self.panes):
            if index < len(values):
                pane.display(
                    values[index],
                    names[index],
                    result.formula if result else "",
                    self.base.currentData(),
                )
            else:
                pane.display(None, Message("Result"), "", 10)
            pane.setVisible(index < max(len(values), 1))
            pane.heading.setVisible(len(values) > 1)
        self._turn_to(self.panes[0])
        if result is None:
            self.formula.setText(tr("Result"))
            return
        self.formula.setText(result.formula)
        counts = zip(result.operation.operands, result.operand_digits, strict=True)
        sizes = [f"{role.name}: {say(wording.digits(count))}" for role, count in counts if count]
        self.facts.setText(
            dotted([*sizes, ROUNDINGS[result.rounding] if result.rounding else None])
        )
        if result.outcome.checked:
            verdict, meaning = (
                tr("✓ checked"),
                tr("An independent calculation agrees with this result."),
            )
        else:
            verdict, meaning = (
                tr("not checked"),
                tr("Not every step of this has an independent check."),
            )
        self.status.setText(dotted([wording.duration(result.outcome.seconds), verdict]))
        self.status.setToolTip(meaning)

    def _turn_to(self, pane: ValuePane) -> None:
        self.current = pane
        self.finder.search_in(pane.view)
        for other in self.panes:
            other.mark(other is pane)

    @Slot()
    def _change_base(self) -> None:
        for pane in self.panes:
            pane.set_base(self.base.currentData())

    @Slot(object)
    def _conversion_failed(self, fault: BigIntError) -> None:
        self.base.setCurrentIndex(0)
        self.fault.show_fault(None if isinstance(fault, CancelledError) else fault)

    @Slot(str)
    def _saved_or_copied(self, text: str) -> None:
        self.fault.show_fault(self._calculator.fault)
        self.announced.emit(text)

    def _with_result(self, action: Callable[[], None]) -> None:
        """A shortcut that follows Calculate means the new result, not the one still on show."""
        if not self._calculator.with_result(action):
            self.announced.emit(tr("That will be done when the calculation ends."))

    def copy(self) -> None:
        self._with_result(self._copy)

    def save(self) -> None:
        self._with_result(self._save)

    def use(self, index: int) -> None:
        self._with_result(lambda: self.current.use(index))

    def _copy(self) -> None:
        self.current.copy()

    def _save(self) -> None:
        self.current.save()

    def show_details(self) -> None:
        if self.current.view.spelling:
            DetailsDialog(self._services.jobs, self.current.view.spelling, self).open()
