"""The numbers of a block: its frequencies, and the complex values of each element."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from touchstone_lark._limits import Limits
from touchstone_lark.diagnostics.findings import FatalFaultError, Fault, Finding
from touchstone_lark.diagnostics.wording import plural
from touchstone_lark.network.arrays import Complexes, Reals
from touchstone_lark.network.element_names import Name
from touchstone_lark.network.pairs import from_pairs
from touchstone_lark.tables import cells
from touchstone_lark.tables.blocks import Block, Line
from touchstone_lark.tables.columns import PAIRS, Column, Layout
from touchstone_lark.tables.titles import FREQUENCY, Terminals, Title

_ROWS_PER_STEP = 5000
# Columns that say the same twice may be rounded in different ways.
_AGREEMENT = 0.02

Parts = dict[str, Reals]


class Sweep(NamedTuple):
    """One variation of a block. `power` is that of its unit of frequency."""

    block: Block
    variation: str
    frequency: Reals
    power: int
    format: str
    elements: dict[Name | Terminals, Complexes]
    advice: list[Finding]


def sweeps_of(block: Block, layout: Layout, limits: Limits) -> Iterator[Sweep]:
    advice = list(layout.advice)
    variations: dict[str, dict[Name | Terminals, Parts]] = {}
    frequencies: Parts = {}
    for column, found, numbers in _read(block, layout, limits):
        parts = frequencies
        if found.element:
            parts = variations.setdefault(found.variation, {}).setdefault(found.element, {})
        if not np.array_equal(parts.setdefault(found.part, numbers), numbers, equal_nan=True):
            raise conflict(block, f"the column {column} repeats another, with other numbers")
        if found.part == "mag" and (numbers < 0).any():
            raise _negative_size(block, column, int(np.argmax(numbers < 0)))
        if found.is_loose and (numbers > 1).any():
            message = f"{column} is read as linear, not as dB"
            advice.append(Finding("table-magnitude-assumed", Fault(block.line, message)))
    power = next(found.power for _, found in layout.clear if found.part == FREQUENCY)
    for variation, elements in variations.items():
        both = {name: _values(block, name, parts) for name, parts in elements.items()}
        values = {name: values for name, (_, values) in both.items()}
        format = list(both.values())[-1][0]
        yield Sweep(block, variation, frequencies[FREQUENCY], power, format, values, advice)


def conflict(block: Block, message: str) -> FatalFaultError:
    return FatalFaultError("table-conflict", Fault(block.line, message))


def _negative_size(block: Block, column: Column, row: int) -> FatalFaultError:
    message = f"the magnitude in {column} is negative"
    hint = f'if it is in dB, pass --column "{column.number}={column.element} dB"'
    return cells.wrong_row(block.rows[row].number, message, hint)


def _read(block: Block, layout: Layout, limits: Limits) -> Iterator[tuple[Column, Title, Reals]]:
    """A complex column comes as its two parts, and an angle in degrees."""
    numbers = cells.Numbers(limits)
    steps: list[list[Sequence[Reals]]] = [[] for _ in layout.clear]
    for start in range(0, len(block.rows), _ROWS_PER_STEP):
        rows = block.rows[start : start + _ROWS_PER_STEP]
        lines = [row.number for row in rows]
        texts = list(zip(*(_cells(row, block, layout.width) for row in rows), strict=True))
        for done, (column, found) in zip(steps, layout.clear, strict=True):
            wanted = texts[column.number - 1], lines, column.text or str(column.number), found.power
            done.append(
                numbers.parts_of(*wanted) if found.part == "complex" else [numbers.of(*wanted)]
            )
    numbers.require_clear_commas()
    for done, (column, found) in zip(steps, layout.clear, strict=True):
        names = ("re", "im") if found.part == "complex" else [found.part]
        for part, pieces in zip(names, zip(*done, strict=True), strict=True):
            values = -np.concatenate(pieces) if found.is_negated else np.concatenate(pieces)
            if part == "rad":
                yield column, found._replace(part="deg"), np.degrees(values)
            else:
                yield column, found._replace(part=part), values
        done.clear()


def _cells(row: Line, block: Block, width: int) -> list[str]:
    found = cells.cells_of(row.text, block.separator)
    if len(found) < width or any(found[width:]):
        count = plural(len(cells.filled(found)), "cell")
        raise cells.wrong_row(row.number, f"the line has {count} for {width} columns")
    return found[:width]


def _values(block: Block, name: Name | Terminals, parts: Parts) -> tuple[str, Complexes]:
    """The format, and the values. Where an element is given in several formats, they must agree."""
    (format, values), *others = (
        (format, from_pairs(np.column_stack([parts[first], parts[second]]), format)[:, 0])
        for format, (first, second) in PAIRS.items()
        if first in parts and second in parts
    )
    if not all(np.allclose(x, values, _AGREEMENT, 1e-4, equal_nan=True) for _, x in others):
        raise conflict(block, f"the columns of {name} disagree")
    return format, values
