"""One run reports all of a file's faults, each once and at its place."""

import pytest

from tests.support import check, example, faults, loads

V2 = "[Version] 2.1\n# RI\n[Number of Ports] {}\n[Number of Frequencies] {}\n"
POINT = "{} 1 0 2 0 3 0 4 0\n"


def test_independent_faults_are_all_reported():
    text = (
        "[Version] 2.1\n# GHz XY\n[Number_of_Ports] 3\n[Number of Frequencies] 3\n[Colour] red\n"
        "[Reference] 50 50\n[Number of Sparse Labels] 2\n[Sparse Matrix Mapping]\n"
        "a: (1,1) (4,1)\nb: (1,1) oops\n[Network Data]\n1 1 0 2 O\n2 1 0 2\n3 1 0 2 0\n[End]\n"
    )
    found = [(d.code, d.line, d.column) for d in check(text) if d.severity != "advice"]
    assert found == [
        ("option-unknown", 2, 7),
        ("keyword-spelling", 3, 1),
        ("unknown-keyword", 5, 1),
        ("reference-count", 6, 1),
        ("sparse-index-range", 9, 10),
        ("sparse-index-repeated", 10, 4),
        ("sparse-syntax", 10, 10),
        ("bad-number", 12, 9),
        ("point-size", 13, 1),
    ]


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        ("sparse-yy.ts", "Matrix Mapping", "Matrix Maping", [("unknown-keyword", 9)]),
        ("sparse-yy.ts", "\nb:", "\n2", [("stray-text", 11)]),
        ("sparse-yy.ts", "Lower", "Low", [("bad-argument", 7)]),
        ("sparse-yy.ts", "Labels] 4", "Labels] 0", [("count-zero", 8)]),
        ("sparse-yy.ts", "[Network Data]\n", "", [("keyword-missing", 14)]),
        ("sparse-yy.ts", "b: (3,1) ", "b : (3,1)", [("sparse-spacing", 11)] * 2),
        (
            "sparse-yy.ts",
            "(1,1) (2,2)",
            "(0,1) (2,2)",
            [("sparse-index-range", 10), ("sparse-wrong-triangle", 10)],
        ),
        ("mixed-mode.ts", "[Network Data]\n", "", [("keyword-missing", 7)]),
        ("mixed-mode.ts", "S1 D3,2 C3,2", "S1 D3,2 C2,3", []),
        ("mixed-mode.ts", "S1 D3,2 C3,2", "S1 D3,2 D2,3", [("mixed-mode-ports", 6)]),
        ("mixed-mode.ts", "S1 D3,2", "S1D3,2", [("mixed-mode-draft-syntax", 6)]),
        ("mixed-mode.ts", " S1 D3,2 C3,2", "", [("mixed-mode-count", 6)]),
        ("version-2.ts", "Ports] 1", "Ports]", [("bad-argument", 4)]),
        ("version-2.ts", "Network Data", "Netwerk Data", [("unknown-keyword", 6)]),
        ("version-2.ts", "[End]", "[End", [("unknown-keyword", 9)]),
        ("version-2.ts", "[End]", "[End]\n3 1 x\n[Foo]", [("after-end", 10)]),
        ("version-2.ts", "[End]", "[End]\n! \xb0", [("non-ascii", 10)]),
        (
            "version-2.ts",
            "[Network",
            "[End Information]\n[Network",
            [("information-unbalanced", 6)],
        ),
        ("version-2.ts", "2 0.4", "[Network Data]\n2 0.4", [("keyword-conflict", 8)]),
        ("version-2.ts", "2 0.4 -0.3", "lost point", [("stray-text", 8)]),
        (
            "version-2.ts",
            "[Version] 2.0\n# GHz S RI R 50",
            "# RI\n[Version] 2.0",
            [("keyword-order", 3)],
        ),
        ("version-2.ts", "[End]", "[Noise Data]\n[End]", [("noise-count", 9)]),
        (
            "information.ts",
            "[Network",
            "[Begin Information]\n[End Information]\n[Network",
            [("keyword-repeated", 11)],
        ),
        (
            "reference.ts",
            " 75 0.1\n[Network Data]",
            "",
            [("reference-count", 6), ("keyword-missing", 7)],
        ),
        ("reference.ts", " 75 0.1\n[Network Data]", "\n75\n0.1", [("keyword-missing", 9)]),
        ("reference.ts", " 75 0.1", "\n7S 0.1", [("bad-number", 7)]),
        ("reference.ts", " 75 0.1", "\nnan 0.1", [("resistance-not-positive", 6)]),
        ("reference.ts", "25 75", "25 -75", [("resistance-not-positive", 6)]),
        ("reference.ts", "25 75", "25 1e999", [("resistance-not-positive", 6)]),
        ("noise-2.ts", "[Noise Data]\n", "", [("keyword-missing", 11)]),
        ("noise-2.ts", "[Number of Noise Frequencies] 2\n", "", [("keyword-missing", 7)]),
        ("noise-2.ts", "2 0.9", "1 0.9", [("frequency-order", 13)]),
        ("noise-2.ts", "0.5 90", "-0.5 90", [("magnitude-negative", 12)]),
        ("noise-2.ts", "0.5 90", "0.5 9O", [("bad-number", 12)]),
        ("noise.s2p", " 0.3\n", "\n", [("noise-line-size", 6)]),
        ("noise.s2p", "2 0.9 0.4 180 0.3", POINT.format(3), [("noise-line-size", 6)]),
        ("noise.s2p", " 0.3\n", " 1e308\n", [("value-not-finite", 6)]),
        ("two-port.s2p", " 0.32 0.06 0.42 0.08", "", [("point-size", 4)]),
        ("one-port.s1p", "# GHz", "# exported today\n# GHz", [("title-line", 2)]),
        ("one-port.s1p", "# GHz", "# MHz MAG\n# GHz", [("option-unknown", 2)]),
        (
            "one-port.s1p",
            "# GHz S RI R 50\n1 0.5 -0.25",
            "1 0.5 -0.25\n# RI",
            [("option-line-missing", 2)],
        ),
        ("one-port.s1p", "1 0.5", "Freq Re Im\n1 0.5", [("stray-text", 3)]),
        ("one-port.s1p", "2 0.4", "2e300 0.4", [("frequency-not-finite", 4)]),
        ("one-port.s1p", "2 0.4", "O2 0.4", [("bad-number", 4)]),
        ("one-port.s1p", "-0.3", "-0.3\n[End]", [("version-missing", 5)]),
        ("decibels.s1p", "-40", "7000", [("value-not-finite", 4)]),
        ("decibels.s1p", "-40 90", "6000 7000", []),
        ("impedance.s1p", "-0.5", "-1e307", [("value-not-finite", 3)]),
        ("admittance.s1p", "50\n1 1", "0.001\n1 1e307", [("value-not-finite", 3)]),
    ],
)
def test_one_slip_gives_no_cascade(name, old, new, expected):
    text = example(name)
    assert old in text
    assert faults(text.replace(old, new, 1), name=name) == expected


@pytest.mark.parametrize("header", ["# RI\n", V2.format(4, 5) + "[Network Data]\n"])
@pytest.mark.parametrize("row", range(4))
@pytest.mark.parametrize("slip", ["1 0 1 0 1 0 1", "1 0 1 0 1 0 1 0 1", "1 0 1 0 1 0"])
def test_a_short_or_long_point_is_reported_where_it_starts(header, row, slip):
    points = [["1 0 1 0 1 0 1 0"] * 4 for _ in range(5)]
    points[2][row] = slip
    data = "".join(f"{k + 1} " + "\n".join(rows) + "\n" for k, rows in enumerate(points))
    text = header + data + "[End]" * header.startswith("[")
    assert faults(text, name="a.s4p") == [("point-size", header.count("\n") + 9)]


def test_the_message_counts_the_numbers():
    (found,) = check("# RI\n" + POINT.format(1) + "2 1 0 2 0 3 0\n" + POINT.format(3))
    assert found.message == "this point has 7 numbers, not 9 for 2 ports"


def test_a_writer_that_splits_all_points_alike_only_wraps_badly():
    text = "# RI\n" + "".join(f"{k} 1 0 2 0 3\n0 4 0\n" for k in (1, 2))
    assert {code for code, _ in faults(text, name="a.s2p")} == {"line-wrapping"}
    assert loads(text, name="a.s2p").matrix[1].tolist() == [[1, 3], [2, 4]]


def test_noise_after_wrapped_points_is_told_from_a_falling_point():
    text = "# RI\n2 1 0 2 0\n3 0 4 0\n1 1 0 2 0\n3 0 4 0\n1 0.7 0.5 90 0.4\n"
    network = loads(text, name="a.s2p")
    assert (network.frequency.tolist(), network.noise.frequency.tolist()) == ([2e9, 1e9], [1e9])


def test_a_transposed_two_port_is_refused():
    rows = [" ".join(str(k) for k in range(1, 10))] + [" ".join(["0.5"] * 9)] * 8
    assert faults("# RI\n" + "\n".join(rows), name="a.s2p") == [("data-transposed", 2)]
    rising = "".join(f"{k} {k + 1} {k + 2}\n" for k in (3000, 4000, 5000))
    assert faults("# Z RI\n" + rising) == []


def test_the_caret_is_under_the_value():
    (found,) = check("# MA\n1 0.5 0 0.5 0  -0.5 0 0.5 0\n")
    assert (found.column, found.excerpt[found.caret :]) == (16, "-0.5 0 0.5 0")


def test_a_misspelled_keyword_gets_a_suggestion():
    (found,) = check(example("version-2.ts").replace("Frequencies", "Frequences"))
    assert found.hint == "did you mean [Number of Frequencies]?"


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (b"[Begin Header]\n[ICM Ver] 1.1\n", "ratified ICM"),
        (b"| a model\n[IBIS_Cn_Model_Ver] 0.955\n", "connector model"),
        (b"[Version] 2.1\n[Binary] 64-Bit\n\0\1\2", "[Binary]"),
        (b"\x1f\x8b\x08\0", "gzip"),
        (b"PK\x03\x04\0", "zip"),
        (b"", "no network data"),
    ],
)
def test_other_formats_are_named(content, named):
    (found,) = check(content)
    assert found.severity == "error"
    assert named in found.message
