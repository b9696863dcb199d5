"""Which curves a picture has, and what they are called."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import plural
from touchstone_lark.network.arrays import Complexes, Reals
from touchstone_lark.network.model import Network, form_of
from touchstone_lark.operations import impedance
from touchstone_lark.operations.elements import Element, Elements, checked, names, traces
from touchstone_lark.views import charts

MOST_CURVES = 10
_LARGEST_GRID = 8


class Crowd(NamedTuple):
    """A curve among so many that each element has one colour, and one entry in the legend."""

    colour: int
    is_first: bool


class Curve(NamedTuple):
    """`quantity` is what the trace holds: a parameter, such as S, or VSWR."""

    element: Element
    name: str
    label: str
    frequency: Reals
    trace: Complexes
    quantity: str
    crowd: Crowd | None = None

    @property
    def legend(self) -> str:
        """The name comes first, since a legend leaves out a label that starts with _."""
        return f"{self.name} ({self.label})" if self.label else self.name


def curves_of(
    network: Network,
    kind: str,
    elements: Elements | None,
    label: str,
    most: int = MOST_CURVES,
    with_reference: bool = False,
) -> list[Curve]:
    if kind == "mapping":
        return []
    label, frequency = charts.plain(label), network.frequency
    if kind in ("series", "shunt"):
        name = f"{kind.title()} part"
        return [Curve((2, 1), name, label, frequency, impedance.of_part(network, kind), "Z")]
    network = network.to("S") if kind == "smith" and network.parameter != "S" else network
    if kind in ("vswr", "impedance"):
        chosen = impedance.reflections(network, elements)
        if elements is None:
            chosen = chosen[: most if kind == "vswr" else 1]
        called = names(network.replace(parameter="S"), chosen)
    else:
        chosen = _usual(network, kind, most) if elements is None else checked(network, elements)
        called = names(network, chosen)
    quantity, values = _values(network, kind, chosen)
    curves = []
    for element, name, trace in zip(chosen, called, values, strict=True):
        name = f"Z from {name}" if kind == "impedance" else name
        name += _port_names(network, element) + ("" if trace.any() else " = 0")
        if kind == "smith" or (with_reference and quantity in ("S", "VSWR")):
            name += _reference(network, element)
        curves.append(Curve(element, name, label, frequency, trace, quantity))
    return curves


def as_crowd(curves: Sequence[Curve]) -> list[Curve]:
    names = [re.split(": |, | = ", curve.name)[0] for curve in curves]
    counts, seen, crowd = Counter(names), set(), []
    colours = {name: colour for colour, name in enumerate(counts)}
    for name, curve in zip(names, curves, strict=True):
        place = Crowd(colours[name], name not in seen and colours[name] < MOST_CURVES)
        crowd.append(curve._replace(name=name, label=plural(counts[name], "file"), crowd=place))
        seen.add(name)
    return crowd


def _values(network: Network, kind: str, chosen: list[Element]) -> tuple[str, Iterable[Complexes]]:
    if kind == "vswr":
        return "VSWR", impedance.vswr(network, chosen).T.astype(complex)
    if kind == "impedance":
        return "Z", [impedance.of_part(network, kind, element) for element in chosen]
    return network.parameter, traces(network, chosen).T


def _usual(network: Network, kind: str, most: int) -> list[Element]:
    """All of a small matrix; else the first of each label, or the strongest that port 1 drives."""
    ports = range(1, network.ports + 1)
    if kind == "grid":
        if network.ports > _LARGEST_GRID:
            raise TouchstoneError(
                f"a grid holds {_LARGEST_GRID} ports at most; select ports, or give the elements"
            )
        return list(product(ports, ports))
    if kind == "smith":
        return [(port, port) for port in ports[:most]]
    if network.ports**2 <= most and kind == "db":
        return [(row, column) for column in ports for row in ports]
    if network.sparse and kind == "db":
        return [group[0] for group in network.sparse.index_pairs if group][:most]
    driven = [(row, 1) for row in ports[1:]]
    if not driven:
        return [(1, 1)]
    sizes = np.nan_to_num(np.abs(traces(network, driven))).max(axis=0)
    strongest = np.argsort(-sizes, kind="stable")
    if kind != "db":  # The phase of a reflection or of crosstalk would hide that of the through.
        return [driven[strongest[0]]]
    return [(1, 1), *sorted(driven[index] for index in strongest[: most - 1])]


def _port_names(network: Network, element: Element) -> str:
    if not network.port_names or network.mixed_mode_order:
        return ""
    ends = (charts.plain(network.port_names[port - 1]) for port in dict.fromkeys(element[::-1]))
    return ": " + " \u2192 ".join(ends)


def _reference(network: Network, element: Element) -> str:
    by_port = [np.unique(form_of(network).impedance[..., port - 1]) for port in element[::-1]]
    if any(len(ohms) > 1 for ohms in by_port):
        return ", ref. port impedance"
    values = dict.fromkeys(f"{np.real_if_close(ohms[0]):.6g}" for ohms in by_port)
    return f", ref. {' and '.join(values)} \u03a9"


def references(network: Network) -> frozenset[complex]:
    stated = network.reference if network.port_impedance is None else network.port_impedance[0]
    return frozenset(stated.tolist())
