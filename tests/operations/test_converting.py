"""Conversions against hand values and against scikit-rf."""

from itertools import permutations

import numpy as np
import pytest

import touchstone_lark as tl
from tests.support import assert_close, assert_near, example, quietly, random_matrix, skrf

F = [1e9, 2e9, 3e9]
# A T of 10, 100 and 20 ohms.
TEE = {
    "Z": [[110, 100], [100, 120]],
    "Y": np.array([[120, -100], [-100, 110]]) / 3200,
    "H": np.array([[3200, 100], [-100, 1]]) / 120,
    "G": np.array([[1, -100], [100, 3200]]) / 110,
    "S": np.array([[200, 10000], [10000, 1200]]) / 17200,
}
THROUGH = tl.Network(F[:2], [[[0.1, 0.5], [0.5, 0.1]], [[0, 1], [1, 0]]])


def peer(matrix, z0, **more):
    return skrf.Network(frequency=skrf.Frequency.from_f(F, unit="Hz"), s=matrix, z0=z0, **more)


@pytest.mark.parametrize(("source", "target"), list(permutations(TEE, 2)))
def test_every_conversion_by_hand(source, target):
    assert_close(tl.Network([1], [TEE[source]], source).to(target).matrix[0], TEE[target])


@pytest.mark.parametrize("target", "YZHG")
def test_conversions_with_unequal_references_match_scikit_rf(target):
    matrix = random_matrix(3, 2)
    found = tl.Network(F, matrix, reference=[25, 75]).to(target).matrix
    assert_close(found, getattr(peer(matrix, [25, 75]), target.lower()), 1e-9)


def test_a_singular_conversion_names_the_frequency():
    for target in "YZ":
        with pytest.raises(tl.TouchstoneError, match=f"{target} parameters do not exist at 2 GHz"):
            THROUGH.to(target)
    with pytest.raises(tl.TouchstoneError, match="at 1 GHz"):
        tl.Network([1e9], [[[1 / 3, 2 / 3], [2 / 3, 1 / 3]]]).to("Z")  # A series resistor.
    assert_near(THROUGH.to("H").matrix[1], [[0, 1], [-1, 0]])
    assert_close(tl.Network([1], [[[1e-18]]], "Y").to("Z").matrix, [[[1e18]]])


def test_a_hole_spoils_only_its_own_point():
    found = tl.Network([1, 2], [[[np.nan]], [[0]]]).to("Z").matrix.ravel()
    assert np.isnan(found[0])
    assert found[1] == pytest.approx(50)


def test_renormalising_by_hand():
    assert_near(tl.Network([1], [[[0]]]).renormalize(75).matrix, [[[-0.2]]])
    assert_near(THROUGH.renormalize([50, 200]).matrix[1], [[0.6, 0.8], [0.8, -0.6]])
    impedance = tl.Network([1], [TEE["Z"]], "Z").renormalize(75)
    assert (impedance.matrix[0].tolist(), impedance.reference.tolist()) == (TEE["Z"], [75, 75])


@pytest.mark.parametrize("waves", ["power", "pseudo", "traveling"])
def test_renormalising_from_port_impedances_matches_scikit_rf(waves):
    matrix, ohms = random_matrix(3, 3), 100 + 100 * random_matrix(3, 3, seed=1)[:, 0]
    expected = peer(matrix, ohms, s_def=waves)
    network = tl.Network(F, matrix, port_impedance=ohms)
    assert_close(network.replace(waves=waves).to("Z").matrix, expected.z, 1e-9)
    expected.renormalize(50)
    found = network.renormalize(50, waves=waves)
    assert_near(found.matrix, expected.s, 1e-9)
    assert found.port_impedance is None


def test_an_hfss_file_renormalises_and_loses_its_impedance_comments():
    found = quietly(tl.loads, example("port-impedance.s1p")).renormalize(50)
    ohms = 376 * (1.5 - 0.25j) / (0.5 + 0.25j)
    assert_close(found.matrix[0, 0, 0], (ohms - 50) / (ohms + 50))
    assert tl.loads(tl.dumps(found)).port_impedance is None


def test_below_cut_off_only_traveling_waves_exist():
    network = tl.Network([1e9], [[[0]]], port_impedance=[[50j]])
    assert_near(network.renormalize(50, waves="traveling").matrix, [[[1j]]])
    with pytest.raises(tl.TouchstoneError, match=r"power waves .* 1 GHz"):
        network.renormalize(50)


def test_renormalising_moves_the_noise_reference():
    noise = tl.loads(example("noise.s2p")).renormalize(25).noise
    ohms = 50 * 0.6 / 1.4
    assert_close(noise.optimum_reflection[1], (ohms - 25) / (ohms + 25))
    assert (noise.reference, noise.resistance.tolist()) == (25, [20, 15])


def test_the_specifications_mixed_mode_example():
    lower = [
        [8 + 9j],
        [2 - 1j, 7 + 7j],
        [3 - 2j, 1.8 - 2j, 5.8 + 6j],
        [1 + 3j, -1 - 1j, 1.2 + 0.8j, 6.3 + 8j],
        [1 + 0.1j, -0.5 + 0.5j, 0.9 + 0.7j, 2 - 0.5j, 4.7 - 6j],
        [0.2 - 0.2j, 0.2 - 0.1j, 0.3 - 0.5j, 1.5 + 0.6j, -1 + 2j, 5.5 - 7j],
    ]
    matrix = [[lower[max(i, j)][min(i, j)] for j in range(6)] for i in range(6)]
    order = "D2,3 D6,5 C2,3 C6,5 S4 S1"
    ports = tl.Network([1], [matrix], "Y", mixed_mode_order=order).single_ended()
    found = [
        ports.matrix[0, int(i) - 1, int(j) - 1]
        for i, j in ("11", "22", "23", "12", "25", "55", "66")
    ]
    expected = [
        5.5 - 7j,
        12.45 + 8.5j,
        -6.55 - 7.5j,
        0.35 - 0.45j,
        -2.1 + 3.7j,
        9.575 + 10j,
        7.575 + 8j,
    ]
    assert_near(found, expected)
    assert_near(ports.mixed_mode(order).matrix[0], matrix)


@pytest.mark.parametrize("parameter", "YZ")
def test_modes_commute_with_conversion_and_renormalising(parameter):
    network, order = (
        tl.Network(F, random_matrix(3, 5), reference=[25, 25, 50, 75, 75]),
        "C5,4 S3 D2,1 C1,2 D4,5",
    )
    modes = network.mixed_mode(order)
    assert_close(modes.to(parameter).matrix, network.to(parameter).mixed_mode(order).matrix, 1e-9)
    assert_close(modes.to(parameter).single_ended().matrix, network.to(parameter).matrix, 1e-9)
    assert_near(modes.renormalize(40).single_ended().matrix, network.renormalize(40).matrix)


def test_polarity_negates_a_row_and_a_column():
    network = tl.Network(F, random_matrix(3, 3))
    sign = np.array([-1, 1, 1])
    swapped = network.mixed_mode("D1,2 C1,2 S3").mixed_mode(["d2,1", "C1,2", "S3"])
    assert_near(swapped.matrix, network.mixed_mode("D1,2 C1,2 S3").matrix * np.outer(sign, sign))


def test_mixed_mode_matches_scikit_rf_and_survives_the_trip():
    matrix, order = random_matrix(3, 4), ("D1,2", "D3,4", "C1,2", "C3,4")
    theirs = peer(matrix, 50)
    theirs.se2gmm(p=2)
    ours = tl.Network(F, matrix, port_names="abcd").mixed_mode(order)
    assert_near(ours.matrix, theirs.s)
    assert ours.to_skrf().z0[0].tolist() == [100, 100, 25, 25]
    assert ours.to_skrf().port_modes.tolist() == list("DDCC")
    with pytest.warns(tl.TouchstoneWarning, match="is a guess"):
        assert tl.Network.from_skrf(theirs).mixed_mode_order == order
    assert_near(tl.Network.from_skrf(theirs, order=order).single_ended().matrix, matrix)
    odd = ours.replace(reference=[25, 75, 25, 75], mixed_mode_order="C2,4 D3,1 C3,1 D2,4")
    back = tl.Network.from_skrf(odd.to_skrf())
    assert (back.mixed_mode_order, back.port_names) == (odd.mixed_mode_order, tuple("abcd"))
    assert back.reference.tolist() == [25, 75, 25, 75]


def test_to_and_from_scikit_rf():
    network = tl.loads(example("noise.s2p")).replace(reference=[50, 75], port_names=["in", "out"])
    theirs = network.to_skrf()
    assert (theirs.z0[0].tolist(), theirs.port_names) == ([50, 75], ["in", "out"])
    assert_close(theirs.g_opt, network.noise.optimum_reflection, 1e-9)
    back = tl.Network.from_skrf(theirs)
    assert_close(back.matrix, network.matrix, 0)
    for name in network.noise.__slots__:
        assert_close(getattr(back.noise, name), getattr(network.noise, name), 1e-9)
    assert_close(tl.Network([1], [TEE["Y"]], "Y").to_skrf().s[0], TEE["S"])
    hfss = tl.Network.from_skrf(quietly(tl.loads, example("port-impedance.s1p")).to_skrf())
    assert (hfss.port_impedance.tolist(), hfss.waves) == ([[376], [371]], "traveling")


def test_methods_give_new_objects():
    for twin in (THROUGH.to("S"), THROUGH.single_ended(), THROUGH.renormalize(50)):
        assert not np.shares_memory(twin.matrix, THROUGH.matrix)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"frequency": []}, "frequency"),
        ({"matrix": np.zeros((2, 2, 3))}, "shape"),
        ({"parameter": "T"}, "parameter"),
        ({"reference": [50] * 3}, "each of the 2 ports"),
        ({"reference": 0}, "above 0"),
        ({"mixed_mode_order": "D1,2 S1"}, "shares a port"),
        ({"mixed_mode_order": "D1,2"}, "1 descriptor"),
        ({"mixed_mode_order": "D1,2 C1,2", "reference": [50, 75]}, "different references"),
        ({"mixed_mode_order": "D1,2 C1,2", "parameter": "H"}, "single-ended"),
        ({"port_names": ["a"]}, "1 port name"),
        ({"port_impedance": [50]}, "shape"),
    ],
)
def test_a_network_refuses_parts_that_do_not_fit(arguments, message):
    with pytest.raises(tl.TouchstoneError, match=message):
        THROUGH.replace(**arguments)


@pytest.mark.parametrize(("ohms", "waves"), [(75, "power"), (75 + 1j, "pseudo")])
def test_the_waves_stay_only_for_a_complex_reference(ohms, waves):
    assert tl.Network([1], [[[0]]], "S", 50 + 5j, waves="pseudo").renormalize(ohms).waves == waves
