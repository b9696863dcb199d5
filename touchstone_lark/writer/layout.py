"""Lays a plan out as the bytes of a file."""

from collections.abc import Iterator
from contextlib import closing

import numpy as np

from touchstone_lark._prefetch import prefetched
from touchstone_lark.comments.writing import ByPoint, FileComments
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import hertz
from touchstone_lark.network.arrays import Complexes, Indices, Reals
from touchstone_lark.network.noise import Noise
from touchstone_lark.network.notation import POWER_OF_UNIT
from touchstone_lark.network.pairs import from_pairs, normalization, to_pairs
from touchstone_lark.scanner import mention_if_missing
from touchstone_lark.writer.keywords import Content, keyword_lines, option_resistance
from touchstone_lark.writer.numbers import distinctly_rounded, lines, number, pair_numbers, rounded
from touchstone_lark.writer.plan import Plan
from touchstone_lark.writer.remarks import comment_line, with_remarks

_PAIRS_PER_LINE = 4
_PAIRS_PER_CHUNK = 1 << 14
_CHUNKS_WORTH_THREADS = 8
_SAFE_DECIBELS = 6000


class Rendering:
    """The file in chunks, made anew for each pass. Any of them may end in a refusal."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._header = "".join(line + "\n" for line in _header(plan, plan.comments.header))

    def __iter__(self) -> Iterator[bytes]:
        plan, found = self._plan, self._plan.comments
        network, noise = plan.network, plan.network.noise
        # One grid for both kinds of data keeps their order under rounding, which marks 1.x noise.
        grid = network.frequency
        if noise:  # Not by np.union1d, whose first call imports numpy.ma.
            grid = np.array(sorted({*grid.tolist(), *noise.frequency.tolist()}))
        written = distinctly_rounded(grid, plan.frequency_digits)
        yield self._header.encode("ascii")
        yield from _network_data(plan, written[grid.searchsorted(network.frequency)], found)
        yield from map(comment_line, found.among_data.below_network)
        if noise:
            yield b"[Noise Data]\n" * plan.has_keywords
            text = _noise_data(plan, noise, written[grid.searchsorted(noise.frequency)])
            yield _commented(text, range(len(noise.frequency)), found.among_data.noise, {})
        yield b"[End]\n" * plan.has_keywords


def _header(plan: Plan, comments: list[str]) -> Iterator[str]:
    network, notation = plan.network, plan.notation
    yield from (f"! {text}".rstrip() for text in comments)
    if plan.has_keywords:
        yield f"[Version] {notation.version}"
    ohms = network.reference if notation.version == "1.1" else [option_resistance(network)]
    yield f"# {notation.unit} {network.parameter} {notation.format} R {' '.join(map(number, ohms))}"
    if plan.has_keywords:
        columns_first = plan.target.columns_first
        content = Content(
            network, notation.matrix_format, plan.mapping, plan.portable, columns_first
        )
        yield from keyword_lines(content)
        yield "[Network Data]"


def _network_data(plan: Plan, frequency: Reals, found: FileComments) -> Iterator[bytes]:
    network, mapping = plan.network, plan.mapping
    if mapping:
        rows = columns = np.zeros(len(mapping.labels), np.intp)
    else:
        (rows, columns), data = plan.stored, network.matrix
    breaks = _breaks(rows) if mapping or network.ports > 2 else None
    scale = None
    if network.parameter != "S" and not plan.has_keywords:
        scale = normalization(network.parameter, network.reference, rows, columns)
    step = max(1, _PAIRS_PER_CHUNK // len(rows))
    power = POWER_OF_UNIT[plan.notation.unit]

    def chunk(start: int) -> bytes:
        part = slice(start, start + step)
        values = mapping.values[part] if mapping else data[part, rows, columns]
        numbers = _numbers(plan, values, scale, network.frequency[part])
        text = lines(np.column_stack([frequency[part], numbers]), power, breaks)
        points = range(start, start + len(numbers))
        return _commented(text, points, found.among_data.network, found.by_point)

    starts = range(0, len(frequency), step)
    if len(starts) < _CHUNKS_WORTH_THREADS:
        yield from map(chunk, starts)
        return
    mention_if_missing()
    with closing(prefetched(iter(starts), chunk)) as chunks:
        yield from (text or chunk(start) for start, text in chunks)


def _commented(text: bytes, points: range, remarks: ByPoint, blocks: dict[str, Complexes]) -> bytes:
    """The lines of these points, each with its remarks and then its blocks of values."""
    if not (remarks or blocks):
        return text
    rows = text.splitlines(keepends=True)
    height = len(rows) // len(points)
    printed = {
        f"! {label} ".encode(): lines(to_pairs(values[points], "RI")).splitlines(keepends=True)
        for label, values in blocks.items()
    }
    result = []
    for index, point in enumerate(points):
        result += with_remarks(rows[index * height : (index + 1) * height], remarks.get(point, ()))
        result += (label + block[index] for label, block in printed.items())
    return b"".join(result)


def _breaks(rows: Indices) -> Indices:
    """The columns of a point that end a line: each matrix row starts one, of four pairs at most."""
    pair = np.arange(len(rows))
    starts_line = (pair - rows.searchsorted(rows)) % _PAIRS_PER_LINE == 0
    return 2 * np.flatnonzero(starts_line)[1:]


def _numbers(plan: Plan, values: Complexes, scale: Reals | None, frequency: Reals) -> Reals:
    format = plan.notation.format
    with np.errstate(all="ignore"):
        values = values if scale is None else values / scale
        numbers = pair_numbers(values, format, plan.digits)
        may_overflow = format == "DB" and not numbers.max() < _SAFE_DECIBELS
        read_back = from_pairs(numbers, format) if may_overflow else numbers
    if format == "DB" and not values.all():
        where = hertz(frequency[values.all(axis=1).argmin()])
        raise TouchstoneError(f"DB cannot hold the exact zero at {where}; use the format RI or MA")
    _require_finite(read_back, frequency)
    return numbers


def _noise_data(plan: Plan, noise: Noise, frequency: Reals) -> bytes:
    with np.errstate(all="ignore"):
        ohms = noise.resistance / (1 if plan.has_keywords else plan.network.reference[0])
    figure, ohms = rounded(noise.minimum_figure, plan.digits), rounded(ohms, plan.digits)
    reflection = pair_numbers(noise.optimum_reflection[:, None], "MA", plan.digits)
    table = np.column_stack([frequency, figure, reflection, ohms])
    _require_finite(table, noise.frequency)
    return lines(table, POWER_OF_UNIT[plan.notation.unit])


def _require_finite(table: Reals | Complexes, frequency: Reals) -> None:
    finite = np.isfinite(table).all(axis=1)
    if not finite.all():
        where = hertz(frequency[finite.argmin()])
        raise TouchstoneError(f"a value at {where} overflows in this form; write version 2.0 in RI")
