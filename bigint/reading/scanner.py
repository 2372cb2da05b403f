"""Finding the passages of digits in a document, and setting aside the prose around them.

Lines of nothing but digits and separators are passed over in bulk. Only a line with some other
character in it is looked at by itself.
"""

import re
from dataclasses import dataclass, field

from bigint.bases import alphabet
from bigint.reading import prose
from bigint.reading.document import Document
from bigint.reading.passages import (
    CLOSERS,
    Passage,
    adjacent,
    check_context,
    number_bytes,
    without_asides,
)
from bigint.reading.wrappers import Wrapped, unwrap

# A line of prose is judged by this many bytes of it.
_PROSE_WINDOW = 4000

# A line is taken for a list of signed or wrapped numbers only up to this length.
_LIST_WINDOW = 100_000

MAX_MANTISSA = 40
_EXPONENT = re.compile(rb"(\d{0,41}(?:[.,]\d{0,41})?)[eE]([-+]?\d{1,19})")
_OUTPUT_LABEL = re.compile(r"Out ?\[|\(?%|=")
_SIGNED_LIST = re.compile(rb"[\d.]++(?:[ \t,;]++[-+]?[\d.]++)++")
_BETWEEN_ITEMS = re.compile(
    rb"""(?<=[0-9a-fA-F"'])[,;\t ]++(?="?[A-Za-z_]\w{0,40}"? ?[=:]|["']-?\d|-?0[xob])"""
)


@dataclass
class Scan:
    """Splits a document into `passages`, and raises at a line that is neither digits nor prose."""

    document: Document
    base: int
    passages: list[Passage] = field(default_factory=list)
    _open: Passage | None = None  # The passage that the next line of digits would extend.
    _figures: list[tuple[int, int]] = field(default_factory=list)  # For check_context.

    def run(self) -> list[Passage]:
        document, position = self.document, 0
        while position < len(document):
            allowed = number_bytes(self._current_base, bool(self._open and self._open.head.colons))
            foreign = document.find(allowed, position, len(document), inside=False)
            start, stop = document.line_at(foreign) if foreign < len(document) else (foreign,) * 2
            self._take_plain_lines(position, start)
            if start < stop:
                self._take_line(*document.strip(start, stop))
            position = stop + 1
        chosen = without_asides(document, self.passages)
        check_context(document, chosen, self._figures)
        return chosen

    @property
    def _current_base(self) -> int:
        return self._open.base if self._open else self.base

    def _take_plain_lines(self, start: int, stop: int) -> None:
        document = self.document
        digits = alphabet(self._current_base)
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
        if re.fullmatch(rb"(?:\. ?){3,9}|\.", self.document[start : min(stop, start + 20)]):
            if stop - start == 1:
                raise self.document.stray(start)
            raise self.document.abbreviated(start)

    def _take_line(self, start: int, stop: int) -> None:
        document = self.document
        current = self._current_base
        previous = document[self._open.stop - 1 : self._open.stop] if self._open else b""
        if previous == b"\\" and document[start : start + 2] == b"> ":
            document.overwrite(start, b" ")  # Mathematica marks a continued line at both ends.
            start = document.strip(start, stop)[0]
        if self._take_items(start, stop):
            return
        line = unwrap(document, start, stop, current)
        base = line.base or (self.base if line.opens else current)
        allowed = number_bytes(base, line.colons)
        foreign = document.find(allowed, line.start, line.stop, inside=False)
        body = document[line.start : min(line.stop, line.start + _LIST_WINDOW)]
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

    def _take_items(self, start: int, stop: int) -> bool:
        """Take a line of several numbers that each have a wrapper, such as p = 17, q = 19."""
        text = self.document[start : min(stop, start + _LIST_WINDOW)]
        cuts = [start + edge for gap in _BETWEEN_ITEMS.finditer(text) for edge in gap.span()]
        if not cuts or len(text) < stop - start:
            return False
        bracketed = text[:1].translate(CLOSERS) == text[-1:] != text[:1]
        edges = [start + bracketed, *cuts, stop - bracketed]
        items = []
        for first, last in zip(edges[::2], edges[1::2], strict=True):
            first, last = self.document.strip(first, last)
            item = unwrap(self.document, first, last, self.base)
            digits = self.document[item.start : item.stop].translate(None, b"_,")
            if not (item.opens and digits) or digits.translate(
                None, alphabet(item.base or self.base)
            ):
                return False
            items.append((item, first, last))
        for item, first, last in items:
            self._extend(item, first, last)
        self._open = None
        return True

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
        if _OUTPUT_LABEL.match(line.label):
            return False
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
        is_title = before is None and prose.is_formula(text)
        is_words = is_title or prose.is_prose(text, self.base)

        omission = prose.find_omission(text, is_words=is_words, after_digits=before is not None)
        if omission is None and not is_words:
            near = max(start, fault - 20)
            around = document[near : min(stop, fault + 60)].decode("ascii", "replace")
            if prose.find_omission(around, is_words=False, after_digits=True) is not None:
                omission = fault - start
        if omission is not None:
            raise document.abbreviated(start + omission)
        if self._open and adjacent(document, self._open.outer_stop, start):
            # After a number that is visibly complete, a footer may begin with any figure.
            is_footer = " " in text and self._is_complete(self._open)
            is_words &= is_footer or not prose.may_end_digits(text, self._open.base)
        before_digits = bool(re.match(rb"[ \t]*\n[ \t]*\d", document[stop : stop + 200]))
        if before_digits and prose.leads_into_digits(text):
            raise document.stray(fault)
        if not is_words or (stop - start > _PROSE_WINDOW and not self._is_wordy(start, stop)):
            raise document.stray(fault)
        if control := re.search(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]", text):
            raise document.stray(start + len(text[: control.start()].encode()))

        stretch = prose.longest_stretch(text)
        if is_title:
            self._figures.append((prose.LONG - 1, fault))
        elif stretch >= prose.LONG:
            runs_on = text[-1] in "0123456789\\" and not prose.is_comment(text)
            runs_on &= before_digits and " " not in text[-prose.LONG :]
            self._figures.append((2**62 if runs_on else stretch, fault))
        self._open = None

    def _is_complete(self, passage: Passage) -> bool:
        """Whether a passage is one line, or its last line is shorter than the one before."""
        document = self.document
        last = document.after_last(b"\n", passage.start, passage.stop)
        end = document.strip(passage.start, last)[1]
        width = end - document.after_last(b"\n", passage.start, end)
        return last == passage.start or passage.stop - last < width - 2

    def _is_wordy(self, start: int, stop: int) -> bool:
        """Whether a line too long to judge by its opening hides no long number further on."""
        return not any(re.search(rb"\d{20}", chunk) for chunk in self.document.chunks(start, stop))
