"""Small pieces that the panels share. Every label here shows its text as text, never as markup."""

import html
from collections.abc import Callable, Iterable

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QFont, QFontDatabase, QFontMetrics, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QHBoxLayout,
    QLabel,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from app.language import say
from app.theme import MUTED, fault_colour
from bigint.errors import BigIntError, Message

_DOT = "  ·  "


def plain_tip(text: str) -> str:
    return f"<p style='white-space: pre-wrap'>{html.escape(text)}</p>" if text else ""


def dotted(facts: Iterable[Message | str | None]) -> str:
    return _DOT.join(fact if isinstance(fact, str) else say(fact) for fact in facts if fact)


def elide(text: str, metrics: QFontMetrics, room: int) -> str:
    """Shorten text to fit. Whole facts go first, since half a figure would be a wrong one."""
    more = f"{_DOT}…"
    while _DOT in text.removesuffix(more) and metrics.horizontalAdvance(text) > room:
        text = text.removesuffix(more).rpartition(_DOT)[0] + more
    if metrics.horizontalAdvance(text) > room:
        text = text.removesuffix(more)
    return metrics.elidedText(text, Qt.TextElideMode.ElideRight, room)


def digit_font(zoom: float) -> QFont:
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    font.setStyleHint(QFont.StyleHint.Monospace)
    font.setPointSizeF(max(QApplication.font().pointSizeF(), 9) * 1.15 ** (zoom + 1))
    return font


class Button(QToolButton):
    """A button with room around its text, which it gives up on a small screen."""

    def __init__(self, text: str, run: Callable[[], object], tip: str = "") -> None:
        super().__init__()
        self.setText(text)
        self.setToolTip(tip)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.clicked.connect(lambda: run())

    def _size(self, padding: int) -> QSize:
        metrics = self.fontMetrics()
        width = metrics.horizontalAdvance(self.text()) + padding + 14 * bool(self.menu())
        return QSize(width, metrics.height() + 12)

    def sizeHint(self) -> QSize:
        return self._size(22)

    def minimumSizeHint(self) -> QSize:
        return self._size(10)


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
    def __init__(self, text: str = "", *, bold: bool = False) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setText(text)
        if bold:
            font = self.font()
            font.setBold(True)
            self.setFont(font)


class ElidedLabel(Label):
    """One line that gives way when room is short. Its tooltip has all of the text."""

    def __init__(self, *, bold: bool = False, muted: bool = False) -> None:
        super().__init__(bold=bold)
        self._opacity = MUTED if muted else 1

    def setText(self, text: str) -> None:
        super().setText(" ".join(text.splitlines()))
        self.setToolTip(plain_tip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(20, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        text = elide(self.text(), self.fontMetrics(), self.width() + 1)
        with QPainter(self) as painter:
            painter.setOpacity(self._opacity)
            painter.drawText(self.rect(), self.alignment(), text)


class FaultLabel(Label):
    """What went wrong, in place. It takes no room while nothing has."""

    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.hide()

    def show_fault(self, fault: BigIntError | None) -> None:
        self.setText(say(fault.message) if fault else "")
        self._recolour()
        self._fit()
        self.setVisible(fault is not None)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.PaletteChange:
            self._recolour()
        elif event.type() == QEvent.Type.Resize:
            self._fit()
        return super().event(event)

    def hasHeightForWidth(self) -> bool:
        return False  # Qt's layouts overlap their widgets when short of room for such a label.

    def _fit(self) -> None:
        box = self.fontMetrics().boundingRect(
            0, 0, self.width(), 0, Qt.TextFlag.TextWordWrap, self.text()
        )
        self.setFixedHeight(box.height())

    def _recolour(self) -> None:
        colour = fault_colour(QApplication.palette())
        if self.palette().windowText().color() != colour:
            palette = QPalette()
            palette.setColor(QPalette.ColorRole.WindowText, colour)
            self.setPalette(palette)
