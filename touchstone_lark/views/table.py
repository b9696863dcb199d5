"""A network as columns, and as CSV."""

from collections.abc import Iterable, Sequence
from itertools import product

import numpy as np

from touchstone_lark._features import FORMATS
from touchstone_lark.network.arrays import Reals, check_room
from touchstone_lark.network.model import Network, choose, require_known_modes
from touchstone_lark.network.notation import POWER_OF_UNIT
from touchstone_lark.operations.elements import checked, names, traces
from touchstone_lark.scanner import print_rows
from touchstone_lark.writer.numbers import pair_numbers, rounded

_PARTS = {"RI": ("re", "im"), "MA": ("mag", "deg"), "DB": ("db", "deg")}


def table(
    network: Network, format: str, elements: Iterable[Sequence[int]] | None
) -> dict[str, Reals]:
    format = choose("format", format, FORMATS)
    require_known_modes(network)  # The titles would give modes the names of single ports.
    if elements is None:
        if sparse := network.sparse:
            size = 16 * len(network.frequency) * network.ports**2
            check_room(size, sparse._dense_bytes, "a table of all elements")
        elements = product(range(1, network.ports + 1), repeat=2)
    chosen = checked(network, elements)
    columns = np.ascontiguousarray(pair_numbers(traces(network, chosen), format, None).T)
    titles = (f"{name}_{part}" for name in names(network, chosen, "_") for part in _PARTS[format])
    return {"frequency_hz": network.frequency.copy(), **dict(zip(titles, columns, strict=True))}


def csv(
    columns: dict[str, Reals], unit: str, digits: int | None, frequency_digits: int | None
) -> list[bytes]:
    """No text of the source file gets here, so none can become a formula."""
    frequency, *values = columns.values()
    rows = np.column_stack(
        [rounded(frequency, frequency_digits), *(rounded(v, digits) for v in values)]
    )
    header = ",".join([f"frequency_{unit.lower()}", *list(columns)[1:]])
    endings = (b",",) * len(values) + (b"\n",)
    return [f"{header}\n".encode(), print_rows(rows, endings, -POWER_OF_UNIT[unit])]
