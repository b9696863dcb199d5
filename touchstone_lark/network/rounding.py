"""How much the digits of a file may have changed its values."""

import numpy as np

from touchstone_lark.network.arrays import Complexes, Reals
from touchstone_lark.network.pairs import to_pairs

_POINTS, _MOST_ELEMENTS = 100, 1 << 17
_MOST_DECIMALS = 11  # Further down, the error of the way back to pairs shows.


def rounding(matrix: Complexes, format: str) -> float:
    """The error of the largest elements, as a part of their size. 0 if all digits are there."""
    points = min(_POINTS, 1 + _MOST_ELEMENTS // matrix[0].size)
    sample = matrix[:: max(1, len(matrix) // points)].ravel()
    sample = sample[np.isfinite(sample) & (sample != 0)]
    if not len(sample):
        return 0.0
    size = float(np.abs(sample).max())
    first, second = to_pairs(sample[np.abs(sample) > size / 3, None], format).T
    if format == "RI":
        return _last_digit(np.concatenate([first, second]), size) / 2 / size
    per_unit = np.log(10) / 20 if format == "DB" else 1 / size
    magnitude = _last_digit(first, 1 if format == "DB" else size) * per_unit
    # Whole degrees are mostly the exact 0 or 180 of a real number.
    angle = _last_digit(second, 1) % 1
    return float(magnitude + np.radians(angle)) / 2


def _last_digit(numbers: Reals, size: float) -> float:
    for decimals in range(_MOST_DECIMALS + 1):
        unit = 10.0 ** (np.floor(np.log10(size)) - decimals)
        if np.abs(numbers / unit - np.rint(numbers / unit)).max() < 10.0 ** (decimals - 13):
            return float(unit)
    return 0.0
