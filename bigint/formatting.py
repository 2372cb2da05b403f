"""Format specifications for integers too long for Python's own."""

import re

_SPECIFICATION = re.compile(r"(?:(.)?([<>=^]))?([-+ ]?)#?(0?)(\d*)([,_]?)d?", re.DOTALL)


def format_decimal(digits: str, negative: bool, specification: str) -> str | None:
    """As `format` lays out an int; None if the specification isn't one for plain decimal."""
    parts = _SPECIFICATION.fullmatch(specification)
    if parts is None:
        return None
    fill, align, sign, zero, width, separator = parts.groups()
    fill, align = fill or zero or " ", align or ("=" if zero else ">")
    sign = "-" if negative else sign.strip("-")
    room = max(int(width or 0) - len(sign), 0)
    if separator:
        if fill == "0" and align == "=":  # Padding zeros are grouped too.
            digits = digits.zfill(room - (room - 1) // 4)
        first = len(digits) % 3 or 3
        groups = (digits[start : start + 3] for start in range(first, len(digits), 3))
        digits = separator.join([digits[:first], *groups])
    if align == "=":
        return sign + digits.rjust(room, fill)
    return format(sign + digits, f"{fill}{align}{width}")
