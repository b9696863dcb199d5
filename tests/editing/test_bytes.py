"""A fix changes only what its finding is about, makes no finding, and hides no cut."""

import io
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.editing.test_fixing import DEVIATIONS, V2, fix
from tests.support import CORPUS, check, loads, quietly
from touchstone_lark.diagnostics.findings import counted
from touchstone_lark.diagnostics.span import Span
from touchstone_lark.editing.source import Edit, SourceText
from touchstone_lark.strategies import invalid_files, valid_files

OWN_WORDS = '\u0422\u0435\u043c\u043f 1,5 dB; "cold" R50 1D3 [x_y],'
ENCODINGS = ["utf-8", "cp1251", "koi8-r", "shift_jis", "gbk"]
IN_ASCII = sorted(set(DEVIATIONS) - {"text-encoding", "non-ascii"})


@given(
    st.lists(st.text("a\xb5 !\u20ac", max_size=4), min_size=1, max_size=4),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.data(),
)
def test_an_edit_changes_no_byte_outside_its_span(lines, encoding, end, data):
    line = data.draw(st.integers(1, len(lines)))
    a, b = sorted(data.draw(st.integers(0, len(lines[line - 1]))) for _ in "ab")
    source = SourceText((end.join(lines) + end).encode(encoding))
    new = source.edited([Edit(Span.within(line, a + 1, b + 1), "x\n\xe4")])
    lines[line - 1] = lines[line - 1][:a] + f"x{end}\xe4" + lines[line - 1][b:]
    assert new == (end.join(lines) + end).encode(encoding)


@given(invalid_files(IN_ASCII, max_ports=6), st.sampled_from(ENCODINGS))
def test_comments_keep_their_bytes_and_no_finding_is_new(sample, encoding):
    comment = f"! {OWN_WORDS}".encode(encoding)
    lines = sample.text.encode().splitlines()
    old = b"".join(line.partition(b"!")[0] + b" " + comment + b"\n" for line in lines)
    new = fix(old, sample.name)
    assert new.count(comment + b"\n") == len(lines)
    before, after = (counted(check(text, name=sample.name)) for text in (old, new))
    assert after <= before
    assert fix(new, sample.name) == new
    assert (new != old) == (fix(sample.text + "\n", sample.name) != sample.text.encode() + b"\n")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (
            "# RI\n1,0.5,0\n# Offset 1,5 dB, cold\n2,0.5,0\n",
            "# RI\n1 0.5 0\n! # Offset 1,5 dB, cold\n2 0.5 0\n",
        ),
        (V2 + '1,1,0\n2,1,0\n[End]\n1,5 dB; "a"\n', V2 + '1 1 0\n2 1 0\n[End]\n1,5 dB; "a"\n'),
        ("! a,,\n# RI,,\n1,1,0\n", "! a,,\n# RI\n1 1 0\n"),
        ('"! a, b",,\n# RI,,\n1,1,0\n', "! a, b\n# RI\n1 1 0\n"),
        ("! Port[1] = in,,\n# RI,,\n1,1,0\n", "! Port[1] = in\n# RI\n1 1 0\n"),
    ],
)
def test_a_spreadsheet_keeps_its_prose(old, new):
    assert fix(old).decode() == new


def test_wrapping_makes_no_short_line():
    pairs = [f"0.{row}{column} 0" for row in range(1, 6) for column in range(1, 6)]
    old = "# RI\n1 " + "\n".join(" ".join(pairs[n : n + 4]) for n in range(0, 25, 4)) + "\n"
    new = fix(old, "a.s5p")
    assert [len(line.split()) for line in new.splitlines()[1:]] == [9, 2, *[8, 2] * 4]


def test_a_legal_row_stays_beside_one_that_is_wrapped():
    legal = " 1 0\t1 0\n 1 0 1 0 1 0\n"
    new = fix("# RI\n1" + legal * 4 + " 2 0" * 5 + "\n", "a.s5p")
    assert new.decode() == "# RI\n1" + legal * 4 + "  2 0 2 0 2 0 2 0\n  2 0\n"


def assert_no_cut_is_hidden(text, name):
    whole = loads(text, name=name)
    for size in range(len(text)):
        with suppress(tl.TouchstoneError):
            cut = loads(fix(text[:size], name), name=name)
            if not any(tl.RULES[found.code].warns for found in cut.diagnostics):
                points = len(cut.frequency if cut.notation.version < "2" else whole.frequency)
                np.testing.assert_array_equal(cut.matrix, whole.matrix[:points])


@settings(max_examples=15)
@given(
    valid_files(versions=["2.0", "2.1"], max_ports=2).filter(lambda s: len(s.text) < 800),
    st.booleans(),
)
def test_a_file_of_version_2_that_is_cut_at_any_byte_never_looks_whole(sample, counts):
    text = sample.text
    if not counts:
        text = "".join(x for x in text.splitlines(True) if "of frequencies]" not in x.lower())
    assert_no_cut_is_hidden(text, sample.name)


@settings(max_examples=15)
@given(st.lists(st.integers(1000, 99_999), min_size=2, max_size=2), st.sampled_from([".3f", ".6e"]))
def test_nor_does_one_of_version_1_with_a_fixed_form(numbers, form):
    rows = [f"{n} 0.5 {x / 100:{form}}\n" for n, x in enumerate([12_500, 25_000, *numbers])]
    text = "# GHz S MA R50\n" + "".join(rows)
    whole = loads(text, name="a.s1p")
    for size in range(len(text) - len("".join(rows[2:])), len(text)):
        with suppress(tl.TouchstoneError):
            cut = loads(fix(text[:size], "a.s1p"), name="a.s1p")
            assert cut.doubts or (cut.matrix == whole.matrix[: len(cut.frequency)]).all()


@pytest.mark.skipif(not CORPUS.is_dir(), reason="needs the corpus of public files")
def test_on_the_corpus_no_number_changes_no_finding_is_new_and_no_file_is_cut():
    fixed = 0
    for path in (path for path in CORPUS.rglob("*") if path.is_file()):
        with suppress(tl.TouchstoneError):
            before, new = quietly(tl.load, path), tl.fix(path)
            after = loads(new, name=path.name)
            np.testing.assert_array_equal(after.matrix, before.matrix)
            assert counted(after.diagnostics) <= counted(before.diagnostics)
            unended = tl.check(io.BytesIO(path.read_bytes().rstrip()), name=path.name)
            assert "last-number-cut" not in counted(unended)
            fixed += new != path.read_bytes()
    assert fixed > 10


def test_the_reader_keeps_the_commas_of_prose_too():
    network = loads('"Lot 7, A",,\n# RI\n1,0.5,0\n# Offset 1,5 dB, cold\n')
    assert (network.comments, network.doubts) == (("Lot 7, A", "Offset 1,5 dB, cold"), ())
    assert loads("# RI\n1,0.5,0\n#,GHz,RI,Ohms\n2,0.5,0\n").doubts
