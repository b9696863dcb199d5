"""Which port leads to which. No standard covers this."""

import numpy as np

from touchstone_lark.network import modes
from touchstone_lark.network.arrays import Complexes, Indices, Reals
from touchstone_lark.network.doubts import having
from touchstone_lark.network.model import Network

_MARGIN = 10 ** (6 / 20)
_WEAKEST = 1e-9  # Below this a value is a filler.
_POINTS_EACH_SIDE = 4


class Sample:
    """The points around a twentieth of the sweep: past any DC block, and before much loss."""

    def __init__(self, frequency: Reals) -> None:
        rising = frequency.argsort(kind="stable")
        rising = rising[frequency[rising] > 0] if (frequency > 0).any() else rising
        middle = len(rising) // 20
        self._wanted = np.zeros(len(frequency), bool)
        self._wanted[
            rising[max(0, middle - _POINTS_EACH_SIDE) : middle + _POINTS_EACH_SIDE + 1]
        ] = True
        self._matrices: list[Complexes] = []

    def add(self, points: Indices, matrix: Complexes) -> None:
        self._matrices += list(matrix[self._wanted[points]])

    def throughs(
        self, network: Network, ports: Indices
    ) -> tuple[list[tuple[int, int]], float | None]:
        """Ports that are each other's strongest partner by 6 dB, and the largest phase step."""
        if not self._matrices or len(ports) < 2 or having(network.doubts, "mixed-mode-undeclared"):
            return [], None
        matrix = np.array(self._matrices)
        if network.mixed_mode_order:
            matrix = modes.to_ports(
                matrix, "S", modes.descriptors(network.mixed_mode_order, len(ports))
            )
        one_way = np.median(np.abs(matrix), axis=0)
        strength = np.maximum(one_way, one_way.T)
        np.fill_diagonal(strength, 0)
        second, best = np.sort(strength, axis=1)[:, -2:].T
        partner, clear = strength.argmax(axis=1), (best >= _MARGIN * second) & (best > _WEAKEST)
        found = [
            (i, j)
            for i, j in enumerate(partner)
            if i < j and partner[j] == i and clear[i] and clear[j]
        ]
        traces = [
            matrix[:, j, i] if one_way[j, i] >= one_way[i, j] else matrix[:, i, j] for i, j in found
        ]
        turns = [np.angle(t[1:] * t[:-1].conj(), deg=True) for t in traces if len(t) > 1]
        step = max((float(np.median(np.abs(turn))) for turn in turns), default=None)
        return [(int(ports[i]) + 1, int(ports[j]) + 1) for i, j in found], step


def order(throughs: list[tuple[int, int]], ports: int) -> str | None:
    """The mixed-mode order if each two throughs in a row are a pair. Polarity is a guess."""
    if 2 * len(throughs) != ports or len(throughs) % 2:
        return None
    lines = zip(throughs[::2], throughs[1::2], strict=True)
    ends = [end for plus, minus in lines for end in zip(plus, minus, strict=True)]
    return " ".join(f"{mode}{plus},{minus}" for mode in "DC" for plus, minus in ends)
