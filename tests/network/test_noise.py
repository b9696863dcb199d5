"""The optimum source under complex references."""

import numpy as np

import touchstone_lark as tl
from tests.support import assert_near


def noisy(reflection, reference):
    noise = tl.Noise([1], [1], [reflection], [10])
    return tl.Network([1], np.zeros((1, 2, 2)), reference=reference, noise=noise)


def test_no_reflection_is_the_conjugate_of_the_reference():
    # 30 - 40j ohms against 50 ohms: (-20 - 40j) / (80 - 40j).
    assert_near(noisy(0, 30 + 40j).renormalize(50).noise.optimum_reflection, [-0.5j])
    assert_near(noisy(-0.5j, 50).renormalize(30 + 40j).noise.optimum_reflection, [0])
