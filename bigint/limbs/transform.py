"""Fourier transforms of real points, fit for cyclic convolution.

A spectrum's layout is private to its transform. All that callers rely on is that multiplying two
spectra element by element convolves their points.
"""

from bisect import bisect_left
from collections.abc import Callable
from functools import lru_cache
from math import isqrt

import numpy as np
from numpy import fft  # NumPy would otherwise load it during the first product.
from numpy.typing import NDArray

from bigint.control import portion
from bigint.limbs.base import blocks
from bigint.limbs.parallel import for_each, touch_pages

Points = NDArray[np.int16]
Spectrum = NDArray[np.complex128]
Receiver = Callable[[NDArray[np.float64], slice, slice], None]  # Points, their rows and columns.

# From this many points, rows and columns beat one long transform (calibrate.py: four-step).
FOUR_STEP_POINTS = 24_000

# The points in one thread's block: with its temporaries, it fits a core's own cache
# (calibrate.py: block).
BLOCK_POINTS = 65_536

# Twiddle factors are kept for the next product when the transform is no longer than this.
_CACHED_POINTS = 30_000_000

# Past this many points, a second whole spectrum would set the peak of memory. It is made in bands
# of rows instead, for each of which the columns are transformed again.
BANDED_POINTS, _BANDS = 33_000_000, 3

# The lengths that NumPy transforms fastest.
_SMOOTH = sorted(2**i * 3**j * 5**k for i in range(24) for j in range(4) for k in range(4))


def _smooth(least: int) -> int:
    length: int = _SMOOTH[bisect_left(_SMOOTH, least)]
    return length


class Direct:
    """NumPy's own transform, for points that fit the cache. Each row is a transform by itself."""

    def __init__(self, length: int, count: int) -> None:
        self.shape = (count, length)
        self._blocks = blocks(count, max(1, BLOCK_POINTS // length))

    def forward(self, points: Points) -> Spectrum:
        grid = points.reshape(self.shape)
        spectrum = np.empty((len(grid), self.shape[1] // 2 + 1), np.complex128)

        def rows(block: slice) -> None:
            fft.rfft(grid[block].astype(np.float64), out=spectrum[block])

        for_each(rows, self._blocks)
        return spectrum

    def multiply(self, spectrum: Spectrum, points: Points) -> None:
        spectrum *= self.forward(points)

    def inverse(self, spectrum: Spectrum, receive: Receiver) -> None:
        whole = slice(0, self.shape[1])
        for_each(lambda block: receive(fft.irfft(spectrum[block]), block, whole), self._blocks)


class FourStep:
    """Bailey's four-step transform: lay the points out row by row, transform the columns,
    multiply by twiddle factors, and transform the rows.

    Each pass is a batch of short transforms, which suits the cache, SIMD and threads. The final
    transposition is left out, since a convolution doesn't care about the spectrum's order.
    """

    def __init__(self, height: int, groups: int, group_width: int) -> None:
        width = groups * group_width
        self.shape = (height, width)
        self._rows = height // 2 + 1  # The columns are real, so the other rows are conjugates.
        self._row_step = max(2, BLOCK_POINTS // width // 4 * 2)
        self._column_blocks = blocks(width, max(16, BLOCK_POINTS // height // 16 * 16))
        # The twiddle of row r and column c is ω^(rc). With c = group_width·g + j it factors into
        # ω^(r·group_width·g) · ω^(rj): two small tables in place of one as large as the spectrum.
        self._coarse = np.empty((self._rows, groups, 1), np.complex128)
        self._fine = np.empty((self._rows, 1, group_width), np.complex128)
        angle = -2j * np.pi / (height * width)

        def tabulate(block: slice) -> None:
            rows = np.arange(block.start, block.stop)[:, None]
            self._coarse[block, :, 0] = np.exp(angle * (rows * np.arange(0, width, group_width)))
            self._fine[block, 0, :] = np.exp(angle * (rows * np.arange(group_width)))

        with portion(0):
            for_each(tabulate, blocks(self._rows, 128))

    def _twiddle(self, rows: Spectrum, block: slice, *, undo: bool) -> None:
        grouped = rows.reshape(len(rows), self._coarse.shape[1], -1)
        for table in (self._coarse[block], self._fine[block]):
            grouped *= table.conj() if undo else table

    def _band(self, points: Points, band: slice, factor_of: Spectrum | None = None) -> Spectrum:
        """These rows of the spectrum. While in the cache, they multiply those of `factor_of`."""
        grid = points.reshape(self.shape)
        part = np.empty((band.stop - band.start, self.shape[1]), np.complex128)

        def columns(block: slice) -> None:
            values = grid[:, block].astype(np.float64)
            if len(part) == self._rows:
                fft.rfft(values, axis=0, out=part[:, block])
            else:
                part[:, block] = fft.rfft(values, axis=0)[band]

        def rows(block: slice) -> None:
            place = slice(band.start + block.start, band.start + block.stop)
            self._twiddle(part[block], place, undo=False)
            fft.fft(part[block], out=part[block])
            if factor_of is not None:
                factor_of[place] *= part[block]

        with portion(0.2):
            touch_pages(part)
        with portion(0.4):
            for_each(columns, self._column_blocks)
        with portion(0.4):
            for_each(rows, blocks(len(part), self._row_step))
        return part

    def forward(self, points: Points) -> Spectrum:
        return self._band(points, slice(0, self._rows))

    def multiply(self, spectrum: Spectrum, points: Points) -> None:
        """Multiply a spectrum, in place, by that of the points."""
        count = _BANDS if len(points) > BANDED_POINTS else 1
        for band in blocks(self._rows, -(-self._rows // count)):
            with portion(1 / count):
                self._band(points, band, spectrum)

    def inverse(self, spectrum: Spectrum, receive: Receiver) -> None:
        """Hand the points to `receive`, some columns at a time. The spectrum is used up."""

        def rows(block: slice) -> None:
            fft.ifft(spectrum[block], out=spectrum[block])
            self._twiddle(spectrum[block], block, undo=True)

        def columns(block: slice) -> None:
            receive(fft.irfft(spectrum[:, block], axis=0), slice(None), block)

        with portion(0.4):
            for_each(rows, blocks(self._rows, self._row_step))
        with portion(0.6):
            for_each(columns, self._column_blocks)


_cached_four_step = lru_cache(maxsize=16)(FourStep)


def plan(points: int, count: int = 1) -> Direct | FourStep:
    """`count` transforms of at least this many points. Their length divides by 8."""
    if points < FOUR_STEP_POINTS or count > 1:
        return Direct(8 * _smooth(-(-points // 8)), count)
    # Short columns keep a block of them wide, so that it is read in whole cache lines.
    height = 1 << (isqrt(points) // 3).bit_length()
    height = min(height, 2048)
    group_width = 1 << (isqrt(points // height) // 2).bit_length()
    groups = _smooth(-(-points // (height * group_width)))
    make = _cached_four_step if points <= _CACHED_POINTS else FourStep
    return make(height, groups, group_width)
