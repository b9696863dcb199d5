"""Matrices that no passive connector has. They are used as written, except for mutual
resistance."""

from collections.abc import Iterator, Mapping

import numpy as np

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.icm import keywords, layout
from touchstone_lark.icm.matrices import Matrix
from touchstone_lark.icm.outline import Model, Outline, Section
from touchstone_lark.icm.rules.book import declare, joint, rule
from touchstone_lark.network.arrays import Reals
from touchstone_lark.rules.common import at

# The checks that need a dense matrix are left out above this size.
_MOST_ROWS = 2000
_ROUNDING = 1e-9


def _matrices(outline: Outline, *kinds: str) -> Iterator[Matrix]:
    return (
        matrix for matrix in outline.matrices if matrix.head.keyword in kinds and not matrix.faults
    )


def _unphysical(keyword: str, matrix: Reals) -> Iterator[tuple[str, int, str]]:
    """Code, row and problem of a matrix with a sound diagonal."""
    largest = np.abs(matrix).max()
    if keyword == keywords.RESISTANCE or not largest or matrix.diagonal().min() < 0:
        return
    scaled = matrix / largest
    sums = scaled.sum(axis=1)
    if keyword == keywords.CAPACITANCE and sums.min() < -_ROUNDING:
        row = int(sums.argmin())
        yield "capacitance-row-sum", row, f"row {row + 1} has a negative capacitance to ground"
    if len(matrix) <= _MOST_ROWS and np.linalg.eigvalsh(scaled)[0] < -_ROUNDING:
        yield "not-positive-definite", 0, "the couplings outweigh the diagonal"


def _own_faults(matrix: Matrix) -> list[tuple[str, Fault]]:
    if not matrix.couplings or matrix.size > _MOST_ROWS:
        return []
    found = _unphysical(matrix.head.keyword, matrix.dense())
    return [(code, Fault(matrix.line_of(row), problem)) for code, row, problem in found]


def spread_faults(
    model: Model, section: Section, spread: Mapping[str, Reals]
) -> Iterator[tuple[str, Fault]]:
    """What only shows once a swath is expanded, since diagonals are copied and couplings add up."""
    for keyword, matrix in spread.items():
        if model.swath and not _own_faults(section.matrices[keyword]):
            for code, _, problem in _unphysical(keyword, matrix):
                where = f"{keyword} of {quote(section.name)} at {len(matrix)} pins"
                yield code, at(model.swath, f"in the {where}, {problem}")


@joint
def _dense_faults(outline: Outline) -> Iterator[tuple[str, Fault]]:
    for matrix in _matrices(outline, *keywords.MATRICES):
        yield from _own_faults(matrix)
    for model in outline.models:
        if not (model.swath and model.pin_map and model.phy_rows):
            continue
        places = layout.written_layout(model.pin_map, model.phy_rows)
        size, placed = model.matrix_size or 0, all(pin.place for pin in places.pins)
        fits = not any(layout.swath_faults(model.swath, places.rows, places.columns))
        if placed and fits and places.pins and max(size, len(places.pins)) <= _MOST_ROWS:
            for section in model.sections.values():
                usable = (m for m in section.sound_matrices if m.size == size and m.couplings)
                yield from spread_faults(model, section, layout.spread_all(usable, model, places))


@rule("deviation", "set the entry to 0")
def resistance_off_diagonal(outline: Outline) -> Iterator[Fault]:
    """Mutual resistance is zero. Any other value is ignored."""
    for matrix in _matrices(outline, keywords.RESISTANCE):
        for i, j in matrix.couplings:
            yield Fault(matrix.line_of(i), f"the resistance between {i + 1} and {j + 1} is ignored")


@rule("advice")
def resistance_diagonal_missing(outline: Outline) -> Iterator[Fault]:
    """A resistance matrix should state every diagonal entry. One that is left out is zero."""
    for matrix in _matrices(outline, keywords.RESISTANCE):
        for i in range(matrix.size):
            if (i, i) not in matrix.entries:
                yield Fault(matrix.line_of(i), f"row {i + 1} has no resistance of its own")


@rule("advice", "negate the couplings, and make each diagonal entry the pin's total", warns=True)
def capacitance_sign(outline: Outline) -> Iterator[Fault]:
    """Capacitance is in Maxwell form, where couplings are negative. A positive one suggests the
    capacitors of a netlist instead."""
    for matrix in _matrices(outline, keywords.CAPACITANCE):
        for (i, j), value in matrix.couplings.items():
            if value > 0:
                yield Fault(matrix.line_of(i), f"the capacitance of {i + 1} to {j + 1} is positive")


@rule("advice", "check the sign", warns=True)
def negative_diagonal(outline: Outline) -> Iterator[Fault]:
    """A pin's own resistance, inductance and capacitance are not negative."""
    for matrix in _matrices(outline, *keywords.MATRICES):
        for i, value in enumerate(matrix.diagonal):
            if value < 0:
                yield Fault(matrix.line_of(i), f"diagonal entry {i + 1} is negative")


declare(
    "capacitance-row-sum",
    "advice",
    """The sum of a row of C is the pin's capacitance to ground, and is not negative. This is
    checked again after a swath is expanded.""",
    "the diagonal is a pin's total capacitance, with its couplings",
    warns=True,
)
declare(
    "not-positive-definite",
    "advice",
    """L and C store no negative energy, whatever the currents and voltages. This is checked again
    after a swath is expanded, and only up to 2,000 rows.""",
    "check the couplings' scale",
    warns=True,
)
