"""Frequencies and values, in network data and in noise data."""

import math
import sys
from collections.abc import Iterator
from functools import partial

import numpy as np

from touchstone_lark.diagnostics.findings import Fault, faults_at
from touchstone_lark.diagnostics.wording import hertz, listed
from touchstone_lark.network.arrays import Indices, Reals
from touchstone_lark.network.doubts import PLAUSIBLE_REFLECTION, doubt
from touchstone_lark.network.element_names import plain_name
from touchstone_lark.network.fillers import left_by_instrument, looks_like_filler
from touchstone_lark.network.pairs import from_pairs
from touchstone_lark.network.sweeps import has_repeats
from touchstone_lark.outline.outline import Outline
from touchstone_lark.outline.points import TWO_PORT_SIZE, Points
from touchstone_lark.rules.book import rule
from touchstone_lark.rules.sweeps import opens_data_twice, several_sweeps

_DROP = "if you do not need such points, convert --drop-invalid leaves them out"


def _not_rising(outline: Outline) -> list[Points]:
    return [points for points in outline.all_points if not points.rises]


@rule("error", "write the true frequency of this point", when=_not_rising)
def frequency_not_finite(outline: Outline) -> Iterator[Fault]:
    """A frequency is a finite number, also after scaling to hertz."""
    for points in _not_rising(outline):
        for point in np.flatnonzero(~np.isfinite(points.frequency)):
            fault = points.at_point(point, "the frequency is not finite")
            if fault.line not in points.data.damaged:
                yield fault


@rule("deviation", _DROP, when=_not_rising)
def frequency_negative(outline: Outline) -> Iterator[Fault]:
    """Frequencies start at 0 or above. Negative ones are kept."""
    for points in _not_rising(outline):
        for point in np.flatnonzero(points.first_numbers < 0):
            yield points.at_point(point, "the frequency is negative")


@rule(
    "deviation",
    "convert --sort puts the points in order; for several sweeps, use split",
    when=_not_rising,
)
def frequency_order(outline: Outline) -> Iterator[Fault]:
    """Frequencies rise strictly, in network data and in noise data. Repeated and falling ones
    are kept, in file order. A run that covers the same band again is another sweep."""
    for points in () if opens_data_twice(outline) else _not_rising(outline):
        frequency = points.frequency
        if not len(falls := np.flatnonzero(frequency[1:] <= frequency[:-1]) + 1):
            continue
        line, effect = points.at_point(falls[0], "").line, "they are read as one"
        is_network = points is outline.points
        if is_network and (cause := several_sweeps(outline, line, effect, read_right=True)):
            yield cause
            continue
        hint = "convert --sort puts the points in order"
        if has_repeats(frequency):
            hint += ", and --repeats mean gives one point for each repeated frequency"
        for point in falls:
            now, before = frequency[point], frequency[point - 1]
            change = "is repeated" if now == before else f"comes after {hertz(before)}"
            yield points.at_point(point, f"{hertz(now)} {change}")._replace(hint=hint)


def _holes(points: Points) -> Indices:
    """Values that are not finite, except those on lines that could not be read."""
    data = points.data
    holes = ~np.isfinite(data.values)
    if data.damaged:
        holes &= ~np.isin(data.lines, list(data.damaged)).repeat(data.counts)
    if not points.wrong_sizes:
        holes[:: points.size] = False  # Frequencies have their own rule.
    return np.flatnonzero(holes)


def _hole(outline: Outline, points: Points, index: int) -> Fault:
    pair = points.data.values[index : index + 2]
    in_decibels = outline.header.options.format == "DB" and points is outline.points
    is_size = not points.wrong_sizes and index % points.size % 2
    if in_decibels and is_size and pair[0] == -np.inf and np.isfinite(pair[1]):
        fault = points.at_number(index, "-inf dB is read as a magnitude of 0")
        return fault._replace(hint="convert writes the file in MA, which can hold a zero")
    return points.at_number(index, f"the value is read as {pair[0]}")


def _overflowing(outline: Outline, points: Points) -> list[int]:
    """Indices of finite numbers that leave the range of a double on decoding."""
    header, of_network = outline.header, points is outline.points
    scaled = header.normalized if of_network else not header.version_2
    decibels = of_network and header.options.format == "DB"
    if not (decibels or scaled) or not len(points.table):
        return []
    ceiling = sys.float_info.max
    if scaled:
        ceiling /= max(max(abs(r), 1 / abs(r)) if r else 1 for r in header.options.resistance)
    limit = 20 * math.log10(max(ceiling, 1)) if decibels else ceiling
    if points.statistics and points.statistics.largest <= limit:
        return []
    sizes = points.table[:, 1::2] if decibels else np.abs(points.table[:, 1:])
    rows, columns = np.nonzero((sizes > limit) & (sizes < np.inf))
    indices: list[int] = (rows * points.size + 1 + columns * (2 if decibels else 1)).tolist()
    return indices


@rule("deviation", _DROP)
def value_not_finite(outline: Outline) -> Iterator[Fault]:
    """nan, inf and values too large for a double are not Touchstone numbers. They clearly mark a
    missing value, so they are kept. A magnitude of -inf dB gives zero."""
    for points in outline.all_points:
        if not points.statistics:
            yield from faults_at(_holes(points), partial(_hole, outline, points))
        for large in _overflowing(outline, points):
            yield points.at_number(large, "the value is too large for a double once it is scaled")


@rule("deviation", "the pairs may be RI or DB under a wrong option line; options= overrides it")
def magnitude_negative(outline: Outline) -> Iterator[Fault]:
    """A linear magnitude, under MA or in noise data, is not negative. It is used as written."""
    points, noise, message = outline.points, outline.noise, "the magnitude is negative"
    known = points and points.statistics
    if points and outline.header.stated_format == "MA" and (not known or known.negative_first):
        for point, pair in np.argwhere(points.table[:, 1::2] < 0):
            fault = points.at_number(point * points.size + 1 + 2 * pair, message)
            yield fault._replace(doubt=doubt("magnitude-negative"))
    if noise:
        hint = "the source reflection is always a magnitude and an angle, even under RI or DB"
        for point in np.flatnonzero(noise.table[:, 2] < 0):
            fault = noise.at_number(point * noise.size + 2, message)
            yield fault._replace(hint=hint, doubt=doubt("magnitude-negative", "in its noise data"))


def _dense_scattering(outline: Outline) -> Points | None:
    """The points, if an option line says what their numbers are."""
    header = outline.header
    is_plain = header.stated_format and header.options.parameter == "S" and not header.mapping
    return outline.points if is_plain else None


@rule("advice", "check the format on the option line; options= overrides it")
def implausible_reflection(outline: Outline) -> Iterator[Fault]:
    """A reflection above 10 is rare even for an oscillator. It mostly means that dB or angles
    stand under an option line that says RI or MA."""
    format = outline.header.options.format
    if format == "DB" or not (points := _dense_scattering(outline)):
        return
    width = 2 if format == "RI" else 1
    if points.statistics and max(points.statistics.largest_11[:width]) <= PLAUSIBLE_REFLECTION:
        return
    sizes = np.abs(points.table[:, 1 : 1 + width])
    for point, _ in np.argwhere((sizes > PLAUSIBLE_REFLECTION) & (sizes < np.inf))[:1]:
        fault = points.at_point(point, f"read as {format}, S11 is above 10")
        yield fault._replace(doubt=doubt("implausible-reflection"))


@rule("advice", "do not use these elements as data; merge joins partial measurements")
def unmeasured_elements(outline: Outline) -> Iterator[Fault]:
    """An instrument that measures only some elements fills the others with 0, -200 dB, 0 dB or
    1+0j. Elements that keep such a value while others vary are reported, once for the file. They
    are a doubt only if they fill a whole column, as those of an instrument do. In an ideal model
    they may be true."""
    header, points, ports = outline.header, _dense_scattering(outline), outline.ports or 0
    if not points or ports < 2 or len(table := points.table[:, 1:]) < 2:
        return
    if points.statistics and points.statistics.constant_pairs in (0, points.size // 2):
        return
    same, values = (table == table[0]).all(0), from_pairs(table[:1], header.options.format)[0]
    fillers = np.flatnonzero(same[::2] & same[1::2] & looks_like_filler(values))
    if same.all() or not len(fillers):
        return
    found = np.zeros((ports, ports), bool)
    found[*np.array(outline.data.elements())[fillers].T] = True
    names = listed(str(plain_name("S", *element)) for element in (np.argwhere(found) + 1).tolist())
    fault = points.at_number(1 + 2 * fillers[0], f"{names}: the same value at every frequency")
    if lost := left_by_instrument(found if header.matrix_format == "Full" else found | found.T):
        message = f"{fault.message}, as an instrument fills what it did not measure"
        yield fault._replace(message=message, doubt=doubt("unmeasured-elements", elements=lost))
    else:
        message = f"{fault.message}; that is normal in an ideal model, but may be a filler"
        hint = "if this is a measurement, check that these elements were measured"
        yield fault._replace(message=message, hint=hint)


def _two_port_sweep(outline: Outline) -> Points | None:
    """The points of a full two-port, if they are enough to show a pattern."""
    points = _dense_scattering(outline)
    is_full = points and outline.ports == 2 and points.size == TWO_PORT_SIZE
    return points if points and is_full and len(points.table) > 2 else None


def _place_of_s21(outline: Outline) -> int:
    return 3 if outline.columns_first else 5


@rule(
    "advice",
    "use the magnitude only; delays, conversions and cascades need the phase",
    when=_two_port_sweep,
)
def transmission_without_phase(outline: Outline) -> Iterator[Fault]:
    """Some handheld analysers measure only the magnitude of S21, and write 0 for its phase. It
    shows by an S21 that varies at a phase of exactly 0, beside an S11 whose phase varies."""
    points, place = _two_port_sweep(outline), _place_of_s21(outline)
    if not points or points.table[0, place + 1] or points.table[:, place + 1].any():
        return
    if _varies(points.table[:, place]) and _varies(points.table[:, 2]):
        yield points.at_number(place + 1, "S21 has no phase, although S11 has one")


@rule("advice", "measure S21 again, or use S11 only", when=_two_port_sweep)
def transmission_copied(outline: Outline) -> Iterator[Fault]:
    """An analyser that is saved with the wrong trace or channel can write S11 a second time in
    the place of S21. It shows by an S21 that varies, and equals S11 at every point."""
    points, place = _two_port_sweep(outline), _place_of_s21(outline)
    if not points or points.table[0, place] != points.table[0, 1]:
        return
    s11, s21 = points.table[:, 1:3], points.table[:, place : place + 2]
    if (s11 == s21).all() and _varies(s11):
        yield points.at_number(place, "S21 is a copy of S11 at every frequency")


def _varies(values: Reals) -> bool:
    return bool((values != values[0]).any())
