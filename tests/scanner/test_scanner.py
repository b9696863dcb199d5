"""The compiled scanner, the Python scanner and the plain grammar agree, wherever the text is
cut."""

import io
import locale
import math
import os
import re
import struct
import threading
import tracemalloc
from contextlib import suppress
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import product
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.generators import mutated
from tests.support import check
from touchstone_lark import scanner
from touchstone_lark._prefetch import prefetched
from touchstone_lark.diagnostics.findings import FatalFaultError
from touchstone_lark.scanner import pure_python
from touchstone_lark.scanner.columns import read_columns
from touchstone_lark.scanner.comments import separate
from touchstone_lark.strategies import invalid_files, valid_files
from touchstone_lark.syntax.decoding import PIECE_SIZE, Text
from touchstone_lark.syntax.parser import parse_text

FINITE = st.floats(allow_nan=False, allow_infinity=False)


@st.composite
def near_halfway(draw):
    """The exact middle of two doubles, or a number that is off it by the 800th digit."""
    low = abs(draw(FINITE.filter(lambda x: abs(x) < 1e308)))
    with localcontext(prec=2000):
        middle = (Decimal(low) + Decimal(math.nextafter(low, math.inf))) / 2
        nudge = draw(st.sampled_from([0, 1, -1])) * Decimal(10) ** (middle.adjusted() - 800)
        return format(middle + nudge, draw(st.sampled_from("ef")))


NUMBERS = (
    FINITE.map(repr)
    | st.integers(-(2**65), 2**65).map(str)
    | st.from_regex(
        r"[+-]?([0-9]{1,25}\.?|[0-9]{0,9}\.[0-9]{1,30})([eE][+-]?[0-9]{1,3})?", fullmatch=True
    )
    | near_halfway()
    | st.sampled_from(
        """-0 +0 -0.0 .5 5. 007 4.9e-324 2.4703282292062327e-324 2.4703282292062328e-324 1e-400
        2.2250738585072011e-308 9007199254740993 1.7976931348623158e308 1.7976931348623159e308
        -1e999 1e22 1e23 18446744073709551616 0e99999999999999999999 1e-99999999999999999999
        1e000000000000000000000001 0.000000000000000000000000000001e30 nan -NaN +inf -Infinity
        """.split()  # noqa: SIM905
    )
)
ODD_WORDS = "1_0 0x1 1e 1e+ . - +-1 1.2.3 1-2 1D3 1d-2 d nan(x) infinit 1,2 # [End] \xb5"
ODD = st.sampled_from([*ODD_WORDS.split(), *"\v\f\0\x1c"])
GAPS = st.sampled_from(
    [" ", " ", " ", "\t", "\n", "\r\n", "\n\n", "! a \n", " !\n", "!!\xb5\n", ""]
)
TEXTS = st.lists(st.tuples(NUMBERS | NUMBERS | NUMBERS | ODD, GAPS), max_size=30).map(
    lambda pairs: "".join(map("".join, pairs)).encode()
)
# The compiled scanner takes a shortcut only if much text follows.
MARGIN = b"!" * 4096 + b"\n"
MARGINS = st.sampled_from([b"", MARGIN])
SAMPLES = (valid_files() | invalid_files()).map(lambda sample: sample.text.encode())


def test_the_scanner_that_ci_asks_for_is_in_use(run):
    assert os.environ.get("REQUIRE_SCANNER", scanner.NAME) == scanner.NAME
    assert f"{scanner.NAME} scanner" in run("--version").stdout


@given(st.lists(NUMBERS, min_size=1, max_size=20), MARGINS)
def test_values_are_bit_for_bit_those_of_float(words, margin):
    found = scanner.scan(" ".join(words).encode() + b"\n" + margin)
    assert found.values == struct.pack(f"{len(words)}d", *map(float, words))


@pytest.mark.parametrize("shift", [0, 9])
def test_words_of_every_shape_are_read_exactly(shift):
    random, words = Random(shift), []
    exponents = ("", "e#", "E-#", "e+##", "e-0#", "E-0##", "e###", "e-000#")
    for sign, whole, decimals, exponent in product("-+ ", range(18), range(-1, 22), exponents):
        shape = f"{sign}{'#' * whole}{'.' * (decimals >= 0)}{'#' * decimals}{exponent}".strip()
        for zeros in (0, random.randrange(20)) if whole + max(decimals, 0) else ():
            word = shape.replace("#", "0", zeros)
            words.append("".join(random.choice("0123456789") if c == "#" else c for c in word))
    gaps = (" ", " ", "\t", "   ", " " * 40, "\n", "\r\n", "!\n")
    text = "".join(word + random.choice(gaps) for word in words) + "\n"
    with localcontext(prec=99):
        exact = [float(Decimal(word).scaleb(shift)) for word in words]
    assert scanner.scan(text.encode(), shift=shift).values == np.array(exact).tobytes()


def test_a_word_that_differs_from_a_known_shape_in_one_byte_is_judged_anew():
    word = b"-12.345e+06"
    for place, byte in product(range(len(word) + 1), range(256)):
        changed = word[:place] + bytes([byte]) + word[place + 1 :]
        text = b"%b %b 7\n%b" % (word, changed, MARGIN)
        assert scanner.scan(text) == pure_python.scan(text, 0, 0, 4096, False, 0)


@given(FINITE.map(repr) | near_halfway(), st.sampled_from([3, 6, 9, 12]))
def test_a_shifted_value_is_rounded_once(word, shift):
    exact = Fraction(word) * 10**shift
    (value,) = np.frombuffer(scanner.scan(f"{word}\n".encode(), shift=shift).values)
    assert value == (float(exact) if abs(exact) < 2**1024 - 2**970 else math.inf * value)


def test_the_locale_changes_nothing():
    before = locale.setlocale(locale.LC_NUMERIC)
    try:
        for name in ("de_DE.UTF-8", "de_DE", "fr_FR.UTF-8"):
            with suppress(locale.Error):
                locale.setlocale(locale.LC_NUMERIC, name)
        found = scanner.scan(b"1.5D-320 0.12345678901234567890123\n", fortran=True)
    finally:
        locale.setlocale(locale.LC_NUMERIC, before)
    assert np.frombuffer(found.values).tolist() == [1.5e-320, 0.12345678901234567890123]


@given(TEXTS | st.binary(), st.data(), st.booleans(), st.sampled_from([0, 0, 9]), st.booleans())
def test_the_python_scanner_gives_the_same(text, data, fortran, shift, with_fastnumbers):
    text += data.draw(MARGINS)
    start = data.draw(st.just(0) | st.integers(0, len(text)))
    arguments = (text, start, 5, data.draw(st.sampled_from([4096, 4096, 12])), fortran, shift)
    with pytest.MonkeyPatch.context() as patch:
        if not with_fastnumbers:
            patch.setattr(pure_python, "try_array", None)
        assert pure_python.scan(*arguments) == scanner.scan(*arguments)
    plain_from = max((odd.end() for odd in re.finditer(rb"(?!\r\n)[^\t\n -~]", text)), default=0)
    assert pure_python.survey(text) == scanner.survey(text) == (text.count(b"\n"), plain_from)


@pytest.mark.parametrize("place", [0, 31, 32, 8159, 8160, 8161, 19_990, 20_000])
def test_the_survey_finds_the_last_odd_byte_of_a_long_text(place):
    text = b"\n" * place + b"\r" + b" " * (20_000 - place)
    assert pure_python.survey(text) == scanner.survey(text) == (place, place + 1)


@given(st.integers(0, 4), st.sampled_from([1, 3, 9]), st.data())
def test_the_python_scanner_sees_the_same_in_a_table(rows, width, data):
    numbers = data.draw(st.sampled_from([st.floats(), FINITE, st.integers(-1, 2)]))
    values = np.array([data.draw(numbers) for _ in range(rows * width)], float)
    assert scanner.statistics(values, width) == pure_python.statistics(values, width)


def test_statistics_by_hand():
    table = np.array([[0, 0.5, -3, -2, 7], [9, -0.75, 1, -2, 7.0]])
    assert scanner.statistics(table.ravel(), 5) == (True, True, 7, (0.75, 3), 1)
    assert scanner.statistics(np.array([1.0, 1.0]), 1) == (False, False, 0, (0, 0), 0)
    assert scanner.statistics(np.array([1, 2, np.inf]), 3) is None


@pytest.mark.parametrize("engine", [scanner, pure_python])
@pytest.mark.parametrize("in_place", [False, True])
@pytest.mark.parametrize("order", [[1], [1, 3, 5, 7], [1, 5, 3, 7], range(1, 99, 2)])
def test_pairs_are_copied_without_their_frequencies(engine, in_place, order):
    rows, width = 4000, 2 * len(order) + 1
    values = np.arange(rows * width, dtype=float)
    out = values[:-rows].view(complex) if in_place else np.empty(rows * len(order), complex)
    engine.copy_pairs(values, width, list(order) != sorted(order), out)
    firsts = (np.arange(rows)[:, None] * width + order).ravel()
    np.testing.assert_array_equal(out, firsts + 1j * (firsts + 1))


@given(st.lists(st.tuples(st.floats(), st.floats() | st.floats(-9, 9)), min_size=1, max_size=9))
def test_the_python_scanner_gives_the_same_complex_values(pairs):
    magnitudes, tangents = np.array(pairs).T.copy()
    ours, plain = np.empty((2, len(pairs)), complex)
    with np.errstate(all="ignore"):
        scanner.from_polar(magnitudes, tangents, ours)
        pure_python.from_polar(magnitudes, tangents, plain)
    np.testing.assert_array_equal(ours.view(float), plain.view(float))


SHORT_DECIMALS = st.from_regex(
    r"[+-]?([0-9]{1,14}\.?|[0-9]{0,5}\.[0-9]{1,9})([eE][+-]?0{0,2}[0-9])?", fullmatch=True
)


@given(st.lists(SHORT_DECIMALS, min_size=1, max_size=9), st.lists(NUMBERS), st.integers())
def test_words_read_side_by_side_are_bit_for_bit_those_of_float(models, others, seed):
    random = Random(seed)

    def like(model):
        mantissa, mark, exponent = re.match("([^eE]*)(.?)(.*)", model).groups()
        choices = {"+": "+-", "-": "+-"} | dict.fromkeys("0123456789", "000123456789")
        return "".join(random.choice(choices.get(c, c)) for c in mantissa) + mark + exponent

    # The other words stand at the end, and too far down to be taken as samples.
    count = 12 + (len("".join(others)) + 3 * len(others)) // 2
    words = [*(like(random.choice(models)) for _ in range(4 * count)), *others]
    text = "0\n\n0" + "".join(random.choice([" ", "\t", "\r ", "  "]) + word for word in words)
    values, by_line, first_words = read_columns(text.encode() + b"\n", 4096)
    assert values == struct.pack(f"{len(words) + 2}d", 0, 0, *map(float, words))
    assert (by_line.tolist(), first_words) == ([1, 0, len(words) + 1], b"0 0 ")


@pytest.mark.parametrize("others", [b"", b" 7 0.123456789012"])
@pytest.mark.parametrize("word", [b"-12.345e+06", b"+.5", b"7E11", b"1.e-002", b"5"])
def test_among_words_read_side_by_side_one_other_byte_is_noticed(monkeypatch, word, others):
    monkeypatch.setattr(pure_python, "_MANY_BYTES", 0)
    usual = (word + others + b" ") * 60
    assert read_columns(usual + b"\n", 4096)
    for place, byte in product(range(len(word) + 1), range(256)):
        text = usual + word[:place] + bytes([byte]) + word[place + 1 :] + b" 7\n"
        assert pure_python.scan(text, 0, 2, 4096, False, 0) == scanner.scan(text, line=2)


@pytest.mark.parametrize("longest", [3, 47, 48, 59, 60, 4096])
@pytest.mark.parametrize("line", [b"%b 1\n", b"1 %b\n"])
def test_words_read_side_by_side_keep_to_the_limit_on_their_length(line, longest):
    text = b"0.25 1.5\n" * 9000 + line % (b"0" * 60)
    taken = 0 if longest == 3 else 9000 + (longest >= 60)
    found = pure_python.scan(text, 0, 2, longest, False, 0)
    assert (found.line, found) == (2 + taken, scanner.scan(text, line=2, longest=longest))


def test_the_python_scanner_separates_comments_from_code():
    code, lines, columns, starts, texts = separate(b"! a b\r\n1 2\n3 !c!\n\n 4!\n! \t d  \n", 7)
    assert (code, texts) == (b"\n1 2\n3 \n\n 4\n\n", b"a b\nc!\n\nd\n")
    assert struct.unpack("8q", lines + columns) == (7, 9, 11, 12, 1, 3, 3, 1)
    assert struct.unpack("4q", starts) == (3, 4, 4, 5)


@pytest.mark.parametrize("words", [255, 256, 257])
def test_the_python_scanner_counts_more_words_on_a_line_than_a_byte_holds(words):
    text = (b" ".join([b"1"] * words) + b"\n") * 20
    counts = pure_python.scan(text, 0, 2, 4096, False, 0).counts
    assert np.frombuffer(counts, np.int64).tolist() == [words] * 20


@pytest.mark.parametrize("fault", [b"", b"1 x\n", b"1_0\n", b"nan(a)\n"])
@pytest.mark.parametrize("place", [0, 10, 3_000, 20_000, 39_999])
def test_long_texts_stop_at_their_first_fault(fault, place):
    rows = [b"%d 0.25 -1.5e-3 ! row\n" % k for k in range(40_000)]
    text = b"".join([*rows[:place], fault, *rows[place:]])
    found = scanner.scan(text, line=1)
    taken = place if fault else len(rows)
    assert found == pure_python.scan(text, 0, 1, 4096, False, 0)
    assert np.frombuffer(found.lines, np.int64).tolist() == list(range(1, taken + 1))
    assert np.frombuffer(found.values)[::3].tolist() == list(range(taken))


@given(st.lists(st.floats(), min_size=1, max_size=8), st.sampled_from([0, -3, -9]))
def test_printed_numbers_are_shortest_and_read_back(values, shift):
    array = np.array(values)
    text = scanner.print_rows(array, (b"\n",), shift)
    assert text == pure_python.print_rows(array.tobytes(), (b"\n",), shift)
    np.testing.assert_array_equal(np.frombuffer(scanner.scan(text, shift=-shift).values), array)
    for word, value in zip(text.decode().split(), values, strict=True):
        assert math.isnan(value) or Decimal(word).scaleb(-shift) == Decimal(repr(value))


def parsed(data, piece_size=PIECE_SIZE, scanning=True):
    try:
        document, first_words = parse_text(
            Text(io.BytesIO(data), "!", piece_size), tl.Limits(), scanning
        )
    except FatalFaultError as fatal:
        return fatal.findings[-1].code
    scaled = [
        first_words.scaled(run.lines, np.zeros(len(run.lines)), 9)
        for run in document.statements
        if hasattr(run, "counts")
    ]
    departures = sorted(document.departures, key=repr)
    return document.statements, document.comments, departures, repr([s.tolist() for s in scaled])


@given(SAMPLES | mutated() | TEXTS, st.sampled_from([1, 2, 7, 40, 200, PIECE_SIZE]))
def test_scanning_in_any_pieces_equals_the_plain_grammar(data, piece_size):
    plain, scanned = parsed(data, scanning=False), parsed(data, piece_size)
    if scanned != "binary-content":
        assert scanned == plain
    else:  # Whether control characters are too many depends on how much has been read.
        assert isinstance(plain, str) or len(re.findall(rb"[\0-\x08\v\f\x0e-\x1f]", data)) > 8


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r", "\r\n"])
def test_any_encoding_and_line_end_may_be_cut_anywhere(encoding, end):
    data = f"! 5 \xb5m{end}# RI{end}1 0.5 0{end}2 0.25 0{end}{end}\x1a{end}".encode(encoding)
    whole = parsed(data)
    assert whole[0][1].values.tolist() == [1, 0.5, 0, 2, 0.25, 0]
    assert all(parsed(data, size) == whole for size in range(1, 40))


def test_a_final_ctrl_z_is_counted_last_wherever_the_text_is_cut():
    data = ("# RI\n" + "! \xb5\n" * 12 + "1 0.5 0\n\x1a").encode()
    assert parsed(data, 7) == parsed(data)
    assert [(d.line, d.count) for d in check(data)] == [*((n, 1) for n in range(2, 11)), (11, 4)]


def test_the_first_of_two_fatal_faults_is_reported():
    text = f"[Number of Ports] {10**30}\n5\n0,5 0.5\n".encode()
    assert parsed(text, 1) == parsed(text, scanning=False) == "integer-too-long"
    assert parsed(text + b"\0\0", 1) == "binary-content"


def test_fortran_exponents_are_counted_as_the_grammar_does():
    text = "# RI\n" + "".join(f"{k}D0 5d-1 0 ! d\n" for k in range(1, 200)) + "200 nan(ind) 0\n"
    assert parsed(text.encode(), 100) == parsed(text.encode(), scanning=False)
    assert sum(d.count for d in check(text) if d.code == "fortran-exponent") == 398


def test_a_line_longer_than_a_piece_is_read_whole():
    (data,) = tl.parse(" ".join(map(str, range(200_000))) + "\n7 8").statements
    assert data.values.tolist() == [*range(200_000), 7, 8]
    assert data.counts.tolist() == [200_000, 2]


@pytest.mark.parametrize("can_start", [True, False])
def test_threads_are_optional_and_end_with_the_reading(monkeypatch, can_start):
    def refuse(_):
        raise RuntimeError("can't start new thread")

    if not can_start:
        monkeypatch.setattr(threading.Thread, "start", refuse)
    before, rows = set(threading.enumerate()), "".join(f"{k} 0.5 0\n" for k in range(100_000))
    assert tl.loads("# Hz RI\n" + rows).frequency.tolist() == list(range(100_000))
    assert [d.code for d in check(f"{rows}[Binary]\n{rows}")] == ["unsupported-format"]
    assert set(threading.enumerate()) <= before


@pytest.mark.parametrize("error", [MemoryError, OverflowError])
def test_work_that_fails_ahead_is_left_to_the_caller(error):
    def work(item):
        if item % 2:
            raise error
        return -item

    assert list(prefetched(iter(range(9)), work)) == [(k, None if k % 2 else -k) for k in range(9)]


@pytest.mark.parametrize("format", ["RI", "MA"])
@pytest.mark.parametrize("padded", [range(5000), range(195_000, 200_000)])
def test_buffers_keep_their_numbers_whether_they_start_too_small_or_too_large(format, padded):
    rows = (f"{k} {k}.5 0{' ' * 200 * (k in padded)}\n" for k in range(200_000))
    network = tl.loads(f"# Hz {format}\n" + "".join(rows))
    assert np.array_equal(network.matrix.ravel(), np.arange(200_000) + 0.5)
    assert np.array_equal(network.frequency, np.arange(200_000))
    assert network.matrix.flags.writeable
    assert network.matrix.flags.c_contiguous


def test_the_text_of_a_large_file_is_never_held_whole(tmp_path):
    path = tmp_path / "a.s1p"
    path.write_text("# RI\n" + "".join(f"{k} 0.5 0{' ' * 2000}\n" for k in range(10_000)) + "1 x 0")
    tl.loads("#\n1 1 0")
    tracemalloc.start()
    (found,) = tl.check(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (found.line, found.excerpt) == (10_002, "1 x 0")
    assert peak < path.stat().st_size / 3


@pytest.mark.parametrize("change", [-1_500_000, -3, 0, 1000])
def test_a_file_that_changes_while_it_is_read_is_an_error(tmp_path, change):
    class Changing(io.BufferedReader):
        def read(self, count):
            if self.tell() > 0:
                with open(path, "r+b") as file:
                    file.truncate(size + change)
                os.utime(path, (1e9, 1e9))
            return super().read(count)

    path = tmp_path / "a.s1p"
    size = path.write_bytes(b"# Hz RI\n" + b"".join(b"%d 0.5 1e-01\n" % k for k in range(100_000)))
    with Changing(io.FileIO(path)) as file, pytest.raises(tl.TouchstoneError, match="changed"):
        tl.load(file)


@pytest.mark.parametrize("points", [1, 5])
def test_a_small_file_that_changes_is_an_error_too(tmp_path, points):
    class Changing(io.BufferedReader):
        def read(self, count):
            path.write_text("# RI\n" + "".join(f"{k} 0.5 0\n" for k in range(points)))
            return super().read(count)

    path = tmp_path / "a.s1p"
    path.write_text("# RI\n0 0.5 0\n1 0.5 0\n")
    with Changing(io.FileIO(path)) as file, pytest.raises(OSError, match="changed"):
        tl.load(file)
