"""Where findings point, and which elements their doubts are about."""

import re

import pytest

import touchstone_lark as tl
from tests.support import SUITE, cases, check, loads

TWO_PORT = "[Version] 2.0\n# RI\n[Number of Ports] 2\n[Number of Frequencies] 1\n"
# The message of these quotes something else than what stands at the fault.
QUOTE_ELSE = ("resistance-complex", "sparse-spacing", "mixed-mode-draft-syntax")


def test_the_caret_stands_at_the_word_that_the_message_quotes():
    quoting = [
        (found, quoted[1].removesuffix("..."))
        for case in cases()
        for found in tl.check(SUITE / case["file"])
        if (quoted := re.search(r"(?<!\w)'(\S+?)'", found.message)) and found.code not in QUOTE_ELSE
    ]
    assert len({found.code for found, _ in quoting}) > 10
    assert [f for f, word in quoting if word not in f.excerpt[f.caret :].split()[0]] == []


def test_an_empty_label_is_found_in_its_column():
    mapping = "[Number of Sparse Labels] 2\n[Sparse Matrix Mapping]\na: (1,1) b:\n"
    found = check(f"{TWO_PORT}{mapping}[Network Data]\n1 1 0 0 0\n[End]\n")
    assert [(d.line, d.column) for d in found if d.code == "sparse-empty-label"] == [(7, 10)]


def test_a_negative_magnitude_is_found_at_its_number():
    (found,) = check("# MA\n1 1 0 2 0 3 0 4 0\n2 2 0 3 0 -4 0 5 0\n")
    assert (found.code, found.line, found.column) == ("magnitude-negative", 3, 11)


@pytest.mark.parametrize(
    ("format", "pair", "is_zero"),
    [("DB", "-inf 0", True), ("DB", "0 -inf", False), ("RI", "-inf 0", False)],
)
def test_only_minus_infinite_decibels_are_a_zero(format, pair, is_zero):
    (found,) = check(f"# {format}\n1 0 0\n2 {pair}\n3 0 0\n")
    assert ("magnitude of 0" in found.message) == is_zero


def test_a_missing_order_leaves_only_the_transmissions_in_doubt():
    (found,) = loads(f"{TWO_PORT}[Network Data]\n1 1 0 2 0 3 0 4 0\n[End]\n").doubts
    assert found.elements == ((1, 2), (2, 1))


@pytest.mark.parametrize(
    ("title", "says"),
    [
        ("freq S11 S12 S21 S22", "the titles have S12 where element 21 is read"),
        ("we saved S11, then S12 of the cable, then its S21", "the titles put 12 before 21"),
    ],
)
def test_titles_in_another_order_name_the_swapped_elements(title, says):
    network = loads(f"! {title}\n# RI\n1 1 0 2 0 3 0 4 0\n")
    assert network.diagnostics[0].message.startswith(says)
    assert network.doubts[0].elements == ((1, 2), (2, 1))


def test_a_negative_source_reflection_is_found_in_the_noise_data():
    network = loads("# RI\n2 1 0 2 0 3 0 4 0\n1 1 0.5 0 1\n2 1 -0.5 0 1\n")
    assert [(found.line, found.column) for found in network.diagnostics] == [(4, 5)]
    assert network.doubts[0].message.endswith("in its noise data")


def test_an_order_that_is_passed_must_be_that_of_the_file():
    text = f"{TWO_PORT}[Mixed-Mode Order] D1,2 C1,2\n[Network Data]\n1 1 0 2 0 2 0 4 0\n[End]\n"
    found = check(text, mixed_mode_order="D2,1 C2,1")
    assert [(d.code, d.line) for d in found if d.severity == "error"] == [("mixed-mode-ports", 5)]
