"""Mixed-mode orders, and the real matrices that turn single-ended ports into modes."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from touchstone_lark._cores import few_threads
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import plural, quote
from touchstone_lark.network.arrays import Complexes, Ohms, Reals, blocks

# The mixed-mode proposal wrote SD and SC, and X or nothing for S.
_DESCRIPTOR = r"[SX]?([0-9]{1,9})|S?([DC])([0-9]{1,9}),([0-9]{1,9})"
# What a mode takes from its plus port: for waves under S, currents under Y, voltages under Z.
_WEIGHTS = {
    "S": {"D": math.sqrt(0.5), "C": math.sqrt(0.5), "S": 1.0},
    "Y": {"D": 0.5, "C": 1.0, "S": 1.0},
    "Z": {"D": 1.0, "C": 0.5, "S": 1.0},
}
_DUAL = {"S": "S", "Y": "Z", "Z": "Y"}
IMPEDANCE_FACTORS = {"D": 2.0, "C": 0.5, "S": 1.0}


class Mode(NamedTuple):
    """What a row stands for: S, D or C, and its ports with plus first."""

    mode: str
    ports: tuple[int, ...]

    def __str__(self) -> str:
        return self.mode + ",".join(map(str, self.ports))


def inconsistencies(order: Sequence[Mode], ports: int) -> Iterator[tuple[int, str]]:
    """The rows that keep one descriptor for each port from being an order, and why."""
    modes: dict[frozenset[int], list[str]] = {}
    users: dict[int, Mode] = {}
    for row, descriptor in enumerate(order):
        group = frozenset(descriptor.ports)
        rivals = [users[p] for p in group if p in users and frozenset(users[p].ports) != group]
        if not all(1 <= port <= ports for port in group):
            yield row, f"{descriptor} names a port outside 1 to {ports}"
        elif len(group) < len(descriptor.ports):
            yield row, f"{descriptor} pairs a port with itself"
        elif rivals:
            yield row, f"{descriptor} shares a port with {rivals[0]}"
        elif descriptor.mode in modes.get(group, ()):
            yield row, f"{descriptor} is given twice"
        else:
            modes.setdefault(group, []).append(descriptor.mode)
            users.update(dict.fromkeys(group, descriptor))
    # With as many descriptors as ports, a D without its C always shows as one of the above.


def is_descriptor(word: str) -> bool:
    return bool(re.fullmatch(_DESCRIPTOR, word.upper()))


def parse_order(order: str | Iterable[str]) -> Iterator[Mode]:
    text = order if isinstance(order, str) else " ".join(order)
    for word in re.sub(r",\s+", ",", text.upper()).replace(";", " ").split():
        if not (found := re.fullmatch(_DESCRIPTOR, word)):
            raise TouchstoneError(f"{quote(word)} is not a descriptor such as S3, D1,2 or C1,2")
        port, mode, plus, minus = found.groups()
        yield Mode(mode, (int(plus), int(minus))) if mode else Mode("S", (int(port),))


def descriptors(order: str | Iterable[str], ports: int) -> list[Mode]:
    found = list(parse_order(order))
    if len(found) != ports:
        count = plural(len(found), "descriptor")
        raise TouchstoneError(f"the mixed-mode order has {count} for {plural(ports, 'port')}")
    for _, message in inconsistencies(found, ports):
        raise TouchstoneError(f"in the mixed-mode order, {message}")
    return found


def renumbered(order: Sequence[Mode], ports: Sequence[int] = ()) -> tuple[list[Mode], list[int]]:
    """A part of an order with ports from 1 up, and their old numbers: `ports`, or in order."""
    old = list(ports) or sorted({port for descriptor in order for port in descriptor.ports})
    new = {port: number for number, port in enumerate(old, 1)}
    return [Mode(mode, tuple(new[port] for port in members)) for mode, members in order], old


def mode_impedance(order: Sequence[Mode], by_port: Ohms) -> Ohms:
    """What each row refers to: 2R for a differential mode, R/2 for a common one."""
    plus = by_port[..., [descriptor.ports[0] - 1 for descriptor in order]]
    minus = by_port[..., [descriptor.ports[-1] - 1 for descriptor in order]]
    unequal = np.atleast_2d(plus != minus).any(axis=0)
    if unequal.any():
        raise TouchstoneError(
            f"the ports of {order[int(unequal.argmax())]} have different references; "
            "renormalise them to the same one first"
        )
    impedance: Ohms = plus * [IMPEDANCE_FACTORS[descriptor.mode] for descriptor in order]
    return impedance


def to_modes(matrix: Complexes, parameter: str, order: Sequence[Mode]) -> Complexes:
    return _transformed(matrix, _transform(parameter, order))


def to_ports(matrix: Complexes, parameter: str, order: Sequence[Mode]) -> Complexes:
    return _transformed(matrix, _transform(_DUAL[parameter], order).T)


def _transformed(matrix: Complexes, transform: Reals) -> Complexes:
    result = np.empty(matrix.shape, complex)
    with few_threads(len(transform)):
        for block in blocks(len(matrix), len(transform)):
            result[block] = transform @ matrix[block] @ transform.T
    return result


def _transform(parameter: str, order: Sequence[Mode]) -> Reals:
    transform = np.zeros((len(order), len(order)))
    for row, descriptor in zip(transform, order, strict=True):
        weight = _WEIGHTS[parameter][descriptor.mode]
        row[descriptor.ports[-1] - 1] = -weight if descriptor.mode == "D" else weight
        row[descriptor.ports[0] - 1] = weight
    return transform


def numbers(order: Sequence[Mode]) -> tuple[int, ...]:
    """The number in each row's name. Pairs and single ports count in the order of their ports."""
    return ranks([min(row.ports) for row in order])


def ranks(values: Sequence[int]) -> tuple[int, ...]:
    rank = {value: number for number, value in enumerate(sorted(set(values)), 1)}
    return tuple(rank[value] for value in values)
