"""How far apart two networks are, worked out by hand."""

import pytest

import touchstone_lark as tl
from touchstone_lark.operations.comparison import compare


def differs(first, second, tolerance):
    return any(remark.differs for remark in compare(first, second, tolerance))


@pytest.mark.parametrize(("first", "second", "gap"), [(200, 202, 0.01), (0, 0.5, 0.5)])
def test_impedances_differ_by_a_part_of_the_largest_or_else_in_ohms(first, second, gap):
    a, b = (tl.Network([1e9], [[[ohms]]], "Z") for ohms in (first, second))
    assert differs(a, b, 0.99 * gap)
    assert not differs(a, b, 1.01 * gap)


def test_noise_resistances_differ_in_units_of_their_reference():
    a, b = (
        tl.Network([1e9], [[[0, 0], [1, 0]]], "S", 200, noise=tl.Noise([1e9], [1], [0], [ohms]))
        for ohms in (10, 12)
    )
    assert differs(a, b, 0.0099)
    assert not differs(a, b, 0.0101)


def test_noise_data_on_other_frequencies_differs():
    a, b = (
        tl.Network([1e9], [[[0, 0], [1, 0]]], noise=tl.Noise([f], [1], [0], [9])) for f in (1, 2)
    )
    assert differs(a, b, 0.5)
