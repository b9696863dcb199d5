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


def test_single_numbers_make_one_noise_point():
    assert tl.Noise(1, 2, 0.5, 10).resistance.tolist() == [10]


def test_noise_is_compared_against_the_reference_of_the_first_file(run, tmp_path):
    tl.dump(noisy(0.2, 75), tmp_path / "a.s2p")
    tl.dump(noisy(0.2, 75).renormalize(25), tmp_path / "b.s2p")
    assert run("diff", tmp_path / "a.s2p", tmp_path / "b.s2p").exit_code == 0
