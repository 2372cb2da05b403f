"""The facts about a value that take a pass over all of it."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from app import wording
from app.jobs import Jobs
from app.language import tr
from app.widgets.parts import FaultLabel, Label, digit_font, dotted
from bigint.bases import alphabet
from bigint.errors import Message
from bigint.writing.inspection import Statistics, statistics
from bigint.writing.spelling import Spelling


class FrequencyChart(QWidget):
    """A bar for each digit, on a scale from zero."""

    def __init__(self) -> None:
        super().__init__()
        self._counts: dict[str, int] = {}
        self.setAccessibleName(tr("Digit frequencies"))

    def sizeHint(self) -> QSize:
        return QSize(480, 150)

    def display(self, counts: list[int]) -> None:
        self._counts = dict(zip(alphabet(len(counts)).decode(), counts, strict=False))
        listing = "\n".join(f"{digit}: {count:,}" for digit, count in self._counts.items())
        self.setToolTip(listing)
        self.setAccessibleDescription(listing)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        total = sum(self._counts.values())
        if not total:
            return
        line, width = self.fontMetrics().height() + 2, self.width() / len(self._counts)
        scale = (self.height() - 2 * line) / max(self._counts.values())
        floor, centre = self.height() - line, Qt.AlignmentFlag.AlignCenter
        with QPainter(self) as painter:
            for index, (digit, count) in enumerate(self._counts.items()):
                left, top = index * width, floor - count * scale
                painter.fillRect(
                    QRectF(left + 0.15 * width, top, 0.7 * width, floor - top),
                    self.palette().highlight(),
                )
                painter.drawText(QRectF(left, floor, width, line), centre, digit)
                share = f"{count / total:.1%}"
                if self.fontMetrics().horizontalAdvance(share) < width:
                    painter.drawText(QRectF(left, top - line, width, line), centre, share)


class DetailsDialog(QDialog):
    def __init__(self, jobs: Jobs, spelling: Spelling, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Details"))
        self.sha256, self.digit_sum = (QLineEdit(readOnly=True, placeholderText="…") for _ in "ab")
        for box in (self.sha256, self.digit_sum):
            box.setFont(digit_font(-1))
        self.sha256.setMinimumWidth(self.sha256.fontMetrics().horizontalAdvance("0" * 67))
        self.sha256.setToolTip(tr("Of the digits as Copy gives them, with no final newline"))
        self.chart = FrequencyChart()
        fault = FaultLabel()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        base = (
            Message("counted in base {base}", base=spelling.base) if spelling.base != 10 else None
        )
        form.addRow(Label(dotted([*wording.summary(spelling.value), base]), bold=True))
        form.addRow(fault)
        form.addRow("SHA-256", self.sha256)
        form.addRow(tr("Digit sum"), self.digit_sum)
        form.addRow(tr("Digit frequencies"), self.chart)
        form.addRow(buttons)
        title = Message("Counting digits")
        job = jobs.start(
            self, lambda: statistics(spelling), self._show, fault.show_fault, title=title
        )
        self.finished.connect(lambda: job.abandon())

    def _show(self, found: Statistics) -> None:
        self.sha256.setText(found.sha256)
        self.digit_sum.setText(str(found.digit_sum))
        self.chart.display(found.counts)
