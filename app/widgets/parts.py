"""Small pieces that the panels share. Every label here shows its text as text, never as markup."""

import html
from collections.abc import Callable, Iterable

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QFont, QFontDatabase, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QHBoxLayout,
    QLabel,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from app.language import say
from app.theme import fault_colour
from bigint.errors import BigIntError, Message

_DOT = "  ·  "


def plain_tip(text: str) -> str:
    return f"<p style='white-space: pre-wrap'>{html.escape(text)}</p>" if text else ""


def dotted(facts: Iterable[Message | str | None]) -> str:
    return _DOT.join(fact if isinstance(fact, str) else say(fact) for fact in facts if fact)


def digit_font(zoom: float) -> QFont:
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    font.setStyleHint(QFont.StyleHint.Monospace)
    font.setPointSizeF(max(QApplication.font().pointSizeF(), 9) * 1.15 ** (zoom + 1))
    return font


def button(text: str, run: Callable[[], object], tip: str = "") -> QToolButton:
    """A button no wider than its text."""
    made = QToolButton()
    made.setText(text)
    made.setToolTip(tip)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    made.setMinimumHeight(made.fontMetrics().height() + 12)
    made.setMinimumWidth(made.fontMetrics().horizontalAdvance(text) + 20)
    made.clicked.connect(lambda: run())
    return made


def row(*items: QWidget | None, grow: QWidget | None = None) -> QHBoxLayout:
    """Widgets side by side. Spare room goes to `grow`, or to where a None stands."""
    layout = QHBoxLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(6)
    for item in items:
        if item is None:
            layout.addStretch(1)
        else:
            layout.addWidget(item, int(item is grow))
    return layout


class Card(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(10, 8, 10, 8)
        self.column.setSpacing(6)


class Label(QLabel):
    def __init__(self, text: str = "", *, bold: bool = False, muted: bool = False) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setText(text)
        if bold:
            font = self.font()
            font.setBold(True)
            self.setFont(font)
        if muted:
            self.setForegroundRole(QPalette.ColorRole.PlaceholderText)


class ElidedLabel(Label):
    """One line that gives way when room is short. Its tooltip has all of the text."""

    def setText(self, text: str) -> None:
        super().setText(" ".join(text.splitlines()))
        self.setToolTip(plain_tip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(20, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        metrics, text, room = self.fontMetrics(), self.text(), self.width() + 1
        # Whole facts go first, since half a figure would be a wrong one.
        while _DOT in text.removesuffix(f"{_DOT}…") and metrics.horizontalAdvance(text) > room:
            text = text.removesuffix(f"{_DOT}…").rpartition(_DOT)[0] + f"{_DOT}…"
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room)
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment(), text)


class FaultLabel(Label):
    """What went wrong, in place. It takes no room while nothing has."""

    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        self.setMinimumWidth(20)
        self.hide()

    def show_fault(self, fault: BigIntError | None) -> None:
        self.setText(say(fault.message) if fault else "")
        self._recolour()
        self.setVisible(fault is not None)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.PaletteChange:
            self._recolour()
        return super().event(event)

    def _recolour(self) -> None:
        colour = fault_colour(QApplication.palette())
        if self.palette().windowText().color() != colour:
            palette = QPalette()
            palette.setColor(QPalette.ColorRole.WindowText, colour)
            self.setPalette(palette)
