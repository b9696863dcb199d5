"""Puts remarks from among the data back at their points."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from touchstone_lark.comments import history
from touchstone_lark.comments.spellings import hfss
from touchstone_lark.diagnostics.wording import hertz
from touchstone_lark.network.model import Network
from touchstone_lark.network.origin import BELOW_DATA, BELOW_POINT, BESIDE_NOISE, Anchors

# By the index of a point: each remark, after its place there.
ByPoint = dict[int, list[tuple[int, str]]]


class Placed(NamedTuple):
    network: ByPoint
    below_network: list[str]
    noise: ByPoint


def placed(remarks: Sequence[str], network: Network) -> tuple[Placed, list[str], list[str]]:
    """The remarks among the data, those above it, and those whose points are left out."""
    found = Placed(defaultdict(list), [], defaultdict(list))
    if not network._origin.anchors:
        return found, list(remarks), []
    points = dict(zip(network.frequency.tolist(), count()))
    noise_points = dict(zip(network.noise.frequency.tolist(), count())) if network.noise else {}
    above: list[str] = []
    left_out: dict[float, list[str]] = defaultdict(list)
    for text, anchor in zip(remarks, _anchors(remarks, network), strict=True):
        if anchor is None:
            above.append(text)
            continue
        frequency, place = anchor
        if place == BELOW_DATA:
            found.below_network.append(text)
        elif place == BESIDE_NOISE and frequency in noise_points:
            found.noise[noise_points[frequency]].append((0, text))
        elif place != BESIDE_NOISE and frequency in points:
            found.network[points[frequency]].append((place, text))
        elif text:
            left_out[frequency].append(history.quoted(text))
    headed = ([f"At a point that is left out, {hertz(f)}:", *left_out[f]] for f in left_out)
    return found, above, [text for texts in headed for text in texts]


def _anchors(remarks: Sequence[str], network: Network) -> list[tuple[float, int] | None]:
    """Matched by text and from the end, since a remark in the header may have the same text."""
    by_text: dict[str, list[tuple[float, int]]] = defaultdict(list)
    for anchors in network._origin.anchors:
        for text, anchor in zip(anchors.texts, _places(anchors), strict=True):
            by_text[history.unquoted(text)].append(anchor)
    waiting = (by_text.get(history.unquoted(text)) for text in reversed(remarks))
    return [anchors.pop() if anchors else None for anchors in waiting][::-1]


def _places(anchors: Anchors) -> Iterator[tuple[float, int]]:
    """For each comment, the frequency of its point and its place there."""
    lines, data, noise = np.array(anchors.lines), anchors.network, anchors.noise
    row = data.lines.searchsorted(lines, "right") - 1
    point = data.starts.searchsorted(row, "right") - 1
    frequency = data.frequency[point]
    places = np.where(data.lines[row] == lines, row - data.starts[point], BELOW_POINT)
    below = int(lines.searchsorted(data.lines[-1], "right"))
    places[below + hfss.count_about_last_point(anchors.texts[below:]) :] = BELOW_DATA
    if noise:
        beside = np.isin(lines, noise.lines)
        places[beside] = BESIDE_NOISE
        frequency[beside] = noise.frequency[noise.lines.searchsorted(lines[beside])]
    return zip(frequency.tolist(), places.tolist(), strict=True)
