"""Points that no file may hold: fixed on request, else refused."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import hertz, plural
from touchstone_lark.network.arrays import Indices, Ohms, Reals
from touchstone_lark.network.doubts import Operation, after
from touchstone_lark.network.model import Network
from touchstone_lark.network.noise import Noise
from touchstone_lark.network.sweeps import require_one_sweep
from touchstone_lark.operations.comments import sort_comments
from touchstone_lark.vendors import hfss

REPEATS = ("first", "last", "mean")
_DROP = "leave such points out with drop_invalid=True or --drop-invalid"


def writable_points(
    network: Network, sort: bool, repeats: str | None, drop_invalid: bool
) -> Network:
    def fixed(what: str, frequency: Reals, columns: list[Ohms]) -> list[Ohms]:
        columns = _valid(what, [frequency, *columns], drop_invalid)
        return _distinct(what, _rising(what, columns, sort), repeats)

    network = network.replace()  # Checks attributes that were changed after it was made.
    after(Operation.WRITE, network.doubts)
    if not repeats:
        require_one_sweep(network.frequency, network.doubts)
    sparse, noise = network.sparse, network.noise
    gamma = hfss.gamma(network.comments, len(network.frequency), network.ports)
    by_port = {"impedance": network.port_impedance, "gamma": gamma}
    given = {name: values for name, values in by_port.items() if values is not None}
    data = [sparse.values if sparse else network.matrix, *given.values()]
    frequency, values, *rest = fixed("data", network.frequency, data)
    kept = dict(zip(given, rest, strict=True))
    if noise:
        figures = [noise.minimum_figure, noise.optimum_reflection, noise.resistance]
        grid, figure, reflection, ohms = fixed("noise data", noise.frequency, figures)
        noise = Noise(grid, figure, reflection, ohms, noise.reference)
    comments: Sequence[str] = network.comments
    if frequency is not network.frequency:
        found = replace(sort_comments(network), gamma=kept.get("gamma"))
        fewer = len(network.frequency) - len(frequency)
        step = f"left out {plural(fewer, 'point')}" if fewer else "sorted by frequency"
        comments = found.after(step).joined()
    return network.replace(
        frequency=frequency,
        matrix=replace(sparse, values=values) if sparse else values,
        port_impedance=kept.get("impedance"),
        noise=noise,
        comments=comments,
    )


def _take(columns: list[Ohms], points: Indices) -> list[Ohms]:
    return [column[points] for column in columns]


def _valid(what: str, columns: list[Ohms], drop: bool) -> list[Ohms]:
    frequency = columns[0]
    finite = np.all([np.isfinite(c).reshape(len(c), -1).all(axis=1) for c in columns], axis=0)
    valid = finite & (frequency >= 0)
    if valid.all():
        return columns
    if not valid.any():
        raise TouchstoneError(f"every point of the {what} has nan, inf or a negative frequency")
    if drop:
        return _take(columns, np.flatnonzero(valid))
    point = valid.argmin()
    problem = "a negative frequency" if finite[point] else "nan or inf"
    raise TouchstoneError(f"the {what} has {problem} at {hertz(frequency[point])}; {_DROP}")


def _rising(what: str, columns: list[Ohms], sort: bool) -> list[Ohms]:
    frequency = columns[0]
    falls = np.flatnonzero(frequency[1:] < frequency[:-1])
    if len(falls) and not sort:
        raise TouchstoneError(
            f"in the {what}, {hertz(frequency[falls[0] + 1])} comes after "
            f"{hertz(frequency[falls[0]])}; put the points in order with sort=True or --sort"
        )
    return _take(columns, frequency.argsort(kind="stable")) if len(falls) else columns


def _distinct(what: str, columns: list[Ohms], repeats: str | None) -> list[Ohms]:
    frequency, first, counts = np.unique(columns[0], return_index=True, return_counts=True)
    if len(frequency) == len(columns[0]):
        return columns
    if repeats is None:
        raise TouchstoneError(
            f"the {what} has {hertz(frequency[counts.argmax()])} more than once; "
            "say which to keep with repeats= or --repeats: first, last or mean"
        )
    if repeats == "mean":
        return [frequency, *((np.add.reduceat(c, first).T / counts).T for c in columns[1:])]
    return _take(columns, first if repeats == "first" else first + counts - 1)
