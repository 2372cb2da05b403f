"""Greatest common divisors and modular inverses by the half-gcd, after Schönhage and Möller.

A run of Euclid's steps is a 2×2 matrix M with no negative entry and determinant 1, such that
(a, b) = M·(a′, b′). While a′ and b′ keep more than half of the limbs, M's entries are shorter than
they are, and then the same steps hold for any longer pair that begins with a and b. So the steps
can be found from the top halves alone, recursively, and applied with fast multiplication.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from bigint.control import portion
from bigint.limbs.add import add, subtract
from bigint.limbs.base import BASE, ONE, ZERO, Limbs, compare, shift_up
from bigint.limbs.divide import divide
from bigint.limbs.fft import Ring, exactly, pointwise
from bigint.limbs.lehmer import reduce_ints
from bigint.limbs.multiply import multiply
from bigint.limbs.radix import from_int, to_int

Pair = tuple[Limbs, Limbs]
Matrix = Sequence[Pair]

# Up to this many limbs, Python ints take the steps (calibrate.py: half-gcd).
LEAF_LIMBS = 1_000

# The half-gcd may stop this many limbs short of half, where another round wouldn't pay.
_SLACK = 24


def gcd(a: Limbs, b: Limbs) -> Limbs:
    a, b = _euclid((a, b), LEAF_LIMBS, lambda step: None)
    if not len(a) or not len(b):
        return a if len(a) else b
    return from_int(math.gcd(to_int(a), to_int(b)))


def inverse(value: Limbs, modulus: Limbs) -> Limbs | None:
    """The x < modulus with value·x ≡ 1, or None if there is none."""
    bottom: Matrix = [(ZERO, ONE)]

    def record(step: Matrix) -> None:
        nonlocal bottom
        bottom = _compose(bottom, step)

    # With all the steps in M, a′ ≡ m11·value and b′ ≡ −m10·value.
    a, b = _euclid((value, modulus), 0, record)
    if compare(a if len(a) else b, ONE):
        return None
    m10, m11 = bottom[0]
    return divide(m11 if len(a) else subtract(modulus, m10), modulus)[1]


def _length(pair: Pair) -> int:
    return max(map(len, pair))


def _euclid(pair: Pair, enough: int, record: Callable[[Matrix], None]) -> Pair:
    """Reduce a pair until one of them is zero, or neither has more than `enough` limbs."""
    first_size = _length(pair)
    while min(map(len, pair)) and (size := _length(pair)) > enough:
        with portion(size / first_size / 4):
            split = size // 2 if size > LEAF_LIMBS else 0
            step, pair = _reduce_by_top(pair, split) or _division_step(pair, ZERO)
            record(step)
    return pair


def _half_gcd(pair: Pair) -> tuple[Matrix, Pair] | None:
    """The steps that take a pair down to just over half its limbs; None if there are none."""
    size = _length(pair)
    floor = size // 2 + 1
    if min(map(len, pair)) <= floor:
        return None
    if size <= LEAF_LIMBS:
        leaf = reduce_ints(to_int(pair[0]), to_int(pair[1]), BASE**floor)
        if leaf is None:
            return None
        m00, m01, m10, m11, a, b = map(from_int, (*leaf[0], *leaf[1:]))
        return [(m00, m01), (m10, m11)], (a, b)
    matrix: Matrix | None = None
    while (length := _length(pair)) > floor + _SLACK:
        # Use about half of the limbs, and never so many that the steps could pass the floor.
        split = max(length - size // 2 - 2 * _SLACK, 2 * floor - length + 1)
        with portion(0.45):
            step, pair = _reduce_by_top(pair, split) or _division_step(pair, shift_up(ONE, floor))
        if not len(step[0][1]) and not len(step[1][0]):
            break
        with portion(0.1 if matrix else 0):
            matrix = _compose(matrix, step) if matrix else step
    return (matrix, pair) if matrix else None


def _reduce_by_top(pair: Pair, split: int) -> tuple[Matrix, Pair] | None:
    """Find steps from the limbs above `split`, and apply them to the whole pair."""
    with portion(0.9):
        found = _half_gcd((pair[0][split:], pair[1][split:]))
    if found is None or not split:
        return found
    matrix, top = found
    (m00, m01), (m10, m11) = matrix
    # (a′, b′) = (m11·a − m01·b, m00·b − m10·a), and their tops tell how long they are.
    with portion(0.1):
        (reduced,) = _products([pair], [(m11, m10), (m01, m00)], split + _length(top) + 1, True)
    return matrix, reduced


def _division_step(pair: Pair, floor: Limbs) -> tuple[Matrix, Pair]:
    """Take the smaller from the larger as often as leaves it at or above `floor`."""
    a, b = pair
    if compare(a, b) >= 0:
        quotient, rest = divide(subtract(a, floor), b)
        return [(ONE, quotient), (ZERO, ONE)], (add(rest, floor), b)
    quotient, rest = divide(subtract(b, floor), a)
    return [(ONE, ZERO), (quotient, ONE)], (a, add(rest, floor))


def _compose(left: Matrix, right: Matrix) -> Matrix:
    """The matrix product; left may be a single row."""
    lengths = max(map(_length, left)), max(map(_length, right))
    if min(lengths) > _SLACK:
        return _products(left, right, sum(lengths) + 1, False)
    (r00, r01), (r10, r11) = right
    return [
        (add(multiply(x, r00), multiply(y, r10)), add(multiply(x, r01), multiply(y, r11)))
        for x, y in left
    ]


def _products(left: Matrix, right: Matrix, size: int, negate_off_diagonal: bool) -> Matrix:
    """left × right, whose entries are known to fit `size` limbs, transforming each entry once."""
    sign = -1 if negate_off_diagonal else 1

    def compute(ring: Ring) -> Matrix:
        share = 1 / (4 + 4 * len(left))
        spectra = []
        for entry in (entry for row in (*right, *left) for entry in row):
            with portion(share):
                spectra.append(ring.spectrum(entry))
        r00, r01, r10, r11, *rows = spectra
        entries = []
        for x, y in zip(rows[::2], rows[1::2], strict=True):
            for terms in ((x, r00, y, r10), (y, r11, x, r01)):
                total = pointwise(lambda p, q, r, s: p * q + sign * r * s, np.empty_like(x), *terms)
                with portion(share):
                    entries.append(ring.magnitude(total))
        return list(zip(entries[::2], entries[1::2], strict=True))

    # A sum of two products errs like one product of operands twice as long.
    return exactly(compute, size + 1, 2 * max(map(_length, left)), 2 * max(map(_length, right)))
