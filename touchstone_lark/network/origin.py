"""What a network remembers of its file, besides its numbers and comments."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from touchstone_lark._pickles import with_later_fields
from touchstone_lark.network.arrays import Indices, Reals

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


@with_later_fields
@dataclass(frozen=True, slots=True)
class Origin:
    """`mode_numbers` are what the titles call each row, where that is not what we would.

    `rounding` is the error of the file's digits, once a calculation has hidden them. `name` is
    that of the file, with no folder and no ending.
    """

    anchors: tuple[Anchors, ...] = ()
    mode_numbers: tuple[int, ...] = ()
    rounding: float | None = None
    name: str | None = None
