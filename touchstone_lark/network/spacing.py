"""Whether the steps of a sweep are even, as far as the file's digits can show."""

import numpy as np

from touchstone_lark.network.arrays import Reals

_SINGLE_PRECISION = 2e-7
# Whole numbers such as 1, 2, 4 are not a rounded even sweep.
_MOST_OF_A_STEP = 0.2


def is_even(frequency: Reals) -> bool:
    if len(frequency) < 3:
        return True
    line, step = np.linspace(frequency[0], frequency[-1], len(frequency), retstep=True)
    off, highest = np.abs(frequency - line).max(), np.abs(frequency).max()
    if not off < _MOST_OF_A_STEP * abs(step):
        return False
    return bool(off <= _SINGLE_PRECISION * highest or off <= _last_digit(frequency, highest))


def _last_digit(frequency: Reals, highest: float) -> float:
    """What the last written digit of the highest frequencies is worth."""
    top = frequency[np.abs(frequency) >= highest / 2]
    units = (10.0 ** (np.floor(np.log10(highest)) - digits) for digits in range(8))
    return next((u for u in units if np.abs(top / u - np.rint(top / u)).max() < 1e-6), 0.0)
