"""Numbers, times and calculations in a few words. Nothing here needs Qt."""

import re
from collections.abc import Sequence

from bigint.errors import Message
from bigint.operations import Operation
from bigint.values import DecimalNumber, Value, digit_count
from bigint.writing.spelling import Spelling

# A number up to this long is taken in at a glance, and needs no approximation.
GLANCE = 24


def digits(count: int) -> Message:
    return Message("1 digit") if count == 1 else Message("{count:,} digits", count=count)


def duration(seconds: float) -> Message:
    if seconds < 0.9995:
        return Message("{amount:.3g} ms", amount=round(seconds * 1000, 2) or 0.01)
    if seconds < 99.5:
        return Message("{amount:.3g} s", amount=seconds)
    return rough_duration(seconds)


def rough_duration(seconds: float) -> Message:
    if seconds < 99.5:
        return Message("{amount:,.0f} s", amount=seconds)
    if seconds < 2 * 3600:
        return Message("{amount:,.0f} min", amount=seconds / 60)
    if seconds < 48 * 3600:
        return Message("{amount:,.0f} hours", amount=seconds / 3600)
    return Message("{amount:,.0f} days", amount=seconds / 86_400)


def abbreviated(value: Value) -> str:
    spelling = Spelling(value)
    if spelling.length <= GLANCE:
        return spelling.text()
    head, tail = spelling.slice(0, 8), spelling.slice(spelling.length - 8, spelling.length)
    return f"{spelling.prefix}{head.decode()}…{tail.decode()}"


def summary(value: Value) -> list[Message]:
    """The digit count and, for a long integer, an approximation and its last digits."""
    if isinstance(value, Message):
        return []
    spelling, facts = Spelling(value), [digits(digit_count(value))]
    if isinstance(value, DecimalNumber) and value.period:
        facts.append(Message("a period of {digits}", digits=digits(value.period)))
    if spelling.is_integer and spelling.length > GLANCE:
        leading = str((int(spelling.slice(0, 6)) + 5) // 10)  # 99999|5 rounds up to six digits.
        mantissa = f"{spelling.prefix}{leading[0]}.{leading[1:5]}"
        exponent = spelling.length + len(leading) - 6
        facts.append(Message("≈ {mantissa} × 10^{exponent}", mantissa=mantissa, exponent=exponent))
        last = spelling.slice(spelling.length - 6, spelling.length)
        facts.append(Message("ends in {digits}", digits=last.decode()))
    return facts


def formula(operation: Operation, titles: Sequence[str]) -> str:
    """The calculation as it would be written. An empty title is an operand that was left out."""
    template = operation.formula
    is_call = template == "{}" or template.endswith(")")
    shown = [t if is_call or re.fullmatch(r"[\w.,…]*", t) else f"({t})" for t in titles]
    return template.format(*shown).replace(", )", ")")
