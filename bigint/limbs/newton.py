"""Division by multiplying: Newton's reciprocal, then Barrett's reduction block by block."""

import numpy as np

from bigint.control import portion
from bigint.limbs.add import add, subtract
from bigint.limbs.base import ONE, Limbs, blocks, compare, joined, shift_up, trim
from bigint.limbs.factor import residual
from bigint.limbs.long_division import divide_long
from bigint.limbs.multiply import multiply

# A reciprocal of up to this many limbs comes straight from long division (calibrate.py: seed).
SEED_LIMBS = 12


def reciprocal(divisor: Limbs, precision: int) -> Limbs:
    """BASE^(len(divisor) + precision) / divisor, with a relative error below 2/BASE^precision.

    The divisor has at least two limbs. Newton's step x + x(1 − dx) squares the relative error of
    a reciprocal of half the precision. Every cut below is made a whole limb beyond what is needed,
    so only the final rounding, of at most one unit, counts.
    """
    top = divisor[-(precision + 2) :]
    if precision <= SEED_LIMBS:
        return divide_long(shift_up(ONE, len(top) + precision), top)[0]
    half = precision // 2 + 1
    with portion(0.5):
        rough = reciprocal(top, half)
    with portion(0.25):
        error, too_high = residual(shift_up(ONE, len(top) + half), top, rough, len(top) + 1)
    dropped = max(len(top) + half - precision - 2, 0)
    with portion(0.25):
        step = multiply(rough, error[dropped:])[len(top) + 2 * half - precision - dropped :]
    return (subtract if too_high else add)(shift_up(rough, precision - half), step)


class Divisor:
    """A divisor of two limbs or more, with its reciprocal, to divide by as often as needed.

    The quotient is found `block` limbs at a time.
    """

    def __init__(self, limbs: Limbs, block: int) -> None:
        self.limbs = limbs
        self._block = block
        self._reciprocal = reciprocal(limbs, block + 1)

    def divide(self, dividend: Limbs) -> tuple[Limbs, Limbs]:
        """Long division in which each digit is a whole block of limbs."""
        quotient = np.zeros(max(len(dividend) - len(self.limbs) + 1, 0), np.int32)
        remainder = dividend[len(quotient) :]
        for block in reversed(blocks(len(quotient), self._block)):
            with portion((block.stop - block.start) / len(quotient)):
                part, remainder = self._divide_block(trim(joined(dividend[block], remainder)))
            quotient[block][: len(part)] = part
        return trim(quotient), remainder

    def _divide_block(self, dividend: Limbs) -> tuple[Limbs, Limbs]:
        # The quotient is below BASE^block, so the reciprocal's error moves it by under 2/BASE,
        # and the dropped limbs by under 1/BASE. After rounding down it is off by at most one.
        size = len(self.limbs)
        with portion(0.5):
            quotient = multiply(dividend[size - 2 :], self._reciprocal)[self._block + 3 :]
        with portion(0.5):
            remainder, negative = residual(dividend, quotient, self.limbs, size + 1)
        if negative and len(remainder):
            return subtract(quotient, ONE), subtract(self.limbs, remainder)
        if compare(remainder, self.limbs) >= 0:
            return add(quotient, ONE), subtract(remainder, self.limbs)
        return quotient, remainder
