"""Taking text that isn't one number apart: by table rows, paragraphs, lines, then separators."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise

from bigint.bases import alphabet
from bigint.reading.candidates import Candidate
from bigint.reading.survey import NEWLINE

_BETWEEN_NUMBERS = b" \t\f\n,;"
_TABLE_ROW = re.compile(rb"(0|[1-9]\d{0,11})(?:[ \t]*[,;][ \t]*|[ \t]+)(?=[-+]?\w)")

# Whether it is a table is decided from this many rows at the start.
_SAMPLE_ROWS = 50


def split(wholes: Sequence[Candidate], default_base: int) -> Iterator[Candidate]:
    """The numbers that `pick` counts."""
    table = is_table(wholes)
    parts: Iterator[Candidate]
    for whole in wholes:
        if table:
            parts = map(_value_of_row, _lines(whole))
        elif whole.may_be_a_pair and len(wholes) == 1:
            parts = _words(whole)
        elif whole.shape and (len(wholes) > 1 or not whole.survey.broken):
            parts = iter([whole])
        else:
            parts = _pieces(whole)
        for part in parts:
            # A sign or a prefix before the text belongs to its first number alone.
            is_first = part.start == whole.start
            sign = part.document[part.start : part.start + 1]
            yield replace(
                part,
                start=part.start + (sign in (b"+", b"-")),
                negative=sign == b"-" or (is_first and whole.negative),
                base=whole.base if is_first or whole.colons else default_base,
            )


def is_table(wholes: Sequence[Candidate]) -> bool:
    """Whether the lines are `index value` rows, with indexes that count up."""
    indexes = []
    rows = ((whole, line) for whole in wholes for line in _lines(whole))
    for whole, line in islice(rows, _SAMPLE_ROWS):
        row, value = _row(line), _value_of_row(line)
        if not row or line.document.find(_BETWEEN_NUMBERS, value.start, line.stop) < line.stop:
            return False
        indexes.append(
            -int(row[1]) if whole.negative and line.start == whole.start else int(row[1])
        )
    steps = {after - before for before, after in pairwise(indexes)}
    return steps == {1} or (len(indexes) > 2 and min(steps) > 0)


def _row(line: Candidate) -> re.Match[bytes] | None:
    return _TABLE_ROW.match(line.document[line.start : min(line.start + 80, line.stop)])


def _value_of_row(line: Candidate) -> Candidate:
    return replace(line, start=line.start + row.end()) if (row := _row(line)) else line


def _pieces(whole: Candidate) -> Iterator[Candidate]:
    for paragraph in [whole] if whole.shape else _paragraphs(whole):
        if paragraph is not whole and paragraph.shape:
            yield paragraph
            continue
        for line in _lines(paragraph):
            yield from [line] if _is_one_number(line) else _words(line)


def _is_one_number(text: Candidate) -> bool:
    start = text.start + (text.document[text.start : text.start + 1] in (b"+", b"-"))
    if text.document.find(alphabet(text.base), start, text.stop, inside=False) == text.stop:
        return True
    return replace(text, start=start).shape is not None


def _within(text: Candidate, start: int, stop: int) -> Iterator[Candidate]:
    """The part of the text in [start, stop), if that holds any digits."""
    start, stop = text.document.strip(start, stop, _BETWEEN_NUMBERS + b"'")
    if text.document.find(alphabet(text.base), start, stop) < stop:
        yield replace(text, start=start, stop=stop, indented=False)


def _lines(text: Candidate) -> Iterator[Candidate]:
    """Each line, with those that a backslash, or a colon between bytes, joins to it."""
    document, start, position = text.document, text.start, text.start
    while position < text.stop:
        stop = document.find(b"\n", position, text.stop)
        ending = document[max(position, stop - 10) : stop].rstrip()[-1:]
        position = document.find(b" \t\n", stop, text.stop, inside=False)
        if ending not in (b"\\", b":") or position == text.stop:
            yield from _within(text, start, stop)
            start = position


def _paragraphs(text: Candidate) -> Iterator[Candidate]:
    start = text.start
    if text.survey.widths[NEWLINE].count > 2:
        for index, chunk in text.overlapping_chunks():
            for blank in re.finditer(rb"\n[ \t]{0,8}\n\s*", chunk):
                if index + blank.start() > start:
                    yield from _within(text, start, index + blank.start())
                    start = index + blank.start()
    yield from [text] if start == text.start else _within(text, start, text.stop)


def _words(line: Candidate) -> Iterator[Candidate]:
    """Cut a line at its strongest separator, and the pieces again until each is a number."""
    document = line.document
    for separators in (b";", b"\t", b" \f", b","):
        if document.find(separators, line.start, line.stop) < line.stop:
            break
    else:
        yield line
        return
    start = line.start
    while start < line.stop:
        stop = document.find(separators, start, line.stop)
        for word in _within(line, start, stop):
            yield from [word] if _is_one_number(word) else _words(word)
        start = document.find(separators, stop, line.stop, inside=False)
