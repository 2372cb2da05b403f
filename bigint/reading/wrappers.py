"""What may stand before and after a number's digits: a label, quotes, a sign, a prefix, a suffix.

The patterns only ever see a bounded window at either end of a line.
"""

import re
from dataclasses import dataclass

from bigint.bases import PREFIXES, alphabet
from bigint.reading import prose
from bigint.reading.document import Document

_WINDOW = 240

_LABEL = re.compile(
    rb"""(?:\(%o\d+\)|\[1\]|=>|\d{1,6}\))[ \t]+
         |\{?"[A-Za-z][^"]{0,60}"[ ]?:[ \t]*
         |[^"]{0,160}[=:][ \t]*""",
    re.VERBOSE,
)
_OPENING = re.compile(
    rb"""(?P<call>(?:new[ ])?(?:BigInt|BigInteger|Integer|mpz)\()?
         (?P<quotes>=?["`\[{][="'\[{ ]{0,3}|'{1,3})?
         (?P<sign>[-+]?)[ ]?(?P<prefix>0[xob](?=[0-9a-f]))?""",
    re.IGNORECASE | re.VERBOSE,
)
_CLOSING = re.compile(
    rb"""(?P<suffix>(?<=[0-9a-fA-F])[nL])?(?P<quotes>[ ]?["'`\]})]{1,4})?[;,\t ]*+
         (?P<remark>(?<=[ \t;])(?:\#\ .*|//\ ?[A-Za-z]+\ [A-Za-z].*
                               |/\*.*\*/|\([\d,]+\ digits\)))?$""",
    re.VERBOSE,
)
_HEX_BYTES = re.compile(rb"(?:[0-9a-f]{2}:)++(?:[0-9a-f]{0,2})", re.IGNORECASE)
_BASE_OF = {prefix.encode(): base for base, prefix in PREFIXES.items()}


@dataclass
class Wrapped:
    """A line taken apart. The digits, if it has any, are within [start, stop)."""

    start: int
    stop: int
    label: str = ""
    opening: bytes = b""  # Quotes or brackets.
    sign: bytes = b""
    base: int | None = None  # As the line itself declares it.
    colons: bool = False
    suffix: bytes = b""
    closing: bytes = b""
    remark: bool = False

    @property
    def opens(self) -> bool:
        return bool(self.label or self.opening or self.sign or (self.base and not self.colons))

    @property
    def closes(self) -> bool:
        return bool(self.suffix or self.closing or self.remark)


def unwrap(document: Document, start: int, stop: int, base: int) -> Wrapped:
    """Take apart the stripped line at [start, stop), whose digits are in `base` unless it says."""
    line = Wrapped(start, stop)
    head = document[start : min(start + _WINDOW, stop)]
    offset = 0
    if not _is_hex_bytes(head):
        line.label = _label(head)
        offset = len(line.label.encode("utf-8", "surrogateescape"))
    opening = _OPENING.match(head, offset)
    assert opening  # Every part of it is optional.
    line.opening = b"{" * line.label.startswith("{") + b"(" * bool(opening["call"])
    line.opening += opening["quotes"] or b""
    line.sign = opening["sign"]
    line.start += opening.end()
    if prefix := (opening["prefix"] or b"").lower():
        if prefix[1] in alphabet(base):
            line.start -= len(prefix)  # In this base they are two digits.
        else:
            line.base = _BASE_OF[prefix]
    elif _is_hex_bytes(head[opening.end() :].rstrip(b"\"'")):
        line.base, line.colons = 16, True

    first = max(line.start, stop - _WINDOW)
    closing = _CLOSING.search(document[first:stop])
    assert closing
    line.closing, line.remark = closing["quotes"] or b"", bool(closing["remark"])
    line.stop = first + closing.start()
    if suffix := closing["suffix"]:
        if suffix in alphabet(line.base or base):
            line.stop += 1
        else:
            line.suffix = suffix
    return line


def _is_hex_bytes(text: bytes) -> bool:
    # Three pairs of decimal digits are a time of day.
    return bool(_HEX_BYTES.fullmatch(text)) and (
        text.count(b":") > 2 or (text.count(b":") > 1 and not text.replace(b":", b"").isdigit())
    )


def _label(head: bytes) -> str:
    """The name before the number, up to its = or :, or nothing. It can't be stray digits."""
    hex_bytes = re.search(rb"(?<=[ \t=])(?:[0-9a-fA-F]{2}:){3}", head)
    found = _LABEL.match(head[: hex_bytes.start()] if hex_bytes else head)
    label = found[0].decode("utf-8", "surrogateescape") if found else ""
    name = label.rstrip("=: \t").lstrip('{"')
    if prose.is_comment(label) or prose.longest_stretch(label) >= prose.LONG:
        return ""
    if re.search(r"[=:]\s*[-+]?\d|^[0-9a-fA-F]{2}:.", name):
        return ""  # It holds a number of its own.
    is_named = name[:1].isalpha() or (prose.is_prose(name) and any(map(str.isalpha, name)))
    is_index = re.fullmatch(
        r"[%$_]\w{0,9}\s*=\s*|\d{1,9}[:)]\s+|(?:\(%o\d+\)|\[\d+\]:?|=>)\s*", label
    )
    return label if is_named or is_index or prose.is_formula(name) or label.strip() == "=" else ""
