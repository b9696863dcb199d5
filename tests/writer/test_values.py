"""Numbers in written files, worked out by hand."""

import numpy as np
import pytest

import touchstone_lark as tl
from touchstone_lark.network import pairs
from touchstone_lark.writer import numbers


def test_version_1_noise_resistance_is_in_units_of_the_reference():
    noise = tl.Noise([1], [1.5], [0.5], [30])
    network = tl.Network([1], np.zeros((1, 2, 2)), reference=75, noise=noise)
    assert tl.dumps(network).splitlines()[-1] == "1.0 1.5 0.5 0.0 0.4"


@pytest.mark.parametrize(("repeats", "value"), [("first", 1), ("last", 8), ("mean", 4)])
def test_of_three_repeats(repeats, value):
    network = tl.Network([1, 2, 2, 2, 3], np.reshape([9, 1, 3, 8, 7], (5, 1, 1)))
    assert tl.loads(tl.dumps(network, repeats=repeats)).matrix.ravel().tolist() == [9, value, 7]


def test_a_mistyped_keyword_names_dump(tmp_path):
    with pytest.raises(TypeError, match=r"dump\(\) has no keyword 'formt'"):
        tl.dump(tl.Network([1], [[[0]]]), tmp_path / "a.s1p", formt="RI")


def test_any_information_is_written_so_that_it_conforms():
    network = tl.Network([1], [[[0]]], information=["lot 7", "[Network Data]", "[Lot] 8"])
    written = tl.loads(tl.dumps(network), strict=True)
    assert written.information == ("[Text]", "lot 7", r"\x5bNetwork Data]", "[Lot] 8")


def test_noise_above_the_data_is_written_with_a_warning():
    network = tl.Network([1], np.zeros((1, 2, 2)), noise=tl.Noise([2], [1], [0], [10]))
    with pytest.warns(tl.TouchstoneWarning, match="will not conform"):
        assert "[Noise Data]\n2.0 " in tl.dumps(network)


def test_the_option_line_has_the_reference_of_the_noise_data():
    noise = tl.Noise([1], [1], [0], [10], reference=75)
    lines = tl.dumps(tl.Network([1], np.zeros((1, 2, 2)), noise=noise)).splitlines()
    assert {"# Hz S RI R 75", "[Reference] 50 50"} <= set(lines)


def test_new_port_impedances_are_written_with_what_they_mean():
    text = tl.dumps(tl.Network([1], [[[0]]], port_impedance=[[75]]))
    assert text.startswith("! Data is not renormalized\n! S-parameter uses the power definition\n")


@pytest.mark.parametrize("format", ["MA", "DB"])
def test_the_search_for_short_digits_finds_what_the_plain_way_finds(format):
    random = np.random.default_rng(0)
    written = [
        numbers.rounded(random.uniform(0.01, 179, (500, 2)), digits) for digits in (3, 11, 15, 17)
    ]
    values = pairs.from_pairs(np.concatenate(written), format)
    plain = pairs.to_pairs(values, format)
    for tidy in [numbers.rounded(plain, digits) for digits in (15, 11)]:
        plain = np.where(pairs.from_pairs(tidy, format) == values, tidy, plain)
    assert (numbers.pair_numbers(values, format, None) == plain).all()
