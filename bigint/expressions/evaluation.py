"""The value of an operand given as text: a number if it reads as one, or else an expression."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from math import inf

from bigint.calculation import calculate
from bigint.control import portion, require_digits
from bigint.errors import BigIntError, CancelledError, DomainError, Message, ReadError
from bigint.expressions import parser as expression
from bigint.expressions.parser import Step
from bigint.functions.division import Rounding
from bigint.integer import BigInt, log10
from bigint.operations import OPERATIONS, Operation
from bigint.reading.choices import AmbiguousError, Choices
from bigint.reading.decoding import simplify
from bigint.reading.reader import Reading, read_text
from bigint.values import Value

_FUNCTIONS = {
    name: range(operation.required, len(operation.operands) + 1)
    for name, operation in OPERATIONS.items()
    if operation.integer_valued
}

# Beside these, the other steps of an expression take no time worth showing.
_LIGHT = (expression.NUMBER, expression.ANSWER, "add", "sub", "neg")


def _logarithm(value: Value | None) -> float:
    return log10(value) if isinstance(value, BigInt) and value > 0 else -inf


def _least_logarithm(name: str, sizes: list[float]) -> float:
    """A floor under log₁₀ of a positive result, from its operands'. −∞ says nothing."""
    match name, sizes:
        case "mul", [a, b]:
            return a + b
        case "pow", [a, b] if a > 0:
            return a * 10**b if b < 300 else inf
        case "fact" | "factsum", [n] if n > 0:
            return 10**n * (n - 0.44) if n < 300 else inf  # n! > (n/e)^n
    return -inf


@dataclass(frozen=True)
class Expression:
    """An expression that has been parsed, and so far has cost nothing."""

    text: str
    steps: list[Step]
    base: int

    @property
    def rounds(self) -> bool:
        return any(step.name in OPERATIONS and OPERATIONS[step.name].rounds for step in self.steps)

    @property
    def checked(self) -> bool:
        return all(OPERATIONS[step.name].check for step in self.steps if step.name in OPERATIONS)

    def read(self, rounding: Rounding, answer: Value | None = None) -> Reading:
        """Each step is an operation of the table, with its size limits and its check."""
        self._require_plausible_sizes(answer)
        heavy = sum(step.name not in _LIGHT for step in self.steps)
        stack: list[BigInt] = []
        for step in self.steps:
            operands = [stack.pop() for _ in range(step.count)][::-1]
            with self._located(step), portion(0 if step.name in _LIGHT else 1 / heavy):
                value = self._apply(step, operands, rounding, answer)
            assert isinstance(value, BigInt)
            stack.append(value)
        return Reading(stack.pop(), [Message("evaluated as an expression")], checked=self.checked)

    @contextmanager
    def _located(self, step: Step) -> Iterator[None]:
        try:
            yield
        except CancelledError:
            raise
        except BigIntError as error:
            where = expression.place(self.text, step.position)
            error.message = Message("{fault} Look {place}.", fault=error.message, place=where)
            raise

    def _require_plausible_sizes(self, answer: Value | None) -> None:
        """Run through in logarithms, to refuse 9^9^9^9 without first working out 9^9^9."""
        stack: list[float] = []
        for step in self.steps:
            sizes = [stack.pop() for _ in range(step.count)][::-1]
            if step.name == expression.NUMBER and self.base == 10 and step.text.isdigit():
                stack.append(_logarithm(BigInt(step.text)))
            elif step.name == expression.ANSWER:
                stack.append(_logarithm(answer))
            else:
                stack.append(_least_logarithm(step.name, sizes))
            with self._located(step):
                require_digits(stack[-1])

    def _apply(
        self, step: Step, operands: list[BigInt], rounding: Rounding, answer: Value | None
    ) -> Value:
        if step.name == expression.NUMBER:
            return self._literal(step.text)
        if step.name == expression.ANSWER:
            if not isinstance(answer, BigInt):
                raise DomainError("There is no earlier integer result for “ans” to stand for.")
            return answer
        if step.name == expression.EXACT_DIVISION:
            quotient, remainder = calculate(OPERATIONS["div"], operands).values
            if remainder:
                raise DomainError("This doesn't divide exactly. Use // for the quotient alone.")
            return quotient
        return calculate(OPERATIONS[step.name], operands, rounding).values[0]

    def _literal(self, text: str) -> Value:
        if self.base == 10 and text.isdigit():
            return BigInt(text)
        try:
            return read_text(text, Choices(base=self.base)).value
        except ReadError:
            raise ReadError("This is not an integer.") from None


def interpret(text: str, choices: Choices, *, decimals: bool = False) -> Reading | Expression:
    try:
        return read_text(text, choices, decimals=decimals)
    except AmbiguousError:
        raise
    except ReadError:
        # Far past the limit, it is a number with a fault in it rather than a long expression.
        if len(text) > 2 * expression.MAX_LENGTH:
            raise
        plain = b"".join(simplify([text], [])).decode().strip()
        if not expression.looks_like_expression(plain) or ".." in plain:
            raise
    return Expression(plain, expression.parse(plain, _FUNCTIONS), choices.base)


def read_operand(
    text: str, choices: Choices, rounding: Rounding, *, decimals: bool = False
) -> Reading:
    found = interpret(text, choices, decimals=decimals)
    return found if isinstance(found, Reading) else found.read(rounding)


def is_checked(operation: Operation, readings: Iterable[Reading]) -> bool:
    """Whether something was calculated, and every step of it was checked, expressions included."""
    steps = [reading.checked for reading in readings if reading.checked is not None]
    if operation is not OPERATIONS["show"]:
        steps.append(operation.check is not None)
    return bool(steps) and all(steps)
