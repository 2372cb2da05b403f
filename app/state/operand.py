"""One operand: what it holds, what is on its way in, and what went wrong."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from app import wording
from app.jobs import Job, Jobs
from bigint.errors import BigIntError, CancelledError, Message
from bigint.expressions.parser import Expression
from bigint.expressions.typed import interpret
from bigint.functions.randomness import random_number
from bigint.reading.choices import AmbiguousError, Choices, Option
from bigint.reading.reader import Reading, read_file
from bigint.values import DecimalNumber, Value, digit_count
from bigint.writing.spelling import Spelling

# Qt's text editors take quadratic time to lay out a long word. Longer text never enters one.
EDITOR_LIMIT = 5_000

_PASTED = Message("pasted")


@dataclass(frozen=True)
class Content:
    """Either `text` for the editor, or a `found` number too long for it, or nothing."""

    text: str = ""
    found: Reading | Expression | None = None
    name: Message | None = None  # Where it came from, unless it was typed.
    choices: Choices = field(default_factory=Choices)
    from_history: bool = False  # Then replacing it loses nothing.
    token: object = field(default_factory=object)

    @classmethod
    def of(cls, reading: Reading, name: Message | None) -> "Content":
        is_short = digit_count(reading.value) < EDITOR_LIMIT - 5
        return cls(Spelling(reading.value).text() if is_short else "", reading, name)

    @property
    def value(self) -> Value | None:
        return self.found.value if isinstance(self.found, Reading) else None

    @property
    def is_empty(self) -> bool:
        return self.found is None and not self.text.strip()

    @property
    def identity(self) -> object:
        """Equal for two contents only if they are the same input."""
        return self.token if self.found and not self.text else (self.text.strip(), self.choices)

    def title(self, answer: Value | None) -> str:
        """A few characters that stand for it in a formula, with `ans` filled in."""
        if self.value is None:
            text = self.text.strip()
            text = text if len(text) <= 40 else f"{text[:24]}…{text[-12:]}"
            known = "ans" if answer is None else wording.abbreviated(answer)
            return re.sub(r"(?i)\bans\b", f"({known})" if known[0] == "-" else known, text)
        if self.name and "file" in self.name.facts and digit_count(self.value) > wording.GLANCE:
            return str(self.name)
        return wording.abbreviated(self.value)


def named(name: str) -> Message:
    return Message("{file}", file=name.encode("utf-8", "replace").decode())


class Operand(QObject):
    """A load that fails or is cancelled leaves the content as it was."""

    changed = Signal()
    settled = Signal(bool)  # Its job has ended; False if that was a load, and it didn't arrive.
    file_loaded = Signal(Path)

    def __init__(
        self, jobs: Jobs, evaluator: Callable[[], Callable[[Expression], Reading]], parent: QObject
    ) -> None:
        super().__init__(parent)
        self.content = Content()
        self.previous = Content()  # What the last load, paste or clear replaced.
        self.fault: BigIntError | None = None
        self.fault_in_typing = False  # So it may only be that the typing isn't finished.
        self.loading: Message | None = None
        self._jobs, self._evaluator = jobs, evaluator
        self._decimals = False
        self._job: Job | None = None
        self._retry: Callable[[Choices], None] = self._interpret

    @property
    def busy(self) -> bool:
        return self._job is not None

    @property
    def options(self) -> list[Option]:
        return list(self.fault.options) if isinstance(self.fault, AmbiguousError) else []

    @property
    def can_restore(self) -> bool:
        """Whether the field is empty, and something can be brought back."""
        return self.content.is_empty and not self.previous.is_empty

    def allow_decimals(self, allowed: bool) -> None:
        if allowed != self._decimals:
            self._decimals = allowed
            is_typed = self.content.name is None or isinstance(self.content.value, DecimalNumber)
            if self.content.text and is_typed and not self.loading:
                self._interpret(Choices())

    def type_text(self, text: str) -> None:
        self._interrupt()
        self.content = Content(text)
        self._interpret(Choices())

    def put(self, content: Content) -> None:
        self._interrupt()
        if not self.content.is_empty and not (self.content.from_history and content.from_history):
            self.previous = self.content
        self.content = content
        if content.text and content.name is None:
            self._interpret(content.choices)
        else:
            self.changed.emit()

    def clear(self) -> None:
        self.put(Content())

    def restore(self) -> None:
        self.put(self.previous)

    def load_file(self, path: Path, choices: Choices | None = None) -> None:
        decimals, name = self._decimals, named(path.name)

        def work() -> Content:
            return Content.of(read_file(path, choices or Choices(), decimals=decimals), name)

        self._retry = partial(self.load_file, path)
        self._load(
            work, name, Message("Loading {name}", name=name), lambda: self.file_loaded.emit(path)
        )

    def load_text(self, text: str, choices: Choices | None = None, *, kept: bool = False) -> None:
        """`kept` says that part of the text was in the editor before the paste."""
        name = Message("pasted, and joined to the text already here") if kept else _PASTED
        decimals, evaluate = self._decimals, self._evaluator()

        def work() -> Content:
            found = interpret(text, choices or Choices(), decimals=decimals)
            if isinstance(found, Reading):
                return Content.of(found, name)
            if len(text) <= EDITOR_LIMIT:
                return Content(text.strip())
            return Content.of(evaluate(found), name)

        self._retry = partial(self.load_text, text, kept=kept)
        self._load(work, _PASTED, Message("Reading the pasted text"))

    def fill_randomly(self, digits: int) -> None:
        name = Message("random")
        self._load(
            lambda: Content.of(Reading(random_number(digits)), name),
            name,
            Message("Making a random number"),
        )

    def choose(self, option: Option) -> None:
        self._retry(option.choices)

    def blame(self, fault: BigIntError | None) -> None:
        self.fault, self.fault_in_typing = fault, False
        self.changed.emit()

    def insist(self) -> None:
        """Show for certain why the typed text has no value."""
        if self.fault and (self.content.is_empty or self.options or self.fault_in_typing):
            self.blame(self.fault)
        else:
            self._interpret(self.content.choices, typing=False)

    def _interpret(self, choices: Choices, typing: bool = True) -> None:
        self._stop()
        self._retry = self._interpret
        self.content = replace(self.content, found=None, choices=choices)
        text, decimals = self.content.text, self._decimals

        def succeed(found: Reading | Expression) -> None:
            self.content = replace(self.content, found=found)
            self._settle(None)

        if text.strip():
            self._job = self._jobs.start(
                self,
                lambda: interpret(text, choices, decimals=decimals),
                succeed,
                lambda fault: self._settle(fault, typing),
            )
        self.changed.emit()

    def _load(
        self,
        work: Callable[[], Content],
        source: Message,
        title: Message,
        then: Callable[[], None] = lambda: None,
    ) -> None:
        def succeed(content: Content) -> None:
            self._job, self._retry = None, self._interpret
            self.put(content)
            then()
            self.settled.emit(True)

        def fail(fault: BigIntError) -> None:
            if not isinstance(fault, AmbiguousError):
                self._retry = lambda choices: None  # Let go of what may be a huge text.
            if "name" not in fault.facts:
                fault.message = Message("{name}: {fault}", name=source, fault=fault.message)
            if not self.content.is_empty:
                fault.message = Message("{fault} The field is unchanged.", fault=fault.message)
            self._settle(fault)

        self._stop()
        self.loading = title
        self._job = self._jobs.start(self, work, succeed, fail, title=title)
        self.changed.emit()

    def _settle(self, fault: BigIntError | None, typing: bool = False) -> None:
        self._job = self.loading = None
        self.fault = None if isinstance(fault, CancelledError) else fault
        self.fault_in_typing = typing
        self.changed.emit()
        self.settled.emit(fault is None or typing)

    def _interrupt(self) -> None:
        """Other content overtakes whatever was on its way, and whatever waited for that."""
        was_busy = self.busy
        self._stop()
        if was_busy:
            self.settled.emit(False)

    def _stop(self) -> None:
        if self._job:
            self._job.abandon()
        self._job = self.loading = self.fault = None
