"""A network from a table whose header names its columns."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from touchstone_lark._files import Source, name_of
from touchstone_lark._limits import DEFAULT_LIMITS
from touchstone_lark.diagnostics.findings import TouchstoneError, warn
from touchstone_lark.diagnostics.wording import listed, printable, quote
from touchstone_lark.network import modes
from touchstone_lark.network.arrays import Complexes, Reals, dense_zeros
from touchstone_lark.network.doubts import DECLARE, doubt
from touchstone_lark.network.element_names import Name, Row, plain_rows
from touchstone_lark.network.model import Network, Notation
from touchstone_lark.network.notation import POWER_OF_UNIT
from touchstone_lark.network.pairs import from_pairs
from touchstone_lark.reading import cells
from touchstone_lark.reading.columns import column
from touchstone_lark.scanner import scan

# An object of its own, so that a caller's 50.0 can be told from it.
_ASSUMED = float("50")
_PAIRS = {"RI": ("re", "im"), "MA": ("mag", "deg"), "DB": ("db", "deg")}
# Columns that say the same twice may be rounded in different ways.
_AGREEMENT = 0.02

Parts = dict[str, Reals]


def load_table(
    source: Source,
    reference: ArrayLike = _ASSUMED,
    *,
    ports: int | None = None,
    mixed_mode_order: str | Iterable[str] | None = None,
) -> Network:
    """Read a CSV file by the titles of its columns, in any order.

    A title that is not clear raises TouchstoneError. Elements that the table lacks are 0, and
    are marked as unmeasured in `doubts`.

    Args:
        source: A path, or an open file.
        reference: What the values refer to, in ohms: one value, or one for each port. If you give
            none, a warning says that 50 is assumed.
        ports: The port count, if it is above the highest port that a title names.
        mixed_mode_order: The modes, such as "D1,2 C1,2", if the titles are like Sdd11.

    Examples:
        >>> import io
        >>> text = "freq (GHz);S11 dB;S11 deg\\n2,4;-20;0\\n"
        >>> tl.load_table(io.StringIO(text), 50).table("RI")["S11_re"]
        array([0.1])
    """
    try:
        text = cells.text_of(source)
        if cells.is_touchstone(text):
            raise TouchstoneError("it has an option line, so it is Touchstone; read it with load")
        network = _network(cells.table_in(text), reference, ports, mixed_mode_order)
    except TouchstoneError as error:
        if isinstance(error, OSError):
            raise
        raise TouchstoneError(f"{printable(name_of(source) or '<input>')}: {error}") from None
    if reference is _ASSUMED and network.parameter == "S":
        fix = "pass reference= or convert --reference"
        warn(f"a table has no reference, so 50 ohms is assumed; {fix}")
    for found in network.doubts:
        warn(f"{found}; merge joins it with a table of the others")
    if not (np.diff(network.frequency) > 0).all():
        warn("the frequencies of the table do not rise; they are kept in its order")
    return network


def _network(
    table: cells.Table, reference: ArrayLike, ports: int | None, order: str | Iterable[str] | None
) -> Network:
    unit, frequency, elements = _sorted_out(table)
    if len(parameters := {name.parameter for name in elements}) > 1:
        raise TouchstoneError(f"it has {listed(sorted(parameters))} columns; keep one kind")
    descriptors = None if order is None else list(modes.parse_order(order))
    rows = _rows(list(elements), ports, descriptors)
    matrix = dense_zeros(len(frequency), len(rows), DEFAULT_LIMITS.dense_bytes)
    lacking = np.ones(matrix.shape[1:], bool)
    for name, parts in elements.items():
        if name.row not in rows or name.column not in rows:
            raise TouchstoneError(f"{name} is not an element of these {len(rows)} ports")
        place = rows[name.row], rows[name.column]
        format, matrix[:, *place] = _values(name, parts)
        lacking[place] = False
    missing = tuple((row, column) for row, column in (np.argwhere(lacking) + 1).tolist())
    return Network(
        frequency,
        matrix,
        parameters.pop(),
        reference,
        mixed_mode_order=map(str, descriptors) if descriptors else None,
        comments=table.remarks,
        notation=Notation("1.0", format, unit, "Full"),
        doubts=[doubt("unmeasured-elements", elements=missing)] if missing else [],
    )


def _sorted_out(table: cells.Table) -> tuple[str, Reals, dict[Name, Parts]]:
    """The unit, the frequencies in Hz, and the columns of each element."""
    sweeps: list[tuple[str, Reals]] = []
    elements: dict[Name, Parts] = {}
    for title, words in zip(table.titles, table.columns, strict=True):
        if not title and (not any(words) or words == tuple(map(str, range(len(words))))):
            continue  # An empty column, or the index of a DataFrame.
        name, part = column(title)
        # A frequency is scaled as text, so that it rounds once.
        text = " ".join([*words, "\n"]).encode()
        numbers = np.frombuffer(scan(text, shift=0 if name else POWER_OF_UNIT[part]).values)
        if name is None:
            sweeps.append((part, numbers))
            continue
        part, numbers = ("deg", np.degrees(numbers)) if part == "rad" else (part, numbers)
        if elements.setdefault(name, {}).setdefault(part, numbers) is not numbers:
            raise TouchstoneError(f"the column {quote(title)} repeats another; delete one of them")
    if not sweeps:
        raise TouchstoneError("no column is the frequency; give it a title such as 'freq (GHz)'")
    unit, frequency = sweeps[0]
    if not np.isfinite(frequency).all() or any((other != frequency).any() for _, other in sweeps):
        raise TouchstoneError("each line needs one finite frequency; use a table for each sweep")
    return unit, frequency, elements


def _rows(
    names: Sequence[Name], ports: int | None, order: list[modes.Mode] | None
) -> dict[Row, int]:
    if order and any(name.row.mode for name in names):
        rows = list(map(Row, (row.mode.lower() for row in order), modes.numbers(order)))
    elif mixed := next((name for name in names if name.is_mixed), None):
        raise TouchstoneError(
            f"{mixed} does not say which ports are pairs; give them with {DECLARE}"
        )
    else:
        highest = max(row.number for name in names for row in (name.row, name.column))
        rows = plain_rows(ports or len(order or ()) or highest)
    return {row: index for index, row in enumerate(rows)}


def _values(name: Name, parts: Parts) -> tuple[str, Complexes]:
    """The format, and the values. Where an element is given in several formats, they must agree."""
    if "mag" in parts and (parts["mag"] < 0).any():
        raise TouchstoneError(
            f"the magnitude of {name} is negative; if it is in dB, give it the title '{name} dB'"
        )
    found = [
        (format, from_pairs(np.column_stack([parts[first], parts[second]]), format)[:, 0])
        for format, (first, second) in _PAIRS.items()
        if first in parts and second in parts
    ]
    if not found:
        raise TouchstoneError(
            f"{name} has only {listed(parts)}; add a column, so that it has re and im, or "
            "mag or dB with deg or rad"
        )
    (format, values), *others = found
    if not all(np.allclose(x, values, _AGREEMENT, 1e-4, equal_nan=True) for _, x in others):
        raise TouchstoneError(f"the columns of {name} disagree; keep only the two that are right")
    return format, values
