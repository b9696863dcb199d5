"""A shortcut for the twin: numbers that are spelled alike are converted column by column.

No Python object is made for such a word, and making one takes longer than converting it.
"""

import re

import numpy as np
from numpy.typing import NDArray

_WINDOW = 24
_SAMPLES, _ODD_SAMPLES = 16, 3
# Up to 15 digits make an exact double, as do these powers. One operation then rounds as it should.
_MOST_DIGITS = 15
_POWERS = np.array([float(10**power) for power in range(23)])
_SHAPE = re.compile(rb"\+?(?=\.?0)(0*\.?0*)(?:([Ee])(\+?)(0{1,3}))?")
_DIGITS_TO_ZERO = bytes.maketrans(b"123456789-", b"000000000+")
_WORD = re.compile(rb"\S+")


def read_alike(text: bytes, leads: NDArray[np.int64]) -> tuple[bytes, bytes] | None:
    """The doubles of all words, and the words with the indices `leads`, each with a space.

    None unless most words have one shape. The text is ASCII. Raises ValueError as `float` does.
    """
    if not (shape := _usual_shape(text)) or _has_controls(np.frombuffer(text, np.uint8)):
        return None
    padded = b" %b%b" % (text, b" " * _WINDOW)
    codes = np.frombuffer(padded, np.uint8)
    windows = np.ndarray(len(text) + 1, f"V{_WINDOW}", padded, 1, strides=(1,))
    in_word = codes > ord(" ")
    (starts,) = (in_word[1:] > in_word[:-1]).nonzero()
    signs = codes[1:].take(starts)
    negative = signs == ord("-")
    rows = windows[starts + (negative | (signs == ord("+")))].view(np.uint8).reshape(-1, _WINDOW)
    values, fits = _magnitudes(rows.T[: sum(map(len, shape)) + 1].copy(), *shape)
    values *= 1 - 2 * negative.view(np.int8)
    others = (_WORD.match(text, start) for start in starts[~fits].tolist())
    values[~fits] = [float(word[0]) for word in others if word]
    lead_rows = windows[starts[leads]].view(np.uint8).reshape(-1, _WINDOW)
    lengths = (lead_rows > ord(" ")).argmin(1).astype(np.uint8)
    if not lengths.all():  # A word fills its window.
        return None
    words = lead_rows[np.arange(_WINDOW, dtype=np.uint8) <= lengths[:, None]]
    return values.tobytes(), np.maximum(words, ord(" ")).tobytes()


def _usual_shape(text: bytes) -> tuple[bytes, ...] | None:
    """The parts of a word such as 0.000e+00: its mantissa, mark, sign and exponent."""
    samples = text[:2000].translate(_DIGITS_TO_ZERO).split()[:_SAMPLES]
    shapes = [found.groups(b"") for word in samples if (found := _SHAPE.fullmatch(word))]
    usual = max(shapes, key=shapes.count, default=None)
    if not usual or shapes.count(usual) < _SAMPLES - _ODD_SAMPLES:
        return None
    return usual if usual[0].count(b"0") <= _MOST_DIGITS else None


def _has_controls(codes: NDArray[np.uint8]) -> bool:
    """Whether a byte below the space is not white space. Unsigned subtraction wraps."""
    return bool(codes.min() < ord("\t") or (codes - np.uint8(14)).min() < ord(" ") - 14)


def _magnitudes(
    columns: NDArray[np.uint8], mantissa: bytes, mark: bytes, sign: bytes, exponent: bytes
) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
    """The value of each word, and whether it has the shape and that value is exact."""
    digits, fits = columns - np.uint8(ord("0")), columns[-1] <= ord(" ")
    for place, byte in enumerate(mantissa + mark + sign + exponent):
        if byte == ord("+"):
            fits &= (columns[place] == byte) | (columns[place] == ord("-"))
        else:
            fits &= digits[place] < 10 if byte == ord("0") else columns[place] == byte
    integers = _integers([digits[i] for i, byte in enumerate(mantissa) if byte == ord("0")])
    decimals = len(mantissa.partition(b".")[2])
    if not exponent:
        return integers / _POWERS[decimals], fits
    powers = _integers(list(digits[-1 - len(exponent) : -1])).astype(np.intp)
    if sign:
        powers *= 1 - 2 * (columns[len(mantissa) + 1] == ord("-")).view(np.int8)
    powers -= decimals
    # Clipping makes one of the two powers 1.
    values = integers * _POWERS.take(powers, mode="clip") / _POWERS.take(-powers, mode="clip")
    return values, fits & (np.abs(powers) < len(_POWERS))


def _integers(digits: list[NDArray[np.uint8]]) -> NDArray[np.float64]:
    """Two digits at a time, since they fit a byte."""
    odd = len(digits) % 2
    integers = digits[0].astype(np.float64) if odd else np.zeros(len(digits[0]))
    for tens, ones in zip(digits[odd::2], digits[odd + 1 :: 2], strict=True):
        integers *= 100
        integers += tens * np.uint8(10) + ones
    return integers
