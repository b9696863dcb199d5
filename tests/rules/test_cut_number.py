"""A file that stops inside its last number is in doubt, and a whole one is not."""

import pytest

from tests.support import check, loads


def is_cut(text):
    return "last-number-cut" in [doubt.code for doubt in loads(text, name="a.s1p").doubts]


def ending_in(*column):
    return "# DB\n" + "\n".join(f"{n} -20.5 {word}" for n, word in enumerate(column, 1))


@pytest.mark.parametrize(
    "column",
    [
        ("110.250", "164.500", "1"),
        ("110.250", "164.500", "164.50"),
        ("0.250", "0.125", "-0"),
        ("110.251", "164.537", "164."),
        ("1.25e-05", "3.50e-05", "1.25e-0"),
        ("1.25E+01", "3.51E+01", "1.25"),
        ("1.25D+01", "3.51D+01", "7"),
    ],
)
def test_a_number_that_stops_short_of_its_column(column):
    text = ending_in(*column)
    assert is_cut(text)
    found = next(d for d in check(text) if d.code == "last-number-cut")
    assert (found.line, found.column, found.end_column) == (4, 9, 9 + len(column[-1]))
    assert not any(is_cut(text + end) for end in ("\n", "\r", " ", " ! a", "\x1a"))


@pytest.mark.parametrize(
    "column",
    [
        ("110.250", "164.500", "1.000"),
        ("110.25", "164.5", "1"),
        ("110.251", "164.537", "164.5"),
        ("0.5", "0.3", "0"),
        ("0.0", "0.0", "0"),
        ("0.125", "0.375", "0"),
        ("9.2500", "9.7500", "10.250"),
        ("1.25e-05", "3.51e-05", "0.0001"),
        ("1.25E-12", "3.51E-11", "1.25E-9"),
        ("1.25e-05", "3.50e-05", "0"),
        ("1.000", "1"),
    ],
)
def test_whole_files_that_lack_the_line_end(column):
    assert not is_cut(ending_in(*column))


def test_a_single_point_is_judged_by_its_other_pairs():
    assert "last-number-cut" in [
        d.code for d in check("# RI\n1 0.5 0.100 0.5 0.200 0.5 0.300 0.5 0.4")
    ]


@pytest.mark.parametrize("separator", [" ", ","])
def test_a_large_file(separator):
    rows = "".join(f"{n}{separator}0.500{separator}0.250\r\n" for n in range(70_000))
    assert is_cut(f"# RI\r\n{rows}"[:-3])
    assert not is_cut(f"# RI\r\n{rows}"[:-2])
