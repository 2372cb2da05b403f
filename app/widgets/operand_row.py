"""The operand fields side by side: as many as the operation takes."""

from pathlib import Path

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QApplication, QHBoxLayout, QWidget

from app.language import tr
from app.services import Services
from app.widgets.operand_field import OperandField


class OperandRow(QWidget):
    announced = Signal(str)

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._calculator = services.calculator
        self.fields = [OperandField(operand, services) for operand in self._calculator.operands]
        self.current = self.fields[0]  # The one that had the focus last.
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(8)
        for field in self.fields:
            layout.addWidget(field, 1)
            field.announced.connect(self.announced)
            field.files_dropped.connect(self._share_out)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)
        self._calculator.changed.connect(self._refresh)
        self._calculator.unanswered.connect(self._turn_to_question)
        self._calculator.calculated.connect(self._point_out_difference)
        self._refresh()

    @Slot()
    def _refresh(self) -> None:
        roles, result = self._calculator.operation.operands, self._calculator.result
        if self.current not in self.fields[: len(roles)]:
            had_focus, self.current = self.current.hasFocus(), self.fields[0]
            if had_focus:
                self.current.setFocus()
        for index, field in enumerate(self.fields):
            field.setVisible(index < len(roles))
            if index < len(roles):
                field.set_role(roles[index])
                if result and not self._calculator.is_stale:
                    field.show_evaluated(result.operand_digits[index])

    @Slot(int)
    def _turn_to_question(self, index: int) -> None:
        self.fields[index].options.setFocus()
        self.announced.emit(
            tr("Choose how to read it first, or press Esc to dismiss the question.")
        )

    def dismiss_questions(self) -> None:
        for field in self.fields:
            if field.operand.options:
                field.operand.blame(None)

    @Slot()
    def _point_out_difference(self) -> None:
        result = self._calculator.result
        position = result.remark.facts.get("position") if result and result.remark else None
        if isinstance(position, int) and not self._calculator.is_stale:
            for field in self.fields[:2]:
                field.point_out(position - 1)

    @Slot()
    def _follow_focus(self) -> None:
        widget = QApplication.focusWidget()
        self.current = next(
            (f for f in self.fields if widget and f.isAncestorOf(widget)), self.current
        )

    @Slot(object)
    def _share_out(self, paths: list[Path]) -> None:
        for operand, path in zip(self._calculator.used, paths, strict=False):
            operand.load_file(path)

    @Slot(str)
    def press_key(self, text: str) -> None:
        self.current.press_key(text)

    def restore(self) -> None:
        if not self.current.operand.previous.is_empty:
            self.current.operand.restore()
