"""Half of a last digit, as a part of the largest value."""

import math

import numpy as np
import pytest

from touchstone_lark.network.pairs import from_pairs
from touchstone_lark.network.rounding import rounding


@pytest.mark.parametrize(
    ("format", "pair", "error"),
    [
        ("RI", (0.312, 0.416), 0.0005 / 0.52),
        ("MA", (0.125, 30), 0.0005 / 0.125),
        ("MA", (0.125, 30.25), 0.0005 / 0.125 + math.radians(0.005)),
        ("DB", (-12.34, 30), 0.005 * math.log(10) / 20),
    ],
)
def test_the_error_of_the_digits(format, pair, error):
    matrix = from_pairs(np.array([pair], float), format)[None]
    assert rounding(matrix, format) == pytest.approx(error)


def test_elements_below_a_third_of_the_largest_may_have_more_digits():
    assert rounding(np.array([[[0.9, 0.29876], [0, 0]]], complex), "RI") == pytest.approx(
        0.05 / 0.9
    )
