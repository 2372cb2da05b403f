"""The calculator without its looks: operands, an operation, and the last result."""

import time
from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, Signal, Slot

from app.jobs import Job, Jobs
from app.state.operand import Content, Operand
from app.state.preferences import Preferences
from app.state.result import Result
from bigint.calculation import Outcome, calculate
from bigint.control import portion
from bigint.errors import BigIntError, CancelledError, Message
from bigint.expressions.evaluation import evaluate, is_checked
from bigint.expressions.parser import Expression
from bigint.functions.division import Rounding
from bigint.integer import BigInt
from bigint.operations import OPERATIONS, Operation
from bigint.reading.reader import Reading
from bigint.values import Value, digit_count


class Calculator(QObject):
    changed = Signal()
    unanswered = Signal(int)  # Calculate was pressed while this operand was asking a question.
    calculated = Signal(object, object)  # The Result, and the values of its operands.

    def __init__(self, jobs: Jobs, preferences: Preferences) -> None:
        super().__init__()
        self.operation = OPERATIONS[preferences.operation]
        self.rounding = Rounding(preferences.rounding)
        self.result: Result | None = None
        self.fault: BigIntError | None = None  # One that is no operand's.
        self._jobs, self._preferences = jobs, preferences
        self._result_inputs: object = None
        self._job: Job | None = None
        self._job_inputs: object = None
        self._waiting: list[Callable[[], None]] = []
        self._wanting_result: list[Callable[[], None]] = []
        self._blamed: BigIntError | None = None
        count = max(len(operation.operands) for operation in OPERATIONS.values())
        self.operands = [Operand(jobs, self._evaluator, self) for _ in range(count)]
        for operand in self.operands:
            operand.changed.connect(self._operand_changed)
            operand.settled.connect(self._operand_settled)
            operand.file_loaded.connect(preferences.note_file)
        self._seen_inputs = self._inputs()
        self.select(self.operation)

    @property
    def used(self) -> list[Operand]:
        return self.operands[: len(self.operation.operands)]

    @property
    def uses_rounding(self) -> bool:
        found = (operand.content.found for operand in self.used)
        return self.operation.rounds or any(isinstance(f, Expression) and f.rounds for f in found)

    @property
    def is_stale(self) -> bool:
        """Whether the inputs on show are not the ones that gave the result."""
        return self.result is not None and self._result_inputs != self._inputs()

    @property
    def _answer(self) -> Value | None:
        return self.result.outcome.values[0] if self.result else None

    def _inputs(self) -> object:
        identities = [operand.content.identity for operand in self.used]
        return self.operation.name, self.uses_rounding and self.rounding, identities

    def select(self, operation: Operation) -> None:
        self.operation = operation
        self._preferences.operation = operation.name
        for operand, role in zip(self.operands, operation.operands, strict=False):
            operand.allow_decimals(role.decimals)
        self._operand_changed()

    def set_rounding(self, rounding: Rounding) -> None:
        self.rounding = rounding
        self._preferences.rounding = rounding.value
        self._operand_changed()

    @Slot()
    def swap(self) -> None:
        def exchange() -> None:
            a, b = self.operands[:2]
            first, second = a.content, b.content
            kept = a.previous, b.previous
            a.put(second)
            b.put(first)
            b.previous, a.previous = kept

        self._when_settled(exchange)

    @Slot()
    def calculate(self) -> None:
        self._when_settled(self._start)

    def with_result(self, action: Callable[[], None]) -> bool:
        """Act on the result now, or, returning False, on the one that is on its way."""
        if self._job or self._start in self._waiting:
            if action not in self._wanting_result:
                self._wanting_result.append(action)
            return False
        action()
        return True

    def use(self, index: int, value: BigInt, name: Message) -> None:
        self.operands[index].put(Content.of(Reading(value), name))

    def reopen(self, result: Result, contents: Sequence[Content] | None) -> None:
        """Show an earlier calculation. Without its operands, its result can only be stale."""
        if contents is not None:
            self.set_rounding(result.rounding or self.rounding)
            self.select(result.operation)
            for operand, content in zip(self.operands, contents, strict=False):
                operand.put(content)
        if result.outcome.values:
            self.result = result
            self._result_inputs = None if contents is None else self._inputs()
        self.changed.emit()

    def _when_settled(self, action: Callable[[], None]) -> None:
        if action not in self._waiting:
            self._waiting.append(action)
        self._operand_settled(True)

    @Slot(bool)
    def _operand_settled(self, went_well: bool) -> None:
        # After a load that failed, the number still in the field is not the one that was meant.
        if not went_well:
            self._waiting.clear()
            if not self._job:
                self._wanting_result.clear()
        while self._waiting and not any(operand.busy for operand in self.used):
            self._waiting.pop(0)()

    @Slot()
    def _operand_changed(self) -> None:
        if self._seen_inputs != (inputs := self._inputs()):
            self._seen_inputs = inputs
            self._clear_faults()
        self.changed.emit()

    def _clear_faults(self) -> None:
        blamed, self._blamed, self.fault = self._blamed, None, None
        for operand in self.operands:
            if blamed and operand.fault is blamed:
                operand.blame(None)

    def _evaluator(self) -> Callable[[Expression], Reading]:
        """A function for another thread, that keeps the rounding and the `ans` of this moment."""
        rounding, answer = self.rounding, self._answer
        names = {} if answer is None else {"ans": answer}
        return lambda expression: evaluate(expression, rounding, names)

    def _are_operands_ready(self) -> bool:
        ready = True
        for index, operand in enumerate(self.used):
            if operand.content.found is None and (operand.fault or not operand.content.is_empty):
                operand.insist()
                ready = False
            if operand.options:
                self.unanswered.emit(index)
                ready = False
        return ready

    def _start(self) -> None:
        inputs = self._inputs()
        if not self._are_operands_ready():
            self._wanting_result.clear()
            return
        if self._job and inputs == self._job_inputs and not self._job.monitor.cancelled:
            return
        if self._job:
            self._job.abandon()
        self._clear_faults()
        operation, evaluate = self.operation, self._evaluator()
        rounding = self.rounding if self.uses_rounding else None
        contents = [operand.content for operand in self.used]
        titles = [content.title(self._answer) for content in contents]

        def succeed(outcome: tuple[Result, list[Value | None]]) -> None:
            self._job = None
            self.result, self._result_inputs = outcome[0], inputs
            self.changed.emit()
            self.calculated.emit(*outcome)
            while self._wanting_result and not self._job:
                self._wanting_result.pop(0)()

        def fail(fault: BigIntError) -> None:
            self._job = None
            self._wanting_result.clear()
            if fault.operand is not None and inputs == self._inputs():
                self._blamed = fault
                self.operands[fault.operand].blame(fault)
            elif not isinstance(fault, CancelledError):
                self.fault = fault
            self.changed.emit()

        self._job_inputs = inputs
        self._job = self._jobs.start(
            self,
            lambda: _work_out(operation, rounding, contents, titles, evaluate),
            succeed,
            fail,
            title=Message("Calculating"),
        )
        self.changed.emit()


def _work_out(
    operation: Operation,
    rounding: Rounding | None,
    contents: Sequence[Content],
    titles: Sequence[str],
    evaluate: Callable[[Expression], Reading],
) -> tuple[Result, list[Value | None]]:
    values = [content.value for content in contents]
    seconds, evaluated = 0.0, []
    # Beside a linear operation, the expressions are the bulk of the work.
    share = (0.95 if operation.is_linear else 0.02) / len(contents)
    for index, content in enumerate(contents):
        if isinstance(content.found, Expression):
            start = time.perf_counter()
            try:
                with portion(share):
                    evaluated.append(evaluate(content.found))
            except BigIntError as fault:
                fault.operand = None if isinstance(fault, CancelledError) else index
                raise
            values[index] = evaluated[-1].value
            seconds += time.perf_counter() - start
    with portion(1):
        outcome = calculate(operation, values, rounding or Rounding.TRUNC)
    outcome = Outcome(outcome.values, outcome.seconds + seconds, is_checked(operation, evaluated))
    digits = [0 if value is None else digit_count(value) for value in values]
    remark = operation.remark(*values) if operation.remark else None
    return Result(operation, rounding, titles, digits, outcome, remark), values
