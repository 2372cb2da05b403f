"""A sum as it stands on paper: rows of limbs in columns, and the steps that fill them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from bigint.errors import Message
from bigint.integer import BigInt

Role = Literal["given", "carries", "partial", "result"]
Cell = tuple["Row", int]


@dataclass(eq=False)
class Row:
    role: Role
    cells: dict[int, str] = field(default_factory=dict)  # By column; the units are in column 0.
    mark: str = ""  # To its left.
    note: Message | None = None  # To its right.
    is_ruled: bool = False  # A line is drawn above it.


@dataclass(frozen=True)
class Step:
    sentence: Message
    cells: Sequence[Cell] = ()  # Those that it is about.


@dataclass
class Sheet:
    limb_digits: int
    rows: list[Row] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    answer: Sequence[BigInt] = ()

    @property
    def base(self) -> int:
        base: int = 10**self.limb_digits
        return base

    @property
    def columns(self) -> int:
        return 1 + max(column for row in self.rows for column in row.cells)

    def padded(self, limb: int) -> str:
        return f"{limb:0{self.limb_digits}}"

    def spelled(self, limbs: Sequence[int]) -> list[str]:
        """The lowest first. Only the top one goes without its leading zeros."""
        return [*map(self.padded, limbs[:-1]), str(limbs[-1])]

    def number(self, limbs: Sequence[int]) -> str:
        return "".join(self.spelled(limbs)[::-1])

    def add_row(self, role: Role, limbs: Sequence[int] = (), shift: int = 0, mark: str = "") -> Row:
        cells = dict(enumerate(self.spelled(limbs), shift)) if limbs else {}
        self.rows.append(Row(role, cells, mark))
        return self.rows[-1]

    def say(self, sentence: Message, *cells: Cell) -> None:
        self.steps.append(Step(sentence, cells))

    def lines(self) -> Iterator[str]:
        """For a terminal: the columns, then the steps."""
        rows = [row for row in self.rows if row.cells]
        width = max(len(text) for row in rows for text in row.cells.values())
        margin, columns = max(len(row.mark) for row in rows), self.columns
        for row in rows:
            if row.is_ruled:
                yield "-" * (margin + columns * (width + 1))
            cells = (row.cells.get(column, "").rjust(width) for column in reversed(range(columns)))
            yield f"{row.mark:{margin}} {' '.join(cells)}   {row.note or ''}".rstrip()
        yield ""
        for number, step in enumerate(self.steps, 1):
            yield f"{number}. {step.sentence}"
        yield ""
        yield "Answer: " + ", remainder ".join(map(str, self.answer))
