"""Ports by name, and ports that end in a short or an open."""

import numpy as np
import pytest

import touchstone_lark as tl
from tests.support import assert_close, assert_near, loads, random_matrix, skrf

NAMES = ["U1_DQ3", "U7_DQ3", "U1_DQ[0]", "U7_DQ[0]", "GND", "GND"]
BUS = tl.Network([1e9], random_matrix(1, 6), port_names=NAMES)
# A tee of 1+10j and 2+30j ohms, with -100j ohms to ground.
TEE = tl.Network([1e9], [[[1 - 90j, -100j], [-100j, 2 - 70j]]], "Z")


@pytest.mark.parametrize(
    ("given", "numbers"),
    [
        (["U7_*", "U1_DQ3", 5], [2, 4, 1, 5]),
        (["U1_DQ[0]"], [3]),
        (["U?_DQ[*]"], [3, 4]),
        (["U[17]_DQ3"], [1, 2]),
        ("G*", [5, 6]),
    ],
)
def test_names_and_patterns(given, numbers):
    assert_close(BUS.select(given).matrix, BUS.select(numbers).matrix)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"ports": ["u7_dq3"]}, "nearest names are 'U7_DQ3'"),
        ({"ports": ["GND"]}, "5 6 share"),
        ({"ports": ["U1*"], "short": [3]}, r"3 \('U1_DQ\[0\]'\) is given twice"),
        ({"short": [1], "open": ["U1_DQ3"]}, "twice"),
        ({"open": ["*"]}, "empty"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(tl.TouchstoneError, match=message):
        BUS.select(**options)


def test_elements_and_pairs_by_name():
    assert list(BUS.table("RI", [("U7*", 1), "S(U1_DQ3,U7_DQ3)"]))[1::2] == [
        "S21_re",
        "S41_re",
        "S12_re",
    ]
    assert_close(
        BUS.differential("D(U7_DQ3, 1) D(G*)").matrix, BUS.differential("D2,1 D5,6").matrix
    )


@pytest.mark.parametrize("parameter", "SYZHG")
@pytest.mark.parametrize("waves", ["power", "pseudo", "traveling"])
@pytest.mark.parametrize("ohms", [50, [30 + 20j, 70 - 40j]])
def test_a_tee_by_hand(parameter, waves, ohms):
    tee = TEE.replace(reference=ohms, waves=waves).to(parameter)
    shorted = 1 + 10j + 1 / (1 / -100j + 1 / (2 + 30j))
    assert_close(tee.select(short=[2]).to("Z").matrix, [[[shorted]]])
    assert_close(tee.select([2], open=[1]).to("Z").matrix, [[[2 - 70j]]])


@pytest.mark.parametrize("parameter", "SYZ")
def test_an_open_common_mode_leaves_the_two_arms(parameter):
    assert_close(
        TEE.to(parameter).differential("D1,2", common="open").to("Z").matrix, [[[3 + 40j]]]
    )


def test_against_connect_of_scikit_rf():
    ours = tl.Network([1e9, 2e9], random_matrix(2, 5), reference=[50, 60, 70, 80, 90])
    theirs = ours.to_skrf()
    for port, reflection in ((4, -1), (3, 0), (0, 1)):
        load = skrf.Network(
            frequency=theirs.frequency, s=np.full((2, 1, 1), reflection), z0=theirs.z0[:, port]
        )
        theirs = skrf.network.connect(theirs, port, load, 0)
    assert_near(ours.select([2, 3], short=[5], open=[1]).matrix, theirs.s)


def test_both_ports_of_a_pair_end_as_its_modes_do():
    ports = tl.Network([1e9], random_matrix(1, 4))
    modes = ports.mixed_mode("D1,2 D3,4 C1,2 C3,4")
    assert_near(modes.select(short=[3, 4]).single_ended().matrix, ports.select(short=[3, 4]).matrix)
    with pytest.raises(tl.TouchstoneError, match="split the pair"):
        modes.select(short=[3], open=[4])


def test_a_singular_result_is_said_but_a_floating_port_is_none():
    with pytest.raises(tl.TouchstoneError, match="2 GHz: the result is singular"):
        tl.Network([1e9, 2e9], [[[2, 1], [1, 1]], [[2, 1], [1, 0]]], "Z").select(short=[2])
    capacitor_at_dc = tl.Network([0], [np.eye(2)])
    assert capacitor_at_dc.select(open=[2]).matrix.item() == 1


def test_the_history_and_the_doubts():
    assert "took the ports 1, with 2 shorted" in tl.dumps(TEE.select(short=[2]))
    assert "common modes open" in tl.dumps(TEE.differential("D1,2", common="open"))
    one_path = loads("# RI\n1 .1 0 .5 0 0 0 0 0\n2 .2 0 .4 0 0 0 0 0\n")
    assert not one_path.select([1]).doubts
    with pytest.warns(tl.TouchstoneWarning, match="unmeasured-elements"):
        assert one_path.select(short=[2]).doubts


def test_the_flags(run, tmp_path):
    tl.dump(BUS, path := tmp_path / "bus.s6p")
    flags = "--select", "2-1,U7_DQ[0]", "--short", "G*", "--open", "3"
    assert run("convert", path, "--into", tmp_path / "out", *flags).exit_code == 0
    (written,) = (tmp_path / "out").iterdir()
    assert_close(tl.load(written).matrix, BUS.select([2, 1, 4], short=[5, 6], open=[3]).matrix)
    run("convert", path, "--into", tmp_path / "out", "--short", "1-4")
    assert tl.load(tmp_path / "out" / "bus.s2p").port_names == ("GND", "GND")
    assert "S21_db" in run("table", path, "-e", "U7_DQ3,U1_DQ3").stdout
    many = tl.Network([1], np.zeros((1, 20, 20)), port_names=[f"p{n}" for n in range(20)])
    assert "20 'p19'" in run("info", "-", input=tl.dumps(many)).stdout


def test_the_matrix_follows_the_sparse_values_and_labels_stay_where_they_hold():
    sparse = tl.Sparse(
        ("own", "next"), (((1, 1), (2, 2)), ((2, 1),)), np.array([[0.1, 0.5j]]), 2, "Lower"
    )
    network = tl.Network([1e9], sparse)
    copy = network.to("S")
    assert network.matrix[0, 1, 1] == 0.1
    network.sparse.values[0, 0] = 0.2
    assert (network.matrix[0, 1, 1], copy.matrix[0, 1, 1]) == (0.2, 0.1)
    for result in (network.to("Z"), network.renormalize(75)):
        assert result.sparse.labels == ("own", "next")
    assert_close(network.to("Z").matrix, tl.Network([1e9], network.matrix).to("Z").matrix)
    assert network.renormalize([50, 75]).sparse is None
