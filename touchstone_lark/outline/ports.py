"""The port count: what the file and the caller say, and what the layout shows."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.network.notation import ports_in_name
from touchstone_lark.outline.header import Header, Request
from touchstone_lark.outline.points import NOISE_SIZE, point_heads
from touchstone_lark.outline.sections import Sections
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.nodes import DataLines


class PortEvidence(NamedTuple):
    ports: int
    unanimous: bool


def _sizes(counts: NDArray[np.int64]) -> tuple[int, ...]:
    """The sizes that points have, each once and in the order of the file."""
    return tuple(dict.fromkeys(np.add.reduceat(counts, point_heads(counts)[:-1]).tolist()))


def infer_ports(data: DataLines, layout: list[int] | None) -> PortEvidence | None:
    """The port count that the layout of 1.x data shows: that of its first sound point."""
    counts, sizes = layout or data.counts, (sum(layout),) if layout else _sizes(data.counts)
    for size in sizes:
        ports = math.isqrt(size // 2)
        if ports and size == 2 * ports**2 + 1:
            others = len(sizes) > 1 + (ports == 2 and NOISE_SIZE in sizes)
            # No writer makes a point's second line longer than its first, but a slip may.
            grows = len(counts) > 1 and 1 < counts[0] < counts[1]
            return PortEvidence(ports, not (others or grows))
    return None


def is_transposed(data: DataLines) -> bool:
    """Whether there is a line for each number of a point, and the first one rises like a sweep."""
    lines = len(data.counts)
    if lines < 3 or lines != 2 * math.isqrt(lines // 2) ** 2 + 1:
        return False
    width = data.counts.item(0)
    if width < 3 or data.values.item(width) >= data.values.item(1) or (data.counts != width).any():
        return False
    table = data.values.reshape(lines, width)
    row, column = table[0], table[1:, 0]
    # A frequency and one pair may rise by chance, but hardly as three close, large numbers.
    sweep = (row[1:] > row[:-1]).all() and (width > 3 or row[-1] / 3 <= row[0] > 1e3)
    return bool(sweep and row[0] >= 0 and (column < row[1]).all() and (column <= row[0]).any())


class PortCount:
    """`claimed` comes from the keyword, the caller, the name or the layout, in this order.

    `value` is that count if nothing speaks against it.
    """

    def __init__(
        self, sections: Sections, header: Header, request: Request, layout: list[int] | None
    ) -> None:
        data = None if header.version_2 else sections.network
        self.evidence = evidence = infer_ports(data, layout) if data else None
        self.transposed = bool(data and is_transposed(data))
        self.named = ports_in_name(request.name)
        if header.version_2:
            keyword = sections.first(nodes.NumberOfPorts)
            claimed = keyword.value if keyword else None
        else:
            claimed = request.ports or self.named or (evidence.ports if evidence else None)
        self.claimed = None if self.transposed else claimed
        self.contradicted = bool(
            evidence and evidence.unanimous and self.claimed not in (None, evidence.ports)
        )
        allowed = self.claimed and self.claimed <= request.limits.ports
        self.value = self.claimed if allowed and not self.contradicted else None
