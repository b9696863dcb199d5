"""The fix of how version 1 lays a point out on lines."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from touchstone_lark.editing import lines
from touchstone_lark.editing.draft import Draft
from touchstone_lark.editing.source import Edit
from touchstone_lark.rules.wrapping import PAIRS_PER_LINE, odd_lines


def rewrap(draft: Draft) -> Iterator[Edit]:
    """Lays out again each matrix row that needs it."""
    points, ports, source = draft.outline.points, draft.outline.ports, draft.source
    if not (points and ports):
        return
    rows, breaks = _usual_starts(points.size, ports)
    offsets = points.offsets
    # A block of lines starts and ends with a row, so it can be laid out by itself.
    edges = np.flatnonzero(np.isin(offsets % points.size, rows))
    faulty = odd_lines(points.data.counts, points.size, ports)
    for block in np.unique(edges.searchsorted(faulty, "right")).tolist():
        start, stop = edges[block - 1 : block + 1].tolist()
        first, *others = points.data.lines[start:stop].tolist()
        words = " ".join(source.text(source.code(n)) for n in (first, *others)).split()
        places = (offsets[start] + np.arange(len(words))) % points.size
        cuts = [index for index, place in enumerate(places.tolist()) if place in breaks]
        new = (
            "  " * bool(places[a]) + " ".join(words[a:b]) for a, b in pairwise([*cuts, len(words)])
        )
        yield Edit(source.code(first), "\n".join(new))
        yield from (lines.remove_code(source, number) for number in others)


def _usual_starts(size: int, ports: int) -> tuple[list[int], set[int]]:
    """The places in a point at which rows start, and at which lines do."""
    length = size - 1 if ports <= 2 else 2 * ports
    first_values = range(1, size, length)
    rows = [0, *first_values[1:]]
    step = 2 * PAIRS_PER_LINE
    return rows, {
        *rows,
        *(first + at for first in first_values for at in range(step, length, step)),
    }
