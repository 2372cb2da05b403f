"""The column methods on many short magnitudes at once.

A batch is an int64 matrix with one magnitude in each column, and one place in each row, the least
significant first. Top zeros are allowed. NumPy's cost for a call is paid once a place.
"""

import numpy as np
from numpy.typing import NDArray

from bigint.limbs.base import BASE, LIMB_DIGITS
from bigint.limbs.digits import merge_eights

Batch = NDArray[np.int64]
DigitRows = NDArray[np.uint8]  # One number in each row, as the values of its digits.

# A quotient limb is estimated this much low, which is far more than its rounding error.
_ON_THE_LOW_SIDE = 1 - 2.0**-40


def from_digit_rows(digits: DigitRows) -> Batch:
    """The rows are a whole number of limbs wide."""
    return np.ascontiguousarray(merge_eights(digits.view("<u8")).T[::-1], np.int64)


def to_digit_rows(batch: Batch) -> DigitRows:
    rest = np.ascontiguousarray(batch[::-1].T, np.uint32)
    digits = np.empty((*rest.shape, LIMB_DIGITS), np.uint8)
    for place in reversed(range(LIMB_DIGITS)):
        above = rest // 10
        digits[..., place], rest = rest - 10 * above, above
    return digits.reshape(len(digits), -1)


def _carried(batch: Batch) -> Batch:
    """Bring every place but the top into range, in place. The top one then has the sign."""
    for place in range(len(batch) - 1):
        carry = batch[place] // BASE
        batch[place] -= carry * BASE
        batch[place + 1] += carry
    return batch


def signed_sum(a: Batch, b: Batch, subtracts: NDArray[np.bool_]) -> tuple[Batch, NDArray[np.bool_]]:
    """|a + b| or |a − b| for each, and where the difference was negative."""
    total = np.zeros((len(a) + 1, a.shape[1]), np.int64)
    total[:-1] = a + np.where(subtracts, -b, b)
    is_negative = _carried(total)[-1] < 0
    return _carried(np.where(is_negative, -total, total)), is_negative


def multiply(a: Batch, b: Batch) -> Batch:
    """A column holds len(a) products below 10^16, so up to 900 limbs fit an int64."""
    product = np.zeros((len(a) + len(b), a.shape[1]), np.int64)
    for place, limb in enumerate(a):
        product[place : place + len(b)] += limb * b
    return _carried(product)


def divide(a: Batch, b: Batch) -> tuple[Batch, Batch]:
    """The quotients and remainders. No divisor is zero, and a has as many places as b.

    Each quotient limb comes from floats, and is never too high. What it leaves undivided only
    makes the next one larger, below 2·BASE, and the last is put right by one subtraction.
    """
    size = len(a)
    weights = float(BASE) ** np.arange(2 * size)[:, None]
    divisor = (weights[:size] * b).sum(axis=0)
    rest, quotient = np.concatenate([a, np.zeros_like(a)]), np.zeros_like(a)
    for place in reversed(range(size)):
        estimate = (weights * rest).sum(axis=0) / (divisor * weights[place])
        quotient[place] = estimate * _ON_THE_LOW_SIDE
        rest[place : place + size] -= quotient[place] * b
        _carried(rest[place:])
    less, is_done = signed_sum(rest[:size], b, np.ones(a.shape[1], np.bool_))
    quotient[0] += ~is_done
    return _carried(quotient), np.where(is_done, rest[:size], less[:size])
