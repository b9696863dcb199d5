"""VSWR, impedance and differential ports, against circuits that are worked out by hand."""

import numpy as np
import pytest

import touchstone_lark as tl
from tests.support import assert_close, assert_near, quietly, random_matrix
from touchstone_lark.network.doubts import doubt

FREQUENCY = np.array([50e6, 1e9])
INDUCTOR = 0.3 + 2j * np.pi * FREQUENCY * 20e-9
CAPACITOR = 0.1 + 1 / (2j * np.pi * FREQUENCY * 1e-12)
BALUN = tl.Network([1e8], np.array([[[1, 2, -2], [2, 1, 2], [-2, 2, 1]]]) / 3)


def fixture(kind, z):
    if kind == "impedance":
        return tl.Network(FREQUENCY, ((z - 50) / (z + 50))[:, None, None])
    s11, s21 = (
        (z / (z + 100), 100 / (z + 100)) if kind == "series" else (-25 / (z + 25), z / (z + 25))
    )
    return tl.Network(FREQUENCY, np.transpose([[s11, s21], [s21, s11]], (2, 0, 1)))


@pytest.mark.parametrize("kind", ["impedance", "series", "shunt"])
@pytest.mark.parametrize("reference", [50, [25, 75], [30 + 10j, 50]])
@pytest.mark.parametrize("waves", ["power", "traveling", "pseudo"])
def test_a_part_against_any_reference(kind, reference, waves):
    def table(z):
        network = fixture(kind, z).replace(waves=waves)
        return network.renormalize(np.ravel(reference)[: network.ports]).table(kind)

    coil, capacitor = table(INDUCTOR), table(CAPACITOR)
    assert list(coil) == ["frequency_hz", "R_ohm", "X_ohm", "L_h", "C_f", "Q"]
    assert_close(coil["R_ohm"] + 1j * coil["X_ohm"], INDUCTOR, 1e-9)
    assert_close(coil["L_h"], [20e-9] * 2, 1e-9)
    assert_close(coil["Q"], [20.94395, 418.879], 1e-6)
    assert_close(capacitor["C_f"], [1e-12] * 2, 1e-9)
    assert np.isnan([*coil["C_f"], *capacitor["L_h"]]).all()


@pytest.mark.parametrize(
    ("kind", "parameter"),
    [("series", "Y"), ("shunt", "Z"), ("impedance", "Z"), ("impedance", "Y"), ("series", "H")],
)
def test_a_part_in_another_parameter(kind, parameter):
    assert_close(fixture(kind, INDUCTOR).to(parameter).table(kind)["L_h"], [20e-9] * 2, 1e-9)


def test_vswr():
    network = tl.Network([1], [[[0.5j, 0], [0, -0.2]]])
    assert_close(list(network.table("vswr").values()), [[1], [3], [1.5]])
    assert list(network.to("Z").table("VSWR", ["Z22"])) == ["frequency_hz", "S22_vswr"]


@pytest.mark.parametrize(
    ("network", "kind", "message", "column"),
    [
        (tl.Network([1], [[[1.1]]]), "vswr", "above 1 at 1 of 1 point", "S11_vswr"),
        (tl.Network([1], [[[1.1]]]), "impedance", "R is negative", "Q"),
        (tl.Network([1], [[[1]]]), "impedance", "the part is open", "R_ohm"),
    ],
)
def test_where_the_data_has_no_answer(network, kind, message, column):
    with pytest.warns(tl.TouchstoneWarning, match=message):
        assert np.isnan(network.table(kind)[column]).all()


def test_the_wrong_fixture_is_noticed():
    with pytest.warns(tl.TouchstoneWarning) as caught:
        fixture("shunt", INDUCTOR).table("series")
    assert "whether the part is in shunt" in str(caught[0].message)
    with pytest.raises(tl.TouchstoneError, match="two plain ports"):
        BALUN.table("shunt")
    with pytest.raises(tl.TouchstoneError, match="needs a reflection"):
        BALUN.table("vswr", ["S21"])


def test_a_balun_as_a_two_port_that_is_read_back_as_one():
    network = tl.loads(tl.dumps(BALUN.differential("S1 D2,3")))
    assert_near(network.matrix, [[[1 / 3, 8**0.5 / 3], [8**0.5 / 3, -1 / 3]]])
    assert (network.reference.tolist(), network.mixed_mode_order, network.doubts) == (
        [50, 100],
        None,
        (),
    )


@pytest.mark.parametrize(
    "prepare", [lambda n: n, lambda n: n.to("Y"), lambda n: n.mixed_mode("C1,2 D2,1 S3 S4")]
)
def test_differential_agrees_with_scikit_rf(prepare):
    network = tl.Network([1e9, 2e9], random_matrix(2, 4))
    peer = network.select([1, 3, 2, 4]).to_skrf()
    peer.se2gmm(p=2)
    found = prepare(network).differential("D1,3 D2,4").to("S")
    assert_near(found.matrix, peer.s[:, :2, :2])
    assert found.reference.tolist() == [100, 100]
    assert_near(prepare(network).differential("D1,3").to("S").matrix, peer.s[:, :1, :1])


@pytest.mark.parametrize("order", ["", "D1,2 S2", "D1,4", "S1 S1"])
def test_modes_that_cannot_be_kept(order):
    with pytest.raises(tl.TouchstoneError, match="modes to keep"):
        quietly(BALUN.differential, order)


def test_differential_ports_are_named_after_both_of_their_pins():
    named = BALUN.replace(port_names=["in", "plus", "minus"])
    assert named.differential("S1 D2,3").port_names == ("in", "plus/minus")


@pytest.mark.parametrize(("parameter", "warnings"), [("S", 0), ("Z", 1)])
def test_a_doubt_about_other_elements_matters_only_where_they_enter(parameter, warnings, recwarn):
    swapped = [doubt("column-titles", elements=((1, 2), (2, 1)))]
    tl.Network([1e9], [[[0.5, 0.1], [0.2, 0.5]]], parameter, doubts=swapped).table("impedance")
    assert len(recwarn) == warnings


def test_assumed_waves_are_mentioned_once():
    network = tl.Network([1e9], [[[0, 0.5], [0.5, 0]]], "S", 50 + 5j, waves_assumed=True)
    with pytest.warns(tl.TouchstoneWarning) as given:
        network.table("series")
    assert sum("waves-assumed" in str(each.message) for each in given) == 1


def test_the_digits_of_a_file_can_hide_that_a_series_part_is_in_shunt():
    reflection, through = "-0.7654321 0.1234567", "0.2345678 0.1234567"  # Not quite 1 + S11.
    network = tl.loads(f"# RI\n1 {reflection} {through} {through} {reflection}\n")
    with pytest.warns(tl.TouchstoneWarning, match="mostly rounding"):
        network.table("series")


def test_differential_ports_first_refer_to_the_reference():
    # Two separate loads of 75 ohms, which are matched at their own port impedance.
    loads = tl.Network([1e9], np.zeros((1, 2, 2)), port_impedance=[[75, 75]])
    assert_near(loads.differential("D1,2").matrix, [[[(150 - 100) / (150 + 100)]]])


def test_each_reflection_has_the_reference_of_its_own_port():
    matched = tl.Network([1e9], np.zeros((1, 2, 2)), reference=[50, 75])
    assert_near(matched.table("impedance", ["S22"])["R_ohm"], [75])


def test_a_part_with_no_loss_at_one_hertz_gives_no_warning():
    assert_close(tl.Network([1], [[[2j * np.pi]]], "Z").table("impedance")["L_h"], [1])
