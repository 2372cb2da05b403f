"""A stretch of text that may be one number: judging it, and taking its digits."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Generic, TypeVar

from bigint.errors import Message
from bigint.reading import layout
from bigint.reading.document import Document
from bigint.reading.passages import SEPARATORS, Passage
from bigint.reading.survey import ANY, COMMA, DOT, GLUE, LIST, SPACE, Survey

_GAPS = SEPARATORS + b":"

T = TypeVar("T")


class _Cached(Generic[T]):
    """functools.cached_property, less the lock that in Python 3.11 all threads would queue for."""

    def __init__(self, compute: Callable[["Candidate"], T]) -> None:
        self._compute = compute

    def __get__(self, candidate: "Candidate", owner: type) -> T:
        value = vars(candidate)[self._compute.__name__] = self._compute(candidate)
        return value


@dataclass(frozen=True)
class Shape:
    """How a candidate is one number."""

    notices: list[Message]
    places: int | None = None  # The digits after its decimal point, if it has one.


@dataclass(frozen=True)
class Candidate:
    """The text in [start, stop): digits, the gaps between them, and perhaps a point at one end."""

    document: Document
    start: int
    stop: int
    base: int
    negative: bool = False
    exponent: int | None = None
    colons: bool = False
    indented: bool = False
    bracketed: bool = False

    @classmethod
    def of(cls, document: Document, passage: Passage) -> "Candidate":
        head = passage.head
        start, stop = passage.start, passage.stop
        start = document.find(b" \t\f\n\\", start, stop, inside=False)
        stop = document.after_last(
            b" \t\f\n,;:" + b"'" * (b"'" in head.opening), start, stop, inside=False
        )
        negative, indented = head.sign == b"-", bool(head.label)
        bracketed = head.opening in (b"[", b"{") and not head.label.startswith("{")
        if head.colons and document[stop : stop + 1] == b":":
            raise document.abbreviated(stop)
        return cls(
            document,
            start,
            stop,
            passage.base,
            negative,
            passage.exponent,
            head.colons,
            indented,
            bracketed,
        )

    @_Cached
    def _digits_span(self) -> tuple[int, int]:
        return self.document.strip(self.start, self.stop, _GAPS)

    @_Cached
    def survey(self) -> Survey:
        return Survey(self.document, *self._digits_span, self.base)

    def digits(self) -> Iterator[bytes]:
        dense = self.survey.digits == self.stop - self.start
        for chunk in self.document.chunks(self.start, self.stop):
            if dense:
                yield chunk
            elif not self.survey.within_lines and b" " not in chunk and b"\n" in chunk:
                bare = chunk.replace(b"\n", b"")  # Much the quicker where gaps are few.
                yield bare.translate(None, _GAPS) if any(gap in bare for gap in _GAPS) else bare
            else:
                yield chunk.translate(None, _GAPS)

    def preview(self) -> str:
        start, stop = self.start, self.stop
        text = (
            self.document[start:stop]
            if stop - start <= 32
            else b"%s...%s"
            % (
                self.document[start : start + 16],
                self.document[stop - 12 : stop],
            )
        )
        shown = " ".join(text.decode("ascii", "replace").split()).replace("...", "…")
        return "-" * self.negative + shown + f"e{self.exponent}" * (self.exponent is not None)

    def check(self) -> None:
        """Raise at anything that no reading of this text could explain."""
        document, (first, last) = self.document, self._digits_span
        if first == last:
            raise document.stray(max(self.start - 1, 0) if first == self.start else self.start)
        before = document[self.start : min(first, self.start + 8)]
        after = document[last : min(self.stop, last + 8)]
        if b".." in before or b".." in after:
            raise document.abbreviated(self.start if b".." in before else last)
        if after.endswith(b"\\"):
            raise document.abbreviated(self.stop - 1)
        if before.strip() not in (b"", b".", b","):
            raise document.stray(self.start)
        if after not in (b"", b"."):
            raise document.stray(last)
        if self.survey.within_lines & LIST:
            for index, chunk in self.overlapping_chunks():
                if dots := re.search(rb"\. ?\.", chunk):
                    raise document.abbreviated(index + dots.start())
        if self.survey.within_lines or self.survey.continued:
            for index, chunk in self.overlapping_chunks():
                if b"\\" in chunk and (inner := re.search(rb"\\[ \t]{0,8}+[^ \t\n]", chunk)):
                    raise document.stray(index + inner.start())

    def overlapping_chunks(self) -> Iterator[tuple[int, bytes]]:
        start = self.start
        for chunk in self.document.chunks(self.start, self.stop):
            yield start, self.document[start : min(start + len(chunk) + 10, self.stop)]
            start += len(chunk)

    @_Cached
    def shape(self) -> Shape | None:
        """How this is one number, or None if it isn't."""
        survey, document = self.survey, self.document
        first, last = self._digits_span
        if self.colons:
            whole = survey.within_lines == GLUE and self._lines_end_in_colons()
            return Shape([]) if whole else None
        if (self.bracketed and survey.within_lines & COMMA) or self._has_line_numbers():
            return None
        if first > self.start:
            after = layout.explain(survey, self.base, indented=True)
            return None if after is None else Shape(after, survey.digits)
        notices = layout.explain(survey, self.base, indented=self.indented)
        # No grouped number begins with a zero, so 0,125 has a decimal comma.
        leading_zero = document[first : first + 1] == b"0" and survey.widths[COMMA].count == 2
        if notices is not None and not leading_zero and self.exponent is None:
            return Shape(notices + [Message("skipped a final point")] * (last < self.stop))
        for kind, point in ((DOT, b"."), (COMMA, b",")):
            if survey.widths[kind].count == 2 and last == self.stop:
                return self._around(document.find(point, first, last))
        return None if notices is None else Shape(notices)

    def _has_line_numbers(self) -> bool:
        """Whether the first group of each line only counts the lines, or the digits before it."""
        if not self.survey.broken or not self.survey.within_lines & SPACE or self.base != 10:
            return False
        opening = self.document[self.start : min(self.start + 4000, self.stop)]
        lines = [line.split() for line in opening.split(b"\n") if line.strip()][:5]
        if len(lines) < 3 or not all(len(line[0]) < 13 and line[0].isdigit() for line in lines):
            return False
        steps = {int(after[0]) - int(before[0]) for before, after in pairwise(lines)}
        return int(lines[0][0]) <= 1 and steps in ({1}, {sum(map(len, lines[0][1:]))})

    def _lines_end_in_colons(self) -> bool:
        return not any(re.search(rb"[^:\s][ \t]{0,8}\n", c) for _, c in self.overlapping_chunks())

    def _around(self, point: int) -> Shape | None:
        """The shape of a number with a decimal point here."""
        if self.document[point : point + 2] == b", " or self.survey.within_lines & LIST:
            return None
        notices = []
        for start, stop in ((self.start, point), (point + 1, self.stop)):
            side = Survey(self.document, *self.document.strip(start, stop, _GAPS), self.base)
            explained = layout.explain(side, self.base, indented=True)
            if explained is None:
                return None
            notices += explained
        return Shape(notices, side.digits)

    @property
    def may_be_a_pair(self) -> bool:
        """Whether what reads as a decimal comma could as well stand between two numbers."""
        survey = self.survey
        if not self.shape or not self.shape.places or self.exponent is not None:
            return False
        return survey.within_lines == COMMA and survey.widths[ANY].count == 2
