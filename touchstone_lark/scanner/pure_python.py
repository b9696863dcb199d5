"""The scanner in plain Python: its definition, and what runs where no compiler was found."""

import math
import re
from array import array
from collections.abc import Iterator
from decimal import Context, Decimal
from itertools import chain, cycle

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.scanner.columns import Numbers, read_columns
from touchstone_lark.scanner.comments import Separated, separate
from touchstone_lark.scanner.result import Scan, Statistics

try:
    from fastnumbers import try_array
except ImportError:  # It only adds speed.
    try_array = None  # type: ignore[assignment]

# `float` takes these, as marks between digits or as spaces, but a data line does not.
_ONLY_FOR_FLOAT = (b"_", b"\v", b"\f", b"(", b"\0")
_D_TO_E = bytes.maketrans(b"dD", b"ee")
_NUMBER = re.compile(rb"([-+.0-9]+)(?:e([-+]?)0*([0-9]+))?", re.I)
_FEW_BYTES, _MANY_BYTES, _LARGEST_BATCH = 1 << 11, 1 << 15, 1 << 18
_NOTHING = [b""] * 8
_EXACT = Context(prec=17)


def scan(text: bytes, start: int, line: int, longest: int, fortran: bool, shift: int) -> Scan:
    """Take whole lines of numbers and comments from `start`, up to one that is anything else.

    A word has at most `longest` bytes, and with `fortran` its exponent may be marked by D. Each
    value is the double nearest to the written number times ten to the power `shift`.
    """
    batches, fortran_words = [_NOTHING], 0
    # After a stop the next may be near, so batches grow from one line. A new piece starts large.
    size, growing = _LARGEST_BATCH if line > 1 and not start else 0, True
    while end := text.find(b"\n", start + size) + 1 or text.rfind(b"\n", start) + 1:
        try:
            arrays, lines, words = _batch(text[start:end], line, longest, fortran, shift)
        except ValueError:
            if text.find(b"\n", start) + 1 == end:
                break
            size, growing = min(size, end - start) // 4, False
            continue
        batches.append(arrays)
        start, line, fortran_words = end, line + lines, fortran_words + words
        size = min(8 * size + 512, _LARGEST_BATCH) if growing else size
    values, *others = zip(*batches, strict=True)
    return Scan._make(
        (start, line, bytearray().join(values), *map(b"".join, others), fortran_words)
    )


def _batch(
    text: bytes, line: int, longest: int, fortran: bool, shift: int
) -> tuple[list[bytes], int, int]:
    """The arrays of a Scan, its lines and its Fortran words. ValueError unless all is taken."""
    code, *comments = separate(text, line) if b"!" in text else Separated(text)
    if not code.isascii() or any(map(code.__contains__, _ONLY_FOR_FLOAT)):
        raise ValueError
    quickly = len(code) >= _MANY_BYTES and not (fortran or shift) and read_columns(code, longest)
    values, by_line, first_words = quickly or _read_words(code, longest, fortran, shift)
    (filled,) = by_line.nonzero()
    arrays = [
        values,
        by_line[filled].astype(np.int64).tobytes(),
        (filled.astype(np.int64) + line).tobytes(),
        first_words,
        *comments,
    ]
    return arrays, len(by_line), code.lower().count(b"d") if fortran else 0


def _read_words(code: bytes, longest: int, fortran: bool, shift: int) -> Numbers:
    words, (by_line, longest_line) = code.split(), _words_by_line(code)
    if longest_line > longest and max(map(len, words), default=0) > longest:
        raise ValueError
    values = _doubles(code.translate(_D_TO_E).split() if fortran else words, shift)
    counts = by_line[by_line > 0].astype(np.intp)
    first_words = map(words.__getitem__, (counts.cumsum() - counts).tolist())
    return Numbers(values, by_line, b" ".join([*first_words, b""]))


def _words_by_line(code: bytes) -> tuple[NDArray[np.integer], int]:
    """The number of words on each line, and a length that no line is above."""
    if len(code) < _FEW_BYTES:
        return np.array([len(row.split()) for row in code.split(b"\n")[:-1]]), len(code)
    codes = np.frombuffer(b"\n" + code, np.uint8)
    (starts,) = (codes == ord("\n")).nonzero()
    longest = int((starts[1:] - starts[:-1]).max())
    in_word = codes > ord(" ")
    word_starts = (in_word[1:] > in_word[:-1]).view(np.uint8)
    # Sums that fit a byte are several times as quick.
    sums = np.uint8 if longest < 2 * 256 else np.int64
    return np.add.reduceat(word_starts, starts[:-1], dtype=sums), longest


def _doubles(words: list[bytes], shift: int) -> bytes:
    if shift:
        words = list(_shifted(words, shift))
    if len(words) <= 16:
        return array("d", map(float, words)).tobytes()
    if try_array is not None:
        return try_array(words, dtype=np.float64).tobytes()
    return np.fromiter(map(float, words), np.float64, len(words)).tobytes()


def _shifted(words: list[bytes], shift: int) -> Iterator[bytes]:
    for word in words:
        if number := _NUMBER.fullmatch(word):
            digits, sign, exponent = number.groups(b"")
            # A longer exponent gives 0 or inf all the same.
            word = b"%be%d" % (digits, int(sign + (exponent[:16] or b"0")) + shift)
        yield word


def survey(text: bytes) -> tuple[int, int]:
    """The number of line ends, and the offset from which the text is plain.

    Plain text has only printable ASCII, tabs, and line ends that are LF or CR LF.
    """
    codes = np.frombuffer(text, np.uint8)
    is_line_end = codes == ord("\n")
    line_ends = int(np.count_nonzero(is_line_end))
    odd = codes.view(np.int8) < ord(" ")  # Bytes beyond ASCII are negative.
    if b"\x7f" in text:
        odd |= codes == 0x7F
    if np.count_nonzero(odd) == line_ends:
        return line_ends, 0
    odd ^= is_line_end
    if b"\t" in text:
        odd ^= codes == ord("\t")
    odd[:-1] ^= (codes[:-1] == ord("\r")) & is_line_end[1:]
    return line_ends, odd.tobytes().rfind(1) + 1


def statistics(values: NDArray[np.float64], width: int) -> Statistics | None:
    """None if a value is not finite, or there is none."""
    if not len(values):
        return None
    table = values.reshape(-1, width)
    frequency, lows, highs = table[:, 0], table.min(0), table.max(0)
    sizes, same = np.maximum(highs, -lows), lows == highs
    if not sizes.max() < np.inf:
        return None
    first, second = sizes[1:3].tolist() or (0.0, 0.0)
    return Statistics(
        bool(lows[0] >= 0 and (frequency[1:] > frequency[:-1]).all()),
        bool((lows[1::2] < 0).any()),
        float(sizes[1:].max(initial=0)),
        (first, second),
        int(np.count_nonzero(same[1::2] & same[2::2])),
    )


def copy_pairs(
    values: NDArray[np.float64], width: int, crossed: bool, out: NDArray[np.complex128]
) -> None:
    """The rows of a table without their frequencies. `out` may start where `values` does.

    If `crossed`, a row has four pairs, and the middle two change places.
    """
    pairs = values.reshape(-1, width)[:, 1:].view(complex)
    rows, step = out.reshape(pairs.shape), _LARGEST_BATCH // (8 * width) + 1
    for start in range(0, len(pairs), step):  # numpy copies what overlaps, so that is kept small.
        part = pairs[start : start + step]
        rows[start : start + step] = part.take([0, 2, 1, 3], 1) if crossed else part


def from_polar(
    magnitudes: NDArray[np.float64], tangents: NDArray[np.float64], out: NDArray[np.complex128]
) -> None:
    """The tangent of half an angle gives both its sine and its cosine, in a part of their time."""
    square = tangents * tangents
    divisor = 1 + square
    np.multiply(magnitudes, (1 - square) / divisor, out=out.real)
    np.multiply(magnitudes, (tangents + tangents) / divisor, out=out.imag)


def print_rows(values: bytes, endings: tuple[bytes, ...], shift: int) -> bytes:
    """Doubles as their shortest text, each followed by the ending of its column.

    The first column is printed times ten to the power `shift`, with the same digits.
    """
    doubles = array("d", values)
    words = [_printed(x, 0) if "e" in (word := repr(x)) else word for x in doubles]
    if shift:
        words[:: len(endings)] = [_printed(value, shift) for value in doubles[:: len(endings)]]
    pairs = zip(words, cycle([ending.decode() for ending in endings]))
    return "".join(chain.from_iterable(pairs)).encode()


def _printed(value: float, shift: int) -> str:
    if not value or not math.isfinite(value):
        return repr(value)
    number = Decimal(repr(value)).scaleb(shift, _EXACT).normalize(_EXACT)
    text = format(number, "f" if -5 <= number.adjusted() <= 15 else "e")
    return text if "." in text or "e" in text else text + ".0"
