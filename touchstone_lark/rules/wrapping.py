"""How version 1 lays a point out on lines."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.diagnostics.findings import Fault, faults_at
from touchstone_lark.outline.outline import Outline
from touchstone_lark.outline.points import Points, repeats
from touchstone_lark.rules.book import V1, rule

PAIRS_PER_LINE = 4

Counts = NDArray[np.int64]


def _version_1_points(outline: Outline) -> Points | None:
    """Sound version 1 points that take more than a line each, or should."""
    points = outline.points
    if outline.header.version_2 or not points or points.wrong_sizes or points.data.damaged:
        return None
    one_line_each = points.count == len(points.data.lines)
    return None if one_line_each and points.size <= 9 else points


def _split_pairs(points: Points) -> list[int]:
    """Indices of lines that start with the second half of a pair."""
    position = points.offsets[:-1] % points.size
    halves: list[int] = np.flatnonzero((position & 1 == 0) & (position > 0)).tolist()
    return halves


def _laid_out_alike(points: Points) -> bool:
    counts, number = points.data.counts, points.count
    return bool(points.layout) or (
        not len(counts) % number and repeats(counts, len(counts) // number)
    )


@rule(
    "error",
    "look for a value that was lost here and an extra one below",
    V1,
    when=_version_1_points,
)
def pair_split(outline: Outline) -> Iterator[Fault]:
    """In version 1, a pair stays on one line. A writer that breaks all points alike only wraps
    badly, but a split in some points means that values have shifted."""
    if (points := _version_1_points(outline)) and not _laid_out_alike(points):
        for index in _split_pairs(points):
            yield Fault(int(points.data.lines[index - 1]), "the line ends in the middle of a pair")


def _room(counts: Counts, size: int, ports: int) -> tuple[Counts, Counts]:
    """For each line, its numbers besides a frequency, and how many its matrix row has left."""
    row = size - 1 if ports <= 2 else 2 * ports
    position = (counts.cumsum() - counts) % size
    return counts - (position == 0), row - np.maximum(position - 1, 0) % row


def odd_lines(counts: Counts, size: int, ports: int, legal: bool = False) -> NDArray[np.intp]:
    """The indices of lines off the usual layout: those that are legal, or the others."""
    numbers, room = _room(counts, size, ports)
    usual = np.minimum(room, 2 * PAIRS_PER_LINE)
    is_odd = numbers != usual
    if ports > PAIRS_PER_LINE:
        is_odd &= ((numbers < usual) & (numbers & 1 == 0)) == legal
    return np.flatnonzero(is_odd)


def _wrapping(outline: Outline, legal: bool) -> Iterator[Fault]:
    if not (points := _version_1_points(outline)) or not outline.ports or any(pair_split(outline)):
        return iter(())
    lines = points.data.lines
    alike = points.count if _laid_out_alike(points) else 1  # The first point stands for so many.
    counts = points.data.counts[: len(lines) // alike]
    ports = outline.ports
    odd = odd_lines(counts, points.size, ports, legal)
    if not len(odd):
        return iter(())
    numbers, room = _room(counts, points.size, ports)

    def fault(place: int) -> Fault:
        point, index = place // len(odd), odd.item(place % len(odd))
        message = _oddity(numbers.item(index), room.item(index), ports)
        return Fault.on_line(lines.item(point * len(counts) + index), message)

    return faults_at(np.arange(len(odd) * alike), fault)


def _oddity(numbers: int, room: int, ports: int) -> str:
    if numbers > 2 * PAIRS_PER_LINE:
        return f"the line has {numbers // 2:,} pairs; four is the most"
    if numbers > room:
        return "a matrix row starts in the middle of the line"
    if numbers % 2:
        return "the line ends in the middle of a pair"
    if ports <= PAIRS_PER_LINE:
        return f"the {'point' if ports <= 2 else 'row'} continues on the next line"
    return "the line has fewer than four pairs, though its row continues"


@rule("deviation", "check --fix wraps the lines again", V1, when=_version_1_points)
def line_wrapping(outline: Outline) -> Iterator[Fault]:
    """In version 1, a point of one or two ports is one line. With more ports each matrix row
    starts a line, and a line holds at most four pairs. Other layouts are read by counting."""
    return _wrapping(outline, legal=False)


@rule("advice", "rewrite the file with the convert command", V1, when=_version_1_points)
def short_line(outline: Outline) -> Iterator[Fault]:
    """With five ports or more, a row usually fills its lines with four pairs each. Shorter lines
    are not banned, but some readers cannot take them."""
    return _wrapping(outline, legal=True) if (outline.ports or 0) > PAIRS_PER_LINE else iter(())
