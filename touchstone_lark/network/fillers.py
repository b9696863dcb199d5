"""Values that instruments write for elements that they did not measure."""

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.network.arrays import Complexes

_FLOOR = 1.001e-10  # -200 dB, as a file rounds it


def looks_like_filler(values: Complexes) -> NDArray[np.bool_]:
    """0, -200 dB or less, and 1 at an angle of 0."""
    found: NDArray[np.bool_] = (np.abs(values) <= _FLOOR) | (values == 1)
    return found


def constant_fillers(matrix: Complexes) -> NDArray[np.bool_]:
    """By row and column, the elements that keep one filler value at every frequency."""
    found: NDArray[np.bool_] = looks_like_filler(matrix[0]) & (matrix == matrix[0]).all(axis=0)
    return found


def left_by_instrument(fillers: NDArray[np.bool_]) -> tuple[tuple[int, int], ...]:
    """The fillers as elements from 1, if they show a port that was never driven.

    An ideal model has constant elements too, but hardly a whole column of them.
    """
    if fillers.all() or not fillers.all(axis=0).any():
        return ()
    return tuple((row, column) for row, column in (np.argwhere(fillers) + 1).tolist())
