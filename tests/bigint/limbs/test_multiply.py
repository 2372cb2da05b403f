from itertools import product
from math import isqrt

import pytest

from bigint.limbs.base import BLOCK, LOOP_LIMBS
from bigint.limbs.columns import MAX_SHORT_LIMBS, multiply_columns
from bigint.limbs.fft import SLICE_LIMBS
from bigint.limbs.multiply import COLUMN_LIMBS, COLUMN_PRODUCTS, multiply
from bigint.limbs.transform import FOUR_STEP_POINTS
from tests.numbers import awkward, limbs, periodic, value_of

SQUARE = isqrt(COLUMN_PRODUCTS)
FOUR_STEP = FOUR_STEP_POINTS // 4


@pytest.mark.parametrize(
    ("long", "short"),
    [
        (1, 1),
        (LOOP_LIMBS, 1),
        (LOOP_LIMBS + 1, 1),
        (BLOCK + 1, 1),
        (2, 2),
        (SQUARE, SQUARE),
        (SQUARE + 1, SQUARE + 1),
        (BLOCK - 1, 3),
        (BLOCK + 1, COLUMN_LIMBS),
        (BLOCK + 1, COLUMN_LIMBS + 1),
        (FOUR_STEP - 1, FOUR_STEP),
        (FOUR_STEP, FOUR_STEP),
    ],
)
def test_products_on_both_sides_of_each_threshold(rng, long, short):
    for a, b in product(awkward(rng, long), awkward(rng, short)):
        assert value_of(multiply(limbs(b), limbs(a))) == a * b


@pytest.mark.parametrize("long", [SLICE_LIMBS, SLICE_LIMBS + 1, 2 * SLICE_LIMBS + 7])
def test_lopsided_products(rng, long):
    for a, b in zip(awkward(rng, long), awkward(rng, 700), strict=True):
        assert value_of(multiply(limbs(a), limbs(b))) == a * b


@pytest.mark.parametrize("size", [1, 5, SQUARE + 1, 512, FOUR_STEP, 2**15])
def test_squares(rng, size):
    for a in awkward(rng, size):
        operand = limbs(a)
        assert value_of(multiply(operand, operand)) == a * a


def test_the_fullest_columns_do_not_overflow():
    assert max(SQUARE, COLUMN_LIMBS) <= MAX_SHORT_LIMBS
    nines = periodic("9", 8 * MAX_SHORT_LIMBS)
    assert value_of(multiply_columns(limbs(nines), limbs(nines))) == nines * nines
