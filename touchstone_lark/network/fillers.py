"""Values that instruments write for elements that they did not measure."""

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.network.arrays import Complexes

_FLOOR = 1.001e-10  # -200 dB, as a file rounds it


def looks_like_filler(values: Complexes) -> NDArray[np.bool_]:
    """0, -200 dB or less, and 1 at an angle of 0."""
    found: NDArray[np.bool_] = (np.abs(values) <= _FLOOR) | (values == 1)
    return found
