"""The worst passivity and reciprocity figures, without the dense matrices of a sparse network."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from touchstone_lark.network.arrays import Complexes, Indices, dense_zeros
from touchstone_lark.network.model import Network, form_of
from touchstone_lark.network.parameters import convert
from touchstone_lark.network.sparse import elements
from touchstone_lark.network.symmetry import Worst, asymmetry

_ELEMENTS_PER_STEP = 1 << 18


class Quality(NamedTuple):
    """The largest singular value of S, which is at most 1 if passive; and the largest |Sij-Sji|."""

    gain: float
    gain_point: int
    asymmetry: Worst


def used_ports(network: Network) -> Indices:
    """Ports that a sparse mapping leaves out are coupled to nothing, and need no work."""
    if network.sparse is None or network.parameter in "HG":
        return np.arange(network.ports)
    return np.unique(np.concatenate([[0], *elements(network.sparse)[:2]]))


def quality(network: Network) -> Quality | None:
    """None if every point has a hole."""
    ports = used_ports(network)
    gains: list[tuple[float, int]] = []
    worst = Worst(0.0, 0, (1, 1))
    for points, matrix in _scattering(network, ports):
        gains += zip(np.linalg.norm(matrix, 2, axis=(1, 2)).tolist(), points.tolist(), strict=True)
        size, point, (row, column) = asymmetry(matrix)
        if size > worst.size:
            element = int(ports[row - 1]) + 1, int(ports[column - 1]) + 1
            worst = Worst(size, int(points[point]), element)
    if not gains:
        return None
    gain, point = max(gains, key=lambda found: found[0])
    # A port that is left out of Y or Z is an open or a short, which reflects all.
    reflects = network.parameter != "S" and len(ports) < network.ports
    return Quality(max(gain, 1.0) if reflects else gain, point, worst)


def _scattering(network: Network, ports: Indices) -> Iterator[tuple[Indices, Complexes]]:
    """S among these ports, a few whole points at a time."""
    sparse, form = network.sparse, form_of(network)
    data = sparse.values if sparse else network.matrix
    whole = np.flatnonzero(np.isfinite(data).reshape(len(data), -1).all(axis=1))
    impedance = np.broadcast_to(form.impedance, (len(data), network.ports))
    rows, columns, labels = elements(sparse) if sparse else (ports, ports, ports)
    step = max(1, _ELEMENTS_PER_STEP // len(ports) ** 2)
    for start in range(0, len(whole), step):
        points = whole[start : start + step]
        matrix = data[points]
        if sparse:
            matrix = dense_zeros(len(points), len(ports), sparse._dense_bytes)
            matrix[:, ports.searchsorted(rows), ports.searchsorted(columns)] = data[points][
                :, labels
            ]
        # Only for power waves does S itself show passivity and reciprocity.
        if form.parameter != "S" or (form.waves != "power" and np.imag(impedance).any()):
            source = form._replace(impedance=impedance[np.ix_(points, ports)])
            target = source._replace(parameter="S", waves="power")
            matrix = convert(network.frequency[points], matrix, source, target)
        yield points, matrix
