"""From a connector model to its S-parameters."""

import json
import pickle

import numpy as np
import pytest
from hypothesis import given, settings

import touchstone_lark as tl
from tests.support import CORPUS, SUITE, assert_close, assert_near, complexes, peer, quietly
from touchstone_lark import icm
from touchstone_lark.strategies import valid_models

VALID = SUITE / "icm" / "valid"
SHARED = CORPUS.parent / "connector"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the connector cases are not there")

# The upper half of S for stub.icm at 1, 4 and 7 GHz, from an AC analysis in ngspice 39 with each
# distributed section as a ladder of 1,000 T cells.
NGSPICE = [
    [
        -0.0071767-0.0832075j, 0.0822730+0.1034821j, 0.8048495-0.5585617j, 0.0116472+0.0071789j,
        0.0454719-0.0322104j, 0.0113911+0.0086433j, 0.7833653-0.5855112j, -0.0640019-0.0407428j,
        0.0714492+0.1091909j, -0.0254785+0.0264554j,
    ],
    [
        -0.1679958-0.2901338j, 0.0930492-0.1562733j, -0.6668070-0.6246511j,
        0.0620843-0.0027290j, -0.2063565-0.4059845j, 0.0562999-0.0187599j,
        -0.7098173-0.4839023j, 0.3033017+0.1513483j, 0.1276888-0.0812535j, 0.4526540+0.0483831j,
    ],
    [
        -0.6208678-0.2983002j, 0.0593043-0.0504663j, -0.2597818+0.6606832j,
        -0.0462412+0.0369537j, -0.7930518-0.0949559j, -0.0534072+0.0442647j,
        0.0114776+0.5782952j, -0.6524159-0.1861042j, 0.0426942-0.0286889j, -0.7652429+0.1517110j,
    ],
]  # fmt: skip


def edited(name, *changes):
    text = (VALID / name).read_text()
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return quietly(icm.loads, text)


def test_a_distributed_coupled_model_with_a_stub_matches_ngspice():
    network = icm.load(VALID / "stub.icm").network("Pair", [1e9, 4e9, 7e9])
    assert_near(network.matrix[:, *np.triu_indices(4)], NGSPICE, 2e-5)
    assert network.port_names == ("A:P1", "A:P2", "B:P1", "B:P2")


def test_a_matched_lossless_line_gives_its_delay_and_a_ground_is_ideal():
    hertz = np.array([0, 1e9, 7.3e9, 400e9])
    matrix = icm.load(VALID / "single-line.icm").network("Trio", hertz).matrix
    expected = np.zeros((4, 6, 6), complex)
    for pin, delay in enumerate((0, 50e-12, 100e-12)):
        expected[:, pin, pin + 3] = expected[:, pin + 3, pin] = np.exp(-2j * np.pi * hertz * delay)
    assert_near(matrix, expected, 1e-11)


def test_the_caller_may_choose_the_grounds():
    family = icm.load(VALID / "single-line.icm")
    assert family.expand("Trio", grounds=["P3"]).sections[
        "Body"
    ].inductance.diagonal().tolist() == [2.5e-9, 2.5e-9, 0]
    assert family.expand("Trio", grounds=[]).sections["Body"].capacitance[0, 0] == 1e-12
    with pytest.warns(tl.TouchstoneWarning, match="sgr-exceeded"):
        edited("single-line.icm", "2:1", "1:1", "CLK", "GND").expand("Trio", grounds=["P2"])


def test_a_quarter_wave_stub_is_a_short_and_a_half_wave_one_is_nothing():
    family = edited("single-line.icm", "Cn_Section 1.0", "Cn_Stub 1.0")
    matrix = family.network("Trio", [0, 5e9]).matrix
    assert_near(matrix[0], np.roll(np.eye(6), 3, axis=0))
    assert_near(matrix[1, 1], [0, -1, 0, 0, 0, 0])
    assert_near(matrix[1, 2], [0, 0, 0, 0, 0, 1])


@pytest.mark.parametrize("ohms", [3.0, 1e5, 1e12])
def test_lossy_lines_match_the_formula_down_to_zero_hertz(ohms):
    resistance = f"[Resistance Matrix] Diagonal_matrix\n0\n{ohms}\n0\n[Inductance"
    matrix = edited("single-line.icm", "[Inductance", resistance).network("Trio", [0, 1e10]).matrix
    assert_near(matrix[0, [1, 4], 1], [ohms / (ohms + 100), 100 / (ohms + 100)], 1e-10)
    z, y = ohms + 2j * np.pi * 1e10 * 2.5e-9, 2j * np.pi * 1e10 * 1e-12
    mismatch, passed = (np.sqrt(z / y) - 50) / (np.sqrt(z / y) + 50), np.exp(-np.sqrt(z * y))
    expected = np.array([mismatch * (1 - passed**2), passed * (1 - mismatch**2)])
    assert_close(matrix[1, [1, 4], 1], expected / (1 - (mismatch * passed) ** 2), 1e-7)


@pytest.mark.parametrize("method", ["Lumped", "Distributed"])
def test_coupled_sections_match_chain_matrices(method):
    family = edited("multi-line.icm", "Lumped", method, "1.0 Body", "2.5 Body")
    omega, one, zero = 2j * np.pi * 9e9, np.eye(3), np.zeros((3, 3))
    inductance = 1e-9 * np.array([[3, 0.8, 0.2], [0.8, 3.2, 0.7], [0.2, 0.7, 3.1]])
    capacitance = 1e-12 * np.array([[0.9, -0.15, 0], [-0.15, 1.1, -0.12], [0, -0.12, 0.95]])
    z, y = (
        2.5 * (np.diag([0.02, 0.025, 0.03]) + omega * inductance) / 75,
        2.5 * omega * capacitance * 75,
    )
    half = np.block([[one, z / 2], [zero, one]])
    chain = half @ np.block([[one, zero], [y, one]]) @ half
    if method == "Distributed":
        chain = peer("scipy.linalg").expm(np.block([[zero, z], [y, zero]]))
    a, b, c, d = chain[:3, :3], chain[:3, 3:], chain[3:, :3], chain[3:, 3:]
    expected = np.vstack([a + b - c - d, 2 * one]) @ np.linalg.inv(a + b + c + d)
    assert_near(family.network("Trio", [9e9], reference=75).matrix[0, :, :3], expected)


def test_a_reference_for_each_port():
    network = icm.load(VALID / "single-line.icm").network("Trio", 0, [50, 50, 50, 200, 50, 50])
    assert_near(network.matrix[0, :, 0], [0.6, 0, 0, 0.8, 0, 0])


def test_a_wrapped_band_couples_the_ends():
    assert (
        icm.load(VALID / "wrapped-band.icm").expand("Trio").sections["Body"].capacitance[0, 2]
        == -1e-13
    )


def test_mutual_resistance_is_ignored():
    family = quietly(icm.load, SUITE / "icm" / "deviant" / "resistance-off-diagonal.icm")
    assert_close(family.expand("Trio").sections["Body"].resistance, np.diag([0.02, 0.025, 0.03]))


@pytest.mark.parametrize("name", ["comment-char.icm", "spellings.icm", "all-texts.icm"])
def test_spelling_changes_no_number(name):
    found, plain = (icm.load(VALID / n).network("Trio", [3e9]) for n in (name, "single-line.icm"))
    assert_near(found.matrix, plain.matrix)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1M", 1e6),
        ("1mOhm", 1e-3),
        ("2F", 2),
        ("2f", 2e-15),
        (".05", 0.05),
        ("1.5e-3k", 1.5),
        ("3T", 3e12),
        ("4Gx", 4e9),
    ],
)
def test_only_the_first_letter_scales(text, value):
    section = edited("multi-line.icm", "1 20m", f"1 {text}").expand("Trio").sections["Body"]
    assert section.resistance[0, 0] == value


def test_a_swath_by_hand():
    connector = icm.load(VALID / "swath.icm").expand("Strip")
    assert connector.pins == ("P5", "P1", "P2", "P3")
    expected = [[3.3, 0, 0, 0], [0, 3.1, 0.6, 0], [0, 0.6, 2.9, 0.5], [0, 0, 0.5, 2.9]]
    assert_close(connector.sections["Tile"].inductance, 1e-9 * np.array(expected))


def test_a_swath_grows_down_the_rows_as_along_the_columns():
    rows = "\n".join(
        f"[PhyRow] {k + 1}\n{pin}" for k, pin in enumerate(["P1", "P2", "P3", "NC", "P5"])
    )
    upright = edited(
        "swath.icm",
        *("[PhyRow] 1\nP1 P2 P3 NC P5", rows, "1 3 1 1 0 0", "3 1 0 0 1 1"),
        *("Columns_of_Pins] 5", "Columns_of_Pins] 1", "Rows_of_Pins] 1", "Rows_of_Pins] 5"),
    )
    tiles = (f.expand("Strip").sections["Tile"] for f in (upright, icm.load(VALID / "swath.icm")))
    assert_near(*(tile.inductance for tile in tiles), 0)


def test_an_auto_map():
    connector = pickle.loads(pickle.dumps(icm.load(VALID / "header.icm"))).expand("Header", 8)
    assert connector.pins == ("A1", "B1", "A2", "B2", "A3", "B3", "A4", "B4")
    assert connector.signals == ("S1", "S5", "S2", "S6", "S3", "S7", "S4", "S8")


def test_physics_is_checked_again_after_expansion():
    family = edited("header.icm", "3 0.85p", "3 0.33p", "3 -0.1p", "3 -0.01p", "5 -0.1p", "5 -0.2p")
    assert family.diagnostics == []
    with pytest.warns(tl.TouchstoneWarning, match="capacitance-row-sum.* at 10 pins") as caught:
        network = family.network("Header", [1e9], pins=10)
    assert (caught[0].filename, network.diagnostics[0].code) == (__file__, "capacitance-row-sum")


@pytest.mark.parametrize(
    ("changes", "arguments", "message"),
    [
        ((), {"model": "Other"}, "the file has 'Header'"),
        ((), {"pins": None}, "6 to 200 in steps of 2"),
        ((), {"pins": 7}, "cannot have 7 pins"),
        ((), {"frequency": [-1]}, "from 0 Hz"),
        ((), {"reference": 0}, "above 0"),
        ((), {"grounds": ["A1"]}, "only an SLM"),
        (("6 to", "2 to"), {"pins": 4}, "swath-larger-than-connector"),
        (("B(i+1)", "A(i+5)"), {"pins": 10}, "auto-map-duplicate"),
        (("to 200", "to 90000"), {"pins": 40000}, "40,000-pin connector would take.*dense_bytes"),
        (("to 200", f"to {10**18}"), {"pins": 10**17}, "ports are above the limit"),
        (("1.0 Tile", "1e300 Tile"), {}, "no S-parameters"),
    ],
)
def test_requests_that_cannot_be_met(changes, arguments, message):
    family = edited("header.icm", *changes)
    with pytest.raises(tl.TouchstoneError, match=message):
        family.network(**{"model": "Header", "frequency": [1e9], "pins": 6} | arguments)


@given(valid_models())
@settings(max_examples=settings().max_examples // 3)
def test_generated_models_are_read_and_give_reciprocal_passive_networks(sample):
    family = quietly(icm.loads, sample.text, name=sample.name, strict=True)
    matrix = family.network(sample.model, [0, 1e8, 3e9, 40e9], pins=sample.pins).matrix
    assert matrix.shape == (4, 2 * sample.pins, 2 * sample.pins)
    assert_near(matrix, matrix.transpose(0, 2, 1))
    assert np.linalg.norm(matrix, 2, axis=(1, 2)).max() <= 1 + 1e-9
    sections = family.expand(sample.model, sample.pins, grounds=[]).sections
    for name, written in () if sample.has_swath else sample.sections.items():
        found = sections[name]
        assert_close([found.resistance, found.inductance, found.capacitance], written)


@needs_shared
def test_the_lumped_reference_case():
    case = json.loads((SHARED / "expected.json").read_text())
    network = icm.load(SHARED / case["file"]).network(case["model"], case["frequencies_hz"])
    assert_near(network.matrix, complexes(case["s"]), 1e-9)
    assert list(network.port_names) == case["ports"]


@needs_shared
def test_the_swath_reference_cases():
    for case in json.loads((SHARED / "swath_expanded.json").read_text())["cases"]:
        connector = quietly(icm.load, SHARED / case["file"]).expand(
            case["model"], case["pin_count"]
        )
        tile = connector.sections["CombTile"]
        assert list(connector.pins) == case["pins"]
        assert_close([tile.resistance, tile.inductance, tile.capacitance], [case[k] for k in "RLC"])


def test_a_swath_as_large_as_its_connector_changes_nothing():
    smaller = ("Conductors] 8", "Conductors] 6", "Pins] 4", "Pins] 3", "A3 A4", "A3", "B3 B4", "B3")
    pins = ("4 A4\n5 B1\n6 B2\n7 B3\n8 B4", "4 B1\n5 B2\n6 B3")
    family = edited("swath-order-assumed.icm", *smaller, *pins)
    assert family.diagnostics == []
    for around in (None, "B1"):
        first_row = family.expand("Header", around=around).sections["Tile"].inductance[0]
        assert_close(first_row, [3.1e-9, 0.7e-9, 0.5e-9, 0.25e-9, 0, 0])


def test_a_wrapped_band_is_not_expanded():
    with pytest.raises(tl.TouchstoneError, match="line 40: a wrapped band cannot be expanded"):
        edited("swath-wrapped-band.icm").network("Strip", [1e9])
    open_ends = edited("swath-wrapped-band.icm", "3.3n 0.1n", "3.3n 0")
    assert (open_ends.diagnostics, open_ends.network("Strip", [1e9]).ports) == ([], 8)


@pytest.mark.parametrize(("around", "first"), [("B7", 6), ("A1", 1), ("B2", 1), ("A50", 48)])
def test_the_centred_swath_is_the_swath_under_the_connectors_names(around, first):
    family = icm.load(VALID / "header.icm")
    network = family.network("Header", [2e9], pins=100, around=around)
    assert network.port_names[:6] == tuple(f"A:{row}{first + k}" for k in range(3) for row in "AB")
    assert_near(network.matrix, family.network("Header", [2e9], pins=6).matrix, 0)


def test_the_centred_swath_costs_nothing_for_the_size():
    family = edited("header.icm", "to 200", f"to {10**18}")
    connector = family.expand("Header", 10**18, around=f"B{10**17}")
    assert connector.pins[2:4] == (f"A{10**17}", f"B{10**17}")
    assert connector.signals[3] == f"S{6 * 10**17}"


def test_the_centred_swath_of_a_written_map(run):
    connector = icm.load(VALID / "swath.icm").expand("Strip", around="P3")
    assert connector.pins == ("P2", "P3")  # The third place is empty.
    assert_close(connector.sections["Tile"].inductance, [[3.1e-9, 0.6e-9], [0.6e-9, 2.9e-9]])
    call = ["convert", VALID / "swath.icm", "-", "--sweep", 1e9, 1e9, 1, "--around"]
    assert tl.loads(run(*call, "P3").stdout).port_names == ("A:P2", "A:P3", "B:P2", "B:P3")
    assert "there is no pin 'P4'" in run(*call, "P4").stderr
    with pytest.raises(tl.TouchstoneError, match="no swath"):
        icm.load(VALID / "multi-line.icm").expand("Trio", around="P1")


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("pin-columns.icm", ()),
        ("pin-columns.icm", ("P3", "3k")),
        ("pin-as-nc.icm", ()),
        ("side-b.icm", ()),
        ("notes-about-paths.icm", ()),
        ("scaled-section.icm", ("1.0 Body", "2 Body")),
        (
            "multi-line.icm",
            ("1.0 Body", "1.0 Body\n[Notes] On paths:\nCn_Section lines are scaled"),
        ),
        ("multi-line.icm", ("Cn_Section 1.0", "[Notes] Tested with\n2 boards\nCn_Section 1.0")),
    ],
)
def test_other_ways_to_write_the_same_model(name, changes):
    family, plain = edited(name, *changes), icm.load(VALID / "multi-line.icm")
    assert family.diagnostics == []
    assert_near(*(f.network("Trio", [3e9]).matrix for f in (family, plain)))


def test_side_b_names_its_own_ports():
    network = icm.load(VALID / "side-b.icm").network("Trio", [1e9])
    assert network.port_names == ("A:P1", "A:P2", "A:P3", "B:J3", "B:J2", "B:J1")
