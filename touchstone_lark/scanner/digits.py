"""The digits of many words at once. Each word gives an integer and a power of ten."""

import numpy as np
from numpy.typing import NDArray

Bytes = NDArray[np.uint8]
Indices = NDArray[np.intp]
# The integers, which are exact below 2^53, the powers, and which words were understood.
Parts = tuple[NDArray[np.float64], NDArray[np.int16], NDArray[np.bool_]]

_ZERO = np.uint8(ord("0"))  # Unsigned subtraction wraps, so only a digit gives less than 10.


def rows(codes: Bytes, starts: Indices, width: int) -> Bytes:
    """So many bytes from each start."""
    windows = np.ndarray(len(codes) - width, f"V{width}", codes, strides=(1,))
    return windows[starts].view(np.uint8).reshape(-1, width)


def unsigned(codes: Bytes, starts: Indices) -> tuple[Indices, NDArray[np.int8]]:
    """Where each number goes on after its sign, and that sign."""
    firsts = codes.take(starts)
    negative = firsts == ord("-")
    return starts + (negative | (firsts == ord("+"))), 1 - 2 * negative.view(np.int8)


def integers_and_powers(codes: Bytes, starts: Indices, longest: int) -> Parts:
    """Words whose digits and point take at most `longest` bytes. Any exponent follows these."""
    width = longest // 4 * 4 + 4
    digits, places = rows(codes, starts, width).T.copy(), np.arange(width, dtype=np.uint8)[:, None]
    digits -= _ZERO
    is_digit = digits < 10
    # The least of these is the first place with no digit. Skipped places wrap around.
    others = is_digit.view(np.uint8) * np.uint8(128) + places
    whole = np.minimum(others.min(0), np.uint8(width))
    has_point = codes.take(starts + whole) == ord(".")
    skipped = (whole + np.uint8(1)) * has_point
    others -= skipped
    ends = np.minimum(others.min(0), np.uint8(width)) + skipped
    is_digit &= places < ends
    powers = (whole + has_point).astype(np.int16) - ends
    following = codes.take(starts := starts + ends)
    fits = following <= ord(" ")
    (marked,) = (following | 32 == ord("e")).nonzero()
    if len(marked):
        exponents, fits[marked] = _exponents(codes, starts[marked] + 1)
        powers[marked] += exponents
    fits &= (has_point < ends) & (ends < width)
    return _joined(digits, is_digit.view(np.uint8)), powers, fits


def _joined(digits: Bytes, taken: Bytes) -> NDArray[np.float64]:
    """The taken digits are joined in twos and fours, in the smallest type that holds them."""
    digits *= taken
    factors = taken * np.uint8(9) + np.uint8(1)
    twos, factors = digits[::2] * factors[1::2] + digits[1::2], factors[::2] * factors[1::2]
    wide = factors.astype(np.uint16)
    fours, wide = twos[::2] * wide[1::2] + twos[1::2], wide[::2] * wide[1::2]
    integers: NDArray[np.float64] = fours[0].astype(np.float64)
    for four, factor in zip(fours[1:], wide[1:], strict=True):
        integers *= factor
        integers += four
    return integers


def _exponents(codes: Bytes, starts: Indices) -> tuple[NDArray[np.int16], NDArray[np.bool_]]:
    """Each exponent, and whether it has one to three digits and ends its word."""
    starts, signs = unsigned(codes, starts)
    columns = rows(codes, starts, 4).T.copy()
    digits = columns - _ZERO
    exponents, goes_on = digits[0].astype(np.int16), digits[0] < 10
    ended = np.zeros_like(goes_on)
    for place in (1, 2, 3):
        ended |= goes_on & (columns[place] <= ord(" "))
        goes_on &= digits[place] < 10
        exponents += (9 * exponents + digits[place]) * goes_on
    return exponents * signs, ended
