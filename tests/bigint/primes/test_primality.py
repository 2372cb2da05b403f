import gmpy2
import pytest

from bigint import BigInt
from bigint.functions import primality
from bigint.functions.primality import is_probable_prime
from bigint.limbs import power
from bigint.operations import OPERATIONS

# Each passes Miller–Rabin to base 2, and has no factor that trial division would find.
STRONG_PSEUDOPRIMES = [
    25326001,
    2152302898747,
    3474749660383,
    341550071728321,
    3825123056546413051,
    318665857834031151167461,
    2**67 - 1,
    2**128 + 1,
    1093**2,
    3511**2,
]


@pytest.fixture(params=["ints", "limbs"])
def either_arithmetic(request, monkeypatch):
    if request.param == "limbs":
        monkeypatch.setattr(power, "INT_MODULUS_LIMBS", 1)


@pytest.mark.parametrize("start", [-5, 995, 10**6, 2**64 - 100, 10**40])
def test_runs_of_numbers(either_arithmetic, start):
    for n in range(start, start + 200):
        assert is_probable_prime(BigInt(n)) == (n > 1 and gmpy2.is_prime(n))


def test_strong_pseudoprimes_are_exposed(either_arithmetic):
    assert all(gmpy2.is_strong_prp(n, 2) for n in STRONG_PSEUDOPRIMES)
    assert not any(is_probable_prime(BigInt(n)) for n in STRONG_PSEUDOPRIMES)


def test_each_half_of_the_test_has_the_known_pseudoprimes():
    """Either half would hide the other's mistakes, so they are judged apart."""
    for n in range(1001, 20_000, 2):
        assert primality._strong_base_two(n, 1, n.__rmod__) == gmpy2.is_strong_prp(n, 2)
        if gmpy2.gcd(n, 3 * 5 * 7 * 11 * 13 * 17 * 19) == 1 and not gmpy2.is_square(n):
            assert primality._strong_lucas(n, 1, n.__rmod__) == gmpy2.is_strong_selfridge_prp(n)


@pytest.mark.parametrize(
    ("n", "verdict"),
    [(2**64 - 59, "prime"), (2**64 + 13, "probable prime"), (2**1277 - 1, "not prime")],
    ids=range(3),
)
def test_the_verdict_claims_no_more_than_is_known(n, verdict):
    assert str(OPERATIONS["isprime"].compute(BigInt(n))) == verdict
