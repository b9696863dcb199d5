"""Compares two networks by value."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from touchstone_lark.diagnostics.wording import hertz
from touchstone_lark.network.arrays import Ohms, Reals
from touchstone_lark.network.model import Network, form_of, matrix_to_work_on
from touchstone_lark.network.noise import Noise, referred_to
from touchstone_lark.network.parameters import convert
from touchstone_lark.network.sweeps import INTERPOLATE
from touchstone_lark.network.symmetry import largest

_PART_OF_A_STEP = 0.05


class Remark(NamedTuple):
    text: str
    differs: bool


def compare(a: Network, b: Network, tolerance: float) -> Iterator[Remark]:
    """B is first brought to A's modes, parameter and reference."""
    for which, network in (("first", a), ("second", b)):
        yield from (Remark(f"doubt about the {which} file: {d}", False) for d in network.doubts)
    if a.ports != b.ports:
        yield Remark(f"the port counts differ: {a.ports} and {b.ports}", True)
    elif problem := _grid_difference(a.frequency, b.frequency, tolerance):
        yield Remark(problem, True)
    else:
        if (shift := np.abs(a.frequency - b.frequency)).max() > 1e-12 * np.abs(a.frequency).max():
            yield Remark(f"the frequencies are off by up to {hertz(shift.max())}", False)
        if a.mixed_mode_order != b.mixed_mode_order:
            yield Remark("the second file is brought to the first one's modes", False)
            b = b.mixed_mode(a.mixed_mode_order) if a.mixed_mode_order else b.single_ended()
        yield from _matrices(a, b, tolerance)
        if a.noise and b.noise:
            yield _noise(a.noise, referred_to(b.noise, a.noise.reference or 50), tolerance)
        elif a.noise or b.noise:
            yield Remark(f"only the {'first' if a.noise else 'second'} file has noise data", True)


def _gaps(a: Ohms, b: Ohms) -> Reals:
    """A hole matches a hole, and is infinitely far from a number."""
    with np.errstate(all="ignore"):
        gaps = np.where(np.isfinite(a) & np.isfinite(b), np.abs(a - b), np.inf)
    return np.where((a == b) | (np.isnan(a) & np.isnan(b)), 0.0, gaps)


def _grid_difference(a: Reals, b: Reals, tolerance: float) -> str | None:
    if len(a) != len(b):
        return f"the numbers of frequencies differ: {len(a)} and {len(b)}; {INTERPOLATE}"
    # A loose tolerance is meant for values: it must not let another sweep pass.
    allowed = np.minimum(min(tolerance, 1e-3) * np.abs(a), _PART_OF_A_STEP * _nearest_step(a))
    apart = _gaps(a, b) > np.maximum(allowed, 1e-15 * np.abs(a))
    if not apart.any():
        return None
    point = apart.argmax()
    return f"frequency {point + 1} differs: {hertz(a[point])} and {hertz(b[point])}; {INTERPOLATE}"


def _nearest_step(frequency: Reals) -> Reals:
    distinct, place = np.unique(frequency, return_inverse=True)
    steps = np.diff(distinct, prepend=-np.inf, append=np.inf)
    return np.minimum(steps[:-1], steps[1:])[place]


def _matrices(a: Network, b: Network, tolerance: float) -> Iterator[Remark]:
    _, other = (matrix_to_work_on(network, "a comparison") for network in (a, b))
    wanted, found = form_of(a), form_of(b)
    same_waves = wanted.waves == found.waves or not np.imag(wanted.impedance).any()
    same_reference = same_waves and (wanted.impedance == found.impedance).all()
    if a.parameter != b.parameter or (a.parameter == "S" and not same_reference):
        goal = f"{a.parameter} parameters" if a.parameter != b.parameter else "reference"
        yield Remark(f"the second file is converted to the first one's {goal}", False)
        other = convert(b.frequency, other, found, wanted)
    gaps = _gaps(a.matrix, other)
    relative = a.parameter != "S"
    if relative:
        sizes = np.abs(np.where(np.isfinite(a.matrix), a.matrix, 0)).max(axis=(1, 2), keepdims=True)
        gaps /= np.where(sizes == 0, 1, sizes)
    size, point, (row, column) = largest(gaps)
    values = (f"{matrix[point, row - 1, column - 1]:.9g}" for matrix in (a.matrix, other))
    yield Remark(
        f"worst element: {a.parameter}({row},{column}) at {hertz(a.frequency[point])} is off by "
        f"{size:.3g}{' of the largest element' if relative else ''}: {' and '.join(values)}",
        size > tolerance,
    )


def _noise(a: Noise, b: Noise, tolerance: float) -> Remark:
    if problem := _grid_difference(a.frequency, b.frequency, tolerance):
        return Remark(f"in the noise data, {problem}", True)
    gaps = {
        "minimum figure": _gaps(a.minimum_figure, b.minimum_figure),
        "optimum reflection": _gaps(a.optimum_reflection, b.optimum_reflection),
        "normalised resistance": _gaps(a.resistance, b.resistance) / abs(a.reference or 50),
    }
    name = max(gaps, key=lambda name: gaps[name].max())
    size, where = gaps[name].max(), hertz(a.frequency[gaps[name].argmax()])
    return Remark(
        f"worst noise value: the {name} at {where} is off by {size:.3g}", size > tolerance
    )
