"""What a network remembers of its file, besides its numbers and comments."""

from dataclasses import dataclass

from touchstone_lark.network.arrays import Indices, Reals

# A place from 0 up is beside that line of a point.
BELOW_POINT, BELOW_DATA, BESIDE_NOISE = -1, -2, -3


@dataclass(frozen=True, slots=True, eq=False)
class Anchors:
    """Comments from among the data, each with the frequency of its point and its place there."""

    texts: tuple[str, ...]
    frequency: Reals
    places: Indices


@dataclass(frozen=True, slots=True)
class Origin:
    """`mode_numbers` are what the titles call each row, where that is not what we would.

    `rounding` is the error of the file's digits, once a calculation has hidden them.
    """

    anchors: tuple[Anchors, ...] = ()
    mode_numbers: tuple[int, ...] = ()
    rounding: float | None = None
