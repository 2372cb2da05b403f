"""Exact arithmetic on huge integers, held as decimal limbs.

The names in `__all__` are the public interface. The modules inside the package may change.
"""

from bigint.errors import BigIntError
from bigint.functions.divisors import gcd, lcm
from bigint.functions.factorials import comb, factorial
from bigint.functions.roots import isqrt
from bigint.integer import BigInt

__version__ = "1.0.0"

__all__ = ["BigInt", "BigIntError", "comb", "factorial", "gcd", "isqrt", "lcm"]
