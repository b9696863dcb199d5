"""A network as columns, and as CSV."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from touchstone_lark._choices import FIXTURES, TABLE_FORMATS
from touchstone_lark.diagnostics.findings import TouchstoneError, warn
from touchstone_lark.diagnostics.wording import hertz, listed
from touchstone_lark.network.arrays import Reals
from touchstone_lark.network.doubts import Operation, doubts_after, touching
from touchstone_lark.network.model import Network, choose, named_rows
from touchstone_lark.network.notation import POWER_OF_UNIT
from touchstone_lark.network.sparse import require_room
from touchstone_lark.operations import impedance
from touchstone_lark.operations.delay import first_unclear_step, group_delay
from touchstone_lark.operations.elements import Element, Elements, checked, names, traces
from touchstone_lark.scanner import print_rows
from touchstone_lark.writer.numbers import pair_numbers, rounded

_NO_DECIBELS = -9999.0  # It is read back as a magnitude of exactly 0.
_PARTS = {"RI": ("re", "im"), "MA": ("mag", "deg"), "DB": ("db", "deg")}


def table(network: Network, format: str, elements: Elements | None) -> dict[str, Reals]:
    format = choose("format", format, TABLE_FORMATS)
    if format == "noise":
        return _noise(network, elements)
    if format == "delay":
        columns = _delay(network, elements)
    elif format == "vswr":
        columns = _vswr(network, elements)
    elif format in FIXTURES:
        columns = _part(network, format, elements)
    else:
        columns = _pairs(network, format, elements)
    return {"frequency_hz": network.frequency.copy(), **columns}


def _vswr(network: Network, elements: Elements | None) -> dict[str, Reals]:
    chosen = impedance.reflections(network, elements)
    titles = (f"{name}_vswr" for name in names(network.replace(parameter="S"), chosen, "_"))
    return dict(zip(titles, impedance.vswr(network, chosen).T.copy(), strict=True))


def _part(network: Network, fixture: str, elements: Elements | None) -> dict[str, Reals]:
    chosen = impedance.reflections(network, [(1, 1)] if elements is None else elements)
    if len(chosen) > 1 or (elements is not None and fixture != "impedance"):
        message = "impedance takes one reflection, and series and shunt take no element"
        raise TouchstoneError(message)
    return impedance.equivalents(network.frequency, impedance.of_part(network, fixture, chosen[0]))


def _noise(network: Network, elements: Elements | None) -> dict[str, Reals]:
    if not (noise := network.noise) or elements is not None:
        raise TouchstoneError(
            "noise takes no element" if noise else "the network has no noise data"
        )
    doubts_after(Operation.TABLE, [found for found in network.doubts if not found.elements])
    size, angle = pair_numbers(noise.optimum_reflection[:, None], "MA", None).T.copy()
    return {
        "frequency_hz": noise.frequency.copy(),
        "minimum_figure_db": noise.minimum_figure.copy(),
        "optimum_reflection_mag": size,
        "optimum_reflection_deg": angle,
        "resistance_ohm": noise.resistance.copy(),
    }


def _delay(network: Network, elements: Elements | None) -> dict[str, Reals]:
    chosen, frequency = _chosen(network, elements), network.frequency
    order = np.argsort(frequency)
    if not np.diff(frequency[order]).all():
        fix = "split the sweeps, or use convert --sort --repeats mean"
        raise TouchstoneError(f"group delay needs each frequency once; {fix}")
    columns, unclear = {}, {}
    for name, trace in zip(
        names(network, chosen, "_"), traces(network, chosen)[order].T, strict=True
    ):
        columns[f"{name}_delay_s"] = group_delay(frequency[order], trace)[order.argsort()]
        if (start := first_unclear_step(frequency[order], trace)) is not None:
            unclear[name] = start
    if unclear:
        where = f"{listed(unclear)}, from {hertz(min(unclear.values()))}"
        warn(f"the delay may be wrong: the points are too far apart to unwrap the phase of {where}")
    return columns


def _chosen(network: Network, elements: Elements | None) -> list[Element]:
    if elements is None:
        require_room(network.sparse, "a table of all elements", per_value=32, per_element=2000)
        elements = product(range(1, network.ports + 1), repeat=2)
    chosen = checked(network, elements)
    doubts_after(Operation.TABLE, touching(network.doubts, chosen))
    _warn_of_numbering(network)
    return chosen


def _pairs(network: Network, format: str, elements: Elements | None) -> dict[str, Reals]:
    chosen = _chosen(network, elements)
    columns = np.ascontiguousarray(pair_numbers(traces(network, chosen), format, None).T)
    titles = (f"{name}_{part}" for name in names(network, chosen, "_") for part in _PARTS[format])
    return dict(zip(titles, columns, strict=True))


def csv(
    columns: dict[str, Reals],
    unit: str,
    digits: int | None,
    frequency_digits: int | None,
    decimal_comma: bool = False,
    tabs: bool = False,
) -> list[bytes]:
    """No text of the source file gets here, and no -inf, which Excel takes for a formula."""
    frequency, *values = (without_minus_inf(title, column) for title, column in columns.items())
    short = (rounded(column, digits) for column in values)
    numbers = np.column_stack([rounded(frequency, frequency_digits), *short])
    header = ",".join([f"frequency_{unit.lower()}", *list(columns)[1:]])
    endings = (b",",) * len(values) + (b"\n",)
    chunks = [f"{header}\n".encode(), print_rows(numbers, endings, -POWER_OF_UNIT[unit])]
    marks = (b"\t" if tabs else b";" if decimal_comma else b",") + (b"," if decimal_comma else b".")
    return [chunk.translate(bytes.maketrans(b",.", marks)) for chunk in chunks]


def not_held(network: Network) -> Iterator[str]:
    """What a table of the network leaves out."""
    if network.noise:
        yield "the table does not hold the noise data"
    is_plain = network.port_impedance is None and (network.reference == 50).all()
    if network.parameter == "S" and not is_plain:
        yield "the table does not say that its reference is not plain 50 ohms"


def without_minus_inf(title: str, column: Reals) -> Reals:
    return np.where(column == -np.inf, _NO_DECIBELS if "_db" in title else np.nan, column)


def _warn_of_numbering(network: Network) -> None:
    """Sdd21 is not always the second pair driven by the first."""
    named = zip(named_rows(network), network.mixed_mode_order or (), strict=False)
    pairs = {row.number: descriptor for row, descriptor in named if row.mode == "d"}
    if list(pairs) != sorted(pairs) and not network._origin.mode_numbers:
        which = ", ".join(f"{number} is {pairs[number]}" for number in sorted(pairs))
        warn(f"the names count the pairs in the order of their ports: {which}")
