"""A shortcut for the Python scanner: words stand side by side, and are converted place by place.

No Python object is made for such a word, and making one takes longer than converting it.
"""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.scanner.digits import (
    Bytes,
    Indices,
    integers_and_powers,
    rows,
    unsigned,
)

_WINDOW = 24
_PLACES = np.arange(_WINDOW, dtype=np.uint8)[:, None]
_STRETCH, _SAMPLES, _USUAL_SHARE = 250, 6, 0.85
# Up to 15 digits make an exact double, as do these powers. One operation then rounds as it should.
_MOST_DIGITS = 15
_POWERS = np.array([float(10**power) for power in range(23)])
_NUMBER = re.compile(rb"[-+]?(?=\.?[0-9])([0-9]*\.?[0-9]*)(?:[Ee][-+]?[0-9]{1,3})?")
_WORD = re.compile(rb"\S+")


class Numbers(NamedTuple):
    """`values` and `first_words` are as in a Scan. `by_line` counts the words, of empty lines
    too."""

    values: bytes
    by_line: NDArray[np.integer]
    first_words: bytes


def read_columns(text: bytes, longest: int) -> Numbers | None:
    """None unless most words are short decimals, and all have at most `longest` bytes.

    The text is whole lines of ASCII. Raises ValueError as `float` does.
    """
    if longest < 2 * _WINDOW or not (samples := _easy_samples(text)):
        return None
    codes = np.frombuffer(b"".join([b"\n", text, b" " * 2 * _WINDOW]), np.uint8)
    if _has_controls(codes):
        return None
    in_word = codes > ord(" ")
    (starts,) = (in_word[1:] > in_word[:-1]).nonzero()
    firsts = starts.searchsorted((codes == ord("\n")).nonzero()[0])
    by_line = firsts[1:] - firsts[:-1]
    values, fits = _values(codes[1:], starts, samples)
    (others,) = (~fits).nonzero()
    first_words = _words(codes[1:], starts[firsts[:-1][by_line > 0]])
    if not first_words or len(others) > len(starts) // 3:
        return None
    words = [word[0] for start in starts[others].tolist() if (word := _WORD.match(text, start))]
    if max(map(len, words), default=0) > longest:
        return None
    values[others] = [*map(float, words)]
    return Numbers(values.tobytes(), by_line, first_words)


def _easy_samples(text: bytes) -> list[re.Match[bytes]]:
    """A few words from all over the text, or none if too many of them are not short decimals."""
    stretches = (text[at : at + _STRETCH] for at in range(0, len(text), len(text) // 4 + 1))
    words = [word for stretch in stretches for word in stretch.split()[1:-1][:_SAMPLES]]
    easy = [
        number
        for number in map(_NUMBER.fullmatch, words)
        if number
        and len(number[0]) < _WINDOW
        and len(number[1].replace(b".", b"").lstrip(b"0")) <= _MOST_DIGITS
    ]
    return easy if len(easy) >= _USUAL_SHARE * len(words) else []


def _values(
    codes: Bytes, starts: Indices, samples: list[re.Match[bytes]]
) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
    """The value of each word, and whether the word is a number and that value is exact."""
    starts, signs = unsigned(codes, starts)
    integers, powers, fits = integers_and_powers(codes, starts, max(len(n[1]) for n in samples))
    fits &= (integers < 2**53) & (abs(powers) < len(_POWERS))
    integers *= signs
    if powers.max() > 0:  # Clipping makes one of the two powers 1.
        integers *= _POWERS.take(powers, mode="clip")
    integers /= _POWERS.take(-powers, mode="clip")
    return integers, fits


def _words(codes: Bytes, starts: Indices) -> bytes | None:
    """Each with a space. None if one is too long."""
    columns = rows(codes, starts, _WINDOW).T.copy()
    lengths = ((columns > ord(" ")).view(np.uint8) * np.uint8(128) + _PLACES).min(0)
    if (longest := lengths.max()) >= _WINDOW:
        return None
    columns = columns[: longest + 1]
    columns = np.maximum(columns, ord(" ")) * (_PLACES[: len(columns)] <= lengths)
    padded: bytes = columns.T.tobytes()
    return padded.translate(None, b"\0")


def _has_controls(codes: Bytes) -> bool:
    """Whether a byte below the space is not white space. Unsigned subtraction wraps."""
    return bool(codes.min() < ord("\t") or (codes - np.uint8(14)).min() < ord(" ") - 14)
