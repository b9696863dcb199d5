"""What crosses the bridge to scikit-rf keeps its meaning, and scikit-rf reads portable files."""

import numpy as np
import pytest
from hypothesis import given

import touchstone_lark as tl
from tests.support import SUITE, assert_close, assert_near, cases, quietly, random_matrix, skrf
from touchstone_lark import strategies

ORDER = ("D1,3", "D2,4", "C1,3", "C2,4")
FOUR_PORT = tl.Network([1e9, 2e9], random_matrix(2, 4), port_names="abcd")


def noisy(reference, resistance):
    optimum = 82.1 + 37.7j
    noise = tl.Noise([1e9], [1.5], [(optimum - 50) / (optimum + 50)], [resistance], 50)
    return tl.Network([1e9], random_matrix(1, 2), reference=reference, noise=noise)


@pytest.mark.parametrize("reference", [50, 75, 40 + 20j])
@pytest.mark.parametrize("resistance", [12, 0])
def test_noise_keeps_its_optimum_source(reference, resistance):
    theirs = noisy(reference, resistance).to_skrf()
    assert_close(theirs.z_opt, [82.1 + 37.7j], 1e-9)
    back = tl.Network.from_skrf(theirs).renormalize(50).noise
    assert_close(back.optimum_reflection, [(32.1 + 37.7j) / (132.1 + 37.7j)], 1e-9)
    assert_close([*back.minimum_figure, *back.resistance], [1.5, resistance], 1e-9)


def test_a_noise_resistance_of_zero_from_scikit_rf_gives_no_nan():
    theirs = noisy(50, 1).to_skrf()
    theirs.set_noise_a(theirs.frequency, 1.5, 0.3, 0)
    noise = tl.Network.from_skrf(theirs).noise
    assert_close([*noise.minimum_figure, *noise.resistance, *noise.optimum_reflection], [1.5, 0, 0])


def test_modes_follow_a_renumbering():
    theirs = FOUR_PORT.mixed_mode(ORDER).to_skrf()
    theirs.renumber([0, 1, 2, 3], [1, 2, 0, 3])
    back = tl.Network.from_skrf(theirs)
    assert (back.mixed_mode_order, back.port_names) == (
        ("C1,3", "D1,3", "D2,4", "C2,4"),
        (*"abcd",),
    )
    assert_near(back.single_ended().matrix, FOUR_PORT.matrix)


def test_names_from_se2gmm_show_the_pairs():
    theirs = FOUR_PORT.to_skrf()
    theirs.se2gmm(p=2)
    theirs.renumber([2, 3], [3, 2])
    back = tl.Network.from_skrf(theirs)
    assert (back.mixed_mode_order, back.port_names) == (
        ("D1,2", "D3,4", "C3,4", "C1,2"),
        (*"abcd",),
    )
    assert_near(back.single_ended().matrix, FOUR_PORT.matrix)


def test_the_pairing_of_a_file_that_scikit_rf_read_is_called_a_guess(tmp_path):
    tl.dump(FOUR_PORT.mixed_mode(ORDER), tmp_path / "a.ts")
    with pytest.warns(tl.TouchstoneWarning, match="guess.*order="):
        back = tl.Network.from_skrf(skrf.Network(tmp_path / "a.ts"))
    assert_near(back.single_ended().matrix, FOUR_PORT.matrix)


def assert_scikit_rf_reads(network, path):
    """The peer's own conversions give the expected S, since it reads every type as S."""
    tl.dump(network, path, version="portable")
    theirs, matrix, ohms = skrf.Network(path), network.matrix, network.reference
    if order := network.mixed_mode_order:
        ports = [sorted(map(int, descriptor[1:].split(","))) for descriptor in order]
        rows = np.argsort([p[-(d[0] == "C")] for d, p in zip(order, ports, strict=True)])
        matrix = matrix[:, rows][:, :, rows]
        ohms = ohms * [{"S": 1, "D": 2, "C": 0.5}[order[row][0]] for row in rows]
    if network.parameter != "S":
        matrix = getattr(skrf.network, f"{network.parameter.lower()}2s")(matrix, theirs.z0)
    assert_close(theirs.f, network.frequency)
    assert_close(theirs.s, matrix, 1e-9)
    impedance = ohms if network.port_impedance is None else network.port_impedance
    assert_close(theirs.z0, np.broadcast_to(impedance, theirs.z0.shape))
    assert theirs.noisy == bool(network.noise)
    if noise := network.noise:
        chain = theirs.noise / (4 * skrf.constants.K_BOLTZMANN * skrf.constants.T0)
        assert_close(theirs.noise_freq.f, noise.frequency)
        if np.isfinite(chain).all():
            reflection, rn = noise.optimum_reflection, noise.resistance
            admittance = (1 - reflection) / (1 + reflection) / noise.reference
            cross = (10 ** (noise.minimum_figure / 10) - 1) / 2 - rn * admittance
            assert_close(chain[:, 0, 0], rn, 1e-9)
            np.testing.assert_allclose(chain[:, 1, 0], cross, rtol=1e-6, atol=1e-9)


@pytest.mark.parametrize("ending", [".ts", ".sNp"])
@pytest.mark.parametrize(
    "case", [c for c in cases() if c["file"].startswith("valid")], ids=lambda c: c["file"]
)
def test_the_portable_form_of_each_valid_example(case, ending, tmp_path):
    network = quietly(tl.load, SUITE / case["file"]).replace(doubts=())
    assert_scikit_rf_reads(network, tmp_path / ("a" + ending.replace("N", str(network.ports))))


@pytest.mark.filterwarnings("ignore::RuntimeWarning:skrf")
@given(strategies.valid_files())
def test_the_portable_form_of_generated_networks(tmp_path_factory, sample):
    network = quietly(tl.loads, sample.text, name=sample.name)
    try:
        assert_scikit_rf_reads(network, tmp_path_factory.getbasetemp() / f"a.s{network.ports}p")
    except np.linalg.LinAlgError:
        assert network.parameter != "S"  # The peer holds only S, which this network lacks.


@pytest.mark.parametrize(
    ("ohms", "codes"), [([50, 50], ["port-impedance-missing"]), ([40, 45], [])]
)
def test_data_that_is_not_renormalised_is_in_doubt_only_with_no_impedances(ohms, codes):
    theirs = skrf.Network(f=[1, 2], s=[0.1, 0.2], z0=ohms, comments="Data is not renormalized")
    assert [found.code for found in tl.Network.from_skrf(theirs).doubts] == codes


def test_single_ports_follow_the_pairs_that_se2gmm_named():
    theirs = tl.Network([1e9], random_matrix(1, 3), port_names="abc").to_skrf()
    theirs.se2gmm(1)
    ours = tl.Network.from_skrf(theirs)
    assert (ours.mixed_mode_order, ours.port_names) == (("D1,2", "C1,2", "S3"), ("a", "b", "c"))


SOLVER = (
    "!Data is not renormalized\n! VAR w=2mm\n# GHz S MA R 50\n1 0.5 10\n! Port Impedance 30 0\n"
)


def test_a_network_that_is_renormalised_there_keeps_its_impedance():
    theirs = quietly(tl.loads, SOLVER, name="models/solver.s1p").to_skrf()
    assert (theirs.name, theirs.params) == ("solver", {"w": "2mm"})
    theirs.renormalize(50)
    written = tl.loads(theirs.write_touchstone(return_string=True))
    reflection = 0.5 * np.exp(1j * np.radians(10))
    for back in (written, tl.Network.from_skrf(theirs)):
        assert back.doubts == ()
        assert_close(back.to("Z").matrix, [[[30 * (1 + reflection) / (1 - reflection)]]], 1e-9)


def test_its_name_and_its_params_come_back():
    theirs = skrf.Network(f=[1], s=[0.1], name="dut", params={"t": 85}, comments="VAR t=25")
    ours = tl.Network.from_skrf(theirs)
    assert (ours.variables, ours.to_skrf().name) == ({"t": "85"}, "dut")
