"""Cuts lines of numbers into points, and finds those that are too short or too long."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property, reduce
from operator import or_
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.network.notation import POWER_OF_UNIT
from touchstone_lark.scanner import statistics
from touchstone_lark.syntax.collectors import FirstWords
from touchstone_lark.syntax.nodes import DataLines

NOISE_SIZE = 5
TWO_PORT_SIZE = 9


class LineSpan(NamedTuple):
    """The lines from index `start` up to `stop` are taken for one point, and hold `numbers`."""

    start: int
    stop: int
    numbers: int


class Points:
    """`starts` indexes the line on which each sound point starts, and `count` is their number.

    `table` has a row for each point, or no rows if some point is unsound. `statistics` is None then
    too. `layout` is that of `common_layout`, if it is one of points of this size.
    `frequency` is in hertz. It `rises` if it is finite, and rises from 0 or above.
    """

    def __init__(
        self, data: DataLines, size: int, layout: list[int] | None, words: FirstWords, unit: str
    ) -> None:
        self.data = data
        self.size = size
        self.layout = layout if layout and sum(layout) == size else None
        self.wrong_sizes: list[LineSpan] = []
        self.count = len(data.values) // size
        if not (self.layout or len(self.starts) * size == len(data.values)):
            pieces = self._best_guess()
            self.wrong_sizes = [piece for piece in pieces if piece.numbers != size]
            self.starts = np.array([piece.start for piece in self._trusted(pieces)], np.int64)
            self.count = len(self.starts)
        self.table = np.empty((0, 3)) if self.wrong_sizes else data.values.reshape(-1, size)
        self.statistics = None if self.wrong_sizes else statistics(data.values, size)
        self.frequency = self._hertz(words, POWER_OF_UNIT[unit])
        of_frequency = statistics(self.frequency, 1)
        self.rises = bool(of_frequency and of_frequency.rising)

    @cached_property
    def offsets(self) -> NDArray[np.int64]:
        """How many numbers come before each line, and in all."""
        offsets = np.zeros(len(self.data.counts) + 1, np.int64)
        self.data.counts.cumsum(out=offsets[1:])
        return offsets

    @cached_property
    def starts(self) -> NDArray[np.intp]:
        if self.layout:
            return np.arange(0, len(self.data.lines), len(self.layout))
        return np.flatnonzero(self.offsets[:-1] % min(self.size, len(self.data.values)) == 0)

    @property
    def first_numbers(self) -> NDArray[np.float64]:
        if self.wrong_sizes:
            return self.data.values[self.offsets[self.starts]]
        return self.table[:, 0].copy()

    def _hertz(self, first_words: FirstWords, power: int) -> NDArray[np.float64]:
        if not power:
            return self.first_numbers
        return first_words.scaled(self.data.lines[self.starts], self.first_numbers, power)

    def at_point(self, point: int | np.intp, message: str) -> Fault:
        return Fault(int(self.data.lines[self.starts[point]]), message, word=0)

    def at_number(self, index: int | np.intp, message: str) -> Fault:
        line = int(self.offsets.searchsorted(index, "right")) - 1
        return Fault(self.data.lines.item(line), message, word=int(index) - self.offsets.item(line))

    def _best_guess(self) -> list[LineSpan]:
        """Points as the writer meant them, so that one slip does not spoil all that follow."""
        offsets = self.offsets.tolist()
        # Odd counts mark the points only where no pair is split, so plain counting may do better.
        guesses = self._by_heads(offsets), self._by_nearest_size(offsets, 0, len(offsets) - 1)
        return min(map(list, guesses), key=self._slips)

    def _trusted(self, pieces: list[LineSpan]) -> list[LineSpan]:
        """Near a slip, a piece of the right size is surely a point only in a regular layout."""
        sound = [piece for piece in pieces if piece.numbers == self.size]
        layouts = {(piece.stop - piece.start, self.data.counts[piece.start]) for piece in sound}
        regular = len(layouts) == 1 and len(sound) > 1 and self.data.counts[sound[0].start] > 2
        return [piece for piece in sound if regular or piece.start == 0]

    def _slips(self, pieces: list[LineSpan]) -> tuple[int, int]:
        gaps = [abs(piece.numbers - self.size) for piece in pieces if piece.numbers != self.size]
        return len(gaps), sum(gaps)

    def _by_heads(self, offsets: list[int]) -> Iterator[LineSpan]:
        heads = point_heads(self.data.counts)
        sound = np.flatnonzero(np.diff(self.offsets[heads]) == self.size)
        done = 0
        for start, stop in zip(heads[sound].tolist(), heads[sound + 1].tolist(), strict=True):
            yield from self._by_nearest_size(offsets, done, start)
            yield LineSpan(start, stop, self.size)
            done = stop
        yield from self._by_nearest_size(offsets, done, len(offsets) - 1)

    def _by_nearest_size(self, offsets: list[int], start: int, end: int) -> Iterator[LineSpan]:
        while start < end:
            goal = offsets[start] + self.size
            stop = bisect_left(offsets, goal, start + 1, end)
            if stop - 1 > start and goal - offsets[stop - 1] <= offsets[stop] - goal:
                stop -= 1
            yield LineSpan(start, stop, offsets[stop] - offsets[start])
            start = stop


def common_layout(data: DataLines) -> list[int] | None:
    """The counts of a point's lines, if they repeat all through and only the first is odd."""
    counts = data.counts
    period = int((counts[1:] == counts[0]).argmax()) + 1 if len(counts) > 1 else 1
    if period < len(counts) and counts[period] != counts[0]:
        period = len(counts)
    if len(counts) % period or not repeats(counts, period):
        return None
    layout: list[int] = counts[:period].tolist()
    return layout if layout[0] & ~reduce(or_, layout[1:], 0) & 1 else None


def repeats(counts: NDArray[np.int64], period: int) -> bool:
    return bool((counts[period:] == counts[:-period]).all())


def point_heads(counts: NDArray[np.int64]) -> NDArray[np.int64]:
    """Lines with an odd count, since a frequency and whole pairs start a point; then the end."""
    odd = np.empty(len(counts) + 1, bool)
    odd[:-1] = counts & 1
    odd[0] = odd[-1] = True
    return odd.nonzero()[0]
