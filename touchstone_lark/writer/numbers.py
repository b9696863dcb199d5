"""Chooses the numbers that stand in a file, and prints them."""

from itertools import count

import numpy as np

from touchstone_lark.network.arrays import Complexes, Indices, Reals
from touchstone_lark.network.pairs import from_pairs, to_pairs
from touchstone_lark.scanner import print_rows

_ALL_DIGITS = 17
_NEAR_ANGLE = 2e-13  # Degrees: seven times the last digit of 180.
_EXACT_POWERS = np.array([float(10**k) for k in range(23)])


@np.errstate(all="ignore")
def rounded(numbers: Reals, digits: int | None) -> Reals:
    """The nearest doubles that print with at most this many significant digits."""
    if digits is None or digits >= _ALL_DIGITS:
        return numbers
    shift = digits - 1 - np.floor(np.log10(np.abs(numbers) + (numbers == 0)))
    power = _EXACT_POWERS.take(np.abs(shift).astype(np.intp), mode="clip")
    result, large = np.rint(numbers * power) / power, shift < 0
    if large.any():
        result[large] = np.rint(numbers[large] / power[large]) * power[large]
    if (inexact := (np.abs(shift) >= len(_EXACT_POWERS)) | (digits > 15)).any():
        result[inexact] = [float(f"{x:.{digits - 1}e}") for x in numbers[inexact].tolist()]
    return np.where(np.isfinite(result), result, numbers)


def pair_numbers(values: Complexes, format: str, digits: int | None) -> Reals:
    numbers = to_pairs(values, format)
    if digits is not None or format == "RI":
        return rounded(numbers, digits)
    # A value that was read as 0.6 at 30 degrees should not come back as 0.6000000000000001.
    pairs, wanted = numbers.reshape(-1, 2), values.ravel()
    sizes, angles = pairs.T.copy()
    left = np.arange(len(pairs))
    for few in (11, 15):
        tidy_angles = rounded(angles[left], few)
        # Only an angle that hardly moves can give the same value, and the test of that takes long.
        with np.errstate(invalid="ignore"):
            is_near = np.abs(tidy_angles - angles[left]) <= _NEAR_ANGLE
        near = left[is_near]
        tidy = np.column_stack([rounded(sizes[near], few), tidy_angles[is_near]])
        fits = from_pairs(tidy, format)[:, 0] == wanted[near]
        pairs[near[fits]] = tidy[fits]
        is_near[is_near] = fits
        left = left[~is_near]
    return pairs.reshape(numbers.shape)


def distinctly_rounded(frequency: Reals, digits: int | None) -> Reals:
    """Rising frequencies, with more digits than were asked for if two would become equal."""
    candidates = (rounded(frequency, enough) for enough in count(digits or _ALL_DIGITS))
    return next(short for short in candidates if (short[1:] > short[:-1]).all())


def lines(table: Reals, power: int = 0, breaks: Indices | None = None) -> bytes:
    """A line for each row, which goes on below after the columns in `breaks`.

    The first column is in units of ten to the `power`. Only its decimal point moves, so that
    every number is read back exactly.
    """
    endings = np.full(table.shape[1], b" ", object)
    endings[[] if breaks is None else breaks] = b"\n  "
    endings[-1] = b"\n"
    return print_rows(table, tuple(endings), -power)


def number(value: float) -> str:
    return repr(float(value)).removesuffix(".0")
