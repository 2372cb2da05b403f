"""Multiplication by floating-point FFT, kept exact.

A cyclic convolution multiplies modulo BASE^size − 1, which is the plain product when size is large
enough. Two guards keep it exact: an error bound chooses the digits per point, and the round-off of
every inverse transform is measured. docs/engine.md gives the reasoning.
"""

from collections.abc import Callable
from math import log2, sqrt
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from bigint.control import portion
from bigint.errors import CheckError
from bigint.limbs.add import add
from bigint.limbs.base import BASE, LIMB_DIGITS, ZERO, Limbs, blocks, sweep, trim
from bigint.limbs.carry import Columns, carry_around
from bigint.limbs.parallel import for_each, touch_pages
from bigint.limbs.points import balanced_points, regroup
from bigint.limbs.transform import BLOCK_POINTS, Points, Spectrum, plan

T = TypeVar("T")

POINT_DIGITS = (4, 3, 2)

# Points are small enough when error_bound stays below this.
BOUND_LIMIT = 0.5

# A value this far from an integer, anywhere in a transform, throws the whole transform out.
ROUND_OFF_LIMIT = 0.25

# A lopsided product is cut into slices of this many times the short operand, but no shorter than
# SLICE_LIMBS, where the fixed costs have faded (calibrate.py: slices).
SLICE_RATIO = 4
SLICE_LIMBS = 50_000


class RoundOffError(Exception):
    """A transform came out too far from integers to be trusted."""


def fold(limbs: Limbs, size: int) -> Limbs:
    """A magnitude of at most `size` limbs that equals this one modulo BASE^size − 1."""
    while len(limbs) > size:
        with portion(0):
            limbs = add(trim(limbs[:size]), limbs[size:])
    return limbs


class Ring:
    """Arithmetic modulo BASE^size − 1, for a convenient `size` no less than the one asked for.

    With a `count`, the limbs are that many equal rows, end to end, which are multiplied row by
    row. No row may then reach its top limb, so that nothing is carried from one to the next.
    """

    def __init__(self, least_size: int, digits: int, count: int = 1) -> None:
        self._digits = digits
        self._transform = plan(-(-least_size * LIMB_DIGITS // digits), count)
        height, width = self._transform.shape
        self._length = height * width
        self.size = self._length * digits // LIMB_DIGITS

    def _points(self, limbs: Limbs) -> Points:
        with portion(0.1):
            return balanced_points(fold(limbs, self.size), self._digits, self._length)

    def spectrum(self, limbs: Limbs) -> Spectrum:
        points = self._points(limbs)
        with portion(1):
            return self._transform.forward(points)

    def multiply(self, spectrum: Spectrum, limbs: Limbs) -> None:
        """Multiply a spectrum, in place, by that of the limbs."""
        points = self._points(limbs)
        with portion(1):
            self._transform.multiply(spectrum, points)

    def columns(self, spectrum: Spectrum) -> Columns:
        """The column sums that a spectrum stands for. The spectrum is used up."""
        height, width = self._transform.shape
        base = 10**self._digits
        columns = np.empty((height, width // 2), np.int64)

        def round_and_pair(values: NDArray[np.float64], rows: slice, block: slice) -> None:
            rounded = np.rint(values)
            values -= rounded
            if not np.abs(values, out=values).max() < ROUND_OFF_LIMIT:
                raise RoundOffError
            # Two points to a column halves the carrying. The bound keeps points below 3·10^14.
            points = rounded.astype(np.int64)
            pairs = columns[rows, block.start // 2 : block.stop // 2]
            np.add(points[:, 1::2] * base, points[:, 0::2], out=pairs)

        with portion(0.05):
            touch_pages(columns)
        with portion(1):
            self._transform.inverse(spectrum, round_and_pair)
        return columns.reshape(-1)

    def carried(self, columns: Columns) -> Limbs:
        """The least residue that the columns add up to."""
        with portion(0.5):
            words = carry_around(columns, 10 ** (2 * self._digits))
        with portion(0.5):
            limbs = regroup(words, 2 * self._digits, LIMB_DIGITS)
        is_modulus = all(limbs[block].min() == BASE - 1 for block in sweep(len(limbs)))
        return ZERO if is_modulus else trim(limbs)

    def magnitude(self, spectrum: Spectrum) -> Limbs:
        with portion(0.75):
            columns = self.columns(spectrum)
        with portion(1):
            return self.carried(columns)


def pointwise(formula: Callable[..., Spectrum], out: Spectrum, *spectra: Spectrum) -> Spectrum:
    """Fill `out`, which may be one of the spectra, with formula(*spectra), block by block."""

    def apply(rows: slice) -> None:
        out[rows] = formula(*(spectrum[rows] for spectrum in spectra))

    with portion(0):
        for_each(apply, blocks(len(out), max(1, BLOCK_POINTS // out.shape[1])))
    return out


def error_bound(limbs_a: int, limbs_b: int, digits: int) -> float:
    """‖a‖₂·‖b‖₂·ε·log₂ N, after Percival, for the worst operands of these lengths."""
    points_a, points_b = limbs_a * LIMB_DIGITS / digits, limbs_b * LIMB_DIGITS / digits
    norms: float = sqrt(points_a * points_b) * (10**digits / 2) ** 2
    return norms * 2**-53 * log2(points_a + points_b + 2)


def exactly(
    compute: Callable[[Ring], T], size: int, limbs_a: int, limbs_b: int, count: int = 1
) -> T:
    """Run compute in a ring of at least `size` limbs, with the largest points that prove exact."""
    for digits in POINT_DIGITS:
        if error_bound(limbs_a, limbs_b, digits) < BOUND_LIMIT:
            try:
                return compute(Ring(size, digits, count))
            except RoundOffError:
                continue
    raise CheckError("The multiplication could not be made exact, so there is no result.")


def product_in(ring: Ring, a: Limbs, b: Limbs) -> Limbs:
    """a × b in the ring. A square, where a is b, needs one transform fewer."""
    share = 0.45 if a is b else 0.3
    with portion(share):
        spectrum = ring.spectrum(a)
    if a is b:
        pointwise(np.square, spectrum, spectrum)
    else:
        with portion(share):
            ring.multiply(spectrum, b)
    with portion(0.4 if a is b else 0.3):
        columns = ring.columns(spectrum)
    del spectrum  # Or carrying would set the peak of memory.
    with portion(1):
        return ring.carried(columns)


def multiply_fft(a: Limbs, b: Limbs) -> Limbs:
    return exactly(lambda ring: product_in(ring, a, b), len(a) + len(b), len(a), len(b))


def slice_limbs(short: Limbs) -> int:
    return max(SLICE_RATIO * len(short), SLICE_LIMBS)


def multiply_lopsided(long: Limbs, short: Limbs) -> Limbs:
    """long × short, a slice of long at a time, with short transformed only once."""
    count = -(-len(long) // slice_limbs(short))
    step = -(-len(long) // count)

    def compute(ring: Ring) -> Limbs:
        share = 1 / (2 * count + 1)
        with portion(share):
            factor = ring.spectrum(short)
        product = np.zeros(len(long) + len(short), np.int32)
        for block in blocks(len(long), step):
            with portion(share):
                spectrum = ring.spectrum(trim(long[block]))
            with portion(share):
                partial = ring.magnitude(pointwise(np.multiply, spectrum, spectrum, factor))
                partial = add(partial, trim(product[block.start : block.start + len(short)]))
            product[block.start : block.start + len(partial)] = partial
        return trim(product)

    return exactly(compute, step + len(short), step, len(short))
