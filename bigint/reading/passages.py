"""Passages of digits, and what can be told about one only from the others."""

from dataclasses import dataclass
from itertools import pairwise

from bigint.bases import alphabet
from bigint.errors import ReadError
from bigint.reading import prose
from bigint.reading.document import Document
from bigint.reading.wrappers import Wrapped

SEPARATORS = b" \t\f\n,._'\\;"
CLOSERS = bytes.maketrans(b"[{(", b"]})")


def number_bytes(base: int, colons: bool) -> bytes:
    """Every byte that may stand inside a number: its digits, and the gaps between them."""
    return alphabet(base) + SEPARATORS + b":" * colons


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


def adjacent(document: Document, stop: int, start: int) -> bool:
    gap = document[stop : min(start, stop + 200)]
    return gap.isspace() and gap.count(b"\n") == 1


def without_asides(document: Document, passages: list[Passage]) -> list[Passage]:
    """Drop the short labelled figures, such as “Digits: 617”, that only describe a number."""
    main = [passage for passage in passages if not passage.aside]
    titled = any(not p.head.label and p.stop - p.start >= prose.LONG for p in main)

    is_statement = any(document[p.outer_stop - 1 : p.outer_stop] == b";" for p in main)

    def counts(passage: Passage) -> bool:
        label = passage.head.label.strip()
        if not passage.aside or not main or label[:-1].isdigit():
            return True
        if not titled:
            return label.endswith("=") or len(label) == 2
        return label.endswith("=") and (is_statement or passage.stop - passage.start >= 10)

    return list(filter(counts, passages))


def check_context(
    document: Document, passages: list[Passage], figures: list[tuple[int, int]]
) -> None:
    """Refuse what passed for a wrapper or a title, but in its context looks like damage.

    `figures` has the length and position of each figure in the prose. A number must be longer.
    """
    longest = max((passage.stop - passage.start for passage in passages), default=0)
    for digits, fault in figures:
        if digits >= longest:
            raise document.stray(fault)
    for passage, following in pairwise(passages):
        if adjacent(document, passage.outer_stop, following.outer_start):
            for odd, plain in ((passage, following), (following, passage)):
                has_letter = odd.tail.suffix or odd.exponent is not None
                if has_letter and _is_plain(plain) and not odd.head.opens:
                    raise document.stray(odd.stop)
    for passage in passages:
        _check_quotes(document, passage)
    if len(passages) == 1 and passages[0].head.label.strip()[:-1].isdigit():
        raise document.stray(document.find(b":)", passages[0].outer_start, len(document)))


def _check_quotes(document: Document, passage: Passage) -> None:
    opening = passage.head.opening.translate(CLOSERS, b"= ")[::-1]
    closing = passage.tail.closing.strip()
    if opening == closing or opening == b"'":  # A spreadsheet marks text with a lone one.
        return
    following = document[passage.outer_stop : passage.outer_stop + 80].strip()
    if not closing and following.startswith(opening):
        return
    if closing:
        raise document.stray(document.find(closing, passage.stop, passage.outer_stop))
    raise ReadError(
        "A quote or bracket isn't closed, so digits may be missing: {place}.",
        place=document.place(passage.start - 1),
    )


def _is_plain(passage: Passage) -> bool:
    is_long = passage.stop - passage.start >= prose.LONG
    return is_long and not passage.tail.closes and passage.exponent is None
