"""The leaves of the half-gcd: Lehmer's method on Python ints. See gcd.py for the terms."""

IntMatrix = tuple[int, int, int, int]

_IDENTITY = (1, 0, 0, 1)

# Euclid's algorithm runs on this many leading bits at a time (calibrate.py: lehmer).
LEADING_BITS = 400


def reduce_ints(a: int, b: int, floor: int) -> tuple[IntMatrix, int, int] | None:
    """Take Euclid's steps while both numbers stay at or above `floor`.

    Returns the steps' matrix, row by row, and the reduced pair; or None if no step was taken.
    """
    m00, m01, m10, m11 = _IDENTITY
    while min(a, b) >= floor and abs(a - b) >= floor:
        size = max(a, b).bit_length()
        shift = max(size - LEADING_BITS, 2 * floor.bit_length() - size + 2, 0)
        s00, s01, s10, s11 = step = _leading_steps(a >> shift, b >> shift)
        if step == _IDENTITY:
            s01, s10 = ((a - floor) // b, 0) if a > b else (0, (b - floor) // a)
        a, b = s11 * a - s01 * b, s00 * b - s10 * a
        m00, m01 = m00 * s00 + m01 * s10, m00 * s01 + m01 * s11
        m10, m11 = m10 * s00 + m11 * s10, m10 * s01 + m11 * s11
    return ((m00, m01, m10, m11), a, b) if m01 or m10 else None


def _leading_steps(a: int, b: int) -> IntMatrix:
    """The steps that keep a and b above 2^half, where half is just over half their bits.

    The cofactors, all below 2^(half − 1), ride in two fields under each number, so that one %
    updates a number and its row of the matrix together.
    """
    half = max(a, b).bit_length() // 2 + 2
    floor = 1 << 3 * half
    a = (a << 2 * half) + (1 << half)
    b = (b << 2 * half) + 1
    if min(a, b) < floor:
        return _IDENTITY
    while (rest := a % b) >= floor:
        a = rest
        if (rest := b % a) < floor:
            break
        b = rest
    # Now a's fields hold m11·2^half − m01, and b's hold m00 − m10·2^half.
    mask = (1 << half) - 1
    m01, m00 = -a & mask, b & mask
    return m00, m01, -(b >> half) & mask, (a + m01) >> half & mask
