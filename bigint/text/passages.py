"""Finding the passages of digits in a document, and setting aside the prose around them.

Lines of nothing but digits and separators are passed over in bulk. Only a line with some other
character in it is looked at by itself.
"""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from bigint.errors import ReadError
from bigint.text import prose
from bigint.text.bases import alphabet
from bigint.text.document import Document
from bigint.text.wrappers import Wrapped, unwrap

SEPARATORS = b" \t\f\n,._'\\;"

# A line of prose is judged by this many bytes of it.
_PROSE_WINDOW = 4000

MAX_MANTISSA = 40
_EXPONENT = re.compile(rb"(\d{0,41}(?:[.,]\d{0,41})?)[eE]([-+]?\d{1,19})")
_SIGNED_LIST = re.compile(rb"[\d.]++(?:[ \t,;]++[-+]?[\d.]++)++")
_CLOSERS = bytes.maketrans(b"[{", b"]}")


@dataclass
class Passage:
    """Lines of digits that follow one another: one number, or a list of them.

    Its digits lie in [start, stop). With their wrappers they lie in [outer_start, outer_stop).
    """

    start: int
    stop: int
    outer_start: int
    outer_stop: int
    base: int
    head: Wrapped
    tail: Wrapped
    exponent: int | None = None
    aside: bool = False  # A short labelled figure, which may be part of a title.


@dataclass
class Scan:
    """Splits a document into `passages`, and raises at a line that is neither digits nor prose."""

    document: Document
    base: int
    passages: list[Passage] = field(default_factory=list)
    _open: Passage | None = None  # The passage that the next line of digits would extend.
    _figures: list[tuple[int, int]] = field(default_factory=list)  # (digits, line) of doubts.
    _omission: int | None = None

    def run(self) -> list[Passage]:
        document, position = self.document, 0
        while position < len(document):
            allowed = self._allowed(self._open)
            foreign = document.find(allowed, position, len(document), inside=False)
            start, stop = document.line_at(foreign) if foreign < len(document) else (foreign,) * 2
            self._take_plain_lines(position, start)
            if start < stop:
                self._take_line(*document.strip(start, stop))
            position = stop + 1
        if not self.passages and self._omission is not None:
            raise document.abbreviated(self._omission)
        chosen = self._without_asides()
        self._check(chosen)
        return chosen

    def _allowed(self, passage: Passage | None) -> bytes:
        if passage is None:
            return alphabet(self.base) + SEPARATORS
        return alphabet(passage.base) + SEPARATORS + b":" * passage.head.colons

    def _take_plain_lines(self, start: int, stop: int) -> None:
        document = self.document
        digits = alphabet(self._open.base if self._open else self.base)
        first = document.find(digits, start, stop)
        if first == stop:
            self._take_decoration(start, stop)
            return
        first_line = document.after_last(b"\n", start, first)
        last_line = document.find(b"\n", document.after_last(digits, first, stop), stop)
        self._take_decoration(start, first_line)
        first, last = document.strip(first_line, last_line)
        quoted = document[first : first + 1] == b"'"
        self._extend(Wrapped(first + quoted, last, opening=b"'" * quoted), first, last)
        self._take_decoration(last_line, stop)

    def _take_decoration(self, start: int, stop: int) -> None:
        """Lines of separators alone, such as a rule of dots or a spreadsheet's empty row."""
        start, stop = self.document.strip(start, stop)
        if re.fullmatch(rb"\. ?\. ?\.|\.", self.document[start : min(stop, start + 9)]):
            if stop - start == 1:
                raise self.document.stray(start)
            raise self.document.abbreviated(start)

    def _take_line(self, start: int, stop: int) -> None:
        document = self.document
        current = self._open.base if self._open else self.base
        line = unwrap(document, start, stop, current)
        base = line.base or (self.base if line.opens else current)
        allowed = alphabet(base) + SEPARATORS + b":" * line.colons
        foreign = document.find(allowed, line.start, line.stop, inside=False)
        body = document[line.start : min(line.stop, line.start + 25 * _PROSE_WINDOW)]
        exponent = _EXPONENT.fullmatch(body) if base == 10 else None
        if foreign == line.stop and document.find(alphabet(base), line.start, foreign) < foreign:
            self._extend(line, start, stop)
        elif line.sign and body in (b"", b"\\") and not line.closes:
            self._extend(line, start, stop)  # A sign whose digits begin on the next line.
        elif exponent and 0 < len(re.findall(rb"\d", exponent[1])) <= MAX_MANTISSA:
            line.stop = line.start + exponent.end(1)
            self._open = None
            self._extend(line, start, stop).exponent = int(exponent[2])
            self._open = None
        elif len(body) == line.stop - line.start and _SIGNED_LIST.fullmatch(body):
            self._extend(line, start, stop)
        else:
            self._take_prose(start, stop, foreign if foreign < line.stop else start)

    def _extend(self, line: Wrapped, start: int, stop: int) -> Passage:
        passage = self._open
        if passage is None or line.opens or (line.colons and not passage.head.colons):
            base = line.base or self.base
            passage = Passage(line.start, line.stop, start, stop, base, line, line)
            passage.aside = bool(line.label) and self._is_aside(line, start, stop)
            self.passages.append(passage)
        passage.stop, passage.outer_stop, passage.tail = line.stop, stop, line
        self._open = None if line.closes or passage.aside else passage
        return passage

    def _is_aside(self, line: Wrapped, start: int, stop: int) -> bool:
        """Whether a labelled line is short, and shows no sign of going on in the next."""
        body = self.document[line.start : min(line.stop, line.start + 200)]
        if sum(map(alphabet(line.base or self.base).count, body)) >= prose.LONG or not body:
            return False
        following = self.document[stop + 1 : stop + 1 + stop - start + 1].split(b"\n")[0]
        fills_line = len(following.rstrip()) == stop - start and following[:1].isdigit()
        hanging = body.endswith((b"\\", b":")) or re.fullmatch(rb"\d\.", body)
        return not (fills_line or hanging or (line.opening and not line.closing))

    def _take_prose(self, start: int, stop: int, fault: int) -> None:
        document = self.document
        text = document[start : min(stop, start + _PROSE_WINDOW)].decode("utf-8", "replace")
        before = self.passages[-1] if self.passages and not self.passages[-1].aside else None
        follows_digits = self._open is not None and self._adjacent(self._open.outer_stop, start)
        is_title = before is None and prose.is_formula(text)
        is_words = is_title or prose.is_prose(text)

        omission = prose.find_omission(text, is_words=is_words)
        if omission is None and not is_words:
            near = max(start, fault - 20)
            around = document[near : min(stop, fault + 60)].decode("ascii", "replace")
            if prose.find_omission(around, is_words=False) is not None:
                omission = fault - start
        if omission is not None:
            if before or not is_words:
                raise document.abbreviated(start + omission)
            self._omission = start + omission
        if follows_digits and not is_title:
            is_words &= not prose.may_continue_digits(text)
            is_words &= len(text) > 1 or text in '"`]})#=*'
        if not is_words or (stop - start > _PROSE_WINDOW and not self._is_wordy(start, stop)):
            raise document.stray(fault)
        if control := re.search(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]", text):
            raise document.stray(start + len(text[: control.start()].encode()))

        stretch = prose.longest_stretch(text)
        if is_title and not prose.is_prose(text):
            self._figures.append((prose.LONG - 1, fault))
        elif stretch >= prose.LONG:
            runs_on = text[-1] in "0123456789\\" and not prose.is_comment(text)
            after = document[stop : stop + 200].lstrip(b" \t")
            runs_on &= bool(re.match(rb"\n[ \t]*\d", after)) and " " not in text[-prose.LONG :]
            self._figures.append((2**62 if runs_on else stretch, fault))
        self._open = None

    def _is_wordy(self, start: int, stop: int) -> bool:
        """Whether a line too long to judge by its opening hides no long number further on."""
        return not any(re.search(rb"\d{20}", chunk) for chunk in self.document.chunks(start, stop))

    def _adjacent(self, stop: int, start: int) -> bool:
        gap = self.document[stop : min(start, stop + 200)]
        return gap.isspace() and gap.count(b"\n") == 1

    def _without_asides(self) -> list[Passage]:
        """Drop the short labelled figures, such as “Digits: 617”, that only describe a number."""
        main = [passage for passage in self.passages if not passage.aside]
        titled = any(not p.head.label and p.stop - p.start >= prose.LONG for p in main)

        def counts(passage: Passage) -> bool:
            label = passage.head.label.strip()
            if not passage.aside or not main or label[:-1].isdigit():
                return True
            return label.endswith("=") and (not titled or passage.stop - passage.start >= 10)

        return list(filter(counts, self.passages))

    def _check(self, passages: list[Passage]) -> None:
        """Refuse what passed for a wrapper or a title, but in its context looks like damage."""
        document = self.document
        longest = max((passage.stop - passage.start for passage in passages), default=0)
        for digits, fault in self._figures:
            if digits >= longest:
                raise document.stray(fault)
        for passage, following in pairwise(passages):
            if self._adjacent(passage.outer_stop, following.outer_start):
                for odd, plain in ((passage, following), (following, passage)):
                    has_letter = odd.tail.suffix or odd.exponent is not None
                    if has_letter and _is_plain(plain) and not odd.head.opens:
                        raise document.stray(odd.stop)
        for passage in passages:
            self._check_quotes(passage)
        if len(passages) == 1 and passages[0].head.label.strip()[:-1].isdigit():
            raise document.stray(document.find(b":)", passages[0].outer_start, len(document)))

    def _check_quotes(self, passage: Passage) -> None:
        opening = passage.head.opening.translate(_CLOSERS, b"= ")[::-1]
        closing = passage.tail.closing.strip()
        if opening == closing or opening == b"'":  # A spreadsheet marks text with a lone one.
            return
        following = self.document[passage.outer_stop : passage.outer_stop + 80].strip()
        if not closing and following.startswith(opening):
            return
        if closing:
            raise self.document.stray(self.document.find(closing, passage.stop, passage.outer_stop))
        raise ReadError(
            "A quote or bracket isn't closed, so digits may be missing: {place}.",
            place=self.document.place(passage.start - 1),
        )


def _is_plain(passage: Passage) -> bool:
    is_long = passage.stop - passage.start >= prose.LONG
    return is_long and not passage.tail.closes and passage.exponent is None
