"""A sparse mapping with its values, and finding one in dense data."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from itertools import chain, product

import numpy as np

from touchstone_lark._limits import DEFAULT_LIMITS
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import plural
from touchstone_lark.network.arrays import Complexes, Indices, check_room, dense_zeros
from touchstone_lark.network.pairs import stored_indices

IndexPairs = tuple[tuple[int, int], ...]

# Comparing an element with this many groups of a grid cell, at most, keeps the time near-linear.
_CANDIDATES_PER_CELL = 32
_ROUNDING = 1e-12
_ELEMENTS_PER_STEP = 1 << 15
# Row minus column, times this, is never negative in a matrix format.
_SIGNS = {"Full": 0, "Lower": 1, "Upper": -1}


@dataclass(frozen=True, slots=True, eq=False)
class Sparse:
    """`values[k, l]` stands at each (row, column) of `index_pairs[l]`, which count from 1.

    Under Lower and Upper the mirror elements are implied. `error` is the largest change that
    `Network.compress` made to an element. `labels` has the name of each label.
    """

    labels: tuple[str, ...]
    index_pairs: tuple[IndexPairs, ...]
    values: Complexes
    ports: int
    matrix_format: str = "Full"
    error: float = 0.0
    _dense_bytes: int = DEFAULT_LIMITS.dense_bytes


def elements(sparse: Sparse) -> tuple[Indices, Indices, Indices]:
    """Row, column and label of every mapped element, mirrors included, counted from 0."""
    pairs = np.array(list(chain.from_iterable(sparse.index_pairs)), np.intp).reshape(-1, 2) - 1
    labels = np.repeat(np.arange(len(sparse.labels)), list(map(len, sparse.index_pairs)))
    if sparse.matrix_format != "Full":
        off_diagonal = pairs[:, 0] != pairs[:, 1]
        pairs = np.concatenate([pairs, pairs[off_diagonal, ::-1]])
        labels = np.concatenate([labels, labels[off_diagonal]])
    return pairs[:, 0], pairs[:, 1], labels


def expand(sparse: Sparse) -> Complexes:
    matrix = dense_zeros(len(sparse.values), sparse.ports, sparse._dense_bytes)
    rows, columns, labels = elements(sparse)
    step = max(1, 2**20 // max(1, len(labels)))
    for k in range(0, len(matrix), step):
        matrix[k : k + step, rows, columns] = sparse.values[k : k + step, labels]
    return matrix


def require_room(sparse: Sparse | None, what: str, per_value: int, per_element: int) -> None:
    """For what is built from all elements of a mapping, with so many bytes for each."""
    if sparse:
        size = sparse.ports**2 * (len(sparse.values) * per_value + per_element)
        check_room(size, sparse._dense_bytes, f"{what} of {sparse.ports:,} ports")


def among(sparse: Sparse, rows: Indices) -> Sparse:
    """The mapping of these rows and their columns, which count from 0, in the order given."""
    new = {old + 1: number for number, old in enumerate(rows.tolist(), 1)}
    sign = _SIGNS[sparse.matrix_format]

    def moved(group: IndexPairs) -> IndexPairs:
        pairs = ((new[i], new[j]) for i, j in group if i in new and j in new)
        return tuple((i, j) if sign * (i - j) >= 0 else (j, i) for i, j in pairs)

    groups = tuple(map(moved, sparse.index_pairs))
    part = replace(sparse, index_pairs=groups, ports=len(rows))
    return select(part, [label for label, group in enumerate(groups) if group])


def steps(data: Complexes | Sparse, rows: Indices) -> Iterator[tuple[slice, Complexes]]:
    """The dense matrices of these rows and their columns, a few points at a time."""
    step = max(1, _ELEMENTS_PER_STEP // len(rows) ** 2)
    points = len(data.values if isinstance(data, Sparse) else data)
    spans = (slice(k, k + step) for k in range(0, points, step))
    if not isinstance(data, Sparse):
        whole = np.array_equal(rows, np.arange(data.shape[1]))
        for span in spans:
            yield span, data[span] if whole else data[span, rows[:, None], rows]
        return
    part = among(data, rows)
    starts, ends, labels = elements(part)
    for span in spans:
        matrix = dense_zeros(len(part.values[span]), len(rows), part._dense_bytes)
        matrix[:, starts, ends] = part.values[span, labels]
        yield span, matrix


def if_it_holds(sparse: Sparse | None, matrix: Complexes) -> Complexes | Sparse:
    """New matrices under an old mapping, if they still have its zeros and its equal elements."""
    if sparse is None or sparse.ports != matrix.shape[1] or not all(sparse.index_pairs):
        return matrix
    firsts = np.array([group[0] for group in sparse.index_pairs]) - 1
    kept = replace(sparse, values=matrix[:, firsts[:, 0], firsts[:, 1]], error=0.0)
    floor = _ROUNDING / 1000 * np.abs(matrix).max(axis=(1, 2), keepdims=True)
    with np.errstate(invalid="ignore"):
        holds = (np.abs(expand(kept) - matrix) <= _ROUNDING * np.abs(matrix) + floor).all()
    return kept if holds else matrix


def mirror_labels(sparse: Sparse) -> dict[tuple[int, int], tuple[int, int]]:
    """Each two unlike labels that face each other across the diagonal, and one such element.

    -1 stands for an element that is not mapped.
    """
    if sparse.matrix_format != "Full":
        return {}
    label_at = {pair: label for label, pairs in enumerate(sparse.index_pairs) for pair in pairs}
    facing = {(label, label_at.get(pair[::-1], -1)): pair for pair, label in label_at.items()}
    return {labels: pair for labels, pair in facing.items() if labels[0] != labels[1]}


def select(sparse: Sparse, kept: Sequence[int]) -> Sparse:
    """Only these labels. A mapping needs one, so none gives a single zero."""
    if not kept:
        zeros = np.zeros((len(sparse.values), 1), complex)
        return replace(sparse, labels=("zero",), index_pairs=(((1, 1),),), values=zeros)
    return replace(
        sparse,
        labels=tuple(sparse.labels[i] for i in kept),
        index_pairs=tuple(sparse.index_pairs[i] for i in kept),
        values=sparse.values[:, kept],
    )


def without_labels(sparse: Sparse, patterns: Sequence[str]) -> Sparse:
    dropped: set[int] = set()
    for pattern in patterns:
        found = {i for i, x in enumerate(sparse.labels) if x == pattern or fnmatchcase(x, pattern)}
        if not found:
            raise TouchstoneError(f"no label matches {pattern!r}; the info command lists them")
        dropped |= found
    if len(dropped) == len(sparse.labels):
        raise TouchstoneError("every label would be dropped; use a narrower pattern")
    return select(sparse, [i for i in range(len(sparse.labels)) if i not in dropped])


def in_format(sparse: Sparse, matrix_format: str) -> Sparse:
    """The same labels over another part of a matrix that fits it, less those left empty."""
    groups = sparse.index_pairs
    if matrix_format != sparse.matrix_format:
        if sparse.matrix_format != "Full":
            groups = tuple((*g, *((j, i) for i, j in g if i != j)) for g in groups)
        sign = _SIGNS[matrix_format]
        groups = tuple(tuple((i, j) for i, j in g if sign * (i - j) >= 0) for g in groups)
    moved = replace(sparse, index_pairs=groups, matrix_format=matrix_format)
    return select(moved, [i for i, group in enumerate(groups) if group])


def find_mapping(matrix: Complexes, matrix_format: str, tolerance: float) -> Sparse:
    """Group the elements of one part of the matrix. Mirror elements are not looked at."""
    rows, columns = stored_indices(matrix.shape[1], matrix_format)
    traces = np.ascontiguousarray(matrix[:, rows, columns].T)
    traces += 0.0  # Makes -0 and 0 the same bytes.
    pairs = tuple(((i + 1, j + 1),) for i, j in zip(rows.tolist(), columns.tolist(), strict=True))
    each = Sparse(("",) * len(pairs), pairs, traces.T, matrix.shape[1], matrix_format)
    merged = merge_labels(each, tolerance)
    return replace(merged, labels=tuple(str(i + 1) for i in range(len(merged.labels))))


def merge_labels(sparse: Sparse, tolerance: float) -> Sparse:
    """Drop the labels that are zero, and join those that are equal, within the tolerance."""
    traces = np.ascontiguousarray(sparse.values.T)
    sizes = np.abs(traces).max(axis=1)
    error = float(sizes[sizes <= tolerance].max(initial=0))
    leaders = _Leaders(traces, tolerance)
    groups: dict[int, list[tuple[int, int]]] = {}
    for label in np.flatnonzero(~(sizes <= tolerance)).tolist():
        leader, distance = leaders.of(label)
        groups.setdefault(leader, []).extend(sparse.index_pairs[label])
        error = max(error, distance)
    pairs = tuple(tuple(groups.get(label, ())) for label in range(len(traces)))
    return select(replace(sparse, index_pairs=pairs, error=error), list(groups))


class _Leaders:
    """Finds an earlier trace within the tolerance, through a grid over one complex projection.

    The projection is a weighted mean, which moves no further than the trace does. So a near trace
    is always in a neighbouring cell.
    """

    def __init__(self, traces: Complexes, tolerance: float) -> None:
        self._traces = traces
        self._tolerance = tolerance
        self._exact: dict[bytes, tuple[int, float]] = {}
        self._grid: dict[tuple[float, float], list[int]] = {}
        if tolerance:
            with np.errstate(all="ignore"):
                # Uneven weights on a few points keep rotating phases from cancelling.
                picks = np.linspace(0, traces.shape[1] - 1, 3).astype(int)
                means = traces[:, picks] @ (np.array([0.2, 0.3, 0.5]) / tolerance)
            self._cells: list[list[float]] = np.floor([means.real, means.imag]).T.tolist()

    def of(self, index: int) -> tuple[int, float]:
        key = self._traces[index].tobytes()
        if key not in self._exact:
            self._exact[key] = self._nearest(index) if self._tolerance else (index, 0.0)
        return self._exact[key]

    def _nearest(self, index: int) -> tuple[int, float]:
        x, y = self._cells[index]
        cells = product((x - 1, x, x + 1), (y - 1, y, y + 1))
        near = [i for cell in cells for i in self._grid.get(cell, ())[-_CANDIDATES_PER_CELL:]]
        if near:
            distances = np.abs(self._traces[near] - self._traces[index]).max(axis=1)
            if distances.min() <= self._tolerance:
                return near[distances.argmin()], float(distances.min())
        self._grid.setdefault((x, y), []).append(index)
        return index, 0.0


def mapping_size(sparse: Sparse) -> str:
    pairs = plural(sum(map(len, sparse.index_pairs)), "index-pair")
    return f"{plural(len(sparse.labels), 'label')}, {pairs}"
