"""Taking ports and a band, and merging parts again."""

import sys
import tracemalloc
from itertools import combinations

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.support import SUITE, assert_near, loads, quietly, random_matrix, skrf
from touchstone_lark.strategies import valid_files

GRID = [1e9, 2e9, 3e9]
FORWARD = "# Hz S RI R 50\n1e6 0.1 0 0 -0.5 0 0 0 0\n2e6 0 0.1 -0.5 0 0 0 0 0\n"
REVERSED = "# Hz S RI R 50\n1e6 0.2 0 0 -0.4 0 0 0 0\n2e6 0 0.2 -0.4 0 0 0 0 0\n"


def network(ports, reference=50, **parts):
    return tl.Network(GRID, random_matrix(3, ports), "S", reference, **parts)


@pytest.mark.parametrize("parameter", "SYZ")
@pytest.mark.parametrize("ports", [[3], [4, 1], [1, 3, 2, 4, 5]])
@pytest.mark.parametrize("sparse", [False, True])
def test_select_agrees_with_scikit_rf(parameter, ports, sparse):
    ohms = [50, 75, 20, 40 + 10j, 100]
    peer = skrf.Network(f=GRID, f_unit="Hz", s=random_matrix(3, 5), z0=np.tile(ohms, (3, 1)))
    whole = tl.Network(GRID, getattr(peer, parameter.lower()), parameter, ohms)
    part = (whole.compress() if sparse else whole).select(ports)
    wanted = peer.subnetwork([port - 1 for port in ports])
    assert_near(part.matrix, getattr(wanted, parameter.lower()), 1e-9)
    assert (part.parameter, bool(part.sparse)) == (parameter, sparse)
    assert part.reference.tolist() == wanted.z0[0].tolist()


@pytest.mark.parametrize(
    ("parameter", "ports", "becomes"),
    [
        ("H", [1], "Z"),
        ("H", [2], "Y"),
        ("G", [1], "Y"),
        ("G", [2], "Z"),
        ("H", [2, 1], "H"),
        ("G", [2, 1], "G"),
    ],
)
def test_hybrid_parameters(parameter, ports, becomes):
    whole, rows = network(2, [50, 75]), np.array(ports) - 1
    part = whole.to(parameter).select(ports)
    assert part.parameter == becomes
    assert_near(part.to("S").matrix, whole.matrix[:, rows[:, None], rows])


def test_a_load_is_seen_through_a_chain_of_sparse_elements():
    # 1 - 2 - 3 in a row, and a lone port 4. By hand: 60 - 100 / (110 - 400 / 100).
    z = [[60, 10, 0, 0], [10, 60, 20, 0], [0, 20, 50, 0], [0, 0, 0, -50]]
    assert_near(tl.Network([1], [z], "Z").compress().select([1]).matrix, [[[60 - 100 / 106]]])
    assert_near(tl.Network([1], [z], "Z").select([1]).matrix, [[[60 - 100 / 106]]])
    with pytest.raises(tl.TouchstoneError, match="do not exist at 1 Hz"):
        tl.Network([1], [[[60, 10], [10, -50]]], "Z").select([1])


def test_a_sparse_network_needs_no_dense_matrix():
    text = "[Version] 2.1\n# RI\n[Number of Ports] 9000\n[Number of Frequencies] 1\n"
    text += "[Matrix Format] Lower\n"
    text += "[Number of Sparse Labels] 3\n[Sparse Matrix Mapping] a: (8000,7) b: (7,7) c: (9,7)\n"
    wide = tl.loads(text + "[Network Data]\n1 0.5 0 0.25 0 0.1 0\n[End]\n")
    wide.select([1])
    tracemalloc.start()
    part = wide.select([8000, 7])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (part.sparse.labels, part.sparse.index_pairs) == (("a", "b"), (((2, 1),), ((2, 2),)))
    assert part.matrix.tolist() == [[[0, 0.5], [0.5, 0.25]]]
    assert peak < 2e6


def test_pairs_follow_their_ports():
    whole = network(5)
    modes = whole.mixed_mode("D1,3 D2,4 S5 C1,3 C2,4")
    part = modes.select([5, 4, 2])
    assert part.mixed_mode_order == ("D3,2", "S1", "C3,2")
    assert_near(part.single_ended().matrix, whole.select([5, 4, 2]).matrix)
    with pytest.raises(tl.TouchstoneError, match="split the pair D1,3"):
        modes.select([1, 5])


def test_names_impedances_and_comments_follow():
    point = "{0} 1 0 2 0 3 0 4 0\n! Gamma 0 {0}1 0 {0}2\n! Port Impedance {0}1 0 {0}2 0\n"
    head = "! A cable\n! Port[1] = in\n! Port[2] = out\n! freq ReS11 ImS11 ReS21 ImS21\n# RI\n"
    source = loads(head + point.format(4) + point.format(5) + point.format(6))
    back = loads(tl.dumps(source.select([2], (5e9, 6e9))))
    assert (back.port_names, back.matrix.ravel().tolist()) == (("out",), [4, 4])
    assert back.port_impedance.tolist() == [[52], [62]]
    assert [c for c in back.comments if c[:5] in ("> A c", "Gamma", "freq ")] == [
        "> A cable",
        "Gamma 0.0 52.0",
        "Gamma 0.0 62.0",
    ]


def test_an_analysers_impedance_comment_follows():
    source = loads("! PortZ Port1:100+j0 Port2:25+j5\n# RI\n1 1 0 2 0 3 0 4 0")
    back = loads(tl.dumps(source.select([2, 1])))
    assert back.port_impedance.tolist() == [[25 + 5j, 100]]
    assert back.comments[-1] == "PortZ Port1:25.0+j5.0 Port2:100.0+j0.0"


def test_noise_follows_a_band_but_not_other_ports():
    source = network(2, noise=tl.Noise([1e9, 2e9], [1, 2], [0.1, 0.2], [10, 20]))
    assert source.select(band=(2e9, 3e9)).noise.resistance.tolist() == [20]
    for choice in ({"ports": [2, 1]}, {"band": (3e9, 4e9)}):
        with pytest.warns(tl.TouchstoneWarning, match="noise data is left out"):
            assert source.select(**choice).noise is None


def test_both_ends_of_a_band_are_included():
    source = tl.loads("# GHz RI\n8.1 1 0\n8.2 2 0\n12.4 3 0\n12.5 4 0")
    assert source.select(band=(8.2e9, 12.4e9)).matrix.ravel().tolist() == [2, 3]


@pytest.mark.parametrize(
    ("choice", "cause"),
    [
        ({"ports": [0]}, "from 1 to 2"),
        ({"ports": [3]}, "no port 3"),
        ({"ports": [1, 1]}, "twice"),
        ({"ports": []}, "empty"),
        ({"ports": "12"}, "whole numbers"),
        ({"band": (1, 2)}, "in Hz"),
        ({"band": 5}, "low, high"),
    ],
)
def test_wrong_choices(choice, cause):
    with pytest.raises(tl.TouchstoneError, match=cause):
        network(2).select(**choice)


def test_modes_that_only_titles_name_are_not_taken_for_ports():
    source = loads("! freq Sdd11 Scd11 Sdc11 Scc11\n# RI\n1 1 0 2 0 3 0 4 0")
    for job in (lambda: source.select([1]), source.table, lambda: tl.merge([(source, (1, 2))])):
        with pytest.raises(tl.TouchstoneError, match="stored-modes"):
            job()


@given(valid_files(), st.randoms())
def test_merging_every_pair_gives_the_network_back(sample, random):
    source = loads(sample.text, name=sample.name)
    assume(source.ports > 1 and source.parameter == "S" and not source.mixed_mode_order)
    pairs = [random.sample(pair, 2) for pair in combinations(range(1, source.ports + 1), 2)]
    parts = [(quietly(source.select, pair), pair) for pair in pairs]
    whole = quietly(tl.merge, parts, fillers=False)
    assert np.array_equal(whole.matrix, source.matrix)
    assert np.array_equal(whole.reference, source.reference)


@pytest.mark.parametrize("parameter", "SYZ")
def test_six_two_ports_make_a_four_port(parameter):
    source = network(4, [50, 60, 70, 80], port_names="abcd").to(parameter)
    whole = tl.merge([(source.select(pair), pair) for pair in combinations(range(1, 5), 2)])
    assert (whole.parameter, whole.port_names) == (parameter, tuple("abcd"))
    assert_near(whole.matrix, source.matrix, 1e-10)


def test_fillers_are_not_data():
    forward, backward = tl.loads(FORWARD), tl.loads(REVERSED)
    whole = tl.merge([(forward, (1, 2)), (backward, (2, 1))])
    assert whole.matrix.tolist() == [[[0.1, -0.4j], [-0.5j, 0.2]], [[0.1j, -0.4], [-0.5, 0.2j]]]
    with pytest.raises(tl.TouchstoneError, match=r"no part measured S12 S22; .*fillers=False"):
        tl.merge([(forward, (1, 2))])
    assert tl.merge([(forward, (3, 1))], zeros=True).matrix[0].tolist() == [
        [0, 0, -0.5j],
        [0, 0, 0],
        [0, 0, 0.1],
    ]


def test_overlaps_are_averaged_and_reported():
    with pytest.warns(
        tl.TouchstoneWarning, match=r"disagreement is 0\.1, in S.1 at 1 MHz"
    ) as caught:
        whole = tl.merge([(tl.loads(FORWARD), (1, 2)), (tl.loads(REVERSED), (1, 2))], zeros=True)
    assert caught[0].filename == __file__
    assert_near(whole.matrix[0], [[0.15, 0], [-0.45j, 0]])
    assert "disagreement is 0.1" in whole.comments[-1]


@pytest.mark.parametrize(
    ("change", "ports", "cause"),
    [
        (
            {"frequency": [1e9, 2.5e9, 3e9]},
            (1, 2),
            "point 2 is 2 GHz in part 1, and 2.5 GHz in part 2",
        ),
        ({"reference": [50, 75]}, (2, 1), "port 1 differ: 50 ohms in part 1, and 75 in part 2"),
        (
            {"port_impedance": np.full((3, 2), 60)},
            (1, 2),
            "port 1 differ: 50 ohms in part 1, and 60",
        ),
        ({}, (2, 3), "no part measured S13 S31"),
        ({}, (1,), "part 2 has 2 ports, but 1"),
    ],
)
def test_parts_that_do_not_fit(change, ports, cause):
    with pytest.raises(tl.TouchstoneError, match=cause):
        tl.merge([(network(2), (1, 2)), (network(2).replace(**change), ports)])


def test_the_commands(run, tmp_path):
    # On Windows the drive has the colon, and no name may have one.
    (a := tmp_path / ("a.s2p" if sys.platform == "win32" else "a:b.s2p")).write_text(FORWARD)
    (b := tmp_path / "b.s2p").write_text(REVERSED)
    assert run("merge", f"{a}:1,2", f"{b}:2,1").exit_code == 2
    assert run("merge", f"{a}:1,2", tmp_path / "c.s2p").exit_code == 1
    assert not (tmp_path / "c.s2p").exists()
    merged = run("merge", f"{a}:1,2", f"{b}:2,1", "-").stdout
    part = run("convert", "-", "-", "--select", "2", "--band", "2e6", "1e9", input=merged).stdout
    assert tl.loads(part).matrix.tolist() == [[[0.2j]]]
    assert run("convert", SUITE / "valid/two-port.s2p", "-", "--select", "1,,2").exit_code == 2


def test_a_band_of_a_sparse_network():
    part = tl.Network(GRID, np.reshape([1, 2, 3], (3, 1, 1))).compress().select(band=(2e9, 3e9))
    assert part.sparse.values.tolist() == [[2], [3]]


def test_parts_with_different_waves_are_not_merged():
    power, pseudo = (network(1, 50 + 5j, waves=waves) for waves in ("power", "pseudo"))
    with pytest.raises(tl.TouchstoneError, match="different waves"):
        tl.merge([(power, [1]), (pseudo, [2])], zeros=True)
    assert tl.merge([(network(1), [1]), (pseudo, [2])], zeros=True).waves == "pseudo"


def test_fillers_are_named_as_a_cause_only_where_a_part_has_them():
    with pytest.raises(tl.TouchstoneError, match=r"--zeros$"):
        tl.merge([(network(1), [1]), (network(1), [2])])


def test_a_pair_with_unequal_impedances_is_named():
    whole = network(4, port_impedance=[[50, 50, 50, 60]] * 3)
    with pytest.raises(tl.TouchstoneError, match="ports of D3,4"):
        whole.mixed_mode("D1,2 D3,4 C1,2 C3,4")


def test_parts_with_more_or_fewer_points_are_not_merged():
    short, long = tl.Network([1], [[[0.1]]]), tl.Network([1, 2], [[[0.1]], [[0.2]]])
    with pytest.raises(tl.TouchstoneError, match="1 point in part 1, and 2 in part 2"):
        tl.merge([(short, [1]), (long, [2])], zeros=True)


def test_each_part_of_a_merge_has_a_heading_with_its_own_history():
    part = tl.Network([1, 2], [[[0.1]], [[0.2]]], comments=["lot 7"]).select(band=(1, 1))
    merged = tl.merge([(part, [2]), (part, [1])], zeros=True)
    assert "Part 1 of a merge, as ports 2 (cut to the band 1 Hz to 1 Hz):" in merged.comments


def test_a_merge_keeps_port_impedances_and_remarks_at_their_points():
    first = tl.loads("# Hz RI\n1 0.1 0\n2 0.2 0 ! here\n")
    second = tl.Network([1, 2], [[[0]], [[0]]], port_impedance=[[60], [70]])
    merged = tl.merge([(first, [1]), (second, [2])], zeros=True)
    assert merged.port_impedance.tolist() == [[50, 60], [50, 70]]
    assert [line[:3] for line in tl.dumps(merged).splitlines() if "here" in line] == ["2.0"]
