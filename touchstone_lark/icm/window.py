"""The centred swath: the pins that the swath covers when it stands around one of them.

An auto map's formulas are solved for those pins alone, so the connector's size costs nothing.
"""

import re
from collections.abc import Iterator
from itertools import product

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.icm import layout, nodes
from touchstone_lark.icm.outline import Model


class Pins:
    """Finds a connector's pins by name and by place."""

    def __init__(self, model: Model, count: int) -> None:
        self._lines = model.auto_map.rows if model.auto_map else ()
        self.written: list[layout.Pin] = []
        if model.pin_map:
            places = layout.written_layout(model.pin_map, model.phy_rows or [])
            self.written, self.rows, self.columns = places
        else:
            self.rows, self.columns = len(self._lines), count // len(self._lines)
        self._by_place = {pin.place: pin for pin in self.written}

    def named(self, name: str) -> list[layout.Pin]:
        found = [pin for pin in self.written if pin.name == name]
        for line in self._lines:
            if number := re.fullmatch(re.escape(line.pin.prefix) + "([1-9][0-9]{0,40})", name):
                found += self._solved(line, line.pin, int(number[1]))
        return found

    def at(self, row: int, column: int) -> layout.Pin | None:
        if not self._lines:
            return self._by_place.get((row, column))
        index = column * self.rows + row + 1
        found = [pin for line in self._lines for pin in self._solved(line, line.index, index)]
        if len(found) != 1 or len(self.named(found[0].name)) != 1:
            message = f"at this size, the auto map gives index {index} no pin of its own"
            raise TouchstoneError(message)
        return found[0]

    def _solved(
        self, line: nodes.AutoRow, formula: nodes.Formula, value: int
    ) -> Iterator[layout.Pin]:
        start = formula.per_last_column * self.columns + formula.offset
        i, rest = divmod(value - start, formula.per_column)
        if not rest and 0 <= i < self.columns:
            yield layout.auto_pin(line, i, self.rows, self.columns)


def around(pins: Pins, swath: nodes.Swath, name: str) -> layout.Layout:
    """The places count from the window's corner. Near an end of the connector, it stops there."""
    found = pins.named(name)
    if len(found) != 1:
        raise TouchstoneError(f"there is {'more than one' if found else 'no'} pin {quote(name)}")
    row, column = found[0].place or (0, 0)
    top = _start(row, swath.rows, swath.top, swath.bottom, pins.rows)
    left = _start(column, swath.columns, swath.left, swath.right, pins.columns)
    if (swath.rows, swath.columns) == (pins.rows, pins.columns) and pins.written:
        return layout.Layout(pins.written, pins.rows, pins.columns)
    places = product(range(swath.rows), range(swath.columns))
    inside = [pin._replace(place=(r, c)) for r, c in places if (pin := pins.at(top + r, left + c))]
    return layout.Layout(sorted(inside), swath.rows, swath.columns)


def _start(position: int, size: int, before: int, after: int, total: int) -> int:
    return max(0, min(position - max(0, layout.centre(size, before, after)), total - size))
