"""A finished calculation, with all that it takes to say what it was."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from app import wording
from bigint.calculation import Outcome
from bigint.errors import Message
from bigint.functions.division import Rounding
from bigint.integer import BigInt
from bigint.operations import Operation
from bigint.values import Ratio, Value

ROUNDINGS = {
    Rounding.TRUNC: Message("Round toward zero"),
    Rounding.FLOOR: Message("Round down"),
    Rounding.EUCLID: Message("Remainder never negative"),
}


@dataclass(frozen=True)
class Result:
    operation: Operation
    rounding: Rounding | None  # None where the rule played no part.
    titles: Sequence[str]  # Of the operands; empty for one that was left out.
    operand_digits: Sequence[int]
    outcome: Outcome
    operands: Sequence[Value | None] = ()  # None for one that was left out, or is no longer kept.
    typed: Sequence[str] = ()  # Empty for an operand that wasn't typed.
    names: Mapping[str, Value] = field(default_factory=dict)  # Those that the typed text used.
    warnings: Sequence[Message] = ()
    remarks: Sequence[Message] = ()

    @property
    def formula(self) -> str:
        return wording.formula(self.operation, self.titles)

    @property
    def has_operands(self) -> bool:
        sizes = zip(self.operands, self.operand_digits, strict=False)
        return bool(self.operands) and all(value is not None or not size for value, size in sizes)

    @property
    def decimal(self) -> str:
        """A short fraction or quotient as a decimal, with its = or ≈. Otherwise empty."""
        match self.operation.name, self.operands, self.outcome.values:
            case "div", [BigInt() as a, BigInt() as b], [_, remainder] if remainder:
                return wording.as_decimal(a, b)
            case name, _, [Ratio(a, b)] if name != "fraction":
                return wording.as_decimal(a, b)
        return ""

    def find_remarks(self) -> list[Message]:
        """What else is worth knowing. This may take a pass over the operands."""
        if self.operation.remark and self.has_operands:
            return [self.operation.remark(*self.operands)]
        lead = f"{self.formula} " if len(self.outcome.values) > 1 else ""
        return [Message("{text}", text=lead + text)] if (text := self.decimal) else []
