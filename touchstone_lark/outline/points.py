"""Cuts lines of numbers into points, and finds those that are too short or too long."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.syntax.nodes import DataLines

NOISE_SIZE = 5
TWO_PORT_SIZE = 9


class Misfit(NamedTuple):
    """The lines from index `start` up to `stop` should be one point, but hold `numbers`."""

    start: int
    stop: int
    numbers: int


class Points:
    """`starts` indexes the line on which each sound point starts."""

    def __init__(self, data: DataLines, size: int) -> None:
        self.data = data
        self.size = size
        self.offsets = _offsets(data)
        self.misfits: list[Misfit] = []
        total = len(data.values)
        self.starts = _multiples(self.offsets[:-1], min(size, total), total)
        if len(self.starts) * size != total:
            pieces = self._best_guess()
            self.misfits = [piece for piece in pieces if piece.numbers != size]
            self.starts = np.array([piece.start for piece in self._trusted(pieces)], np.int64)
        self.first_numbers = data.values[self.offsets[self.starts]]

    @property
    def table(self) -> NDArray[np.float64]:
        """One row for each point; no rows if some point is unsound."""
        return np.empty((0, 3)) if self.misfits else self.data.values.reshape(-1, self.size)

    def at_point(self, point: int | np.intp, message: str) -> Fault:
        return Fault(int(self.data.lines[self.starts[point]]), message, word=0)

    def at_number(self, index: int | np.intp, message: str) -> Fault:
        line = int(self.offsets.searchsorted(index, "right")) - 1
        return Fault(int(self.data.lines[line]), message, word=int(index - self.offsets[line]))

    def _best_guess(self) -> list[Misfit]:
        """Points as the writer meant them, so that one slip does not spoil all that follow."""
        offsets = self.offsets.tolist()
        # Odd counts mark the points only where no pair is split, so plain counting may do better.
        guesses = self._by_heads(offsets), self._by_nearest_size(offsets, 0, len(offsets) - 1)
        return min(map(list, guesses), key=self._slips)

    def _trusted(self, pieces: list[Misfit]) -> list[Misfit]:
        """Near a slip, a piece of the right size is surely a point only in a regular layout."""
        sound = [piece for piece in pieces if piece.numbers == self.size]
        layouts = {(piece.stop - piece.start, self.data.counts[piece.start]) for piece in sound}
        regular = len(layouts) == 1 and len(sound) > 1 and self.data.counts[sound[0].start] > 2
        return [piece for piece in sound if regular or piece.start == 0]

    def _slips(self, pieces: list[Misfit]) -> tuple[int, int]:
        gaps = [abs(piece.numbers - self.size) for piece in pieces if piece.numbers != self.size]
        return len(gaps), sum(gaps)

    def _by_heads(self, offsets: list[int]) -> Iterator[Misfit]:
        heads = _heads(self.data.counts)
        sound = np.flatnonzero(np.diff(self.offsets[heads]) == self.size)
        done = 0
        for start, stop in zip(heads[sound].tolist(), heads[sound + 1].tolist(), strict=True):
            yield from self._by_nearest_size(offsets, done, start)
            yield Misfit(start, stop, self.size)
            done = stop
        yield from self._by_nearest_size(offsets, done, len(offsets) - 1)

    def _by_nearest_size(self, offsets: list[int], start: int, end: int) -> Iterator[Misfit]:
        while start < end:
            goal = offsets[start] + self.size
            stop = bisect_left(offsets, goal, start + 1, end)
            if stop - 1 > start and goal - offsets[stop - 1] <= offsets[stop] - goal:
                stop -= 1
            yield Misfit(start, stop, offsets[stop] - offsets[start])
            start = stop


def _multiples(offsets: NDArray[np.int64], size: int, total: int) -> NDArray[np.intp]:
    """Indices of the offsets, which rise, that are multiples of the size."""
    # Mostly each point takes as many lines as the next, and no division is needed.
    lines, rest = divmod(len(offsets) * size, total)
    if (
        lines
        and not rest
        and offsets[::lines].tobytes() == np.arange(0, total, size, dtype=np.int64).tobytes()
    ):
        return np.arange(0, len(offsets), lines)
    return np.flatnonzero(offsets % size == 0)


def _offsets(data: DataLines) -> NDArray[np.int64]:
    """How many numbers come before each line, and in all."""
    offsets = np.zeros(len(data.counts) + 1, np.int64)
    data.counts.cumsum(out=offsets[1:])
    return offsets


def _heads(counts: NDArray[np.int64]) -> NDArray[np.int64]:
    """Lines with an odd count, since a frequency and whole pairs start a point; then the end."""
    odd = np.empty(len(counts) + 1, bool)
    odd[:-1] = counts & 1
    odd[0] = odd[-1] = True
    return odd.nonzero()[0]


class PortEvidence(NamedTuple):
    ports: int
    unanimous: bool


def infer_ports(data: DataLines) -> PortEvidence | None:
    """The port count that the layout of 1.x data shows: that of its first sound point."""
    each = np.add.reduceat(data.counts, _heads(data.counts)[:-1])
    alike = len(each) > 64 and (each == each[0]).all()
    sizes = dict.fromkeys((each[:1] if alike else each).tolist())
    for size in sizes:
        ports = math.isqrt(size // 2)
        if ports and size == 2 * ports**2 + 1:
            others = sizes.keys() - ({size, NOISE_SIZE} if ports == 2 else {size})
            # No writer makes a point's second line longer than its first, but a slip may.
            grows = len(data.counts) > 1 and 1 < data.counts[0] < data.counts[1]
            return PortEvidence(ports, not (others or grows))
    return None


def is_transposed(data: DataLines) -> bool:
    """Whether there is a line for each number of a point, and the first one rises like a sweep."""
    lines, width = len(data.counts), data.counts[0]
    if lines != 2 * math.isqrt(lines // 2) ** 2 + 1 or min(lines, width) < 3:
        return False
    if (data.counts != width).any():
        return False
    table = data.values.reshape(lines, width)
    row, column = table[0], table[1:, 0]
    # A frequency and one pair may rise by chance, but hardly as three close, large numbers.
    sweep = (row[1:] > row[:-1]).all() and (width > 3 or row[-1] / 3 <= row[0] > 1e3)
    return bool(sweep and row[0] >= 0 and (column < row[1]).all() and (column <= row[0]).any())


def start_of_noise(data: DataLines) -> int:
    """The index of the first noise line in two-port data that has no marker, else the end."""
    counts, end = data.counts, len(data.counts)
    if not len(candidates := (counts[1:] == NOISE_SIZE).nonzero()[0]):
        return end
    candidates += 1
    offsets, wrapped = _offsets(data), counts[0] < TWO_PORT_SIZE
    last_other = np.flatnonzero(counts != NOISE_SIZE).max(initial=-1)
    heads = _heads(counts)
    for index, rank in zip(candidates, heads.searchsorted(candidates), strict=True):
        following = counts[index + 1] if index + 1 < end else 0
        if NOISE_SIZE + following == TWO_PORT_SIZE and (wrapped or index + 2 < end):
            continue
        if wrapped and following == 2:
            continue
        rises = data.values[offsets[index]] > data.values[offsets[heads[rank - 1]]]
        # One last line of five numbers that rises is more likely a point that was cut short.
        if not rises or 0 <= last_other < index < end - 1:
            return int(index)
    return end
