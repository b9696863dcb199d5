"""The frequency-domain scores of IEEE 370, without the dense matrices of a sparse network."""

from collections.abc import Generator, Iterator
from contextlib import closing

import numpy as np

from touchstone_lark._cores import few_threads
from touchstone_lark._prefetch import prefetched
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.network.arrays import Complexes, Indices, Reals
from touchstone_lark.network.doubts import Operation, doubts_after, having
from touchstone_lark.network.model import Network, form_of
from touchstone_lark.network.parameters import convert
from touchstone_lark.network.quality import Place, Quality
from touchstone_lark.network.spacing import is_even
from touchstone_lark.network.sparse import elements, steps
from touchstone_lark.operations import paths

_ALLOWED_GAIN, _ALLOWED_ASYMMETRY, _FULL_PENALTY = 1.00001, 1e-6, 0.1
_ROUNDING = 1e-13
_PORTS_WORTH_THREADS = 48

_Part = tuple[Indices, Complexes]


def used_ports(network: Network) -> Indices:
    """Ports that a sparse mapping leaves out are coupled to nothing, and need no work."""
    if network.sparse is None or network.parameter in "HG" or network.mixed_mode_order:
        return np.arange(network.ports)
    return np.unique(np.concatenate([[0], *elements(network.sparse)[:2]]))


def quality(network: Network) -> Quality:
    frequency, ports = network.frequency, used_ports(network)
    falls = bool(frequency[0] > frequency[-1] and (frequency[1:] < frequency[:-1]).all())
    tally, sample = _Tally(ports, falls), paths.Sample(network)
    dc_is_real, doubts = None, doubts_after(Operation.QUALITY, network.doubts)
    unmeasured = having(doubts, "unmeasured-elements")
    fillers = _fillers(unmeasured, ports)
    parts = (
        (points, np.where(fillers, 0, s) if fillers.any() else s)
        for points, s in _scattering(network, ports)
    )
    with (
        np.errstate(all="ignore"),
        few_threads(len(ports)),
        closing(_with_gains(parts, len(ports))) as scored,
    ):
        for (points, matrix), gains in scored:
            tally.add(
                frequency[points],
                matrix,
                _largest_singular_values(matrix) if gains is None else gains,
            )
            sample.add(points, matrix)
            if len(at_dc := matrix[frequency[points] == 0]):
                dc_is_real = bool(np.abs(at_dc.imag).max() <= _ALLOWED_ASYMMETRY)
        causality = tally.causality()
        throughs, phase_step = sample.throughs(network, ports)
    worst, points_used = tally.worst, sum(map(len, tally.gains))
    pairs = network.ports * (network.ports - 1)
    # A port that is left out of Y or Z is an open or a short, which reflects all.
    if points_used and network.parameter != "S" and len(ports) < network.ports:
        worst["passivity"] = worst["passivity"]._replace(value=max(worst["passivity"].value, 1.0))
    gaps = [gap / pairs for gap in tally.gaps] if pairs and not unmeasured else []
    if unmeasured:
        worst.pop("reciprocity", None)
    return Quality(
        passivity=_score(tally.gains, _ALLOWED_GAIN),
        reciprocity=_score(gaps, _ALLOWED_ASYMMETRY),
        causality=causality,
        worst=worst,
        throughs=throughs,
        mixed_mode_order=None if network.mixed_mode_order else paths.order(throughs, network.ports),
        has_dc=bool((frequency == 0).any()),
        dc_is_real=dc_is_real,
        even_steps=is_even(frequency),
        phase_step=phase_step,
        holes=len(frequency) - points_used,
        doubts=doubts,
        points=len(frequency),
    )


def _fillers(unmeasured: list[Doubt], ports: Indices) -> np.ndarray:
    """By row and column. A filler of 1 would look like gain."""
    listed = [element for found in unmeasured for element in found.elements]
    fillers = np.zeros((ports[-1] + 2 if listed else 1,) * 2, bool)
    if not listed:
        return fillers
    fillers[*np.minimum(np.transpose(listed) - 1, ports[-1] + 1)] = True
    return fillers[np.ix_(ports, ports)]


def _with_gains(parts: Iterator[_Part], ports: int) -> Generator[tuple[_Part, Reals | None]]:
    """Each thread takes whole matrices, so none waits for another. None leaves it to the caller."""
    if ports < _PORTS_WORTH_THREADS:
        return ((part, None) for part in parts)
    return prefetched(parts, lambda part: _largest_singular_values(part[1]))


def _score(figures: list[Reals], allowed: float) -> float | None:
    if not figures:
        return None
    excess = np.maximum(np.concatenate(figures) - allowed, 0)
    return 100 * max(0.0, 1 - float(np.minimum(excess, 1e100).mean()) / _FULL_PENALTY)


class _Tally:
    """Gathers the figures of the three scores, a few points at a time."""

    def __init__(self, ports: Indices, falls: bool) -> None:
        self.gains: list[Reals] = []
        self.gaps: list[Reals] = []
        self.worst: dict[str, Place] = {}
        self._ports = ports
        shape = len(ports), len(ports)
        self._moves = np.zeros(shape, bool)
        self._direction = -1 if falls else 1
        self._last_frequencies = np.empty(0)
        self._last_matrices = np.empty((0, *shape), complex)
        self._turns, self._sizes, self._least, self._least_at = np.zeros((4, *shape))

    def add(self, frequency: Reals, matrix: Complexes, gains: Reals) -> None:
        self.gains.append(gains)
        point = gains.argmax()
        self._note("passivity", gains[point], frequency[point], np.abs(matrix[point]))
        gaps = np.abs(matrix - matrix.transpose(0, 2, 1))
        self.gaps.append(gaps.sum(axis=(1, 2)))
        if size := gaps.flat[index := gaps.argmax()]:
            point = index // gaps[0].size
            self._note("reciprocity", size, frequency[point], gaps[point])
        self._add_turns(frequency, matrix)

    def causality(self) -> float | None:
        """An element that never turns, or moves only by rounding, has no score."""
        turning = (self._sizes > 0) & (self._sizes < np.inf) & self._moves
        if not turning.any():
            return None
        clockwise = np.where(turning, (1 + self._turns / self._sizes) / 2, np.inf)
        index = clockwise.argmin()
        if (least := self._least.flat[index]) < 0:
            self._note("causality", -least, self._least_at.flat[index], -clockwise)
        return 100 * float(clockwise.flat[index].clip(0, 1))

    def _add_turns(self, frequency: Reals, matrix: Complexes) -> None:
        frequency = np.concatenate([self._last_frequencies, frequency])
        matrix = np.concatenate([self._last_matrices, matrix])
        self._last_frequencies, self._last_matrices = frequency[-2:], matrix[-2:]
        if len(matrix) < 3:
            return
        step = matrix[1:] - matrix[:-1]
        self._moves |= np.abs(step).max(axis=0) > _ROUNDING
        before, later = (step[:-1], step[1:])[:: self._direction]
        turns = before.imag * later.real - before.real * later.imag
        self._turns += turns.sum(axis=0)
        self._sizes += np.abs(turns).sum(axis=0)
        lower = (least := turns.min(axis=0)) < self._least
        self._least[lower] = least[lower]
        self._least_at[lower] = frequency[turns[:, lower].argmin(axis=0) + 1]

    def _note(self, score: str, value: float, frequency: float, by_element: Reals) -> None:
        if score not in self.worst or value > self.worst[score].value:
            row, column = self._ports[list(divmod(by_element.argmax(), len(self._ports)))] + 1
            self.worst[score] = Place(float(value), float(frequency), (int(row), int(column)))


@np.errstate(all="ignore")
def _largest_singular_values(matrix: Complexes) -> Reals:
    """From the eigenvalues of S^H S: only the largest is needed, not a whole decomposition."""
    scale = max(1.0, np.abs(matrix.view(float)).max() / 1e100)  # Its square must not overflow.
    scaled = matrix / scale if scale > 1 else matrix
    squares = np.linalg.eigvalsh(scaled.conj().transpose(0, 2, 1) @ scaled)[:, -1]
    values: Reals = scale * np.sqrt(np.abs(squares))
    return values


def _scattering(network: Network, ports: Indices) -> Iterator[tuple[Indices, Complexes]]:
    """S among these ports, a few points at a time. Points that have no such S are left out."""
    form, every = form_of(network), np.arange(len(network.frequency))
    impedance = np.broadcast_to(form.impedance, (len(every), network.ports))
    # Only for power waves does S itself show passivity and reciprocity.
    converts = form.parameter != "S" or (form.waves != "power" and np.imag(form.impedance).any())
    carries_power = (np.real(impedance).min(axis=1) > 0) | (not converts)
    for span, matrix in steps(network.sparse or network.matrix, ports):
        points = every[span]
        whole = np.isfinite(matrix).all(axis=(1, 2)) & carries_power[span]
        if not whole.all():
            points, matrix = points[whole], matrix[whole]
        if converts and len(points):
            source = form._replace(impedance=impedance[np.ix_(points, ports)])
            target = source._replace(parameter="S", waves="power")
            matrix = convert(network.frequency[points], matrix, source, target)
        if len(points):
            yield points, np.ascontiguousarray(matrix)
