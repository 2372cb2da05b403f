"""Residues modulo one machine word. This shares no arithmetic with the kernels that it checks."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from bigint.control import portion
from bigint.limbs.base import BASE, Limbs, blocks, sweep
from bigint.limbs.parallel import for_each

# A safe prime with 10 as a primitive root, so that no two digit places weigh the same.
PRIME = 8_314_159_265_358_984_287

# A row's sum of limbs × weight pieces stays below 2^11 · 2^27 · 2^22, inside an int64.
_ROW = 2048
_PIECE_BITS = 22


@lru_cache(maxsize=4)
def _weights(modulus: int) -> NDArray[np.int64]:
    """BASE^i mod modulus for each place in a row, cut into three pieces, the lowest first."""
    powers = [1]
    for _ in range(_ROW - 1):
        powers.append(powers[-1] * BASE % modulus)
    shifts = np.arange(3)[:, None] * _PIECE_BITS
    return np.array((powers >> shifts) & (2**_PIECE_BITS - 1), np.int64)


def residue(limbs: Limbs, modulus: int = PRIME) -> int:
    """limbs mod modulus, for 0 < modulus < 2^63, by Horner's rule over whole rows of limbs."""
    count = len(limbs) // _ROW
    result = 0
    for limb in reversed(limbs[count * _ROW :].tolist()):
        result = (result * BASE + limb) % modulus
    if not count:
        return result
    rows = limbs[: count * _ROW].reshape(count, _ROW)[::-1]
    row_weight = pow(BASE, _ROW, modulus)
    weights, sums = _weights(modulus), np.zeros((count, 3), np.int64)

    def weigh(block: slice) -> None:
        sums[block] = np.einsum("ij,kj->ik", rows[block].astype(np.int64), weights)

    with portion(0):
        for_each(weigh, blocks(count, 32))
    for block in sweep(count, 4096):
        for low, middle, high in sums[block].tolist():
            row = low + (middle << _PIECE_BITS) + (high << 2 * _PIECE_BITS)
            result = (result * row_weight + row) % modulus
    return result
