"""A model's pins and their places, from its maps or auto map, and a swath spread over them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.icm import keywords, nodes
from touchstone_lark.icm.matrices import Matrix
from touchstone_lark.icm.outline import Model
from touchstone_lark.network.arrays import Indices, Reals


class Pin(NamedTuple):
    """`number` is the index of the pin map. The place counts from 0, and is None without a cell."""

    number: int
    name: str
    signal: str
    place: tuple[int, int] | None


class Layout(NamedTuple):
    pins: list[Pin]
    rows: int
    columns: int


def cut(name: str) -> str:
    return name[: keywords.LONGEST_PIN_NAME]


def written_layout(pin_map: nodes.PinMap, rows: list[nodes.PhyRow]) -> Layout:
    cells = {(r, c): cut(name) for r, row in enumerate(rows) for c, name in enumerate(row.pins)}
    free = [place for place, name in cells.items() if name.upper() in keywords.NO_PIN]
    places = {name: place for place, name in cells.items() if name.upper() not in keywords.NO_PIN}
    pins = [Pin(p.index, cut(p.name), cut(p.signal), places.get(cut(p.name))) for p in pin_map.pins]
    width = max((len(row.pins) for row in rows), default=0)
    found = _empty_places(pins, free, len(rows), width)
    pins = [pin._replace(place=pin.place or found.get(pin.number)) for pin in pins]
    return Layout(sorted(pins, key=lambda pin: pin.number), len(rows), width)


def _empty_places(
    pins: list[Pin], free: list[tuple[int, int]], rows: int, columns: int
) -> dict[int, tuple[int, int]]:
    """NC may stand for a pin of the pin map. Which one is known if there is only one, or if all
    other indices run down the columns or along the rows."""
    left = [pin.number for pin in pins if not pin.place]
    if len(free) == len(left) == 1:
        return {left[0]: free[0]}
    for per_row, per_column in ((1, rows), (columns, 1)):
        known = ((pin.number, *pin.place) for pin in pins if pin.place)
        if all(number == r * per_row + c * per_column + 1 for number, r, c in known):
            return {r * per_row + c * per_column + 1: (r, c) for r, c in free}
    return {}


def auto_layout(auto_map: nodes.AutoMap, count: int) -> Layout:
    """Indices fill the grid down each column, whatever line makes them."""
    rows = len(auto_map.rows)
    columns = count // rows

    pins = [auto_pin(line, i, rows, columns) for line in auto_map.rows for i in range(columns)]
    return Layout(sorted(pins), rows, columns)


def auto_pin(line: nodes.AutoRow, i: int, rows: int, columns: int) -> Pin:
    def value(formula: nodes.Formula) -> int:
        return formula.per_column * i + formula.per_last_column * columns + formula.offset

    def name(formula: nodes.Formula | str) -> str:
        return formula if isinstance(formula, str) else f"{formula.prefix}{value(formula)}"

    column, row = divmod(value(line.index) - 1, rows)
    return Pin(value(line.index), name(line.pin), name(line.signal), (row, column))


def auto_map_faults(auto_map: nodes.AutoMap, layout: Layout) -> Iterator[tuple[str, Fault]]:
    count = len(layout.pins)
    if missing := set(range(1, count + 1)) - {pin.number for pin in layout.pins}:
        message = f"for {count} pins, no formula gives index {min(missing)}"
        yield "auto-map-index-set", Fault(auto_map.line, message)
    signals = [pin.signal for pin in layout.pins if pin.signal not in keywords.RESERVED_WORDS]
    for kind, names in (("pin", [pin.name for pin in layout.pins]), ("signal", signals)):
        for name, times in Counter(names).most_common(1):
            if times > 1:
                message = f"for {count} pins, the {kind} {quote(name)} is made {times} times"
                yield "auto-map-duplicate", Fault(auto_map.line, message)


def swath_faults(swath: nodes.Swath, rows: int, columns: int) -> Iterator[tuple[str, Fault]]:
    for axis, size, edges, total in (
        ("rows", swath.rows, swath.top + swath.bottom, rows),
        ("columns", swath.columns, swath.left + swath.right, columns),
    ):
        if size > total:
            message = f"the swath has {size} {axis}, and the connector only {total}"
            yield "swath-larger-than-connector", Fault(swath.line, message)
        elif 0 < size < total and edges >= size:
            message = f"the edges take all {size} {axis}, so none is left to repeat"
            yield "swath-no-interior", Fault(swath.line, message)


def return_pins(layout: Layout) -> list[str]:
    return [pin.name for pin in layout.pins if pin.signal.upper() in keywords.RETURN_SIGNALS]


def spread_all(matrices: Iterable[Matrix], model: Model, layout: Layout) -> dict[str, Reals]:
    return {matrix.head.keyword: spread(matrix.dense(), model, layout) for matrix in matrices}


def spread(matrix: Reals, model: Model, layout: Layout) -> Reals:
    """A section's matrix for the whole connector, in the order of the pin map's indices."""
    if (swath := model.swath) is None or not model.expands:
        return matrix
    row, column = np.array([pin.place for pin in layout.pins]).T
    row_in, row_near = _slide(row, swath.rows, swath.top, swath.bottom, layout.rows)
    column_in, column_near = _slide(column, swath.columns, swath.left, swath.right, layout.columns)
    near = row_near & column_near
    index = np.where(near, column_in * swath.rows + row_in, 0)
    return np.where(near, matrix[index, index.T], 0.0)


def centre(size: int, before: int, after: int) -> int:
    """The middle of what a swath's edges leave along one axis."""
    return min(before, size) + (size - min(before + after, size) - 1) // 2


def _slide(
    position: Indices, size: int, before: int, after: int, total: int
) -> tuple[Indices, NDArray[np.bool_]]:
    """For each two pins: the first one's position in the swath, and whether it spans them both.

    The swath slides along one axis until the pair is as near to its centre as the ends allow.
    """
    low, high = np.minimum.outer(position, position), np.maximum.outer(position, position)
    wanted = np.maximum((low + high) // 2 - centre(size, before, after), high - size + 1).clip(0)
    shift = np.minimum(wanted, np.minimum(low, total - size))
    return position[:, None] - shift, high - low < size
