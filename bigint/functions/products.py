"""Long products, multiplied as a balanced tree so that the work falls to fast multiplication."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from bigint.control import checkpoint, portion
from bigint.integer import BigInt

# The leaves of a tree are Python ints of up to about this many digits (calibrate.py: tree).
LEAF_DIGITS = 4_000


def product_tree(leaf: Callable[[int, int], BigInt], start: int, stop: int, width: int) -> BigInt:
    """The product of leaf(i, j) over pieces of range(start, stop) no longer than `width`."""
    if stop - start <= width:
        return leaf(start, stop)
    middle = (start + stop) // 2
    level = 1 / (math.log2((stop - start) / width) + 2)  # Every level costs about the same.
    with portion((1 - level) / 2):
        low = product_tree(leaf, start, middle, width)
    with portion((1 - level) / 2):
        high = product_tree(leaf, middle, stop, width)
    with portion(level):
        return low * high


def product(factors: NDArray[np.int64]) -> BigInt:
    """The product of factors that are in ascending order."""

    def leaf(start: int, stop: int) -> BigInt:
        return BigInt(math.prod(factors[start:stop].tolist()))

    digits = len(str(factors[-1])) if len(factors) else 1
    return product_tree(leaf, 0, len(factors), max(LEAF_DIGITS // digits, 1))


def product_of_powers(primes: NDArray[np.int64], exponents: NDArray[np.int64]) -> BigInt:
    """Π prime^exponent, by one run of squarings that all the exponents share."""
    levels = reversed(range(int(exponents.max(initial=0)).bit_length()))
    factors = []
    for level in levels:
        checkpoint()
        factors.append(primes[exponents & 1 << level != 0])
    # For the progress bar: a tree costs its digits times its depth; a square, its digits.
    trees, squares, digits = [], [], 0.0
    for chosen in factors:
        new = len(chosen) * math.log10(chosen.max(initial=1))
        digits = 2 * digits + new
        trees.append(new * math.log2(new / LEAF_DIGITS + 2))
        squares.append(digits)
    total = sum(trees) + 2 * sum(squares)

    result = BigInt(1)
    for chosen, tree, square in zip(factors, trees, squares, strict=True):
        with portion(square / total):
            result *= result
        with portion(tree / total):
            factor = product(chosen)
        with portion(square / total):
            result *= factor
    return result
