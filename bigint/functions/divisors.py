"""Common divisors, common multiples and modular inverses."""

from typing import SupportsIndex

from bigint.control import portion
from bigint.errors import DomainError
from bigint.integer import BigInt, as_bigint, from_limbs, magnitude
from bigint.limbs import gcd as half_gcd


def gcd(*integers: SupportsIndex) -> BigInt:
    """The greatest common divisor, as `math.gcd`."""
    divisor = BigInt(0)
    for integer in integers:
        divisor = from_limbs(half_gcd.gcd(magnitude(divisor), magnitude(as_bigint(integer))))
    return divisor


def lcm(*integers: SupportsIndex) -> BigInt:
    """The least common multiple, as `math.lcm`."""
    multiple, *others = [abs(as_bigint(integer)) for integer in integers] or [BigInt(1)]
    for other in others:
        with portion(0.95 / len(others)):
            divisor = gcd(multiple, other)
        with portion(0.05 / len(others)):
            multiple = multiple // divisor * other if divisor else divisor
    return multiple


def modular_inverse(a: BigInt, modulus: BigInt) -> BigInt:
    if not modulus:
        raise DomainError("The modulus can't be zero.", operand=1)
    return pow(a, -1, modulus)
