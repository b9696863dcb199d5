"""How far a matrix is from its transpose, and what that allows a file to leave out."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import hertz
from touchstone_lark.network.arrays import Complexes, Ohms, Reals
from touchstone_lark.network.sparse import (
    Sparse,
    expand,
    find_mapping,
    in_format,
    merge_labels,
    mirror_labels,
)

_ELEMENTS_PER_STEP = 1 << 16


class Worst(NamedTuple):
    """The largest of some figure, the index of its point, and its element counted from 1."""

    size: float
    point: int
    element: tuple[int, int]


def largest(sizes: Reals) -> Worst:
    """Over an array by point, row and column. Holes count as zero."""
    sizes = np.where(np.isnan(sizes), 0, sizes)
    point, row, column = map(int, np.unravel_index(sizes.argmax(), sizes.shape))
    return Worst(float(sizes[point, row, column]), point, (row + 1, column + 1))


def asymmetry(data: Complexes | Sparse) -> Worst:
    """The largest difference between an element and its mirror."""
    worst = Worst(0.0, 0, (1, 1))
    with np.errstate(all="ignore"):
        if not isinstance(data, Sparse):
            step = max(1, _ELEMENTS_PER_STEP // data[0].size)
            for start in range(0, len(data), step):
                part = data[start : start + step]
                found = largest(np.abs(part - part.transpose(0, 2, 1)))
                if found.size > worst.size:
                    worst = found._replace(point=start + found.point)
            return worst
        for (label, mirror), element in mirror_labels(data).items():
            gap = data.values[:, label] - (data.values[:, mirror] if mirror >= 0 else 0)
            worst = max(worst, largest(np.abs(gap)[:, None, None])._replace(element=element))
        return worst


def transmissions_differ(one_way: Ohms, other_way: Ohms) -> bool:
    """Whether it matters in which order a two-port stores N12 and N21."""
    return not np.allclose(one_way, other_way, rtol=1e-6, atol=0, equal_nan=True)


def require_symmetry(
    frequency: Reals, data: Complexes | Sparse, matrix_format: str, tolerance: float = 0.0
) -> float:
    """The error that mirroring would make, if that is within the tolerance."""
    if matrix_format == "Full":
        return 0.0
    size, point, (row, column) = asymmetry(data)
    if size > tolerance:
        raise TouchstoneError(
            f"{matrix_format} needs a symmetric matrix, but ({row},{column}) and ({column},{row}) "
            f"differ by {size:.3g} at {hertz(frequency[point])}; use the matrix format Full"
        )
    return size


def compressed(
    frequency: Reals, data: Complexes | Sparse, matrix_format: str | None, tolerance: float
) -> Sparse:
    if not np.isfinite(data.values if isinstance(data, Sparse) else data).all():
        raise TouchstoneError("nan and inf cannot be mapped; leave them out with --drop-invalid")
    if matrix_format is None and isinstance(data, Sparse):
        matrix_format = data.matrix_format
    if matrix_format is None:
        # Mirroring may use a part of the tolerance, but most is left for the mapping.
        size = asymmetry(data).size
        matrix_format, mirroring = ("Lower", size) if size <= tolerance / 10 else ("Full", 0.0)
    else:
        mirroring = require_symmetry(frequency, data, matrix_format, tolerance)
    if not isinstance(data, Sparse):
        sparse = find_mapping(data, matrix_format, tolerance - mirroring)
    elif tolerance:
        sparse = merge_labels(in_format(data, matrix_format), tolerance - mirroring)
    else:
        sparse = replace(in_format(data, matrix_format), error=0.0)
    if mirroring and not isinstance(data, Sparse):
        return replace(sparse, error=largest(np.abs(expand(sparse) - data)).size)
    return replace(sparse, error=sparse.error + mirroring)
