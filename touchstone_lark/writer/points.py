"""Points that no file may hold: fixed on request, else refused."""

from typing import NamedTuple

import numpy as np

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import hertz, plural
from touchstone_lark.network.arrays import Indices, Ohms, Reals
from touchstone_lark.network.doubts import Operation, doubts_after
from touchstone_lark.network.model import Network
from touchstone_lark.network.noise import at_points, noise_values
from touchstone_lark.network.sweeps import require_one_sweep
from touchstone_lark.operations.selecting import with_points


class _Choice(NamedTuple):
    """The `points` that stay, in their new order. Each new frequency `starts` at one of them."""

    frequency: Reals
    points: Indices
    starts: Indices
    repeats: str | None

    def of(self, column: Ohms) -> Ohms:
        stops = np.append(self.starts[1:], len(self.points))
        if self.repeats != "mean":
            return column[self.points[stops - 1 if self.repeats == "last" else self.starts]]
        sums = np.add.reduceat(column[self.points], self.starts)
        return np.transpose(sums.T / (stops - self.starts))


_DROP = "leave such points out with drop_invalid=True or --drop-invalid"


def writable_points(
    network: Network, sort: bool, repeats: str | None, drop_invalid: bool
) -> Network:
    def choose(what: str, frequency: Reals, columns: list[Ohms]) -> _Choice | None:
        """None if the points stay as they are."""
        rises = frequency[0] >= 0 and (frequency[1:] > frequency[:-1]).all()
        if rises and all(np.isfinite(column).all() for column in (frequency, *columns)):
            return None
        points = _rising(what, frequency, _valid(what, frequency, columns, drop_invalid), sort)
        return _distinct(what, frequency, points, repeats)

    network = network.replace()  # Checks attributes that were changed after it was made.
    doubts_after(Operation.WRITE, network.doubts)
    if not repeats:
        require_one_sweep(network.frequency, network.doubts)
    data = [network.sparse.values if network.sparse else network.matrix, network.port_impedance]
    if chosen := choose("data", network.frequency, [c for c in data if c is not None]):
        fewer = len(network.frequency) - len(chosen.frequency)
        step = f"left out {plural(fewer, 'point')}" if fewer else "sorted by frequency"
        averages = repeats == "mean" and len(chosen.frequency) < len(chosen.points)
        if averages:
            step += ", with the mean for a repeated frequency"
        network = with_points(network, chosen.frequency, chosen.of, step, is_lossy=averages)
    noise = network.noise
    if noise and (chosen := choose("noise data", noise.frequency, noise_values(noise))):
        network = network.replace(noise=at_points(noise, chosen.frequency, chosen.of))
    return network


def _valid(what: str, frequency: Reals, columns: list[Ohms], drop: bool) -> Indices:
    finite = np.all([np.isfinite(c).reshape(len(c), -1).all(1) for c in (frequency, *columns)], 0)
    valid = finite & (frequency >= 0)
    if not valid.any():
        raise TouchstoneError(f"every point of the {what} has nan, inf or a negative frequency")
    if not (drop or valid.all()):
        point = valid.argmin()
        problem = "a negative frequency" if finite[point] else "nan or inf"
        raise TouchstoneError(f"the {what} has {problem} at {hertz(frequency[point])}; {_DROP}")
    return np.flatnonzero(valid)


def _rising(what: str, frequency: Reals, points: Indices, sort: bool) -> Indices:
    kept = frequency[points]
    if not sort and len(falls := np.flatnonzero(kept[1:] < kept[:-1])):
        raise TouchstoneError(
            f"in the {what}, {hertz(kept[falls[0] + 1])} comes after {hertz(kept[falls[0]])}; "
            "put the points in order with sort=True or --sort"
        )
    return points[kept.argsort(kind="stable")]


def _distinct(what: str, frequency: Reals, points: Indices, repeats: str | None) -> _Choice:
    distinct, starts, counts = np.unique(frequency[points], return_index=True, return_counts=True)
    if len(distinct) < len(points) and repeats is None:
        raise TouchstoneError(
            f"the {what} has {hertz(distinct[counts.argmax()])} more than once; "
            "say which to keep with repeats= or --repeats: first, last or mean"
        )
    return _Choice(distinct, points, starts, repeats)
