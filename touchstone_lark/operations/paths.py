"""Which port leads to which. No standard covers this."""

import numpy as np

from touchstone_lark.network import modes
from touchstone_lark.network.arrays import Complexes, Indices
from touchstone_lark.network.doubts import having
from touchstone_lark.network.model import Network

_MARGIN = 10 ** (6 / 20)
# At the low end, real throughs were above -7 dB, and crosstalk and antennas below -17 dB.
_WEAKEST = 10 ** (-12 / 20)
_POINTS_EACH_SIDE = 4


class Sample:
    """The points around a twentieth of the sweep: past any DC block, and before much loss."""

    def __init__(self, network: Network) -> None:
        frequency, stored = network.frequency, network.mixed_mode_order
        order = stored and modes.descriptors(stored, network.ports)
        rising = frequency.argsort(kind="stable")
        rising = rising[frequency[rising] > 0] if (frequency > 0).any() else rising
        middle = len(rising) // 20
        around = rising[max(0, middle - _POINTS_EACH_SIDE) : middle + _POINTS_EACH_SIDE + 1]
        self._wanted = np.zeros(len(frequency), bool)
        self._wanted[around] = True
        self._matrices: list[Complexes] = []
        # A two-port may be a filter, which lets through only some band.
        self._low_end = (frequency <= frequency[self._wanted].max()) | (network.ports == 2)
        self._order = order
        self._strongest = np.zeros(())

    def add(self, points: Indices, matrix: Complexes) -> None:
        if len(low := matrix[self._low_end[points]]):
            low = modes.to_ports(low, "S", self._order) if self._order else low
            self._matrices += list(low[self._wanted[points[self._low_end[points]]]])
            self._strongest = np.maximum(self._strongest, np.abs(low).max(axis=0))

    def throughs(
        self, network: Network, ports: Indices
    ) -> tuple[list[tuple[int, int]], float | None]:
        """Ports that are each other's strongest partner by 6 dB, and the largest phase step."""
        if not self._matrices or len(ports) < 2 or having(network.doubts, "mixed-mode-undeclared"):
            return [], None
        matrix = np.array(self._matrices)
        one_way = np.median(np.abs(matrix), axis=0)
        strength = np.maximum(one_way, one_way.T)
        np.fill_diagonal(strength, 0)
        second, best = np.sort(strength, axis=1)[:, -2:].T
        partner, clear = strength.argmax(axis=1), best >= _MARGIN * second
        mutual = ((i, j) for i, j in enumerate(partner) if i < j and partner[j] == i)
        found = [
            (i, j)
            for i, j in mutual
            if clear[i]
            and clear[j]
            and max(self._strongest[i, j], self._strongest[j, i]) > _WEAKEST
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
