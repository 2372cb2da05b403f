"""What is left after taking a product from a number that is known to be close to it."""

import numpy as np

from bigint.control import portion
from bigint.limbs.add import signed_difference, subtract
from bigint.limbs.base import BASE, Limbs
from bigint.limbs.fft import Ring, exactly, fold, product_in
from bigint.limbs.multiply import multiply, suits_columns


def residual(target: Limbs, a: Limbs, b: Limbs, size: int) -> tuple[Limbs, bool]:
    """|target − a·b| and whether it is negative, given that it has at most `size` limbs.

    The top of the product would only cancel, so it is never computed: the difference is found
    modulo BASE^n − 1, for an n just above size, by a transform shorter than the whole product's.
    """
    if suits_columns(a, b) or 4 * (len(a) + len(b)) < 5 * size:
        with portion(0.95):
            product = multiply(a, b)
        return signed_difference(target, product)

    def compute(ring: Ring) -> tuple[Limbs, bool]:
        with portion(0.95):
            product = product_in(ring, a, b)
        distance, negative = signed_difference(fold(target, ring.size), product)
        if len(distance) < ring.size:
            return distance, negative
        # Too long to be the answer, so the answer lies the other way round the modulus.
        return subtract(np.broadcast_to(np.int32(BASE - 1), ring.size), distance), not negative

    return exactly(compute, size + 1, len(a), len(b))
