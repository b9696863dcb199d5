"""Where each rule starts and stops, what it says, and where its caret stands."""

import pytest

import touchstone_lark as tl
from tests.support import SUITE, cases, check, example, faults, loads


def codes(text, **options):
    return [d.code for d in check(text, **options)]


def edited(name, *changes):
    text = example(name)
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    return text


def lines_of(*counts):
    """Data lines with these counts of numbers. Each starts higher than the one before."""
    return "".join(f"{line}" + " 0" * (count - 1) + "\n" for line, count in enumerate(counts, 1))


TWO_PORT = "1 0 0 0 0 0 0 0 0\n"
VERSION_2_PAIR = "[Version] 2.0\n# RI\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("# RI R 50\n" + TWO_PORT + "! Port Impedance 50.00001 0 50 0\n", []),
        ("# RI\n" + TWO_PORT + "! Port Impedance 50 0 50.001 0\n", ["port-impedance-differs"]),
        ("# RI\n1" + " 0" * 6 + "\n0 0 0 0 0 0" * 2 + "\n! Port Impedance 50 0 50 0 51 0\n",
         ["port-impedance-differs"]),
        ("!Data is not renormalized\n# RI\n1 0 0\n! Port Impedance 50 0\n", []),
        ("!Data is not renormalized\n# Z RI R 1\n1 0 0\n", []),
        ("! S11 S21 S12 S22\n# RI\n" + TWO_PORT, []),
        ("! S12 is the isolation and S21 the gain\n# RI\n" + TWO_PORT, []),
        ("! S11 S12 S21 S22\n!\n!\n# RI\n" + TWO_PORT, ["column-titles"]),
        ("! S11 S12 S21 S22\n!\n!\n!\n# RI\n" + TWO_PORT, []),
        ("# RI\n1 10 -10 99 0 0 0 0 0\n", []),
        ("# RI\n1 0 -10.5\n2 11 0\n", ["implausible-reflection"]),
        ("# RI\n1 10.5 0\n", ["implausible-reflection"]),
        ("# RI\n1 inf 0\n", ["value-not-finite"]),
        ("# MA\n1 0 170\n", []),
        ("# MA\n" + TWO_PORT + "1 1 0 0 1\n", []),
        ("# Z RI R 1\n1 2 0\n", []),
        ("# DB\n1 6165 0\n", []),
        ("# DB\n1 6166 0\n", ["value-not-finite"]),
        ("# DB\n1 inf 0\n", ["value-not-finite"]),
        ("# Y RI R 0.5\n1 0.8e308 0\n", ["denormalized"]),
        ("# Z RI R 0\n1 1.5e308 0\n", ["denormalized", "resistance-not-positive"]),
    ],
)  # fmt: skip
def test_advice_and_values_near_their_thresholds(text, expected):
    assert codes(text) == expected


def test_load_warns_if_the_reference_is_not_in_the_file():
    with pytest.warns(tl.TouchstoneWarning, match="port-impedance-missing"):
        tl.loads(example("port-impedance-missing.s1p"))


def test_a_port_count_at_the_limit_is_read():
    assert tl.loads("# RI\n" + TWO_PORT, limits=tl.Limits(ports=2)).ports == 2
    assert codes("# RI\n" + TWO_PORT, limits=tl.Limits(ports=1)) == ["too-many-ports"]


@pytest.mark.parametrize(("ohms", "version"), [("50", "1.0"), ("50 75", "1.1")])
def test_a_list_of_resistances_makes_version_1_1(ohms, version):
    network = tl.loads(f"# Z RI R {ohms}\n" + TWO_PORT)
    assert network.notation.version == version
    assert network.diagnostics[0].message.endswith("each port") == (version == "1.1")


@pytest.mark.parametrize(
    ("ports", "counts", "expected"),
    [
        (1, (1, 2), [(2, "the point continues on the next line")]),
        (2, (5, 4), [(2, "the point continues on the next line")]),
        (2, (4, 5), [(2, "middle of a pair")]),
        (3, (19,), [(2, "has 9 pairs")]),
        (3, (9, 4, 6), [(2, "row starts in the middle")]),
        (
            3,
            (5, 4, 4, 6),
            [(2, "the row continues on the next line"), (3, "row starts in the middle")],
        ),
        (4, (5, 4, 8, 8, 8), [(2, "the row continues on the next line")]),
        (5, (11, *[8, 2] * 4), [(2, "has 5 pairs")]),
        (5, (9, 2, 8, 2, 8, 2, 8, 2, 6, 4), [(10, "fewer than four pairs")]),
    ],
)
def test_each_wrapping_fault_is_named(ports, counts, expected):
    found = check("# RI\n" + lines_of(*counts), ports=ports)
    assert [d.line for d in found] == [line for line, _ in expected]
    for diagnostic, (_, words) in zip(found, expected, strict=True):
        assert words in diagnostic.message
        assert diagnostic.code == ("short-line" if "fewer" in words else "line-wrapping")


@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        ((7, 6, 6, 6, 7, 6), [("pair-split", 5)]),
        ((7, 6, 6, 6, 7, 4, 2), [("pair-split", 5)]),
        ((7, 6, 6, 7, 5, 7), [("pair-split", 6)]),
        ((7, 6, 6, 2, 5, 6, 6), [("pair-split", 5)]),
    ],
)
def test_a_pair_that_is_split_in_one_point_only_is_an_error(counts, expected):
    assert faults("# RI\n" + lines_of(*counts), ports=3) == expected


@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        ((2, 2, 2), [(2, 2), (3, 2), (4, 2)]),
        ((3, 4, 4, 3), [(3, 4), (4, 4)]),
        ((1, 1, 4), [(2, 2), (4, 4)]),
    ],
)
def test_several_slips_are_told_apart(counts, expected):
    found = check("# RI\n" + lines_of(*counts), ports=1)
    assert [(d.line, int(d.message.split()[3])) for d in found] == expected


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("1 0 0\n2 0\n1 0 0\n", [("point-size", 3), ("frequency-order", 4)]),
        ("1\n-1\n-2 0\n", [("point-size", 2)]),
        ("1\n0\n2\n-1\n0\n3\n0\n0\n", [("point-size", 8)]),
        ("1\n-1 0 0\n", [("point-size", 2)]),
        ("1 0 0\nlost\n2 0\n3 0 0\n", [("stray-text", 3)]),
        ("1 0 0\nlost\n2 0 0\n3 0\n4 0 0\n", [("stray-text", 3), ("point-size", 5)]),
        ("1 0 x\n2 0\n3 0 0\n", [("bad-number", 2), ("point-size", 3)]),
    ],
)
def test_a_fault_hides_only_the_point_that_it_explains(data, expected):
    assert faults("# RI\n" + data, ports=1) == expected


@pytest.mark.parametrize(
    ("table", "transposed"),
    [
        ("0 1 2 3\n0 0 0 0\n0 0 0 0", True),
        ("2000 3000 6000\n0 0 0\n0 0 0", True),
        ("1 2 3\n0 0 0\n0 0 0", False),
        ("1000 2000 3000\n0 0 0\n0 0 0", False),
        ("2000 3000 6001\n0 0 0\n0 0 0", False),
        ("2000 7000 6000\n0 0 0\n0 0 0", False),
        ("1 2 2 3\n0 0 0 0\n0 0 0 0", False),
        ("-1 1 2 3\n-2 0 0 0\n0 0 0 0", False),
        ("1 2 3 4\n0 0 0 0\n2 0 0 0", False),
        ("1 3 4 5\n2 0 0 0\n2 0 0 0", False),
        ("1 2 3 4\n0 9 0 0\n0 9 0 0", True),
        ("1 2 3 4\n0 0 0 0\n0 0 0 0\n0 0 0 0", False),
    ],
)
def test_a_table_is_transposed_if_its_first_line_is_the_only_sweep(table, transposed):
    assert ("data-transposed" in codes(f"# RI\n{table}\n")) == transposed


@pytest.mark.parametrize(
    ("data", "points", "noise"),
    [
        (TWO_PORT + "2 1 0 0 1\n3 1 0 0 1\n", 1, 2),
        ("2 0 0 0 0 0 0 0 0\n1 0 0 0 0\n0 0 0 0\n3 0 0 0 0 0 0 0 0\n", 3, 0),
        ("2 0 0 0 0\n0 0 0 0\n1 0 0 0 0\n0 0 0 0\n", 2, 0),
        ("2 0 0 0 0\n0 0\n0 0\n1 0 0 0 0\n0 0\n0 0\n", 2, 0),
    ],
)
def test_where_version_1_noise_starts(data, points, noise):
    network = loads("# RI\n" + data, ports=2)
    assert len(network.frequency) == points
    assert len(network.noise.frequency if network.noise else ()) == noise


@pytest.mark.parametrize(
    ("data", "name", "expected"),
    [
        (TWO_PORT + "1 1 0 0 1\n", "a.s1p", [("port-count-mismatch", 2)]),
        ("1 0 0\n2 0 0 0 0\n", "a.s3p", [("point-size", 2)]),
        (TWO_PORT + "2 0 0 0 0 0 0 0 0 0\n", "a.s2p", [("point-size", 3)]),
        (TWO_PORT + lines_of(10, 5, 5), "a.s2p", [("point-size", 3)]),
        ("1 0 0 0 0 0 0 0 O\n1 1 0 0 1\n", "a.s2p", [("bad-number", 2)]),
        (TWO_PORT + "1 1 0 0 1\n2 1 0 0\n", "a.s2p", [("noise-line-size", 4)]),
    ],
)
def test_a_slip_is_not_taken_for_another_port_count_or_for_noise(data, name, expected):
    assert faults("# RI\n" + data, name=name) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", [("no-data", 1)]),
        ("# RI\n[Reference] 50\n[Matrix Format] Full\n1 0 0\n", [("version-missing", 2)]),
        (edited("version-2.ts", "# GHz S RI R 50\n[Number of Ports] 1", "[Number of Ports] 1\n#"),
         [("keyword-order", 4)]),
        (edited("version-2.ts", "[Number of Frequencies] 2\n", "", "[End]",
                "[Number of Frequencies] 2\n[End]"), [("keyword-order", 8)]),
        (VERSION_2_PAIR + "[Number of Frequencies] 1\n[Number of Noise Frequencies] 1\n"
         "[Noise Data]\n1 1 0 0 1\n[Network Data]\n" + TWO_PORT + "[End]", [("keyword-order", 9)]),
        (edited("version-2.ts", "[Number of Frequencies] 2", "[Begin Information]"),
         [("information-unbalanced", 5)]),
        (edited("noise-2.ts", " 15\n", "\n"), [("noise-line-size", 13)]),
        (edited("noise-2.ts", "Noise Frequencies] 2", "Noise Frequencies] 1"),
         [("noise-count", 7)]),
        (edited("version-2.ts", "[Number of Frequencies] 2", "[End Information]"),
         [("information-unbalanced", 5), ("keyword-missing", 6)]),
        ("[Version] 2.0\n#\n[Matrix Format] Full\n", [("no-data", 3), ("ports-missing", 3)]),
        ("[Version] 2.1\n#\n[Number of Ports] 3\n[Number of Sparse Labels] 2\n"
         "[Sparse Matrix Mapping] a: (1,1)\n2 (3,1)", [("no-data", 6), ("stray-text", 6)]),
        (edited("mixed-mode.ts", "[Network", "[Reference] 75 50 50\n[Network"), []),
        (edited("sparse-yy.ts", "b: ", '"b":'), [("sparse-spacing", 11)]),
        (edited("version-2.ts", "1 0.5 -0.25\n2 0.4 -0.3", "1 0\n0\n2 0\n0\n3 0 0 0"),
         [("point-size", 11)]),
        (edited("version-2.ts", "1 0.5 -0.25\n2 0.4 -0.3", "1\n0,5\n-0,25\n2\n0,4\n-0,3"),
         [("decimal-comma", 8)]),
        (edited("sparse-yy.ts", "(3,1) (4,2)", "3,1"), [("sparse-syntax", 11)]),
        (VERSION_2_PAIR.replace("2.0", "2.1") + "[Number of Frequencies] 1\n"
         "[Number of Sparse Labels] 4\n[Sparse Matrix Mapping] : (1,1) : (1,2) : (2,1) : (2,2)\n"
         "[Network Data]\n" + TWO_PORT + "[End]", []),
    ],
)  # fmt: skip
def test_keywords(text, expected):
    assert faults(text) == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (edited("sparse-yy.ts", " -20.03", ""), "8 numbers, not 9 for 4 labels"),
        (edited("version-2.ts", "] 2.0", "] 1.0"), "2.0 or 2.1; version 1 has no keywords"),
        (edited("mixed-mode.ts", "S1", "S2"), "D3,2 shares a port with S2"),
        (
            edited("mixed-mode.ts", "[Network", "[Reference] 50 50 75\n[Network"),
            "ports of D3,2 have",
        ),
        (
            edited(
                "sparse-yy.ts", "[Number of Ports] 4\n", "", "[Net", "[Number of Ports] 4\n[Net"
            ),
            "above [Number of Frequencies]",
        ),
    ],
)
def test_messages_and_hints(text, words):
    assert any(words in f"{d.message} {d.hint}" for d in check(text))


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("# RI\n1 0 0\n2 0 nan\n", "nan"),
        ("# DB\n1 0 0 0 0 7000 0 0 0\n", "7000 "),
        ("# MA\n" + TWO_PORT + "1 1 -0.5 0 1\n", "-0.5"),
        ("  two words\n# RI\n1 0 0\n", "two"),
        ("# RI\n  # a remark\n1 0 0\n", "# a"),
    ],
)
def test_the_caret_is_under_the_word(text, word):
    (found,) = check(text)
    assert found.excerpt[found.caret :].startswith(word)


@pytest.mark.parametrize(
    "code",
    [
        "after-end",
        "data-misplaced",
        "line-wrapping",
        "noise-line-size",
        "noise-needs-two-ports",
        "noise-with-mixed-mode",
        "option-line-missing",
        "port-count-mismatch",
        "port-count-unknown",
        "short-line",
    ],
)
def test_a_fault_of_a_whole_line_points_at_its_first_word(code):
    path = SUITE / next(case["file"] for case in cases() if case.get("code") == code)
    found = next(d for d in tl.check(path) if d.code == code)
    assert found.caret == len(found.excerpt) - len(found.excerpt.lstrip())


@pytest.mark.parametrize(
    ("points", "found"),
    [
        (["0.1 1 0.9 0", "0.2 2 0.8 0", "0.3 3 0.7 0"], ["transmission-without-phase"]),
        (["0.1 1 0.9 0", "0.2 2 0.8 0"], []),
        (["0.1 1 0.9 0", "0.2 2 0.8 0", "0.3 3 0.7 1"], []),
        (["0.1 1 0.9 0", "0.2 2 0.9 0", "0.3 3 0.9 0"], []),
        (["0.1 0 0.9 0", "0.2 0 0.8 0", "0.3 0 0.7 0"], []),
        (["0.1 1 0.1 1", "0.2 2 0.2 2", "0.3 3 0.3 3"], ["transmission-copied"]),
        (["0.1 1 0.1 1", "0.2 2 0.2 2", "0.3 3 0.3 4"], []),
        (["0.5 1 0.5 1"] * 3, []),
    ],
)
def test_a_transmission_that_was_not_measured(points, found):
    lines = [f"{k} {pairs} 0.4 {k} 0.3 {k}\n" for k, pairs in enumerate(points, 1)]
    assert [d.code for d in check("# MA\n" + "".join(lines))] == found
