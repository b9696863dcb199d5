"""How a file's pairs of numbers stand for complex values in ohms and siemens."""

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.network.arrays import Complexes, Indices, Ohms, Reals
from touchstone_lark.scanner import from_polar

# The scratch arrays of a step stay in the cache. numpy is slower with a single ten for all.
_STEP = 1 << 13
_TENS = np.full(_STEP, 10.0)


def from_pairs(numbers: Reals, format: str) -> Complexes:
    """A new array of half as many columns."""
    values = numbers.copy().view(complex)
    if format != "RI":
        from_angles(values.ravel(), in_decibels=format == "DB")
    return values


@np.errstate(all="ignore")
def from_angles(values: Complexes, in_decibels: bool) -> None:
    """Convert a flat array in place, whose items hold a size and an angle in degrees."""
    for start in range(0, len(values), _STEP):
        pairs = values[start : start + _STEP]
        sizes = pairs.real
        magnitudes = np.power(_TENS[: len(sizes)], sizes / 20.0) if in_decibels else sizes.copy()
        from_polar(magnitudes, np.tan(pairs.imag * (np.pi / 360)), pairs)


def to_pairs(values: Complexes, format: str) -> Reals:
    if format == "RI":
        return np.ascontiguousarray(values).view(float)
    numbers = np.empty((len(values), 2 * values.shape[1]))
    with np.errstate(all="ignore"):
        numbers[:, ::2] = np.abs(values) if format == "MA" else 20 * np.log10(np.abs(values))
    numbers[:, 1::2] = np.angle(values, deg=True)
    return numbers


def is_current_driven(parameter: str, ports: int) -> NDArray[np.bool_]:
    """For each port, whether the matrix takes its current and gives its voltage."""
    hybrid = {"H": [True, False], "G": [False, True]}
    return np.array(hybrid.get(parameter) or [parameter == "Z"] * ports)


@np.errstate(all="ignore")
def normalization(parameter: str, ohms: Ohms, rows: Indices, columns: Indices) -> Ohms:
    """What turns the normalised elements at these indices into ohms and siemens.

    Each port is scaled as V/sqrt(R) and I*sqrt(R). Equal resistances give R, 1 or 1/R exactly.
    """
    power = np.where(is_current_driven(parameter, len(ohms)), 0.5, -0.5)
    row_ohms, row_power, column_power = ohms[rows], power[rows], power[columns]
    scale: Ohms = row_ohms ** (row_power + column_power)
    if len(set(ohms.tolist())) > 1:
        column_ohms = ohms[columns]
        unequal = row_ohms**row_power * column_ohms**column_power
        scale = np.where(row_ohms == column_ohms, scale, unequal)
    return scale


def stored_indices(
    ports: int, matrix_format: str, columns_first: bool = False
) -> tuple[Indices, Indices]:
    """The row and the column of each pair of a dense point."""
    if matrix_format == "Full":
        rows, columns = np.divmod(np.arange(ports * ports), ports)
        return (columns, rows) if columns_first else (rows, columns)
    each = np.arange(ports)
    is_stored = each[:, None] >= each if matrix_format == "Lower" else each[:, None] <= each
    rows, columns = is_stored.nonzero()
    return rows, columns


def stored_elements(ports: int, matrix_format: str, columns_first: bool) -> list[tuple[int, int]]:
    rows, columns = stored_indices(ports, matrix_format, columns_first)
    return list(zip(rows.tolist(), columns.tolist(), strict=True))
