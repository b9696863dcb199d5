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


def test_a_line_about_the_last_point_goes_with_it_and_a_closing_remark_stays():
    text = "# Hz RI\n1 0.1 0 ! first\n2 0.2 0\n! < P1 F=2 Z0=50\n! the end\n"
    lines = tl.dumps(loads(text).select(band=(0, 1))).splitlines()
    assert lines[-2:] == ["1.0 0.1 0.0 ! first", "! the end"]
    assert lines[-5:-3] == ["! At a point that is left out, 2 Hz:", "! > < P1 F=2 Z0=50"]


def test_writing_is_a_further_step_in_the_history():
    network = loads("! freq reS11 imS11 measured\n# Hz RI\n1 0.1 0\n2 0.2 0\n").select(band=(1, 1))
    steps = "cut to the band 1 Hz to 1 Hz; written as MA in Hz, version 1.0"
    assert f"Done since: {steps}\n" in tl.dumps(network, format="MA")


def test_impedance_comments_that_were_not_read_are_not_replaced_in_silence():
    network = loads("# Hz RI\n1 0.1 0\n! Port Impedance 41 0\n2 0.2 0\n")
    assert "Port Impedance 41 0" in tl.dumps(network.replace(port_impedance=[[60], [60]]))


def test_the_numbers_that_titles_gave_the_pairs_are_kept():
    rows = [(mode, number) for mode in "dc" for number in (2, 1, 3)]
    titles = " ".join(f"S{a}{b}{i}{j}" for a, i in rows for b, j in rows)
    data = "1" + " 0.1 0" * 36
    network = loads(f"! {titles}\n# RI\n{data}\n", mixed_mode_order="D1,2 D3,4 D5,6 C1,2 C3,4 C5,6")
    part = network.select([1, 2, 3, 4])
    for each in (part, loads(tl.dumps(part.replace(comments=())))):
        assert list(each.table("RI", [(1, 2)]))[1] == "Sdd21_re"


@pytest.mark.parametrize(("data", "notes"), [("1 0 0", 0), ("1 0 0 1 0 1 0 0 0", 1)])
def test_version_1_1_is_a_hazard_only_with_several_resistances(run, data, notes):
    result = run("convert", "-", "-", "--version", "1.1", input=f"# RI\n{data}\n")
    assert result.stderr.count("several values after R") == notes


def test_version_1_refuses_a_triangle():
    with pytest.raises(tl.TouchstoneError, match="cannot hold a Lower matrix"):
        tl.dumps(tl.Network([1], [np.eye(3)]), version="1.0", matrix_format="Lower")


def test_a_value_that_overflows_in_units_of_r_is_named():
    with pytest.raises(tl.TouchstoneError, match="at 2 Hz overflows"):
        tl.dumps(tl.Network([1, 2], [[[1]], [[1e308]]], "Y"), version="1.0")
