"""Some ports and a band of a network."""

import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from touchstone_lark.comments.changing import Change, comments_after
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import TouchstoneError, warn
from touchstone_lark.diagnostics.wording import hertz, listed
from touchstone_lark.network import modes
from touchstone_lark.network.arrays import Indices, Ohms, Reals
from touchstone_lark.network.doubts import Operation, about_all, doubts_after
from touchstone_lark.network.model import Network, Port, copied
from touchstone_lark.network.noise import at_points
from touchstone_lark.operations import terminating
from touchstone_lark.operations.ports import port_numbers
from touchstone_lark.operations.terminating import Ends

Band = tuple[float, float]


def select(
    network: Network,
    ports: Iterable[Port] | None,
    band: Band | None,
    short: Iterable[Port],
    open: Iterable[Port],
) -> Network:
    part = network if band is None else _in_band(network, band)
    numbers = partial(port_numbers, highest=network.ports, names=network.port_names)
    every, ends = list(range(1, network.ports + 1)), Ends(numbers(short), numbers(open))
    ended = {*ends.short, *ends.open}
    kept = [port for port in every if port not in ended] if ports is None else numbers(ports)
    if not kept:
        raise TouchstoneError("the list of ports is empty")
    numbers([*kept, *ends.short, *ends.open])
    if kept != every:
        return _at_ports(part, kept, ends)
    return copied(network) if band is None else part


def _in_band(network: Network, band: Band) -> Network:
    try:
        low, high = map(float, band)
    except (TypeError, ValueError):
        raise TouchstoneError("band is (low, high) in Hz, such as (1e9, 2e9)") from None

    def inside(frequency: Reals) -> Indices:
        return np.flatnonzero((frequency >= low) & (frequency <= high))

    frequency, noise = network.frequency, network.noise
    doubts = doubts_after(Operation.BAND, network.doubts)
    if not len(points := inside(frequency)):
        raise TouchstoneError(_why_empty(frequency, low, high))
    if noise and len(kept := inside(noise.frequency)):
        noise = at_points(noise, noise.frequency[kept], operator.itemgetter(kept))
    elif noise:
        warn("the noise data is left out, since it has no point in the band")
        noise = None
    step = f"cut to the band {_ends(frequency[points])}" if len(points) < len(frequency) else None
    part = with_points(network, frequency[points], operator.itemgetter(points), step)
    return part.replace(noise=noise, doubts=doubts)


def with_points(
    network: Network,
    frequency: Reals,
    take: Callable[[Ohms], Ohms],
    step: str | None,
    is_lossy: bool = False,
) -> Network:
    """`take` gives the new rows of anything that has a row for each point."""
    sparse, impedance = network.sparse, network.port_impedance
    return network.replace(
        frequency=frequency,
        matrix=replace(sparse, values=take(sparse.values)) if sparse else take(network.matrix),
        port_impedance=None if impedance is None else take(impedance),
        comments=comments_after(network, Change(step, points=take, is_lossy=is_lossy)),
    )


def _ends(frequency: Reals) -> str:
    return f"{hertz(frequency.min())} to {hertz(frequency.max())}"


def _why_empty(frequency: Reals, low: float, high: float) -> str:
    if not low <= high:
        return "give the band with its low end first"
    below, above = (
        np.sort(frequency[frequency < low])[-1:],
        np.sort(frequency[frequency > high])[:1],
    )
    nearest = " and ".join(map(hertz, [*below, *above]))
    start = f"no point lies from {hertz(low)} to {hertz(high)}; the nearest"
    if len(below) and len(above):
        return f"{start} are {nearest}"
    return f"{start} is {nearest}: the sweep is {_ends(frequency)}, and a bare number is in Hz"


def _at_ports(network: Network, ports: Sequence[int], ends: Ends) -> Network:
    indices = np.array(ports) - 1
    rows, order = _modes_at(network, ports) if network.mixed_mode_order else (indices, None)
    # Except under S, the loads on the other ports enter every element.
    mixes = any(ends) or (network.parameter != "S" and len(ports) < network.ports)
    rest = about_all if mixes else partial(_doubt_at, ports, (rows + 1).tolist())
    doubts = doubts_after(
        Operation.TERMINATE if any(ends) else Operation.SELECT, network.doubts, rest
    )
    parameter: str = network.parameter
    if parameter in "HG" and len(ports) == 1:
        parameter = "Z" if (parameter == "H") == (ports[0] == 1) else "Y"
    elif parameter in "HG":  # The ports swap their parts too.
        parameter = "H" if parameter == "G" else "G"
    if network.noise:
        warn("the noise data is left out, since it holds only from port 1 to port 2")
    numbers = network._origin.mode_numbers
    numbers = numbers and modes.ranks([numbers[row] for row in rows])
    step = f"took the ports {listed(map(str, ports))}"
    for ended, how in zip(ends, ("shorted", "open"), strict=True):
        step += f", with {listed(map(str, ended))} {how}" * bool(ended)
    ended_rows = Ends(*(_rows_of(network, ended) for ended in ends))
    impedance, names = network.port_impedance, network.port_names
    part = network.replace(
        matrix=terminating.reduced(network, rows, ended_rows),
        parameter=parameter,
        reference=network.reference[indices],
        port_impedance=None if impedance is None else impedance[:, indices],
        port_names=names and [names[index] for index in indices],
        mixed_mode_order=order,
        noise=None,
        comments=comments_after(network, Change(step, ports=indices, is_lossy=any(ends))),
        doubts=doubts,
        _origin=replace(network._origin, mode_numbers=numbers),
    )
    if parameter not in "HG":
        return part
    converted = part.replace(doubts=()).to(network.parameter)
    part = converted.replace(comments=part.comments, doubts=doubts)
    return part.compress(matrix_format="Full") if network.sparse else part


def _rows_of(network: Network, ports: Sequence[int]) -> list[int]:
    """Both modes of a pair are shorted or open if both of its ports are."""
    if network.mixed_mode_order and ports:
        rows: list[int] = _modes_at(network, ports)[0].tolist()
        return rows
    return [port - 1 for port in ports]


def _modes_at(network: Network, ports: Sequence[int]) -> tuple[Indices, list[str]]:
    """The rows that belong to these ports, and their descriptors with the new numbers."""
    order, wanted = modes.descriptors(network.mixed_mode_order or (), network.ports), set(ports)
    rows = [row for row, mode in enumerate(order) if wanted.intersection(mode.ports)]
    for row in rows:
        if not wanted.issuperset(order[row].ports):
            raise TouchstoneError(
                f"the ports split the pair {order[row]}; take both of its ports, "
                "or go to single ports first with single_ended() or --single-ended"
            )
    return np.array(rows), list(map(str, modes.renumbered([order[r] for r in rows], ports)[0]))


def _doubt_at(ports: Sequence[int], rows: Sequence[int], found: Doubt) -> Doubt | None:
    """The doubt under the new numbers, or None if it is about none of these ports and rows."""
    if not (found.ports or found.elements):
        return found
    port, row = ({old: new for new, old in enumerate(kept, 1)} for kept in (ports, rows))
    about = tuple(sorted(port[old] for old in found.ports if old in port))
    elements = tuple(sorted((row[i], row[j]) for i, j in found.elements if i in row and j in row))
    return replace(found, ports=about, elements=elements) if about or elements else None
