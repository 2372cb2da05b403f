"""An on-screen keypad, for typing with the mouse."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from app.language import tr
from app.widgets.parts import Button

_BACKSPACE = "⌫"
_ROWS = (
    (*"1234567890", ".", _BACKSPACE),
    ("+", "−", "×", "÷", "//", "%", "^", "!", "(", ")", ",", "ans"),
)


class Keypad(QWidget):
    pressed = Signal(str)  # Empty for backspace.

    def __init__(self) -> None:
        super().__init__()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)
        for line, labels in enumerate(_ROWS):
            for column, label in enumerate(labels):
                key = Button(label, partial(self.pressed.emit, label.replace(_BACKSPACE, "")))
                key.setAccessibleName(tr("Backspace") if label == _BACKSPACE else label)
                key.setFocusPolicy(Qt.FocusPolicy.NoFocus)
                key.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
                grid.addWidget(key, line, column)
                grid.setColumnStretch(column, 1)
