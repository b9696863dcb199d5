"""Network data: the port count, the size and layout of points, frequencies and values."""

import math
import sys
from bisect import bisect_left
from collections.abc import Iterator

import numpy as np

from touchstone_lark._limits import raise_limit
from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import hertz, listed, plural
from touchstone_lark.network.fillers import looks_like_filler
from touchstone_lark.network.notation import ports_in_name
from touchstone_lark.network.pairs import from_pairs, stored_indices
from touchstone_lark.outline.file import Outline
from touchstone_lark.outline.points import Points
from touchstone_lark.rules.book import V1, V2, rule
from touchstone_lark.rules.keywords import ends_in_information
from touchstone_lark.rules.sweeps import several_sweeps
from touchstone_lark.syntax import nodes

_PAIRS_PER_LINE = 4
_PLAUSIBLE_REFLECTION = 10
_POINTS_PER_STEP = 256
_DROP = "if you do not need such points, convert --drop-invalid leaves them out"


def _all_points(file: Outline) -> list[Points]:
    return [points for points in (file.points, file.noise) if points]


def _line_of_ports(file: Outline) -> int:
    node = file.first(nodes.NumberOfPorts) or file.sections.network
    return node.line if node else 1


def _opens_data_twice(file: Outline) -> bool:
    return sum(isinstance(keyword, nodes.NetworkData) for keyword in file.sections.keywords) > 1


def _has_stray_text(file: Outline) -> bool:
    return any(line.start == "text" for line in file.sections.unreadable)


@rule("error", "the export may have been cut short; make it again")
def no_data(file: Outline) -> Iterator[Fault]:
    """A file holds at least one point of network data."""
    sections = file.sections
    if not (sections.network or sections.misplaced_data or ends_in_information(file)):
        line = sections.statements[-1].line if sections.statements else 1
        yield Fault(line, "the file has no network data")


@rule(
    "error", "move [Network Data] above these numbers if they are data; else start them with !", V2
)
def data_misplaced(file: Outline) -> Iterator[Fault]:
    """Where [Network Data] is there, no data stands above it."""
    for data in file.sections.misplaced_data:
        yield Fault(data.line, "these numbers are not under any keyword", word=0)


@rule("error", raise_limit("ports"))
def too_many_ports(file: Outline) -> Iterator[Fault]:
    """The port count is above `Limits.ports`."""
    ports, limit = file.claimed_ports, file.request.limits.ports
    if ports and ports > limit:
        yield Fault(_line_of_ports(file), f"{ports:,} ports are above the limit of {limit:,}")


@rule("error", "name the file .sNp, or pass ports=N or --ports N", V1)
def port_count_unknown(file: Outline) -> Iterator[Fault]:
    """Version 1 does not state its port count. It comes from the caller, else from an .sNp name,
    else from the layout: a line with an odd count starts a point of 2n^2 + 1 numbers."""
    if file.sections.network and not (file.version_2 or file.claimed_ports or file.transposed):
        message = "neither the name nor the layout of the data gives the port count"
        yield Fault(file.sections.network.line, message, word=0)


@rule("error")
def port_count_mismatch(file: Outline) -> Iterator[Fault]:
    """The port count that the caller gives, or the name of a version 1 file, must fit the file.
    Three one-port points would otherwise pass for one two-port point."""
    asked, stated = file.request.ports, file.claimed_ports
    if file.evidence and file.layout_contradicts_ports:
        found, source = file.evidence.ports, "as was passed" if asked else "as the name says"
        message = f"the data is laid out for {plural(found, 'port')}, not {stated} {source}"
        hint = f"if no data is missing, name the file .s{found}p or pass ports={found}"
        yield Fault(_line_of_ports(file), message, hint=hint, word=0)
    elif asked and stated and asked != stated:
        message = f"the file has {plural(stated, 'port')}, not {asked} as was passed"
        yield Fault(_line_of_ports(file), message, hint="leave out the port count")


@rule("advice", "end the name in .ts, or in .sNp with the true N")
def extension_mismatch(file: Outline) -> Iterator[Fault]:
    """[Number of Ports], or the caller's count, wins over an .sNp name. Other tools may believe
    the name."""
    named = ports_in_name(file.request.name)
    if named and file.ports and named != file.ports:
        message = f"the name says {plural(named, 'port')}, but the file has {file.ports}"
        yield Fault(_line_of_ports(file), message)


@rule("error", "look for a lost or extra value, and check the port count")
def point_size(file: Outline) -> Iterator[Fault]:
    """A point starts a line and has a frequency and one pair for each stored element or sparse
    label. The line where a short or long point starts is reported."""
    if not (points := file.points) or not points.misfits:
        return
    lines = points.data.lines
    stray = (line.line for line in file.sections.unreadable if line.start == "text")
    explained = sorted([*points.data.damaged, *stray, sys.maxsize])
    what = plural(points.size // 2, "label") if file.mapping else plural(file.ports or 0, "port")
    for start, stop, numbers in points.misfits:
        next_point = lines[stop] if stop < len(lines) else sys.maxsize
        if explained[bisect_left(explained, lines[start - 1] + 1 if start else 0)] >= next_point:
            message = f"this point has {plural(numbers, 'number')}, not {points.size:,} for {what}"
            yield Fault(int(lines[start]), message, word=0)


@rule("error", "if the file was cut short, export it again; else correct the count", V2)
def frequency_count(file: Outline) -> Iterator[Fault]:
    """[Number of Frequencies] equals the number of points. A mismatch is often the only sign of
    a truncated file."""
    keyword, points = file.first(nodes.NumberOfFrequencies), file.points
    if keyword and points and not points.misfits and keyword.value not in (0, len(points.starts)):
        found = plural(len(points.starts), "point")
        if not _has_stray_text(file) and not _opens_data_twice(file):
            message = f"{keyword.name} is {keyword.value:,}, but there are {found}"
            yield several_sweeps(file, keyword.line, message) or Fault(keyword.line, message)


@rule("error", "transpose the table, so that each line starts with its frequency", V1)
def data_transposed(file: Outline) -> Iterator[Fault]:
    """A table saved with one column for each frequency can have lines of the right length by
    chance. It shows by a first line that rises like a sweep, above a first column that does not."""
    if file.transposed:
        message = "this line holds all the frequencies: the table is transposed"
        yield Fault(_line_of_ports(file), message)


def _version_1_points(file: Outline) -> Points | None:
    """Sound version 1 points that take more than a line each, or should."""
    points = file.points
    if file.version_2 or not points or points.misfits or points.data.damaged:
        return None
    one_line_each = len(points.starts) == len(points.data.lines)
    return None if one_line_each and points.size <= 9 else points


def _may_be_misshapen(file: Outline) -> bool:
    """False if each point has the usual lines of version 1."""
    if not (points := _version_1_points(file)):
        return False
    ports = file.ports or 0
    if ports <= 2 or file.mapping or file.matrix_format != "Full":
        return True
    usual = [2 * min(_PAIRS_PER_LINE, left) for left in range(ports, 0, -_PAIRS_PER_LINE)] * ports
    usual[0] += 1
    return points.data.counts[: len(usual)].tolist() != usual or not _laid_out_alike(points)


def _split_pairs(points: Points) -> list[int]:
    """Indices of lines that start with the second half of a pair."""
    position = points.offsets[:-1] % points.size
    halves: list[int] = np.flatnonzero((position & 1 == 0) & (position > 0)).tolist()
    return halves


def _laid_out_alike(points: Points) -> bool:
    counts, number = points.data.counts, len(points.starts)
    if len(counts) % number:
        return False
    return bool((counts.reshape(number, -1) == counts[: len(counts) // number]).all())


@rule(
    "error",
    "look for a value that was lost here and an extra one below",
    V1,
    when=_may_be_misshapen,
)
def pair_split(file: Outline) -> Iterator[Fault]:
    """In version 1, a pair stays on one line. A writer that breaks all points alike only wraps
    badly, but a split in some points means that values have shifted."""
    if (points := _version_1_points(file)) and not _laid_out_alike(points):
        for index in _split_pairs(points):
            yield Fault(int(points.data.lines[index - 1]), "the line ends in the middle of a pair")


def _wrapping(file: Outline) -> Iterator[tuple[int, str, bool]]:
    """Lines off the usual version 1 layout, what is odd about each, and whether it is legal."""
    if not (points := _version_1_points(file)) or not file.ports or any(pair_split(file)):
        return
    row = points.size - 1 if file.ports <= 2 else 2 * file.ports
    position = points.offsets[:-1] % points.size
    numbers = points.data.counts - (position == 0)
    room = row - np.maximum(position - 1, 0) % row
    for index in np.flatnonzero(numbers != np.minimum(room, 2 * _PAIRS_PER_LINE)):
        line = int(points.data.lines[index])
        if numbers[index] > 2 * _PAIRS_PER_LINE:
            yield line, f"the line has {numbers[index] // 2:,} pairs; four is the most", False
        elif numbers[index] > room[index]:
            yield line, "a matrix row starts in the middle of the line", False
        elif numbers[index] % 2:
            yield line, "the line ends in the middle of a pair", False
        elif file.ports <= _PAIRS_PER_LINE:
            yield (
                line,
                f"the {'point' if file.ports <= 2 else 'row'} continues on the next line",
                False,
            )
        else:
            yield line, "the line has fewer than four pairs, though its row continues", True


@rule("deviation", "rewrite the file with the convert command", V1, when=_may_be_misshapen)
def line_wrapping(file: Outline) -> Iterator[Fault]:
    """In version 1, a point of one or two ports is one line. With more ports each matrix row
    starts a line, and a line holds at most four pairs. Other layouts are read by counting."""
    return (Fault(line, message, word=0) for line, message, legal in _wrapping(file) if not legal)


@rule("advice", "rewrite the file with the convert command", V1, when=_may_be_misshapen)
def short_line(file: Outline) -> Iterator[Fault]:
    """With five ports or more, a row usually fills its lines with four pairs each. Shorter lines
    are not banned, but some readers cannot take them."""
    if (file.ports or 0) > _PAIRS_PER_LINE:
        yield from (Fault(line, text, word=0) for line, text, legal in _wrapping(file) if legal)


def _has_odd_frequencies(file: Outline) -> bool:
    """One quick look for three rules."""
    for points in _all_points(file):
        f = file.frequency if points is file.points else file.hertz(points)
        if len(f) and not (
            points.first_numbers[0] >= 0 and f[-1] < np.inf and (f[1:] > f[:-1]).all()
        ):
            return True
    return False


@rule("error", "write the true frequency of this point", when=_has_odd_frequencies)
def frequency_not_finite(file: Outline) -> Iterator[Fault]:
    """A frequency is a finite number, also after scaling to hertz."""
    for points in _all_points(file):
        for point in np.flatnonzero(~np.isfinite(file.hertz(points))):
            fault = points.at_point(point, "the frequency is not finite")
            if fault.line not in points.data.damaged:
                yield fault


@rule("deviation", _DROP, when=_has_odd_frequencies)
def frequency_negative(file: Outline) -> Iterator[Fault]:
    """Frequencies start at 0 or above. Negative ones are kept."""
    for points in _all_points(file):
        for point in np.flatnonzero(points.first_numbers < 0):
            yield points.at_point(point, "the frequency is negative")


@rule(
    "deviation",
    "convert --sort puts the points in order; for several sweeps, use split",
    when=_has_odd_frequencies,
)
def frequency_order(file: Outline) -> Iterator[Fault]:
    """Frequencies rise strictly, in network data and in noise data. Repeated and falling ones
    are kept, in file order. A run that covers the same band again is another sweep."""
    for points in () if _opens_data_twice(file) else _all_points(file):
        frequency = file.frequency if points is file.points else file.hertz(points)
        if not len(falls := (frequency[1:] <= frequency[:-1]).nonzero()[0] + 1):
            continue
        line = points.at_point(falls[0], "").line
        if points is file.points and (cause := several_sweeps(file, line, "they are read as one")):
            yield cause
            continue
        hint = "convert --sort puts the points in order"
        if len(np.unique(frequency)) < len(frequency):
            hint += ", and --repeats mean gives one point for each repeated frequency"
        for point in falls:
            now, before = frequency[point], frequency[point - 1]
            change = "is repeated" if now == before else f"comes after {hertz(before)}"
            yield points.at_point(point, f"{hertz(now)} {change}")._replace(hint=hint)


def _holes(data: nodes.DataLines) -> list[int]:
    """Indices of numbers that are not finite, but for those on lines that could not be read."""
    sound = np.isfinite(data.values)
    if data.damaged:
        sound |= np.isin(data.lines, list(data.damaged)).repeat(data.counts)
    return [] if sound.all() else np.flatnonzero(~sound).tolist()


def _is_zero_in_decibels(file: Outline, points: Points, index: int) -> bool:
    if file.options.format != "DB" or points is not file.points or points.misfits:
        return False
    pair = points.data.values[index : index + 2]
    return bool(index % points.size % 2 and pair[0] == -np.inf and np.isfinite(pair[1]))


def _overflowing(file: Outline, points: Points) -> list[int]:
    """Indices of finite numbers that leave the range of a double on decoding."""
    ceiling = sys.float_info.max
    scaled = file.normalized if points is file.points else not file.version_2
    if scaled:
        ceiling /= max(max(abs(r), 1 / abs(r)) if r else 1 for r in file.options.resistance)
    decibels = file.options.format == "DB" and points is file.points
    if not (decibels or scaled) or not len(points.table):
        return []
    sizes = points.table[:, 1::2] if decibels else np.abs(points.table[:, 1:])
    limit = 20 * math.log10(max(ceiling, 1)) if decibels else ceiling
    if sizes.max() <= limit:
        return []
    rows, columns = np.nonzero((sizes > limit) & (sizes < np.inf))
    indices: list[int] = (rows * points.size + 1 + columns * (2 if decibels else 1)).tolist()
    return indices


@rule("deviation", _DROP)
def value_not_finite(file: Outline) -> Iterator[Fault]:
    """nan, inf and values too large for a double are not Touchstone numbers. They clearly mark a
    missing value, so they are kept. A magnitude of -inf dB gives zero."""
    for points in _all_points(file):
        values = points.data.values
        for index in _holes(points.data):
            if _is_zero_in_decibels(file, points, index):
                fault = points.at_number(index, "-inf dB is read as a magnitude of 0")
                yield fault._replace(hint="convert writes the file in MA, which can hold a zero")
            elif points.misfits or index % points.size:
                yield points.at_number(index, f"the value is read as {values[index]}")
        for large in _overflowing(file, points):
            yield points.at_number(large, "the value is too large for a double once it is scaled")


@rule("deviation", "the pairs may be RI or DB under a wrong option line; options= overrides it")
def magnitude_negative(file: Outline) -> Iterator[Fault]:
    """A linear magnitude, under MA or in noise data, is not negative. It is used as written."""
    if file.points and file.stated_format == "MA":
        for point, pair in zip(*(file.points.table[:, 1::2] < 0).nonzero(), strict=True):
            index = point * file.points.size + 1 + 2 * pair
            yield file.points.at_number(index, "the magnitude is negative")
    if file.noise:
        hint = "the source reflection is always a magnitude and an angle, even under RI or DB"
        for point in np.flatnonzero(file.noise.table[:, 2] < 0):
            fault = file.noise.at_number(point * file.noise.size + 2, "the magnitude is negative")
            yield fault._replace(hint=hint)


@rule("advice", "check the format on the option line; options= overrides it")
def implausible_reflection(file: Outline) -> Iterator[Fault]:
    """A reflection above 10 is rare even for an oscillator. It mostly means that dB or angles
    stand under an option line that says RI or MA."""
    options, points = file.options, file.points
    if (
        points
        and options.parameter == "S"
        and file.stated_format in ("RI", "MA")
        and not file.mapping
    ):
        sizes = np.abs(points.table[:, 1 : 3 if options.format == "RI" else 2])
        rows, columns = (sizes > _PLAUSIBLE_REFLECTION).nonzero()
        for point in rows[sizes[rows, columns] < np.inf][:1] if len(rows) else ():
            yield points.at_point(point, f"read as {options.format}, S11 is above 10")


@rule("advice", "do not use these elements as data; merge joins partial measurements")
def unmeasured_elements(file: Outline) -> Iterator[Fault]:
    """An instrument that measures only some elements fills the others with 0, -200 dB, 0 dB or
    1+0j. Elements that keep such a value while others vary are reported, once for the file. In
    an ideal model they may be true."""
    points, ports = file.points, file.ports
    if not (points and ports and file.stated_format) or file.options.parameter != "S":
        return
    table = points.table[:, 1:]
    if len(table) < 2 or ports == 1 or file.mapping:
        return
    same = table[0] == table[-1]
    if not len(constant := (same[::2] & same[1::2]).nonzero()[0]):
        return
    values = from_pairs(table[:1], file.options.format)[0]
    fillers = constant[looks_like_filler(values[constant])]
    columns = np.stack([2 * fillers, 2 * fillers + 1])
    for start in range(0, len(table) if len(fillers) else 0, _POINTS_PER_STEP):
        stay = (table[start : start + _POINTS_PER_STEP, columns] == table[0, columns]).all((0, 1))
        fillers, columns = fillers[stay], columns[:, stay]
    if len(fillers) and not (same.all() and (table == table[0]).all()):
        rows, others = stored_indices(ports, file.matrix_format, file.columns_first)
        elements = sorted(zip(rows[fillers].tolist(), others[fillers].tolist(), strict=True))
        form = "S{}{}" if ports < 10 else "S({},{})"
        names = listed(form.format(row + 1, column + 1) for row, column in elements)
        message = f"{names}: the same filler value at every frequency, as if not measured"
        yield points.at_number(1 + 2 * fillers[0], message)
