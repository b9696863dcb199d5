"""Tells several sweeps in one file from the overlapping segments of one."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.network.arrays import Reals
from touchstone_lark.network.doubts import Operation, doubts_after

INTERPOLATE = "for another grid, use to_skrf().interpolate(), as the recipes show"


def later_sweeps(frequency: Reals) -> list[int]:
    """The points at which a run starts that covers the band of the sweep before it again."""
    falls, rises = frequency[1:] < frequency[:-1], frequency[1:] > frequency[:-1]
    if falls.sum() > rises.sum():
        frequency, falls = -frequency, rises
    edges = [0, *(np.flatnonzero(falls) + 1).tolist(), len(frequency)]
    runs = [
        (start, frequency.item(start), frequency.item(end - 1)) for start, end in pairwise(edges)
    ]
    starts = []
    _, low, high = runs[0]
    for start, first, last in runs[1:]:
        shared, covered = min(high, last) - max(low, first), max(high, last) - min(low, first)
        if low < high and first < last and (first == low or shared > covered / 2):
            starts.append(start)
            low, high = first, last
        else:
            low, high = min(low, first), max(high, last)
    return starts


def has_repeats(frequency: Reals) -> bool:
    """Not by np.unique, whose first call imports numpy.ma."""
    ordered = np.sort(frequency)
    return bool((ordered[1:] == ordered[:-1]).any() or np.isnan(ordered).sum() > 1)


def require_one_sweep(frequency: Reals, doubts: Sequence[Doubt]) -> None:
    """For work that needs each frequency once."""
    if doubts and has_repeats(frequency):
        doubts_after(Operation.REPEATS, doubts)
