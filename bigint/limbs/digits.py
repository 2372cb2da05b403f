"""Between limbs and ASCII decimal digits, in linear time."""

import numpy as np
from numpy.typing import NDArray

from bigint.control import checkpoint
from bigint.limbs.base import (
    BLOCK,
    LIMB_DIGITS,
    LOOP_LIMBS,
    Limbs,
    blocks,
    digit_count,
    from_list,
    trim,
)

Digits = bytes | bytearray | memoryview


def _four_digit_table() -> NDArray[np.uint32]:
    digits = np.arange(10_000)[:, None] // [1000, 100, 10, 1] % 10 + ord("0")
    return digits.astype(np.uint8).view(np.uint32).reshape(-1)


_FOUR_DIGITS = _four_digit_table()


def merge_eights(eights: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """The limb that each word's eight digits make.

    The leading digit is in the low byte. Multiplying by 10·2^8 + 1 adds ten times each byte to the
    next; so digits merge into pairs, fours, then the limb.
    """
    words = eights & np.uint64(0x0F0F0F0F0F0F0F0F)
    for scale, bits, mask in ((10, 8, 0x00FF00FF00FF00FF), (100, 16, 0x0000FFFF0000FFFF)):
        words *= (scale << bits) + 1
        words >>= bits
        words &= mask
    words *= (10_000 << 32) + 1
    words >>= 32
    return words


def from_digits(digits: Digits) -> Limbs:
    """The magnitude written by these digits. The caller has checked that they are all digits."""
    whole, odd = divmod(len(digits), LIMB_DIGITS)
    top = int(bytes(digits[:odd]) or b"0")
    if whole <= LOOP_LIMBS // 2:
        text = bytes(digits)
        ends = range(len(text), odd, -LIMB_DIGITS)
        return from_list([*(int(text[end - LIMB_DIGITS : end]) for end in ends), top])
    limbs = np.empty(whole + 1, np.int32)
    limbs[-1] = top
    eights = np.frombuffer(digits, "<u8", whole, odd)
    for block in blocks(whole, BLOCK):
        checkpoint(block.start / whole)
        limbs[-2::-1][block] = merge_eights(eights[block])
    return trim(limbs)


def to_digits(limbs: Limbs, start: int = 0, stop: int | None = None) -> bytes:
    """The slice [start:stop] of a magnitude's digits, at the cost of that slice alone."""
    count = digit_count(limbs)
    stop = count if stop is None else min(stop, count)
    if start >= stop:
        return b""
    if not len(limbs):
        return b"0"
    padding = len(limbs) * LIMB_DIGITS - count
    first, skip = divmod(start + padding, LIMB_DIGITS)
    wanted = limbs[::-1][first : -(-(stop + padding) // LIMB_DIGITS)]
    if len(wanted) <= LOOP_LIMBS // 2:
        return (b"%08d" * len(wanted) % tuple(wanted.tolist()))[skip : skip + stop - start]
    fours = np.empty((len(wanted), 2), np.uint32)
    for block in blocks(len(wanted), BLOCK):
        checkpoint()
        part = wanted[block].copy()
        high = part // 10_000
        fours[block, 0] = _FOUR_DIGITS.take(high)
        fours[block, 1] = _FOUR_DIGITS.take(part - high * 10_000)
    return fours.reshape(-1).view(np.uint8)[skip : skip + stop - start].tobytes()
