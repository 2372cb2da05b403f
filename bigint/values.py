"""What an operation can give besides an integer."""

from dataclasses import dataclass

from bigint.errors import Message
from bigint.integer import BigInt


@dataclass(frozen=True)
class Ratio:
    """A fraction in lowest terms, with a denominator above one."""

    numerator: BigInt
    denominator: BigInt


@dataclass(frozen=True)
class DecimalNumber:
    """digits ÷ 10^places, where the last `period` of those places repeat for ever."""

    digits: BigInt
    places: int
    period: int = 0


Rational = BigInt | Ratio

# A Message is a verdict in words, such as “not prime”.
Value = BigInt | Ratio | DecimalNumber | Message


def is_number(value: Value) -> bool:
    return isinstance(value, Rational | DecimalNumber)


def integers_in(value: Value) -> tuple[BigInt, ...]:
    match value:
        case BigInt():
            return (value,)
        case Ratio():
            return value.numerator, value.denominator
        case DecimalNumber():
            return (value.digits,)
    return ()


def digit_count(value: Value) -> int:
    """How many digits are written for a value."""
    count = sum(number.digit_count for number in integers_in(value))
    return max(count, value.places + 1) if isinstance(value, DecimalNumber) else count
