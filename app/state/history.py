"""The history as the window sees it. Every visit to the store is a job, one after another."""

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal, Slot

from app import wording
from app.jobs import Jobs
from app.state.calculator import Calculator
from app.state.history_store import Entry, HistoryError, HistoryStore
from app.state.operand import Content, named
from app.state.preferences import Preferences
from app.state.result import Result
from bigint.errors import BigIntError, CancelledError, Message
from bigint.integer import BigInt
from bigint.reading.reader import Reading
from bigint.values import DecimalNumber, Value, digit_count

_PAGE = 200

_Opened = tuple[Result, list[Value | None] | None]


class History(QObject):
    changed = Signal()

    def __init__(
        self, store: HistoryStore, jobs: Jobs, calculator: Calculator, preferences: Preferences
    ) -> None:
        super().__init__()
        self.entries: list[Entry] = []
        self.fault: BigIntError | None = None
        self._store, self._jobs = store, jobs
        self._calculator, self._preferences = calculator, preferences
        self._count = _PAGE
        self._changes: deque[Callable[[], None]] = deque()
        calculator.calculated.connect(self._record)
        self._change(lambda: None)

    @Slot(object, object)
    def _record(self, result: Result, operands: Sequence[Value | None]) -> None:
        def add() -> None:
            try:
                self._store.add(result, operands)
            except HistoryError as fault:
                if "name" in fault.facts:  # A damaged file was set aside, so now there is room.
                    self._store.add(result, operands)
                raise

        if self._preferences.keep_history:
            self._change(add)

    def remove(self, entry: Entry) -> None:
        self._change(lambda: self._store.remove(entry.id))

    def clear(self) -> None:
        self.fault = None
        self._change(self._store.clear)

    def show_older(self) -> None:
        if len(self.entries) == self._count:
            self._count += _PAGE
            self._change(lambda: None)

    def reopen(self, entry: Entry) -> None:
        def show(opened: _Opened) -> None:
            result, operands = opened
            contents = list(map(_content, operands, result.titles)) if operands else None
            self._calculator.reopen(result, contents)
            if not result.outcome.values:
                self._fail(_dropped(can_redo=contents is not None))

        self._open(entry, show)

    def use(self, entry: Entry, index: int) -> None:
        def put(opened: _Opened) -> None:
            values = opened[0].outcome.values
            if values and isinstance(values[0], BigInt):
                self._calculator.use(index, values[0], Message("from the history"))
            else:
                self._fail(_dropped(can_redo=False))

        self._open(entry, put)

    def _open(self, entry: Entry, then: Callable[[_Opened], None]) -> None:
        self.fault = None
        title = Message("Opening from the history")
        self._jobs.start(self, lambda: self._store.open(entry.id), then, self._fail, title=title)
        self.changed.emit()

    def _change(self, change: Callable[[], None]) -> None:
        self._changes.append(change)
        if len(self._changes) == 1:
            self._run_next()

    def _run_next(self) -> None:
        change, count = self._changes[0], self._count

        def work() -> tuple[list[Entry], BigIntError | None]:
            try:
                change()
            except HistoryError as fault:
                return self._store.entries(count), HistoryError("{fault}", fault=fault.message)
            return self._store.entries(count), None

        def finish(outcome: tuple[list[Entry], Any]) -> None:
            self.entries, self.fault = outcome[0], outcome[1] or self.fault
            self._changes.popleft()
            if self._changes:
                self._run_next()
            self.changed.emit()

        self._jobs.start(self, work, finish, lambda fault: finish(([], fault)), stores=True)

    def _fail(self, fault: BigIntError) -> None:
        self.fault = None if isinstance(fault, CancelledError) else fault
        self.changed.emit()


def _dropped(*, can_redo: bool) -> HistoryError:
    if can_redo:
        return HistoryError("The result was too large to keep. Calculate makes it again.")
    return HistoryError("The numbers were too large to keep; only this summary is left.")


def _content(value: Value | None, title: str) -> Content:
    if not isinstance(value, BigInt | DecimalNumber):
        return Content(from_history=True)
    is_name = "…" not in title and digit_count(value) > wording.GLANCE
    name = named(title) if is_name else Message("from the history")
    return replace(Content.of(Reading(value), name), from_history=True)
