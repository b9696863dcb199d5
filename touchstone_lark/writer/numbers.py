"""Chooses the numbers that stand in a file, and prints them."""

import numpy as np

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.network.arrays import Complexes, Indices, Reals
from touchstone_lark.network.pairs import from_pairs, to_pairs
from touchstone_lark.scanner import print_rows

_ALL_DIGITS = 17
_EXACT_POWERS = np.array([float(10**k) for k in range(23)])


def rounded(numbers: Reals, digits: int | None) -> Reals:
    """The nearest doubles that print with at most this many significant digits."""
    if digits is None or digits >= _ALL_DIGITS:
        return numbers
    with np.errstate(all="ignore"):
        shift = digits - 1 - np.floor(np.log10(np.where(numbers == 0, 1, np.abs(numbers))))
        exact = (np.abs(shift) < len(_EXACT_POWERS)) & (digits <= 15)
        power = _EXACT_POWERS[np.where(exact, np.abs(shift), 0).astype(int)]
        up, down = np.rint(numbers * power) / power, np.rint(numbers / power) * power
    result = np.where(shift >= 0, up, down)
    result[~exact] = [float(f"{x:.{digits - 1}e}") for x in numbers[~exact].tolist()]
    return np.where(np.isfinite(result), result, numbers)


def pair_numbers(values: Complexes, format: str, digits: int | None) -> Reals:
    numbers = to_pairs(values, format)
    if digits is not None or format == "RI":
        return rounded(numbers, digits)
    # A value that was read as 0.6 at 30 degrees should not come back as 0.6000000000000001.
    for tidy in (rounded(numbers, 15), rounded(numbers, 11)):
        numbers = np.where((from_pairs(tidy, format) == values).repeat(2, axis=1), tidy, numbers)
    return numbers


def in_unit(frequency: Reals, scale: float, digits: int | None) -> Reals:
    """Rising frequencies in a unit: read back exactly where that can be, and always distinct."""
    numbers = nearest = frequency / scale
    with np.errstate(over="ignore"):
        others = np.nextafter(nearest, 0), np.nextafter(nearest, np.inf)
        for candidate in (*others, nearest, rounded(nearest, 15)) if scale != 1 else ():
            numbers = np.where(candidate * scale == frequency, candidate, numbers)
        for enough in range(min(digits or _ALL_DIGITS, _ALL_DIGITS), _ALL_DIGITS + 1):
            short = rounded(numbers, enough)
            read_back = short * scale
            if (read_back[1:] > read_back[:-1]).all() and np.isfinite(read_back[-1]):
                return short
    raise TouchstoneError("the frequencies cannot be told apart in this unit; write them in Hz")


def lines(table: Reals, breaks: Indices | None = None) -> bytes:
    """A line for each row, which goes on below after the columns in `breaks`. Digits are exact."""
    endings = np.full(table.shape[1], b" ", object)
    endings[[] if breaks is None else breaks] = b"\n  "
    endings[-1] = b"\n"
    return print_rows(table, tuple(endings))


def number(value: float) -> str:
    return repr(float(value)).removesuffix(".0")
