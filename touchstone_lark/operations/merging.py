"""One network from measurements of some of its ports."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from touchstone_lark._limits import DEFAULT_LIMITS
from touchstone_lark.comments.changing import comments_of_merge
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import TouchstoneError, warn
from touchstone_lark.diagnostics.wording import hertz, listed, plural
from touchstone_lark.network.arrays import Complexes, Indices, Ohms, dense_zeros
from touchstone_lark.network.doubts import Operation, doubts_after, having, without
from touchstone_lark.network.fillers import constant_fillers
from touchstone_lark.network.model import Network, form_of
from touchstone_lark.network.origin import Origin
from touchstone_lark.network.sparse import require_room
from touchstone_lark.network.sweeps import INTERPOLATE, require_one_sweep
from touchstone_lark.network.symmetry import largest
from touchstone_lark.operations.elements import names
from touchstone_lark.operations.ports import port_numbers

_ROUNDING = 1e-12


class _Part(NamedTuple):
    """Single-ended S, its ports in the whole counted from 0, and which elements are data."""

    network: Network
    ports: Indices
    measured: NDArray[np.bool_]


def merge(
    parts: Iterable[tuple[Network, Iterable[int]]], *, zeros: bool = False, fillers: bool = True
) -> Network:
    """Join measurements of some ports into one network.

    Where parts overlap the mean is taken, and a warning gives the largest disagreement.

    Args:
        parts: Each network, with the ports of the whole that it measured, from 1.
        zeros: Give 0 for an element that no part measured. Default: that is an error.
        fillers: Take constant values such as 0 for an instrument's fillers, not for data.

    Examples:
        >>> first, second = tl.Network([1e9], [[[0.1]]]), tl.Network([1e9], [[[0.2]]])
        >>> tl.merge([(first, [1]), (second, [2])], zeros=True).matrix[0].real.tolist()
        [[0.1, 0.0], [0.0, 0.2]]
    """
    given = list(parts)
    if not given or not all(isinstance(part, tuple | list) and len(part) == 2 for part in given):
        raise TouchstoneError("parts is a list such as [(first, (1, 2)), (second, (3, 1))]")
    found = [_part(number, *part, fillers) for number, part in enumerate(given, 1)]
    first = found[0].network
    for number, part in enumerate(found[1:], 2):
        _require_same_sweep(first, part.network, number)
    ports = 1 + max(int(part.ports.max()) for part in found)
    room = max(DEFAULT_LIMITS.dense_bytes, 16 * sum(part.network.matrix.nbytes for part in found))
    whole = Network(first.frequency.copy(), dense_zeros(len(first.frequency), ports, room))
    _require_all_elements(found, whole, zeros)
    reference, impedance, source = _references(found, whole)
    measured = _measured(found, ports)
    doubts = [
        kept
        for part in found
        for kept in doubts_after(
            Operation.MERGE, part.network.doubts, partial(_doubt_in, part, measured)
        )
    ]
    report = _fill(found, whole)
    if any(part.network.noise for part in found):
        warn("the noise data is left out, since it cannot be merged")
    information = [line for part in found for line in part.network.information or ()]
    whole = whole.replace(
        reference=reference,
        port_impedance=impedance,
        waves=source.waves,
        waves_assumed=source.waves_assumed,
        port_names=_port_names(found, ports),
        comments=comments_of_merge([(part.network, part.ports + 1) for part in found]) + report,
        doubts=dict.fromkeys(doubts),
        _origin=Origin(tuple(a for part in found for a in part.network._origin.anchors)),
        information=dict.fromkeys(information) or None,
        notation=first.notation and replace(first.notation, matrix_format="Full"),
        diagnostics=dict.fromkeys(d for part in found for d in part.network.diagnostics),
    )
    parameter, *others = {network.parameter for network, _ in given}
    keeps_type = not others and parameter != "S" and (ports == 2 or parameter in "YZ")
    return whole.to(parameter) if keeps_type else whole


def _part(number: int, network: Network, ports: Iterable[int], fillers: bool) -> _Part:
    require_one_sweep(network.frequency, network.doubts)
    numbers = port_numbers(ports, None)
    require_room(network.sparse, "a merge", per_value=16, per_element=1000)
    if len(numbers) != network.ports:
        count = plural(network.ports, "port")
        raise TouchstoneError(f"part {number} has {count}, but {len(numbers)} are given for it")
    measured = np.ones((network.ports, network.ports), bool)
    # The zeros of a mapping are stated, and instruments fill only plain S data.
    if fillers and network.parameter == "S" and not (network.sparse or network.mixed_mode_order):
        filler = constant_fillers(network.matrix)
        measured = filler if filler.all() else ~filler  # An ideal model has nothing else.
    network = network.single_ended().to("S")
    if not fillers:
        network = network.replace(doubts=without(network.doubts, ["unmeasured-elements"]))
    for found in having(network.doubts, "unmeasured-elements"):
        for row, column in found.elements:
            measured[row - 1, column - 1] = False
    return _Part(network, np.array(numbers) - 1, measured)


def _measured(parts: Sequence[_Part], ports: int) -> NDArray[np.bool_]:
    measured = np.zeros((ports, ports), bool)
    for part in parts:
        measured[np.ix_(part.ports, part.ports)] |= part.measured
    return measured


def _doubt_in(part: _Part, measured: NDArray[np.bool_], found: Doubt) -> Doubt | None:
    """The doubt under the numbers of the whole. None if other parts measured all that it lacks."""
    new = [0, *(part.ports + 1).tolist()]
    if not found.elements:
        ports = sorted(new[port] for port in found.ports) or sorted(new[1:])
        return replace(found, ports=tuple(ports) if len(ports) < len(measured) else ())
    elements = sorted((new[row], new[column]) for row, column in found.elements)
    if found.code == "unmeasured-elements":
        elements = [(row, column) for row, column in elements if not measured[row - 1, column - 1]]
    return replace(found, elements=tuple(elements)) if elements else None


def _require_same_sweep(first: Network, other: Network, number: int) -> None:
    a, b = first.frequency, other.frequency
    if len(a) != len(b):
        problem = f"{plural(len(a), 'point')} in part 1, and {len(b):,} in part {number}"
    elif (apart := ~(np.abs(a - b) <= _ROUNDING * np.abs(a))).any():
        k = apart.argmax()
        problem = f"point {k + 1} is {hertz(a[k])} in part 1, and {hertz(b[k])} in part {number}"
    else:
        return
    raise TouchstoneError(
        f"the frequencies differ: {problem}; all parts need the same sweep; {INTERPOLATE}"
    )


def _require_all_elements(parts: Sequence[_Part], whole: Network, zeros: bool) -> None:
    covered = np.zeros((whole.ports, whole.ports), bool)
    measured = _measured(parts, whole.ports)
    for part in parts:
        covered[np.ix_(part.ports, part.ports)] = True
    if not (zeros or measured.all()):
        missing = listed(names(whole, (np.argwhere(~measured)[:20] + 1).tolist()))
        fix = "add a part, or ask for zeros there with zeros=True or --zeros"
        if (covered & ~measured).any():
            fix += "; if constant values such as 0 are true data, "
            fix += "pass fillers=False or --no-fillers"
        raise TouchstoneError(f"no part measured {missing}; {fix}")


def _references(parts: Sequence[_Part], whole: Network) -> tuple[Ohms, Complexes | None, Network]:
    """The reference, the port impedances if any part has some, and a part with their waves."""
    reference = np.full(whole.ports, parts[0].network.reference[0], complex)
    impedance = np.tile(reference, (len(whole.frequency), 1))
    owners: dict[int, int] = {}
    for number, (network, ports, _) in enumerate(parts, 1):
        by_point = np.broadcast_to(form_of(network).impedance, (len(impedance), network.ports))
        for port, stated, ohms in zip(ports.tolist(), network.reference, by_point.T, strict=True):
            if owners.setdefault(port, number) == number:
                reference[port], impedance[:, port] = stated, ohms
            elif (apart := np.abs(impedance[:, port] - ohms) > _ROUNDING * np.abs(ohms)).any():
                a, b = (np.real_if_close(z[apart.argmax()]) for z in (impedance[:, port], ohms))
                raise TouchstoneError(
                    f"the references of port {port + 1} differ: {a:.12g} ohms in part "
                    f"{owners[port]}, and {b:.12g} in part {number}; renormalise the parts first"
                )
    complex_ones = [p.network for p in parts if np.imag(form_of(p.network).impedance).any()]
    if len({network.waves for network in complex_ones}) > 1:
        raise TouchstoneError("the parts use different waves; renormalise them to 50 ohms first")
    has_impedance = any(part.network.port_impedance is not None for part in parts)
    return reference, impedance if has_impedance else None, (complex_ones or [parts[0].network])[0]


def _fill(parts: Sequence[_Part], whole: Network) -> list[str]:
    """Put the means into the matrix. Returns a comment on any overlap."""
    sources: dict[tuple[int, int], list[Complexes]] = {}
    for network, ports, measured in parts:
        for i, j in np.argwhere(measured).tolist():
            sources.setdefault((int(ports[i]), int(ports[j])), []).append(network.matrix[:, i, j])
    gaps = []
    for (i, j), (first, *others) in sources.items():
        whole.matrix[:, i, j] = first
        if others:
            each = np.array([first, *others])
            with np.errstate(all="ignore"):
                # As a mean of differences, so that equal values stay as they are.
                whole.matrix[:, i, j] += (each - first).mean(axis=0)
                spread = np.max([np.abs(each - trace).max(axis=0) for trace in each], axis=0)
            gaps.append(largest(spread[:, None, None])._replace(element=(i + 1, j + 1)))
    if not gaps:
        return []
    size, point, element = max(gaps, key=lambda gap: gap.size)
    where = f"in {names(whole, [element])[0]} at {hertz(whole.frequency[point])}"
    report = f"overlaps are averaged; the largest disagreement is {size:.3g}, {where}"
    if size > _ROUNDING:
        warn(report)
    return [f"Merged: {report}"]


def _port_names(parts: Sequence[_Part], ports: int) -> list[str] | None:
    named = {
        (port, name)
        for part in parts
        for port, name in zip(part.ports.tolist(), part.network.port_names or (), strict=False)
    }
    if [port for port, _ in sorted(named)] == list(range(ports)):
        return [name for _, name in sorted(named)]
    if named:
        warn("the port names are left out, since the parts do not give one for each port")
    return None
