"""The one reader behind typing, pasting, dropping, loading and the command line.

It reads a number and says what it skipped or interpreted, or it asks, or it refuses. It never
strips what it doesn't understand. The stages, in order: sources, decoding, document, scanner,
passages, candidates, splitting, bases. docs/reading.md lists the forms.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import IO

from bigint.bases import alphabet, parse_digits
from bigint.control import memory_guard, portion, require_digits, require_memory
from bigint.errors import Message, ReadError
from bigint.integer import BigInt, from_limbs, magnitude, times_power_of_ten
from bigint.limbs.base import trailing_zeros
from bigint.reading import layout, questions
from bigint.reading.candidates import Candidate
from bigint.reading.choices import Choices
from bigint.reading.decoding import decode, simplify
from bigint.reading.document import Document
from bigint.reading.passages import Passage, number_bytes
from bigint.reading.scanner import Scan
from bigint.reading.sources import CHUNK, Source, open_file, unpack
from bigint.reading.splitting import is_table, split
from bigint.values import DecimalNumber

_NO_CHOICES = Choices()
_LISTED_RANGES = 4
_DROPPED = Message("dropped the decimal point")


@dataclass(frozen=True)
class Reading:
    value: BigInt | DecimalNumber  # The second only where decimals were asked for.
    notices: Sequence[Message] = ()
    picked: bool = False  # The input held several numbers, and `pick` chose among them.
    checked: bool | None = None  # For an expression, whether all of its steps were.


def read_text(text: str, choices: Choices = _NO_CHOICES, *, decimals: bool = False) -> Reading:
    notices: list[Message] = []
    chunks = (text[start : start + CHUNK] for start in range(0, len(text), CHUNK))
    with memory_guard():
        return _Reader(Document(simplify(chunks, notices)), choices, decimals, notices).read()


def read_file(path: Path, choices: Choices = _NO_CHOICES, *, decimals: bool = False) -> Reading:
    with open_file(path) as stream:
        return read_stream(stream, choices, decimals=decimals)


def read_stream(
    stream: IO[bytes], choices: Choices = _NO_CHOICES, *, decimals: bool = False
) -> Reading:
    with memory_guard():
        with portion(0.3 if choices.base == 10 else 0.01):
            source = unpack(stream, choices)
            document = Document(_decoded(source), source.size)
        with portion(1):
            reading = _Reader(document, source.choices, decimals, source.notices).read()
    return replace(reading, picked=True) if source.choices != choices else reading


def _decoded(source: Source) -> Iterator[bytes]:
    for index, file in enumerate(source.files):
        yield b"\n" * bool(index)
        yield from decode(file, source.notices)


@dataclass
class _Reader:
    document: Document
    choices: Choices
    decimals: bool
    notices: list[Message]

    def read(self) -> Reading:
        period = self._take_period() if self.decimals else 0
        with portion(0.02):
            passages = self._passages()
        wholes = [Candidate.of(self.document, passage) for passage in passages]
        for whole in wholes:
            with portion(0.02 / len(wholes)):
                whole.check()
        self._note_prose(passages)
        pick, only = self.choices.pick, wholes[0] if len(wholes) == 1 else None
        if self.choices.join and not (only and only.shape and not only.may_be_a_pair):
            return self._joined(wholes)
        if pick is not None and len(list(islice(split(wholes, self.choices.base), 2))) > 1:
            return replace(self._single(self._picked(wholes, pick), period), picked=True)
        if only is None or only.shape is None:
            raise questions.which_number(split(wholes, self.choices.base), self.choices)
        self._note_wrappers(passages[0])
        return self._single(only, period)

    def _passages(self) -> list[Passage]:
        try:
            passages = Scan(self.document, self.choices.base).run()
            if passages:
                return passages
            start, stop = self.document.strip(0, len(self.document))
            if start == stop:
                raise ReadError("There is no number: the input is empty.")
            raise ReadError("There is no number here: {place}.", place=self.document.place(start))
        except ReadError as error:
            raise questions.is_it_hexadecimal(self.document, self.choices) or error from None

    def _take_period(self) -> int:
        """Take the brackets out of a decimal such as 0.1(6), and count the digits they held."""
        document = self.document
        stop = document.strip(0, len(document))[1]
        if document[stop - 1 : stop] != b")":
            return 0
        start = document.after_last(alphabet(10) + b" \t\n\\", 0, stop - 1, inside=False)
        before = document.after_last(alphabet(10) + b" \t\n\\", 0, start - 1, inside=False)
        if document[start - 1 : start] != b"(" or document[before - 1 : before] not in (b".", b","):
            return 0
        period = Candidate(document, start, stop - 1, 10).survey.digits
        document.overwrite(before - 1, b".")  # Before a period, a comma can't be grouping.
        document.remove(stop - 1)
        document.remove(start - 1)
        return period

    def _picked(self, wholes: list[Candidate], pick: int) -> Candidate:
        count = 0
        for count, number in enumerate(split(wholes, self.choices.base), 1):
            if count == pick:
                self.notices.append(Message("took number {number:,} of several", number=pick))
                self._require_digits_only(number)
                number.check()
                return number
        raise ReadError(
            "There is no number {pick:,}: the input holds {count:,}.", pick=pick, count=count
        )

    def _require_digits_only(self, number: Candidate) -> None:
        allowed = number_bytes(number.base, number.colons)
        foreign = self.document.find(allowed, number.start, number.stop, inside=False)
        if foreign < number.stop:
            raise self.document.stray(foreign)

    def _single(self, number: Candidate, period: int) -> Reading:
        shape = number.shape
        if shape is None:
            raise questions.unexplained(number)
        self.notices += shape.notices
        places = shape.places or 0
        if number.exponent is not None:
            return self._scaled(self._value([number]), number.exponent - places)
        if self.decimals and places and number.base == 10 and not self.choices.drop_point:
            return Reading(DecimalNumber(self._value([number]), places, period), self.notices)
        ending = self.document[number.stop - places - 1 : number.stop] if places < 3 else b""
        if ending in (b".0", b".00") and number.survey.digits > places:
            self.notices.append(Message("skipped “{text}”", text=ending.decode()))
            number, places = replace(number, stop=number.stop - len(ending)), 0
        if places:
            if not self.choices.drop_point:
                raise questions.about_the_point(number, self.choices)
            self.notices.append(_DROPPED)
        return Reading(self._value([number]), self.notices)

    def _scaled(self, mantissa: BigInt, exponent: int) -> Reading:
        if mantissa:
            require_digits(mantissa.digit_count + exponent)
            require_memory(exponent / 2)
            if exponent < -trailing_zeros(magnitude(mantissa)):
                if self.decimals:
                    require_digits(-exponent)
                    return Reading(DecimalNumber(mantissa, -exponent, 0), self.notices)
                raise ReadError("With this exponent the value is not a whole number.")
        if exponent > 0 and mantissa:
            self.notices.append(
                Message("the exponent adds {count:,} digits, taken as zeros", count=exponent)
            )
        else:
            self.notices.append(Message("applied the exponent"))
        return Reading(times_power_of_ten(mantissa, exponent), self.notices)

    def _joined(self, wholes: list[Candidate]) -> Reading:
        is_grouped = all(layout.is_grouped(whole.survey, whole.base) for whole in wholes)
        parts = wholes
        if not is_grouped and is_table(wholes):
            parts = list(split(wholes, self.choices.base))
        for part in parts:
            self._require_digits_only(part)
            differs = part.base != parts[0].base or (part.negative and part is not parts[0])
            if differs or part.exponent is not None:
                raise ReadError(
                    "These numbers can't be joined, as one has its own sign, base or exponent: "
                    "{place}.",
                    place=self.document.place(part.start),
                )
            has_point = self.document.find(b".", part.start, part.stop) < part.stop
            if has_point and not layout.is_grouped(part.survey, part.base):
                if not self.choices.drop_point:
                    raise questions.about_the_point(part, self.choices)
                self.notices[:] = dict.fromkeys([*self.notices, _DROPPED])
        self.notices.append(Message("joined several numbers, as asked"))
        return Reading(self._value(parts), self.notices)

    def _value(self, parts: list[Candidate]) -> BigInt:
        first = parts[0]
        count = sum(part.survey.digits for part in parts)
        with portion(1):
            digits = chain.from_iterable(part.digits() for part in parts)
            value = from_limbs(parse_digits(digits, count, first.base), first.negative)
        require_digits(value.digit_count)
        if first.base != 10:
            self.notices.append(Message("read in base {base}", base=first.base))
        elif count > value.digit_count and not self.decimals:
            self.notices.append(Message("skipped leading zeros"))
        return value

    def _note_wrappers(self, passage: Passage) -> None:
        document, head = self.document, passage.head
        if head.sign and document[head.start : min(head.stop, head.start + 2)] in (b"", b"\\"):
            self.notices.append(Message("took the sign from the line before the digits"))
        before = head.label + head.opening.decode()
        after = document[max(passage.stop, passage.outer_stop - 30) : passage.outer_stop]
        if passage.exponent is not None:
            after = passage.tail.suffix + passage.tail.closing
        for text in (before.strip(), after.decode("utf-8", "ignore").strip()):
            if text:
                shown = "".join(filter(str.isprintable, text[:30])) + "…" * (len(text) > 30)
                self.notices.append(Message("skipped “{text}”", text=shown))

    def _note_prose(self, passages: list[Passage]) -> None:
        document = self.document
        edges = [0, *chain(*((p.outer_start, p.outer_stop) for p in passages)), len(document)]
        gaps = (document.strip(*gap) for gap in zip(edges[::2], edges[1::2], strict=True))
        ranges: list[str] = []
        line, position = 1, 0
        with portion(0):
            for start, stop in islice((gap for gap in gaps if gap[0] < gap[1]), _LISTED_RANGES + 1):
                first = line + document.count_lines(position, start)
                line, position = first + document.count_lines(start, stop), stop
                ranges.append(f"{first}–{line}" if first < line else f"{first}")
        listed = ", ".join(ranges[:_LISTED_RANGES]) + "…" * (len(ranges) > _LISTED_RANGES)
        if listed.isdigit():
            self.notices.append(Message("skipped the text on line {line}", line=listed))
        elif listed:
            self.notices.append(Message("skipped the text on lines {lines}", lines=listed))
