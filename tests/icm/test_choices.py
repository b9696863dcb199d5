"""What the draft leaves open: each reading against a second file that leaves no doubt."""

import io

import numpy as np
import pytest

import touchstone_lark as tl
from tests.support import SUITE, assert_close, quietly
from touchstone_lark import icm

HEAD = (SUITE / "icm" / "invalid" / "entries-in-text.icm").read_text().split("[Begin_Cn_Model] ")[0]
DIAGONAL = "Diagonal_matrix\n3n\n3n"
SPARSE = "Sparse_matrix\n[Row] 1\n{0} 3n\n{note}{1} 1n\n[Row] 2\n{1} 4n"
WRAPPED = "Banded_matrix\n[Bandwidth] 1\n[Row] 1\n3n 1n\n[Row] 2\n4n 1n\n[Row] 3\n5n 0.5n"


def maps(name, pins, places):
    lines = "".join(f"{index} {pin} NA\n" for index, pin in enumerate(pins.split(), 1))
    rows = "".join(f"[PhyRow] {n}\n{row}\n" for n, row in enumerate(places.split("/"), 1))
    return (
        f"[Begin_Cn_Pin_Map] P{name}\n{lines}[End_Cn_Pin_Map]\n"
        f"[Begin_Cn_Phy_Map] G{name}\n{rows}[End_Cn_Phy_Map]\n"
    )


def model(pins, inductance, places=None, kind="MLM", swath=False, side_b=""):
    count = len(pins.split())
    return io.StringIO(
        f"{HEAD}[Begin_Cn_Model] M P G {kind}\n[Cn_Number_of_Conductors] {count}\n"
        f"[Cn_Columns_of_Pins] {count}\n[Cn_Rows_of_Pins] 1\n"
        + "[Begin_Cn_Swath] 1 3 1 1 0 0\n[End_Cn_Swath]\n" * swath
        + f"Cn_Section 1.0 X\n[End_Cn_Model] M {'P2 G2' * bool(side_b)}\n"
        + maps("", pins, places or pins)
        + side_b
        + f"[Begin_Cn_Section] X\n[Derivation Method] Lumped\n[Inductance Matrix] {inductance}\n"
        + "[Capacitance Matrix] Diagonal_matrix\n"
        + "1p\n" * (3 if swath else count)
        + "[End_Cn_Section]\n[End_Cn_Model_Family]\n[End]\n"
    )


def nanohenries(file, **options):
    family = quietly(icm.load, file)
    return quietly(family.expand, "M", **options).sections["X"].inductance * 1e9


def test_a_ground_may_be_given_as_a_number():
    found = nanohenries(model("1 2", DIAGONAL, kind="SLM 1:1"), grounds=[2])
    assert_close(found, np.diag([3, 0]))


def test_a_centred_swath_may_wrap():
    found = nanohenries(model("a b c d e", WRAPPED, swath=True), around="c")
    assert_close(found, [[3, 1, 0.5], [1, 4, 1], [0.5, 1, 5]])
    with pytest.raises(tl.TouchstoneError, match="wrapped band"):
        nanohenries(model("a b c d e", WRAPPED, swath=True))


@pytest.mark.parametrize("pins", ["11 12", "2 3", "a b"])
def test_sparse_columns_by_name(pins):
    found = nanohenries(model(pins, SPARSE.format(*pins.split(), note="")))
    assert_close(found, [[3, 1], [1, 4]])


@pytest.mark.parametrize("columns", ["12", "ab"])
def test_a_note_swallows_no_entry(columns):
    with pytest.raises(tl.TouchstoneError, match="entries-in-text"):
        nanohenries(model("a b", SPARSE.format(*columns, note="[Notes] measured\n")))


def test_several_empty_places_follow_the_numbering_of_the_others():
    matrix = "Diagonal_matrix\n3n\n4n\n5n"
    found = nanohenries(model("NA b c d NA", matrix, "NC b c d NC", swath=True))
    assert_close(found, np.diag([3, 4, 4, 4, 5]))
    with pytest.raises(tl.TouchstoneError, match="has no place"):
        nanohenries(model("NA b c d NA", matrix, "NC c b d NC", swath=True))


@pytest.mark.parametrize(
    ("places", "codes"), [("y x", []), ("x z", ["side-b-maps"]), ("x/y", ["side-b-maps"])]
)
def test_the_physical_map_of_side_b(places, codes):
    family = quietly(icm.load, model("a b", DIAGONAL, side_b=maps("2", "x y", places)))
    assert sorted({found.code for found in family.diagnostics}) == codes
