"""The list of past calculations."""

from PySide6.QtCore import (
    QAbstractListModel,
    QDateTime,
    QLocale,
    QModelIndex,
    QPersistentModelIndex,
    QSize,
    Qt,
    Slot,
)
from PySide6.QtGui import QAction, QKeySequence, QPainter
from PySide6.QtWidgets import (
    QCheckBox,
    QListView,
    QMessageBox,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from app import TITLE, wording
from app.language import say, tr
from app.state.history import History
from app.state.history_store import Entry
from app.state.preferences import Preferences
from app.state.result import ROUNDINGS
from app.theme import MUTED
from app.widgets.parts import Button, Card, FaultLabel, Label, dotted, elide, plain_tip, row
from bigint.functions.division import Rounding

_Index = QModelIndex | QPersistentModelIndex


def _lines(entry: Entry) -> list[str]:
    size = wording.digits(entry.digits) if entry.digits else None
    last = wording.duration(entry.seconds) if entry.has_result else tr("summary only")
    rounding = entry.rounding or Rounding.TRUNC
    rule = None if rounding is Rounding.TRUNC else ROUNDINGS[rounding]
    return [" ".join(entry.formula.split()), f"= {say(entry.preview)}", dotted([rule, size, last])]


class _Entries(QAbstractListModel):
    def __init__(self, parent: QListView) -> None:
        super().__init__(parent)
        self.entries: list[Entry] = []

    def rowCount(self, parent: _Index | None = None) -> int:
        return len(self.entries)

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        entry = self.entries[index.row()]
        if role == Qt.ItemDataRole.DisplayRole:
            return "\n".join(_lines(entry))
        if role == Qt.ItemDataRole.ToolTipRole:
            when = QDateTime.fromSecsSinceEpoch(int(entry.time))
            return plain_tip(
                "\n".join(
                    [*_lines(entry), QLocale().toString(when, QLocale.FormatType.ShortFormat)]
                )
            )
        return None


class _ThreeLines(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(100, 3 * option.fontMetrics.height() + 12)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        palette, metrics = option.palette, option.fontMetrics
        selected = bool(option.state & QStyle.StateFlag.State_Selected)
        if selected:
            painter.fillRect(option.rect, palette.highlight())
        box = option.rect.adjusted(8, 6, -6, 0)
        painter.save()
        painter.setPen((palette.highlightedText() if selected else palette.text()).color())
        for line, opacity in zip(index.data().split("\n"), (1, 1, MUTED), strict=False):
            painter.setOpacity(1 if selected else opacity)
            text = elide(line, metrics, box.width())
            painter.drawText(box.left(), box.top() + metrics.ascent(), text)
            box.adjust(0, metrics.height(), 0, 0)
        painter.restore()


class HistoryPanel(Card):
    def __init__(self, history: History, preferences: Preferences) -> None:
        super().__init__()
        self._history, self._preferences = history, preferences
        self.list = QListView(uniformItemSizes=True)
        self.list.setAlternatingRowColors(True)
        self.list.setAccessibleName(tr("History"))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._model = _Entries(self.list)
        self.list.setModel(self._model)
        self.list.setItemDelegate(_ThreeLines(self.list))
        self.fault = FaultLabel()
        self.open_button = Button(
            tr("Open"), self._reopen, tr("Bring back the operands and the result")
        )
        self.use_buttons = [
            Button(tr("As A"), lambda: self._use(0), tr("Use as A")),
            Button(tr("As B"), lambda: self._use(1), tr("Use as B")),
        ]
        self.keep = QCheckBox(tr("Keep history"))
        self.keep.setChecked(preferences.keep_history)
        self.keep.setToolTip(tr("Turn this off before you paste anything secret."))
        self.clear_button = Button(tr("Clear…"), self._confirm_clear)
        remove = QAction(tr("Remove"), self.list)
        remove.setShortcut(QKeySequence.StandardKey.Delete)
        remove.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.list.addAction(remove)
        self.list.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

        self.column.addWidget(Label(tr("History"), bold=True))
        self.column.addWidget(self.list, 1)
        self.column.addWidget(self.fault)
        self.column.addLayout(row(self.open_button, *self.use_buttons, None))
        self.column.addLayout(row(self.keep, None, self.clear_button))

        remove.triggered.connect(self._remove)
        self.list.activated.connect(self._reopen)
        self.list.selectionModel().selectionChanged.connect(self._enable_buttons)
        self.list.verticalScrollBar().valueChanged.connect(self._scrolled)
        self.keep.toggled.connect(self._keep)
        history.changed.connect(self._refresh)
        self._refresh()

    def sizeHint(self) -> QSize:
        return QSize(230, 300)

    @property
    def _selected(self) -> Entry | None:
        chosen = self.list.selectionModel().selectedIndexes()
        return self._model.entries[chosen[0].row()] if chosen else None

    @Slot()
    def _refresh(self) -> None:
        entries, selected = self._history.entries, self._selected
        if entries is not self._model.entries:
            position = self.list.verticalScrollBar().value()
            self._model.beginResetModel()
            self._model.entries = entries
            self._model.endResetModel()
            ids = [entry.id for entry in entries]
            if selected and selected.id in ids:
                self.list.setCurrentIndex(self._model.index(ids.index(selected.id)))
            self.list.verticalScrollBar().setValue(position)
        self.fault.show_fault(self._history.fault)
        self._enable_buttons()

    @Slot()
    def _enable_buttons(self) -> None:
        entry = self._selected
        self.open_button.setEnabled(entry is not None)
        for widget in self.use_buttons:
            widget.setEnabled(entry is not None and entry.is_integer and entry.has_result)

    @Slot(int)
    def _scrolled(self, position: int) -> None:
        if position == self.list.verticalScrollBar().maximum():
            self._history.show_older()

    @Slot()
    def _reopen(self) -> None:
        if entry := self._selected:
            self._history.reopen(entry)

    def _use(self, index: int) -> None:
        if entry := self._selected:
            self._history.use(entry, index)

    @Slot()
    def _remove(self) -> None:
        if entry := self._selected:
            self._history.remove(entry)

    @Slot(bool)
    def _keep(self, wanted: bool) -> None:
        self._preferences.keep_history = wanted

    def _confirm_clear(self) -> None:
        answer = QMessageBox.question(self, TITLE, tr("Erase the whole history from the disk?"))
        if answer == QMessageBox.StandardButton.Yes:
            self._history.clear()
