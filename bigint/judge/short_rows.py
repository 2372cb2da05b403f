"""Many cases of short decimal numbers at once, from text to text, on the batch kernels."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bigint.errors import CheckError
from bigint.functions.division import Rounding
from bigint.limbs import batch
from bigint.limbs.base import LIMB_DIGITS
from bigint.limbs.batch import Batch, DigitRows

# Longer operands go one case at a time. A quotient's floats would overflow at 150 digits.
MAX_DIGITS = 96

# Each result is checked modulo both. A product of two residues fits an int64.
_PRIMES = np.array([2_147_483_579, 2_147_483_123])

Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class _Numbers:
    digits: DigitRows
    negative: Flags

    @classmethod
    def of(cls, limbs: Batch, negative: Flags) -> "_Numbers":
        return cls(batch.to_digit_rows(limbs), negative & limbs.any(axis=0))

    @property
    def limbs(self) -> Batch:
        return batch.from_digit_rows(self.digits)

    @property
    def residues(self) -> NDArray[np.int64]:
        """From the digits, so that the check covers reading and printing too."""
        places = reversed(range(self.digits.shape[1]))
        weights = np.array([[pow(10, place, int(p)) for p in _PRIMES] for place in places])
        sums: NDArray[np.int64] = np.einsum(
            "ij,kj->ik", self.digits.astype(np.int64), weights.T.copy()
        )
        sums[self.negative] *= -1
        sums %= _PRIMES
        return sums

    @property
    def padded(self) -> NDArray[np.bytes_]:
        return (self.digits + ord("0")).view(f"S{self.digits.shape[1]}")[:, 0]

    def texts(self) -> NDArray[np.bytes_]:
        bare = np.strings.lstrip(self.padded, b"0")
        return np.strings.add(np.where(self.negative, b"-", np.where(bare == b"", b"0", b"")), bare)


def _parse(texts: Sequence[bytes]) -> tuple[_Numbers, Flags]:
    """The numbers, and which of the texts were numbers."""
    array = np.array(texts, np.bytes_)
    bare = np.strings.lstrip(array, b"+-")
    lengths = np.strings.str_len(bare)
    width = max(-(-int(lengths.max()) // LIMB_DIGITS), 1) * LIMB_DIGITS
    padded = np.strings.rjust(bare, width, b"0").astype(f"S{width}")
    digits = padded.view(np.uint8).reshape(len(texts), width) - ord("0")
    signs = np.fromiter(map(len, texts), np.int64, len(texts)) - lengths
    has_sign = np.strings.startswith(array, b"-") | np.strings.startswith(array, b"+")
    is_sound = (digits.max(axis=1) < 10) & (lengths > 0) & (signs == has_sign)
    digits[~is_sound] = 0
    return _Numbers(digits, np.strings.startswith(array, b"-") & digits.any(axis=1)), is_sound


def _require(*conditions: Flags) -> None:
    if not all(condition.all() for condition in conditions):
        raise CheckError.of_result()


def _sum(a: _Numbers, b: _Numbers) -> _Numbers:
    limbs, flipped = batch.signed_sum(a.limbs, b.limbs, a.negative != b.negative)
    total = _Numbers.of(limbs, a.negative != flipped)
    _require(total.residues == (a.residues + b.residues) % _PRIMES)
    return total


def _product(a: _Numbers, b: _Numbers) -> _Numbers:
    product = _Numbers.of(batch.multiply(a.limbs, b.limbs), a.negative != b.negative)
    _require(product.residues == a.residues * b.residues % _PRIMES)
    return product


def _division(a: _Numbers, b: _Numbers, rounding: Rounding) -> list[_Numbers]:
    divisor = b.limbs
    quotient, rest = batch.divide(a.limbs, divisor)
    rules = {Rounding.TRUNC: a.negative, Rounding.FLOOR: b.negative}
    negative = rules.get(rounding, np.zeros_like(a.negative))  # The remainder's sign.
    steps = (negative != a.negative) & rest.any(axis=0)  # The quotient goes one further from zero.
    ones = np.zeros_like(quotient)
    ones[0] = steps
    quotient = batch.signed_sum(quotient, ones, np.zeros_like(steps))[0]
    rest = batch.signed_sum(rest, divisor * steps, steps)[0][:-1]
    q, r = _Numbers.of(quotient, a.negative != b.negative), _Numbers.of(rest, negative)
    _require((q.residues * b.residues + r.residues) % _PRIMES == a.residues, r.padded < b.padded)
    return [q, r]


def _negated(a: _Numbers) -> _Numbers:
    return _Numbers(a.digits, ~a.negative)


def _order(a: _Numbers, b: _Numbers) -> _Numbers:
    difference = _sum(a, _negated(b))
    return _Numbers(np.sign(difference.digits.max(axis=1, keepdims=True)), difference.negative)


OPERATIONS: dict[str, Callable[[_Numbers, _Numbers, Rounding], list[_Numbers]]] = {
    "add": lambda a, b, rounding: [_sum(a, b)],
    "sub": lambda a, b, rounding: [_sum(a, _negated(b))],
    "mul": lambda a, b, rounding: [_product(a, b)],
    "div": _division,
    "mod": lambda a, b, rounding: _division(a, b, rounding)[1:],
    "cmp": lambda a, b, rounding: [_order(a, b)],
}


def solve(name: str, operands: Sequence[bytes], rounding: Rounding) -> list[bytes]:
    """The answer for each pair of operands in turn. It is empty where a case has a fault."""
    both, is_sound = _parse(operands)
    a, b = (_Numbers(both.digits[i::2].copy(), both.negative[i::2]) for i in (0, 1))
    is_sound = is_sound[::2] & is_sound[1::2]
    if name in ("div", "mod"):
        is_sound &= b.digits.any(axis=1)
        b.digits[~is_sound, -1] = 1
    values = OPERATIONS[name](a, b, rounding)
    _require(*(value.digits < 10 for value in values))
    lines = values[0].texts()
    for value in values[1:]:
        lines = np.strings.add(np.strings.add(lines, b" "), value.texts())
    answers: list[bytes] = np.where(is_sound, lines, b"").tolist()
    return answers
