"""A finished calculation, with all that it takes to say what it was."""

from collections.abc import Sequence
from dataclasses import dataclass

from app import wording
from bigint.calculation import Outcome
from bigint.errors import Message
from bigint.functions.division import Rounding
from bigint.operations import Operation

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
    remark: Message | None = None

    @property
    def formula(self) -> str:
        return wording.formula(self.operation, self.titles)
