"""How version 1 lays a point out on lines."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from touchstone_lark.diagnostics.findings import Fault, faults_at
from touchstone_lark.outline.outline import Outline
from touchstone_lark.outline.points import Points
from touchstone_lark.rules.book import V1, rule
from touchstone_lark.rules.editing import Draft, Edit, fixes

_PAIRS_PER_LINE = 4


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
    first = counts[: len(counts) // number]
    return bool(points.layout) or counts.tobytes() == first.tobytes() * number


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


def _wrapping(outline: Outline, legal: bool) -> Iterator[Fault]:
    """Lines off the usual version 1 layout: those that are legal, or the others."""
    if not (points := _version_1_points(outline)) or not outline.ports or any(pair_split(outline)):
        return iter(())
    lines = points.data.lines
    alike = points.count if _laid_out_alike(points) else 1  # The first point stands for so many.
    counts = points.data.counts[: len(lines) // alike]
    row = points.size - 1 if outline.ports <= 2 else 2 * outline.ports
    position = (counts.cumsum() - counts) % points.size
    numbers = counts - (position == 0)
    room = row - np.maximum(position - 1, 0) % row
    usual = np.minimum(room, 2 * _PAIRS_PER_LINE)
    is_odd = numbers != usual
    if outline.ports > _PAIRS_PER_LINE:
        is_odd &= ((numbers < usual) & (numbers & 1 == 0)) == legal
    odd, ports = is_odd.nonzero()[0], outline.ports

    def fault(place: int) -> Fault:
        point, index = place // len(odd), odd.item(place % len(odd))
        message = _oddity(numbers.item(index), room.item(index), ports)
        return Fault.on_line(lines.item(point * len(counts) + index), message)

    return faults_at(np.arange(len(odd) * alike), fault)


def _oddity(numbers: int, room: int, ports: int) -> str:
    if numbers > 2 * _PAIRS_PER_LINE:
        return f"the line has {numbers // 2:,} pairs; four is the most"
    if numbers > room:
        return "a matrix row starts in the middle of the line"
    if numbers % 2:
        return "the line ends in the middle of a pair"
    if ports <= _PAIRS_PER_LINE:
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
    return _wrapping(outline, legal=True) if (outline.ports or 0) > _PAIRS_PER_LINE else iter(())


def _line_starts(points: Points, ports: int) -> list[int]:
    """The index of the first number of each line, and the end. Starts that are legal stay."""
    row = points.size - 1 if ports <= 2 else 2 * ports
    old = points.offsets
    starts = set(old[(old % points.size % 2 == 1)].tolist() if ports > _PAIRS_PER_LINE else ())
    for point in range(0, int(old[-1]), points.size):
        starts.update([point], range(point + 1 + row, point + points.size, row))
    filled = []
    for start, stop in pairwise([*sorted(starts), int(old[-1])]):
        first_value = start + (start % points.size == 0)
        filled += [start, *range(first_value, stop, 2 * _PAIRS_PER_LINE)[1:]]
    return [*filled, int(old[-1])]


@fixes("line-wrapping")
def _rewrap(draft: Draft) -> Iterator[Edit]:
    """Breaks and joins the lines that need it."""
    points, ports = draft.outline.points, draft.outline.ports
    if not (points and ports):
        return
    new = _line_starts(points, ports)
    old_index = {offset: line for line, offset in enumerate(points.offsets.tolist())}
    new_index = {offset: line for line, offset in enumerate(new)}
    for start, stop in pairwise(sorted(old_index.keys() & new_index.keys())):
        first, *others = points.data.lines[old_index[start] : old_index[stop]].tolist()
        breaks = new[new_index[start] : new_index[stop] + 1]
        if others or len(breaks) > 2:
            words = " ".join(draft.line(number).code for number in (first, *others)).split()
            rows = (
                "  " * bool(a % points.size) + " ".join(words[a - start : b - start])
                for a, b in pairwise(breaks)
            )
            yield draft.rewrite(first, draft.newline.join(rows))
            yield from (draft.rewrite(number, "") for number in others)
