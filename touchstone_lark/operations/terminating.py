"""The matrix that is left when the other rows end in their references."""

from dataclasses import replace

import numpy as np

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import hertz
from touchstone_lark.network.arrays import Complexes, Indices
from touchstone_lark.network.model import Network, form_of
from touchstone_lark.network.pairs import is_current_driven
from touchstone_lark.network.sparse import Sparse, among, elements, find_mapping, steps


def reduced(network: Network, rows: Indices) -> Complexes | Sparse:
    """Under S, no wave comes back from a reference. Under the other types, the loads matter."""
    sparse = network.sparse
    loaded = _coupled(network, rows) if network.parameter != "S" else rows[:0]
    if not len(loaded):
        return among(sparse, rows) if sparse else network.matrix[:, rows[:, None], rows]
    ohms = np.broadcast_to(form_of(network).impedance, (len(network.frequency), network.ports))
    driven = is_current_driven(network.parameter, network.ports)[loaded]
    count, parts = len(rows), []
    for points, matrix in steps(sparse or network.matrix, np.concatenate([rows, loaded])):
        with np.errstate(all="ignore"):
            loads = np.where(driven, ohms[points][:, loaded], 1 / ohms[points][:, loaded])
            inner = matrix[:, count:, count:] + loads[:, :, None] * np.eye(len(loaded))
            try:
                answer = np.linalg.solve(inner, matrix[:, count:, :count])
            except np.linalg.LinAlgError:
                where = network.frequency[points][np.linalg.slogdet(inner).sign == 0][0]
                raise TouchstoneError(
                    f"with the other ports terminated, {network.parameter} parameters do not exist "
                    f"at {hertz(where)}; convert to S first"
                ) from None
            parts.append(matrix[:, :count, :count] - matrix[:, :count, count:] @ answer)
    result = np.concatenate(parts)
    if not sparse:
        return result
    return replace(find_mapping(result, "Full", 0.0), _dense_bytes=sparse._dense_bytes)


def _coupled(network: Network, rows: Indices) -> Indices:
    """The other rows that some chain of elements joins to these."""
    reached = np.full(network.ports, network.sparse is None)
    if network.sparse:
        starts, ends, _ = elements(network.sparse)
        reached[rows] = True
        while (crossing := reached[starts] != reached[ends]).any():
            reached[starts[crossing]] = reached[ends[crossing]] = True
    reached[rows] = False
    return np.flatnonzero(reached)
