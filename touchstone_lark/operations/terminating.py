"""The matrix that is left when the other rows end in their references, a short or an open."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from touchstone_lark._cores import few_threads
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import hertz
from touchstone_lark.network.arrays import Complexes, Indices, Reals
from touchstone_lark.network.model import Network, form_of
from touchstone_lark.network.pairs import is_current_driven
from touchstone_lark.network.sparse import Sparse, among, elements, find_mapping, if_it_holds, steps

_SINGULAR = 1e-14


class Ends(NamedTuple):
    short: Sequence[int]
    open: Sequence[int]


def reduced(network: Network, rows: Indices, ends: Ends) -> Complexes | Sparse:
    """The `ends` are rows, from 0."""
    sparse = network.sparse
    loaded = np.intersect1d(_coupled(network, rows), _giving_back(network, ends))
    if not len(loaded):
        return among(sparse, rows) if sparse else network.matrix[:, rows[:, None], rows]
    loads, count, parts = _loads(network, loaded, ends), len(rows), []
    for points, matrix in steps(sparse or network.matrix, np.concatenate([rows, loaded])):
        with np.errstate(all="ignore"), few_threads(len(loaded)):
            inner = matrix[:, count:, count:] + loads[points, :, None] * np.eye(len(loaded))
            size = np.abs(matrix[:, count:, count:]).max(axis=2) + np.abs(loads[points])
            blocks = matrix[:, :count, count:], inner, matrix[:, count:, :count]
            change, singular = _through_loads(*blocks, np.where(size > 0, size, 1))
        if singular.any():
            fix = "leave the point out" if any(ends) else "convert to S first"
            raise TouchstoneError(
                f"with the other ports terminated, {network.parameter} parameters do not exist at "
                f"{hertz(network.frequency[points][singular][0])}: the result is singular; {fix}"
            )
        parts.append(matrix[:, :count, :count] - change)
    result = np.concatenate(parts)
    if not sparse:
        return result
    if isinstance(labelled := if_it_holds(among(sparse, rows), result), Sparse):
        return labelled
    return replace(find_mapping(result, "Full", 0.0), _dense_bytes=sparse._dense_bytes)


def _giving_back(network: Network, ends: Ends) -> Indices:
    """The rows whose load is felt. Not so a match under S, an open under Z or a short under Y."""
    if network.parameter == "S":
        return np.array([*ends.short, *ends.open], np.intp)
    every, driven = np.arange(network.ports), is_current_driven(network.parameter, network.ports)
    return np.flatnonzero(~np.where(driven, np.isin(every, ends.open), np.isin(every, ends.short)))


def _loads(network: Network, loaded: Indices, ends: Ends) -> Complexes:
    """What each load adds to the diagonal, by point. Under S that is minus its wave b over a."""
    shape = len(network.frequency), network.ports
    ohms = np.broadcast_to(form_of(network).impedance, shape)[:, loaded].astype(complex)
    is_short = np.isin(loaded, ends.short)
    with np.errstate(all="ignore"):
        if network.parameter == "S":
            of_short = ohms.conj() / ohms if network.waves == "power" else np.ones_like(ohms)
            return np.where(is_short, of_short, -1)
        driven = is_current_driven(network.parameter, network.ports)[loaded]
        return np.where(is_short | np.isin(loaded, ends.open), 0, np.where(driven, ohms, 1 / ohms))


def _through_loads(
    back: Complexes, inner: Complexes, there: Complexes, size: Reals
) -> tuple[Complexes, np.ndarray]:
    """back inner^-1 there, and the points where it has no value. `size` is that of each row."""
    inner, there = inner / size[:, :, None], there / size[:, :, None]
    odd = np.linalg.slogdet(inner).sign == 0
    inverse = np.linalg.inv(np.where(odd[:, None, None], np.eye(inner.shape[1]), inner))
    odd |= np.abs(inverse).max(axis=(1, 2)) * _SINGULAR > 1
    singular = np.zeros(len(inner), bool)
    for point in np.flatnonzero(odd):
        # A part that floats, such as an open port behind a capacitor at 0 Hz, does no harm.
        left, gains, right = np.linalg.svd(inner[point])
        firm = gains > 10 * len(gains) * _SINGULAR
        inverse[point] = (right[firm].conj().T / gains[firm]) @ left[:, firm].conj().T
        reached = left[:, ~firm].conj().T @ there[point], back[point] @ right[~firm].conj().T
        scales = np.abs(there[point]).max(), np.abs(back[point]).max()
        singular[point] = any(
            np.abs(x).max(initial=0) > 1e-9 * s for x, s in zip(reached, scales, strict=True)
        )
    return back @ (inverse @ there), singular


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
