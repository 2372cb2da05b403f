"""Where two numbers first differ."""

from bigint.integer import BigInt, magnitude
from bigint.limbs.base import LIMB_DIGITS, highest_difference


def first_difference(a: BigInt, b: BigInt) -> int | None:
    """The first digit that differs, counting from 1 at the left, for numbers of one length."""
    limb = highest_difference(magnitude(a), magnitude(b))
    if limb is None:
        return None
    places = range(limb * LIMB_DIGITS, (limb + 1) * LIMB_DIGITS)
    return a.digit_count - max(place for place in places if a.digit(place) != b.digit(place))
