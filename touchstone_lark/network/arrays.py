"""The array types of this package, and the guard on dense allocations."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from touchstone_lark._limits import raise_limit
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import byte_size

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Indices = NDArray[np.intp]
Ohms = NDArray[Any]  # Real, or complex where a file says so.


_ELEMENTS_PER_BLOCK = 1 << 16


def blocks(points: int, ports: int) -> Iterator[slice]:
    """A few points at a time, so that the scratch arrays of a large matrix stay small."""
    step = max(1, _ELEMENTS_PER_BLOCK // ports**2)
    return (slice(start, start + step) for start in range(0, points, step))


def check_room(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise TouchstoneError(
            f"{what} would take {byte_size(size)}, above the limit of {byte_size(limit)}; "
            + raise_limit("dense_bytes")
        )


def dense_zeros(points: int, ports: int, limit: int) -> Complexes:
    size, what = 16 * points * ports**2, f"the dense {ports:,}-port matrices"
    check_room(size, limit, what)
    try:
        return np.zeros((points, ports, ports), complex)
    except (MemoryError, ValueError):
        raise TouchstoneError(f"{what} would take {byte_size(size)}, which is not free") from None
