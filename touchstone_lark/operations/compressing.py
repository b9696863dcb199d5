"""Sparse mappings that are found or cut down. A step that changes numbers enters the history."""

from collections.abc import Sequence

import numpy as np

from touchstone_lark._choices import MATRIX_FORMATS
from touchstone_lark.comments.changing import Change, comments_after
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import listed, printable
from touchstone_lark.network.model import Network, choose
from touchstone_lark.network.sparse import Sparse, without_labels
from touchstone_lark.network.symmetry import compressed


def compress(network: Network, tolerance: float, matrix_format: str | None) -> Network:
    if not 0 <= tolerance < np.inf:
        raise TouchstoneError(f"the tolerance is a number from 0 up, not {tolerance}")
    if matrix_format is not None:
        matrix_format = choose("matrix_format", matrix_format, MATRIX_FORMATS)
    data = network.sparse or network.matrix
    sparse = compressed(network.frequency, data, matrix_format, tolerance)
    if not sparse.error:
        return network.replace(matrix=sparse)
    step = f"compressed with the tolerance {tolerance:g}, largest error {sparse.error:.3g}"
    return _with_loss(network, sparse, step)


def drop_labels(network: Network, patterns: Sequence[str]) -> Network:
    if network.sparse is None:
        raise TouchstoneError("a dense network has no labels; make it sparse first")
    sparse = without_labels(network.sparse, patterns)
    if not patterns:
        return network.replace(matrix=sparse)
    # A semicolon would start another step.
    shown = printable(listed(patterns)).replace(";", "?")
    return _with_loss(network, sparse, f"dropped the labels {shown}, whose elements are now 0")


def _with_loss(network: Network, sparse: Sparse, step: str) -> Network:
    comments = comments_after(network, Change(step, is_lossy=True))
    return network.replace(matrix=sparse, comments=comments)
