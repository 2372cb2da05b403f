"""Primality: trial division, then the Baillie–PSW test."""

from collections.abc import Callable
from itertools import count
from typing import TypeVar

from bigint.control import checkpoint, portion
from bigint.functions.divisors import gcd
from bigint.functions.products import product
from bigint.functions.roots import square_root
from bigint.functions.sieve import primes_up_to
from bigint.integer import BigInt, from_limbs, magnitude
from bigint.limbs import power
from bigint.limbs.newton import Divisor

Number = TypeVar("Number", int, BigInt)

# No composite below this passes Baillie–PSW (Feitsma's and Gilchrist's search). None is known.
PROVEN_BELOW = 2**64


def is_probable_prime(n: BigInt) -> bool:
    # Trial division is cheap beside the test, the more so the longer the number.
    bound = min(max(100 * n.digit_count, 1000), 2_000_000)
    primes = primes_up_to(bound)
    if n <= bound:
        return n > 1 and int(n) in primes
    with portion(0):
        if gcd(n, product(primes)) != 1 or not square_root(n)[1]:
            return False
        value = int(n)
    if len(magnitude(n)) <= power.INT_MODULUS_LIMBS:
        return _baillie_psw(value, 1, lambda x: x % value)
    with portion(0):
        divisor = Divisor(magnitude(n), len(magnitude(n)) + 3)

    def reduce(x: BigInt) -> BigInt:
        remainder = from_limbs(divisor.divide(magnitude(x))[1])
        return n - remainder if x < 0 and remainder else remainder

    return _baillie_psw(value, BigInt(1), reduce)


def _baillie_psw(n: int, one: Number, reduce: Callable[[Number], Number]) -> bool:
    """For an odd n that isn't a square. `reduce` takes residues, which are of the type of `one`."""
    with portion(0.25):
        if not _strong_base_two(n, one, reduce):
            return False
    with portion(0.75):
        return _strong_lucas(n, one, reduce)


def _strong_base_two(n: int, one: Number, reduce: Callable[[Number], Number]) -> bool:
    """Miller–Rabin: with n − 1 = d·2^s, either 2^d is 1, or one of its squarings meets −1."""
    bits = f"{n - 1:b}"
    odd_length = len(bits.rstrip("0"))
    with portion(0):
        x, minus_one = one, reduce(-one)
    for done, bit in enumerate(bits[:-1], 1):
        checkpoint(done / len(bits))
        with portion(0):
            x = reduce(x * x * 2 if bit == "1" else x * x)
        if (done == odd_length and x == one) or (done >= odd_length and x == minus_one):
            return True
    return False


def _strong_lucas(n: int, one: Number, reduce: Callable[[Number], Number]) -> bool:
    """With Selfridge's parameters and n + 1 = d·2^s: U(d) is 0, or V(d·2^r) is for some r < s."""
    for size in count(5, 2):
        discriminant = size if size % 4 == 1 else -size
        # As the discriminant is 1 modulo 4, reciprocity makes (discriminant/n) equal (n/size).
        if _jacobi(n % size, size) == -1:
            break
    q = (1 - discriminant) // 4
    bits = f"{n + 1:b}"
    odd_length = len(bits.rstrip("0"))
    v, v_next, q_power = one * 2, one, one  # V(k), V(k + 1) and q^k, where k is the bits so far.
    for done, bit in enumerate(bits[:-1], 1):
        checkpoint(done / len(bits))
        with portion(0):
            between = reduce(v * v_next - q_power) if done <= odd_length else v_next
            if bit == "1":
                v, v_next = between, reduce(v_next * v_next - q_power * (2 * q))
            else:
                v, v_next = reduce(v * v - q_power * 2), between
            q_power = reduce(q_power * q_power * (q if bit == "1" else 1))
            # discriminant·U(k) = 2·V(k + 1) − V(k).
            if (done == odd_length and not reduce(v_next * 2 - v)) or (
                done >= odd_length and not v
            ):
                return True
    return False


def _jacobi(a: int, n: int) -> int:
    sign = 1
    while a:
        while a % 2 == 0:
            a //= 2
            sign *= -1 if n % 8 in (3, 5) else 1
        sign *= -1 if a % 4 == n % 4 == 3 else 1
        a, n = n % a, a
    return sign if n == 1 else 0
