"""What single fixes write."""

import io

import touchstone_lark as tl
from tests.rules.test_places import TWO_PORT


def test_long_rows_are_wrapped_after_four_pairs():
    rows = "1" + "".join(" 0.1 0" * 7 + "\n" for _ in range(7))
    fixed = tl.fix(io.StringIO(f"# RI\n{rows}")).splitlines()[1:]
    assert [len(line.split()) for line in fixed] == [9, 6, *[8, 6] * 6]


def test_the_keyword_for_noise_data_goes_above_its_first_line():
    header = f"{TWO_PORT}[Two-Port Data Order] 12_21\n[Number of Noise Frequencies] 1\n"
    fixed = tl.fix(io.StringIO(f"{header}[Network Data]\n2 1 0 2 0 3 0 4 0\n1 1 0.5 0 9\n[End]\n"))
    assert fixed.endswith(b" 4 0\n[Noise Data]\n1 1 0.5 0 9\n[End]\n")


def test_a_byte_order_mark_goes_whatever_bytes_follow_it():
    text = b"! 25 \xb0C\n# RI\n1 0.5 0\n"
    assert tl.fix(io.BytesIO(b"\xef\xbb\xbf" + text)) == text


def test_a_fortran_exponent_below_reference_is_fixed():
    rest = "[Two-Port Data Order] 12_21\n[Network Data]\n1 1 0 2 0 3 0 4 0\n[End]\n"
    assert b"\n5E1 75\n" in tl.fix(io.StringIO(f"{TWO_PORT}[Reference]\n5D1 75\n{rest}"))
