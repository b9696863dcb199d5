"""What a network remembers of its file, besides its numbers and comments."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.network.arrays import Indices, Reals
from touchstone_lark.vendors import hfss

# A place from 0 up is beside that line of a point.
BELOW_POINT, BELOW_DATA, BESIDE_NOISE = -1, -2, -3


class PointLines(NamedTuple):
    """The number of each line of data, which of them start a point, and the points' frequencies."""

    lines: NDArray[np.int64]
    starts: Indices
    frequency: Reals


class Anchors(NamedTuple):
    """The comments that are not above the data, with the numbers of their lines."""

    texts: tuple[str, ...]
    lines: Sequence[int]
    network: PointLines
    noise: PointLines | None

    def places(self) -> Iterator[tuple[float, int]]:
        """For each comment, the frequency of its point and its place there."""
        lines, data = np.array(self.lines), self.network
        row = data.lines.searchsorted(lines, "right") - 1
        point = data.starts.searchsorted(row, "right") - 1
        frequency = data.frequency[point]
        places = np.where(data.lines[row] == lines, row - data.starts[point], BELOW_POINT)
        below = int(lines.searchsorted(data.lines[-1], "right"))
        places[below + hfss.count_about_last_point(self.texts[below:]) :] = BELOW_DATA
        if self.noise:
            beside = np.isin(lines, self.noise.lines)
            places[beside] = BESIDE_NOISE
            frequency[beside] = self.noise.frequency[self.noise.lines.searchsorted(lines[beside])]
        return zip(frequency.tolist(), places.tolist(), strict=True)


@dataclass(frozen=True, slots=True)
class Origin:
    """`mode_numbers` are what the titles call each row, where that is not what we would.

    `rounding` is the error of the file's digits, once a calculation has hidden them.
    """

    anchors: tuple[Anchors, ...] = ()
    mode_numbers: tuple[int, ...] = ()
    rounding: float | None = None
