"""The primes up to a bound, by a segmented sieve of Eratosthenes."""

from math import isqrt

import numpy as np
from numpy.typing import NDArray

from bigint.limbs.base import sweep

_SEGMENT = 1 << 21


def primes_up_to(bound: int) -> NDArray[np.int64]:
    sifters: list[int] = primes_up_to(isqrt(bound)).tolist() if bound > 3 else []
    found = [np.zeros(0, np.int64)]
    for segment in sweep(bound + 1, _SEGMENT):
        is_prime = np.ones(segment.stop - segment.start, np.bool_)
        is_prime[: max(2 - segment.start, 0)] = False
        for prime in sifters:
            is_prime[max(prime * prime - segment.start, -segment.start % prime) :: prime] = False
        found.append(np.flatnonzero(is_prime) + segment.start)
    return np.concatenate(found)
