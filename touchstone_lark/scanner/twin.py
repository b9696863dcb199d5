"""The scanner in plain Python: its definition, and what runs where no compiler was found."""

import math
import re
from array import array
from collections.abc import Iterator
from decimal import Context, Decimal
from itertools import chain, compress, cycle

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.scanner.result import Glance, Scan

try:
    from fastnumbers import try_array
except ImportError:  # It only adds speed.
    try_array = None  # type: ignore[assignment]

_SPACES = b" \t\r"
# `float` takes these, as marks between digits or as spaces, but a data line does not.
_ONLY_FOR_FLOAT = (b"_", b"\v", b"\f", b"(", b"\0")
_D_TO_E = bytes.maketrans(b"dD", b"ee")
_NUMBER = re.compile(rb"([-+.0-9]+)(?:e([-+]?)0*([0-9]+))?", re.I)
_LARGEST_BATCH = 1 << 14
_EXACT = Context(prec=17)


def scan(text: bytes, start: int, line: int, longest: int, fortran: bool, shift: int) -> Scan:
    """Take whole lines of numbers and comments from `start`, up to one that is anything else.

    A word has at most `longest` bytes, and with `fortran` its exponent may be marked by D. Each
    value is the double nearest to the written number times ten to the power `shift`.
    """
    arrays, fortran_words = [bytearray() for _ in range(7)], 0
    size, growing = 0, True
    # Batches grow from one line, so that an early stop costs little.
    while end := text.find(b"\n", start + size) + 1 or text.rfind(b"\n", start) + 1:
        rows = text[start : end - 1].split(b"\n")
        try:
            parts, words = _batch(rows, line, longest, fortran, shift)
        except ValueError:
            if len(rows) == 1:
                break
            size, growing = 0, False
            continue
        for whole, part in zip(arrays, parts, strict=True):
            whole += part
        start, line, fortran_words = end, line + len(rows), fortran_words + words
        size = min(4 * size + 64, _LARGEST_BATCH) if growing else 0
    return Scan._make((start, line, arrays[0], *map(bytes, arrays[1:]), fortran_words))


def _batch(
    rows: list[bytes], line: int, longest: int, fortran: bool, shift: int
) -> tuple[list[bytes], int]:
    """The arrays of a Scan, and its Fortran words. Raises ValueError unless all rows are taken."""
    numbers = range(line, line + len(rows))
    comments: list[tuple[int, int, bytes]] = []
    if b"!" in (code := b"".join(rows)):
        cuts = [row.partition(b"!") for row in rows]
        comments = [(n, len(c[0]) + 1, c[2]) for n, c in zip(numbers, cuts, strict=True) if c[1]]
        code = b"".join(rows := [cut[0] for cut in cuts])
    if not code.isascii() or any(mark in code for mark in _ONLY_FOR_FLOAT):
        raise ValueError
    filled = list(filter(None, by_row := list(map(bytes.split, rows))))
    words = list(chain.from_iterable(filled))
    if max(map(len, rows)) > longest and any(len(word) > longest for word in words):
        raise ValueError
    if fortran_words := code.lower().count(b"d") if fortran else 0:
        words = [word.translate(_D_TO_E) for word in words]
    return [
        _doubles(words, shift),
        array("q", map(len, filled)).tobytes(),
        array("q", compress(numbers, by_row)).tobytes(),
        b" ".join([*[row[0] for row in filled], b""]),
        array("q", [comment[0] for comment in comments]).tobytes(),
        array("q", [comment[1] for comment in comments]).tobytes(),
        b"\n".join([*[comment[2].strip(_SPACES) for comment in comments], b""]),
    ], fortran_words


def _doubles(words: list[bytes], shift: int) -> bytes:
    if shift:
        words = list(_shifted(words, shift))
    if try_array is not None and len(words) > 16:
        return try_array(words, dtype=np.float64).tobytes()
    return array("d", map(float, words)).tobytes()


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
    # Unsigned subtraction wraps, so one comparison finds all that is not printable.
    odd = codes - np.uint8(0x20) > 0x5E
    if np.count_nonzero(odd) == line_ends:
        return line_ends, 0
    odd &= ~is_line_end & (codes != ord("\t"))
    odd[:-1] &= (codes[:-1] != ord("\r")) | ~is_line_end[1:]
    return line_ends, odd.tobytes().rfind(1) + 1


def glance(values: NDArray[np.float64], width: int) -> Glance | None:
    """None if a value is not finite."""
    if not np.isfinite(values).all():
        return None
    table = values.reshape(-1, width)
    frequency, pairs = table[:, 0], table[:, 1:]
    same = (pairs == pairs[:1]).all(0) & bool(len(pairs))
    return Glance(
        bool((frequency[:1] >= 0).all() and (frequency[1:] > frequency[:-1]).all()),
        bool((pairs[:, ::2] < 0).any()),
        _largest(pairs),
        (_largest(pairs[:, :1]), _largest(pairs[:, 1:2])),
        int(np.count_nonzero(same[::2] & same[1::2])),
    )


def _largest(values: NDArray[np.float64]) -> float:
    return float(max(values.max(initial=0), -values.min(initial=0)))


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
