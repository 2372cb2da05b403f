"""Powers, plain and modular."""

from collections.abc import Callable
from math import log10
from typing import TypeVar

from bigint.control import checkpoint, portion
from bigint.limbs.base import BASE, LIMB_DIGITS, ONE, Limbs, trailing_zeros
from bigint.limbs.divide import divide
from bigint.limbs.multiply import append_zeros, multiply
from bigint.limbs.newton import Divisor
from bigint.limbs.radix import from_int, to_int
from bigint.limbs.short_division import divide_by_word

T = TypeVar("T")

# Up to this many limbs of modulus, residues are held in Python ints (calibrate.py: modular).
INT_MODULUS_LIMBS = 450


def logarithm(limbs: Limbs) -> float:
    """The decimal logarithm of a magnitude that isn't zero, from its leading limbs."""
    leading = limbs[-3:].tolist()
    value = sum(limb * BASE**place for place, limb in enumerate(leading))
    return log10(value) + LIMB_DIGITS * (len(limbs) - len(leading))


def power(base: Limbs, exponent: int) -> Limbs:
    """base^exponent, for base > 0, by squaring from the exponent's top bit down."""
    if exponent == 0:
        return ONE
    zeros = trailing_zeros(base)
    if zeros:
        whole, digits = divmod(zeros, LIMB_DIGITS)
        with portion(0):
            base = divide_by_word(base[whole:], 10**digits)[0]
    result = base
    for place in reversed(range(exponent.bit_length() - 1)):
        # Each round doubles the length, so the last is half of the work.
        with portion(0.5 ** (place + 1)):
            odd = exponent >> place & 1
            with portion(0.8 if odd else 1):
                result = multiply(result, result)
            if odd:
                with portion(0.2):
                    result = multiply(result, base)
    return append_zeros(result, zeros * exponent) if zeros else result


def power_modulo(base: Limbs, exponent: Limbs, modulus: Limbs) -> Limbs:
    """base^exponent mod modulus, for base < modulus."""
    with portion(0):
        bits = f"{to_int(exponent):b}"
    if len(modulus) <= INT_MODULUS_LIMBS:
        word = to_int(modulus)
        return from_int(_windowed(to_int(base), bits, 1 % word, lambda a, b: a * b % word))
    with portion(1 / (len(bits) + 1)):
        divisor = Divisor(modulus, len(modulus) + 1)

    def times(a: Limbs, b: Limbs) -> Limbs:
        with portion(0):
            return divisor.divide(multiply(a, b))[1]

    return _windowed(base, bits, divide(ONE, modulus)[1], times)


def _windowed(base: T, bits: str, one: T, times: Callable[[T, T], T]) -> T:
    """Sliding windows: square for every bit, but multiply once for a run that ends in a one."""
    width = min(len(bits).bit_length() // 2, 5) or 1
    odd_powers = [base]
    square = times(base, base)
    while len(odd_powers) < 2 ** (width - 1):
        odd_powers.append(times(odd_powers[-1], square))
    result = one
    done = 0
    while done < len(bits):
        checkpoint(done / len(bits))
        window = "0" if bits[done] == "0" else bits[done : done + width].rstrip("0")
        for _ in window:
            result = times(result, result)
        if window != "0":
            result = times(result, odd_powers[int(window, 2) // 2])
        done += len(window)
    return result
