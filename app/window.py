"""The main window: it puts the panels together."""

from PySide6.QtCore import QByteArray, QSize, Qt, Signal, Slot
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QMainWindow, QScrollArea, QSplitter, QVBoxLayout, QWidget

from app import TITLE
from app.language import tr
from app.menus import Menus
from app.services import Services
from app.widgets.history_panel import HistoryPanel
from app.widgets.keypad import Keypad
from app.widgets.operand_row import OperandRow
from app.widgets.operator_bar import OperatorBar
from app.widgets.progress_strip import ProgressStrip
from app.widgets.result_panel import ResultPanel

_SIZE = QSize(1180, 720)
_MESSAGE_MS = 8000


class Window(QMainWindow):
    language_changed = Signal()

    def __init__(self, services: Services) -> None:
        super().__init__()
        self.setWindowTitle(TITLE)
        self.setMinimumSize(640, 400)
        self._services = services
        self._closing = False
        self.operands = OperandRow(services)
        self.operators = OperatorBar(services.calculator)
        self.keypad = Keypad()
        self.results = ResultPanel(services)
        self.history = HistoryPanel(services.history, services.preferences)
        self.progress = ProgressStrip(services.jobs)
        self._arrange()
        self.menus = Menus(self.menuBar(), services, self.operands, self.operators, self.results)

        self.keypad.pressed.connect(self.operands.press_key)
        self.operands.announced.connect(self._announce)
        self.results.announced.connect(self._announce)
        services.jobs.save_failed.connect(self._stay_open)
        self.menus.language_changed.connect(self.language_changed)
        services.preferences.changed.connect(self._show_panels)
        services.jobs.cancelled.connect(self._note_cancel)
        services.jobs.changed.connect(self._close_when_saved)
        self._show_panels()
        geometry = QByteArray.fromBase64(services.preferences.geometry.encode())
        if not self.restoreGeometry(geometry):
            self.resize(_SIZE.boundedTo(self.screen().availableSize() - QSize(0, 30)))
        self.operands.fields[0].setFocus()

    def _arrange(self) -> None:
        main = QWidget()
        column = QVBoxLayout(main)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(8)
        column.addWidget(self.operands, 2)
        column.addWidget(self.keypad)
        column.addWidget(self.operators)
        column.addWidget(self.results, 5)
        splitter = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False, handleWidth=8)
        splitter.setContentsMargins(10, 8, 10, 0)
        # On a screen too small for all that is open, scroll rather than outgrow it.
        scroller = QScrollArea(widgetResizable=True)
        scroller.setFrameShape(QScrollArea.Shape.NoFrame)
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroller.setWidget(main)
        splitter.addWidget(scroller)
        splitter.addWidget(self.history)
        splitter.setStretchFactor(0, 1)
        self.setCentralWidget(splitter)
        self.statusBar().addPermanentWidget(self.progress)

    @Slot()
    def _show_panels(self) -> None:
        self.keypad.setVisible(self._services.preferences.show_keypad)
        self.history.setVisible(self._services.preferences.show_history)

    @Slot(str)
    def _announce(self, text: str) -> None:
        self.statusBar().showMessage(text, _MESSAGE_MS)

    @Slot()
    def _note_cancel(self) -> None:
        self._announce(tr("Cancelled."))

    def remember_geometry(self) -> None:
        self._services.preferences.geometry = bytes(self.saveGeometry().toBase64().data()).decode()

    def closeEvent(self, event: QCloseEvent) -> None:
        """A save is seen through first, so that its failure can be shown. Other work is dropped."""
        jobs = self._services.jobs
        for job in jobs.running:
            if not job.stores:
                job.cancel()
        self._closing = jobs.saving
        event.setAccepted(not self._closing)
        if self._closing:
            self.statusBar().showMessage(tr("Closing once the file is saved."))
        else:
            self.remember_geometry()

    @Slot()
    def _close_when_saved(self) -> None:
        if self._closing and not self._services.jobs.saving:
            self.close()

    @Slot()
    def _stay_open(self) -> None:
        self.statusBar().clearMessage()
        self._closing = False
