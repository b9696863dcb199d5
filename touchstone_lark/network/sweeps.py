"""Tells several sweeps in one file from the overlapping segments of one."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from touchstone_lark.diagnostics.findings import Diagnostic, TouchstoneError
from touchstone_lark.network.arrays import Reals

# The hint of each finding that is about several sweeps.
SPLIT = "read each sweep on its own with load_all, or with the split command"


def later_sweeps(frequency: Reals) -> list[int]:
    """The points at which a run starts that covers the band of the sweep before it again."""
    falls, rises = frequency[1:] < frequency[:-1], frequency[1:] > frequency[:-1]
    if falls.sum() > rises.sum():
        frequency, falls = -frequency, rises
    edges = [0, *(np.flatnonzero(falls) + 1).tolist(), len(frequency)]
    runs = [
        (start, float(frequency[start]), float(frequency[stop - 1]))
        for start, stop in pairwise(edges)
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


def require_one_sweep(
    frequency: Reals, findings: Iterable[Diagnostic], merging: bool = False
) -> None:
    """Sweeps that were read right may be merged on request. Misread or unread ones never pass."""
    for found in findings:
        may_pass = found.code == "frequency-order" and (
            merging or len(np.unique(frequency)) == len(frequency)
        )
        if SPLIT in (found.hint or "") and not may_pass:
            raise TouchstoneError(f"line {found.line}: {found.message}; {SPLIT}")
