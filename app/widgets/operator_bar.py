"""Choosing the operation and the rounding rule, and the Calculate button."""

from functools import partial

from PySide6.QtCore import QSize, Qt, Slot
from PySide6.QtGui import QAction, QColor, QKeySequence, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractButton, QComboBox, QMenu, QPushButton, QVBoxLayout, QWidget

from app.language import say, tr
from app.state.calculator import Calculator
from app.state.result import ROUNDINGS
from app.theme import ACCENT
from app.widgets.parts import Button, ElidedLabel, row
from bigint.operations import OPERATIONS, Operation

_COMMON = ("add", "sub", "mul", "div", "mod", "pow")

_ACCENTED = f"""
    QPushButton {{ background: {ACCENT}; color: white; font-weight: bold; padding: 0 22px;
                   border: 2px solid {ACCENT}; border-radius: 4px; }}
    QPushButton:hover, QPushButton:pressed {{ background: #1d4fc4; }}
    QPushButton:focus {{ border-color: #9dbcff; }}
"""


def _mark_as_chosen(key: QAbstractButton) -> None:
    """Painted over the platform's own look, which a style sheet would replace."""
    fill = QColor(ACCENT)
    fill.setAlphaF(0.16)
    with QPainter(key) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(ACCENT), 2))
        painter.setBrush(fill)
        painter.drawRoundedRect(key.rect().adjusted(1, 1, -1, -1), 3, 3)


class _Key(Button):
    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("mod") + 18, 1)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.isChecked():
            _mark_as_chosen(self)


class _ListKey(QPushButton):
    chosen = False

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.chosen:
            _mark_as_chosen(self)


class OperatorBar(QWidget):
    def __init__(self, calculator: Calculator) -> None:
        super().__init__()
        self._calculator = calculator
        self.common_actions: list[QAction] = []
        self.buttons = {name: self._common(OPERATIONS[name]) for name in _COMMON}
        self.more = self._grouped_list()
        self.swap = _Key("⇄", calculator.swap, tr("Swap A and B"))
        self.swap.setAccessibleName(tr("Swap A and B"))
        self.rounding = QComboBox()
        self.rounding.addItems([say(label) for label in ROUNDINGS.values()])
        self.rounding.setAccessibleName(tr("Rounding rule"))
        self.rounding.setToolTip(tr("Which way a quotient goes. A = q × B + r always holds."))
        self.description = ElidedLabel(muted=True)
        self.calculate = QPushButton(tr("Calculate"))
        self.calculate.setStyleSheet(_ACCENTED)
        self.calculate.setToolTip(
            QKeySequence("Ctrl+Return").toString(QKeySequence.SequenceFormat.NativeText)
        )

        height = self.fontMetrics().height() + 18
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 1.25)
        for key in (*self.buttons.values(), self.swap):
            key.setFont(font)
        for widget in (*self.buttons.values(), self.more, self.swap, self.rounding, self.calculate):
            widget.setFixedHeight(height)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addLayout(
            row(*self.buttons.values(), self.more, self.swap, None, self.rounding, self.calculate)
        )
        column.addWidget(self.description)

        self.calculate.clicked.connect(calculator.calculate)
        self.rounding.activated.connect(self._choose_rounding)
        calculator.changed.connect(self._refresh)
        self._refresh()

    def _action(self, operation: Operation, text: str) -> QAction:
        action = QAction(text, self)
        action.setData(operation.name)
        action.triggered.connect(lambda: self._calculator.select(operation))
        return action

    def _common(self, operation: Operation) -> _Key:
        action = self._action(operation, say(operation.description))
        action.setShortcut(f"Ctrl+{len(self.common_actions) + 1}")
        self.common_actions.append(action)
        key = _Key(operation.symbol, partial(self._calculator.select, operation), action.text())
        key.setAccessibleName(action.text())
        key.setCheckable(True)
        return key

    def _grouped_list(self) -> _ListKey:
        more = _ListKey()
        more.setAccessibleName(tr("More operations"))
        more.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        menu = QMenu(more)
        group = None
        for operation in OPERATIONS.values():
            if operation.name not in _COMMON:
                if operation.group is not group:
                    menu.addSection(say(group := operation.group))
                menu.addAction(
                    self._action(operation, f"{say(operation.description)}\t{operation.symbol}")
                )
        more.setMenu(menu)
        return more

    @Slot(int)
    def _choose_rounding(self, index: int) -> None:
        self._calculator.set_rounding(list(ROUNDINGS)[index])

    @Slot()
    def _refresh(self) -> None:
        operation = self._calculator.operation
        for name, key in self.buttons.items():
            key.setChecked(name == operation.name)
        is_common = operation.name in _COMMON
        self.more.setText(tr("More") if is_common else operation.symbol)
        self.more.chosen = not is_common
        self.swap.setEnabled(len(operation.operands) > 1)
        self.rounding.setCurrentIndex(list(ROUNDINGS).index(self._calculator.rounding))
        self.rounding.setVisible(self._calculator.uses_rounding)
        self.description.setText(say(operation.description))
