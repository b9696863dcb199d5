"""What stands where in a written file."""

import dataclasses

import numpy as np
import pytest

import touchstone_lark as tl
from tests.support import loads

ONE_PORT = tl.Network([1], [[[0.5]]])


def test_noise_points_keep_their_values_when_they_are_sorted():
    noise = tl.Noise([2, 1], [3, 4], [0.5, 0.25j], [50, 100])
    network = tl.Network([5], [[[0, 0], [1, 0]]], noise=noise)
    lines = tl.dumps(network, sort=True).splitlines()[-2:]
    assert lines == ["1.0 4.0 0.25 90.0 2.0", "2.0 3.0 0.5 0.0 1.0"]


def test_a_long_label_is_not_broken():
    mapped = tl.Network([1], np.ones((1, 4, 4))).compress(matrix_format="Full")
    long = mapped.replace(matrix=dataclasses.replace(mapped.sparse, labels=("x" * 150,)))
    assert loads(tl.dumps(long, sparse=True)).sparse.labels == ("x" * 150,)


def test_a_refusal_deep_in_a_large_file_names_its_point():
    values = np.ones((150_000, 1, 1))
    values[140_000] = 0
    with pytest.raises(tl.TouchstoneError, match="exact zero at 140 kHz"):
        tl.dumps(tl.Network(np.arange(150_000), values), format="DB")


def test_information_becomes_a_remark_that_is_quoted_only_after_a_change():
    network = ONE_PORT.replace(information=["[Lot] 7"])
    assert "! [Lot] 7\n" in tl.dumps(network, version="1.0")
    assert "! > [Lot] 7\n" in tl.dumps(network.to("Z"), version="1.0")


def test_a_remark_stays_at_its_point_when_the_modes_are_stated():
    network = loads("# Hz RI\n1 1 0 0 0 0 0 1 0\n2 1 0 0 0 0 0 1 0 ! here\n")
    lines = tl.dumps(network.replace(mixed_mode_order="D1,2 C1,2")).splitlines()
    assert [line.split()[0] for line in lines if "here" in line] == ["2.0"]


def test_a_path_with_the_ending_of_another_format_warns(tmp_path):
    with pytest.warns(tl.TouchstoneWarning, match="will hold Touchstone text"):
        tl.dump(ONE_PORT, tmp_path / "load.xlsx")
