"""The scores of IEEE 370, through paths, and the sweep."""

import json

import numpy as np
import pytest

import touchstone_lark as tl
from tests.support import CORPUS, SHARED, SUITE, assert_near, peer, quietly, random_matrix, skrf

SCORES = ("passivity", "reciprocity", "causality")


def scores(network):
    found = network.quality()
    return [getattr(found, name) for name in SCORES]


def by_hand():
    matrix = np.zeros((4, 2, 2), complex)
    matrix[:, 1, 0] = matrix[:, 0, 1] = [1.02, -0.9j, -0.8, -0.7 - 0.3j]
    matrix[1, 0, 1] = -0.89j
    return tl.Network([1e9, 2e9, 3e9, 4e9], matrix)


def lines(*throughs, ports=4, frequency=None, delay=1e-10, crosstalk=0.01):
    frequency = np.linspace(1e8, 1e10, 100) if frequency is None else np.array(frequency, float)
    matrix = np.full((len(frequency), ports, ports), crosstalk, complex)
    for i, j in throughs:
        matrix[:, i - 1, j - 1] = matrix[:, j - 1, i - 1] = 0.9 * np.exp(
            -2j * np.pi * frequency * delay
        )
    return tl.Network(frequency, matrix)


def test_the_case_that_was_worked_by_hand():
    found = by_hand().quality()
    assert_near(scores(by_hand())[:2], [95.0025, 97.50025], 1e-9)
    assert round(found.causality, 2) == 91.47
    assert found.bands == {
        "passivity": "inconclusive",
        "reciprocity": "inconclusive",
        "causality": "good",
    }
    assert found.worst["passivity"][:2] == (pytest.approx(1.02), 1e9)
    assert found.worst["reciprocity"] == (pytest.approx(0.01), 2e9, (1, 2))
    assert found.worst["causality"].frequency == 3e9


def test_the_form_of_a_network_changes_no_score():
    source = by_hand()
    falling = source.replace(frequency=source.frequency[::-1], matrix=source.matrix[::-1])
    for other in (source.compress(), falling):
        assert_near(scores(other), scores(source))
    noisy = tl.Network(np.arange(1, 30), 2 * random_matrix(29, 3))
    assert_near(scores(noisy.to("Y").compress()), scores(noisy), 1e-8)


def peer_scores(network):
    deembedding = peer("skrf.calibration.deembedding")
    if not hasattr(deembedding, "IEEEP370_FD_QM"):
        pytest.skip("needs a scikit-rf with IEEEP370_FD_QM")
    metrics = deembedding.IEEEP370_FD_QM()
    same = skrf.Network(f=np.arange(len(network.frequency)), f_unit="Hz", s=network.matrix)
    return [getattr(metrics, f"check_{name}")(same) for name in SCORES]


@pytest.mark.parametrize(("points", "ports"), [(50, 2), (40, 33), (2100, 4)])
def test_scikit_rf_agrees(points, ports):
    matrix = random_matrix(points, ports) * 3.2 / ports**0.5 * 0.8
    network = tl.Network(
        np.arange(points), matrix * 0.05 + (matrix + matrix.transpose(0, 2, 1)) * 0.55
    )
    assert 0 < min(scores(network)) <= max(scores(network)) < 100
    assert_near(scores(network), peer_scores(network), 1e-9)


@pytest.mark.skipif(not CORPUS.is_dir(), reason="the measured files are not part of the project")
@pytest.mark.parametrize(
    ("name", "wanted", "throughs"),
    [
        ("pcb_stripline_119mm.s2p", [99.999931, 94.144433, 9.713891], [(1, 2)]),
        ("CABLE1_TX_pair.s4p", [100, 99.237714, 96.435336], [(1, 2), (3, 4)]),
    ],
)
def test_measured_files(name, wanted, throughs):
    network = quietly(tl.load, SHARED / "quality" / name)
    assert_near(scores(network), wanted, 1e-5)
    assert network.quality().throughs == throughs


def test_what_has_no_score():
    assert scores(tl.Network([1, 2, 3], np.full((3, 1, 1), 0.5))) == [100, None, None]
    assert scores(tl.Network([1], [[[np.nan]]])) == [None, None, None]
    assert scores(tl.Network([1], np.full((1, 2, 2), 1e308))) == [0, 100, None]


@pytest.mark.parametrize(
    ("throughs", "order"),
    [
        ([(1, 2), (3, 4)], "D1,3 D2,4 C1,3 C2,4"),
        ([(1, 3), (2, 4)], "D1,2 D3,4 C1,2 C3,4"),
        ([(1, 4), (2, 3)], "D1,2 D4,3 C1,2 C4,3"),
        ([(2, 4)], None),
    ],
)
def test_throughs_and_their_order(throughs, order):
    found = lines(*throughs).quality()
    assert (found.throughs, found.mixed_mode_order) == (throughs, order)
    assert lines(*throughs).mixed_mode("D1,2 D3,4 C1,2 C3,4").quality().throughs == throughs


def test_a_point_below_cut_off_is_left_out():
    guide = tl.Network([1, 2], [[[2]], [[0.5]]], port_impedance=[[300j], [400]], waves="traveling")
    assert (guide.quality().passivity, guide.quality().holes) == (100, 1)


def test_no_through_is_named_without_a_margin():
    assert lines((1, 2), (3, 4), crosstalk=0.46).quality().throughs == []
    assert lines((1, 2), (3, 4), crosstalk=0.44).quality().throughs == [(1, 2), (3, 4)]


@pytest.mark.parametrize(
    ("frequency", "even"),
    [
        ([0, 1, 2, 3], True),
        ([1e9, 2e9, 4e9], False),
        ([1e9, 1.333e9, 1.667e9, 2e9], True),
        ([1e9, 1.331e9, 1.667e9, 2e9], False),
        (np.geomspace(1e6, 1e9, 50), False),
        (np.linspace(3e5, 2e10, 1601).astype(np.float32), True),
        ([1, 1, 1], False),
    ],
)
def test_steps_are_even_within_the_rounding(frequency, even):
    assert lines(frequency=frequency).quality().even_steps is even


def test_dc_and_coarse_steps():
    found = lines((1, 2), frequency=[0, 1e9, 2e9], delay=0.4e-9).quality()
    assert (found.has_dc, found.dc_is_real, found.phase_step) == (True, True, pytest.approx(144))
    assert tl.Network([0], [[[0.5j]]]).quality().dc_is_real is False
    assert (lines().quality().has_dc, lines().quality().dc_is_real) == (False, None)


def test_the_command(run, tmp_path):
    tl.dump(by_hand(), tmp_path / "a.s2p")
    tl.dump(lines((1, 2), (3, 4)), tmp_path / "b.s4p")
    (tmp_path / "c.icm").write_text("passed over")
    table = run("quality", tmp_path, "--at-least", "inconclusive")
    assert (table.exit_code, len(table.stdout.splitlines())) == (0, 3)
    assert "95.0025 inconclusive" in table.stdout
    result = run("quality", tmp_path, "--at-least", "acceptable", "--format", "json", "--jobs", "2")
    files = json.loads(result.stdout)["files"]
    assert (result.exit_code, [file["passed"] for file in files]) == (1, [False, True])
    assert (files[1]["throughs"], files[0]["worst"]["passivity"]["frequency"]) == (
        [[1, 2], [3, 4]],
        1e9,
    )
    assert '--mixed-mode "D1,3 D2,4 C1,3 C2,4"' in run("info", tmp_path / "b.s4p").stdout
    broken = run("quality", tmp_path, SUITE / "invalid/bad-number.s1p")
    assert (broken.exit_code, len(broken.stdout.splitlines())) == (1, 4)
    assert run("quality", tmp_path / "none.s2p").exit_code == 2


def test_a_file_with_no_score_fails_and_is_not_called_poor(run, tmp_path):
    (tmp_path / "a.s1p").write_text("# RI\n1 nan 0\n2 nan 0\n")
    result = run("quality", tmp_path / "a.s1p")
    assert (result.exit_code, result.stderr.splitlines()[-1]) == (1, "1 of 1 file with no score")


@pytest.mark.parametrize(("gain", "throughs"), [(0.26, [(1, 2), (3, 4)]), (0.24, [])])
def test_a_weak_path_is_no_through(gain, throughs):
    network = lines((1, 2), (3, 4))
    weak = network.replace(matrix=network.matrix * gain / np.abs(network.matrix).max())
    assert weak.quality().throughs == throughs


def test_a_band_pass_filter_has_a_through():
    gain = np.where(np.arange(100) == 50, 0.9, 1e-4)[:, None, None]
    assert tl.Network(np.arange(1, 101), gain * [[0, 1], [1, 0]]).quality().throughs == [(1, 2)]


def test_an_element_that_is_only_rounding_has_no_causality():
    turning = np.exp(-0.3j * np.arange(9))[:, None, None]
    matrix = turning * [[0, 0.9], [0.9, 0]] + turning.conj() * [[1e-16, 0], [0, 0]]
    assert tl.Network(np.arange(9), matrix).quality().causality == 100


@pytest.mark.parametrize(
    ("holes", "band", "status"), [(4, "inconclusive", 1), (4, "poor", 0), (0, "good", 0)]
)
def test_points_that_are_left_out_count_against_a_file(run, holes, band, status):
    text = "# RI\n" + "".join(f"{f} {'nan' if f < holes else 0.1} 0\n" for f in range(5))
    assert run("quality", "-", "--at-least", band, input=text).exit_code == status


def test_a_point_that_has_no_s_parameters_is_named():
    with pytest.raises(tl.TouchstoneError, match="do not exist at 2 GHz"):
        tl.Network([1e9, 2e9], [[[10]], [[-50]]], "Z").quality()


@pytest.mark.parametrize(("last", "score"), [(-0.5j, 0), (0.5j, 100)])
def test_three_points_make_one_turn(last, score):
    found = tl.Network([1, 2, 3], np.reshape([-0.5, last, 0.5], (3, 1, 1))).quality()
    assert found.causality == score
    assert ("causality" in found.worst) == (score == 0)


@pytest.mark.parametrize(("parameter", "value", "gain"), [("S", 0.5, 0.5), ("Z", 150, 1)])
def test_a_port_that_a_mapping_leaves_out_reflects_all_except_under_s(parameter, value, gain):
    mapped = tl.Network([1], [[[value, 0], [0, 0]]], parameter).compress()
    assert mapped.quality().worst["passivity"].value == pytest.approx(gain)


@pytest.mark.parametrize(("waves", "holes"), [("power", 0), ("traveling", 1)])
def test_a_port_below_its_cut_off_is_left_out_only_where_the_waves_are_converted(waves, holes):
    network = tl.Network([1, 2], [[[0.5]], [[0.5]]], port_impedance=[[30j], [50]], waves=waves)
    assert network.quality().holes == holes
