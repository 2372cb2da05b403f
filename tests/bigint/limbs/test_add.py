from itertools import product

import numpy as np
import pytest
from gmpy2 import mpz

from bigint.limbs.add import add, signed_difference
from bigint.limbs.base import BASE, BLOCK, LOOP_LIMBS, compare
from bigint.limbs.carry import COLUMN_LIMIT, carry_around
from tests.numbers import awkward, limbs, value_of


@pytest.mark.parametrize("size", [1, 2, LOOP_LIMBS, LOOP_LIMBS + 1, BLOCK, BLOCK + 1])
def test_sums_differences_and_order(rng, size):
    operands = [(x, limbs(x)) for x in [0, 1, *awkward(rng, size)]]
    for (a, left), (b, right) in product(operands, repeat=2):
        assert value_of(add(left, right)) == a + b
        distance, negative = signed_difference(left, right)
        assert (value_of(distance), negative) == (abs(a - b), a < b)
        assert compare(left, right) == (a > b) - (a < b)


def test_a_carry_and_a_borrow_cross_many_blocks():
    power = mpz(BASE) ** (3 * BLOCK + 5)
    assert value_of(add(limbs(power - 1), limbs(1))) == power
    assert value_of(signed_difference(limbs(power), limbs(1))[0]) == power - 1


@pytest.mark.parametrize("base", [10**4, 10**6, 10**8])
def test_signed_columns_carry_around(rng, base):
    extremes = [0, -1, 1, base, base - 1, -base, COLUMN_LIMIT, -COLUMN_LIMIT]
    extremes += [base**2 - base + offset for offset in (-base - 1, -base, -1, 0, base - 1, base)]
    for _ in range(1000):
        columns = rng.choices(rng.sample(extremes, 3), k=12)
        words = carry_around(np.array(columns), base).tolist()
        assert all(0 <= word < base for word in words)
        errors = (w - c for w, c in zip(words, columns, strict=True))
        assert sum(error * base**i for i, error in enumerate(errors)) % (base**12 - 1) == 0
