"""A sweep of a table as the Touchstone document that says the same, so that its rules apply."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from touchstone_lark._limits import Limits, raise_limit
from touchstone_lark.comments.renaming import naming_comments
from touchstone_lark.diagnostics.findings import FatalFaultError, Fault, TouchstoneError
from touchstone_lark.diagnostics.wording import listed, plural
from touchstone_lark.network import modes
from touchstone_lark.network.arrays import check_room
from touchstone_lark.network.doubts import DECLARE
from touchstone_lark.network.element_names import Name, Row, plain_name, plain_rows
from touchstone_lark.network.model import per_port
from touchstone_lark.outline.header import Request
from touchstone_lark.outline.outline import Outline
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.collectors import FirstWords
from touchstone_lark.tables.titles import Terminals
from touchstone_lark.tables.values import Sweep, conflict

# A doubt lists each element that a table lacks, and every later step goes through that list.
_BYTES_PER_LACKING_ELEMENT = 4096


class Translation(NamedTuple):
    """`lacking` are the elements, from 1, that the table has no column for."""

    outline: Outline
    lacking: tuple[tuple[int, int], ...]


def translate(sweep: Sweep, reference: ArrayLike, request: Request) -> Translation:
    block = sweep.block
    if len(parameters := {name.parameter for name in sweep.elements}) > 1:
        raise conflict(block, f"it has {listed(sorted(parameters))} columns; keep one kind")
    names, port_names = _numbered(sweep)
    rows = _rows(sweep, names, request)
    ports, points = len(rows), len(sweep.frequency)
    values = np.zeros((points, 1 + 2 * ports**2))
    values[:, 0] = sweep.frequency
    lacking = np.ones((ports, ports), bool)
    for name, element in zip(names, sweep.elements.values(), strict=True):
        if name.row not in rows or name.column not in rows:
            raise conflict(block, f"{name} is not an element of these {ports} ports")
        row, column = rows[name.row], rows[name.column]
        place = 1 + 2 * (row * ports + column)
        values[:, place], values[:, place + 1] = element.real, element.imag
        lacking[row, column] = False
    lines = np.array([row.number for row in block.rows])
    data = nodes.DataLines(
        lines.item(0), 1, values.ravel(), np.full(points, values.shape[1]), lines
    )
    top = min(block.line, data.line - 1)
    header = _header(top, parameters.pop(), per_port(reference, ports).tolist(), points)
    remarks = [(line.number, line.remark) for line in block.remarks if line.remark]
    remarks += ((top, text) for text in [*naming_comments(port_names), sweep.variation] if text)
    remarks.sort(key=lambda remark: remark[0])
    texts = tuple(text for _, text in remarks)
    comments = nodes.Comments([line for line, _ in remarks], [1] * len(remarks), texts)
    document = nodes.Document((*header, data, nodes.End(lines.item(-1), 1)), comments, ())
    outline = Outline(document, FirstWords(), request._replace(name=None, ports=None))
    return Translation(
        outline, tuple((row, column) for row, column in (np.argwhere(lacking) + 1).tolist())
    )


def _header(line: int, parameter: str, ohms: list[complex], points: int) -> list[nodes.Statement]:
    options = (
        nodes.Option(line, 1, "unit", "Hz"),
        nodes.Option(line, 1, "parameter", parameter),
        nodes.Option(line, 1, "format", "RI"),
    )
    return [
        nodes.Version(line, 1, "2.0"),
        nodes.OptionLine(line, 1, options),
        nodes.NumberOfPorts(line, 1, len(ohms)),
        *([nodes.TwoPortDataOrder(line, 1, "12_21")] if len(ohms) == 2 else []),
        nodes.NumberOfFrequencies(line, 1, points),
        nodes.Reference(line, 1, tuple(ohms)),
        nodes.NetworkData(line, 1),
    ]


def _numbered(sweep: Sweep) -> tuple[list[Name], list[str]]:
    """Ports with names count in the order of these: P2 before P10."""
    names = [name for name in sweep.elements if isinstance(name, Name)]
    named = [name for name in sweep.elements if isinstance(name, Terminals)]
    if not named:
        return names, []
    if names:
        raise conflict(sweep.block, f"{names[0]} numbers its ports, but {named[0]} names them")
    ports = sorted({port for name in named for port in name[1:]}, key=_natural_order)
    number = {port: index for index, port in enumerate(ports, 1)}
    return [plain_name(kind, number[row], number[column]) for kind, row, column in named], ports


def _natural_order(name: str) -> tuple[str, str]:
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), name.lower()), name


def _rows(sweep: Sweep, names: Sequence[Name], request: Request) -> dict[Row, int]:
    order = list(request.modes or ())
    mixed = next((name for name in names if name.is_mixed), None)
    if mixed and not order:
        message = f"{mixed} does not say which ports are pairs"
        fault = Fault(sweep.block.line, message, hint=f"give them with {DECLARE}")
        raise FatalFaultError("table-titles", fault)
    by_mode = order and any(name.row.mode for name in names)
    highest = max(row.number for name in names for row in (name.row, name.column))
    ports = len(order) if by_mode else request.ports or len(order) or highest
    _require_room(sweep, ports, request.limits)
    letters = (row.mode.lower() for row in order)
    rows = list(map(Row, letters, modes.numbers(order))) if by_mode else plain_rows(ports)
    return {row: index for index, row in enumerate(rows)}


def _require_room(sweep: Sweep, ports: int, limits: Limits) -> None:
    line, lacking = sweep.block.line, ports**2 - len(sweep.elements)
    if ports > limits.ports:
        message = f"{ports:,} ports are above the limit of {limits.ports:,}"
        raise FatalFaultError("too-many-ports", Fault(line, message, hint=raise_limit("ports")))
    size = lacking * max(16 * len(sweep.frequency), _BYTES_PER_LACKING_ELEMENT)
    what = f"the {plural(lacking, 'element')} that this table of {ports:,} ports lacks"
    try:
        check_room(size, limits.dense_bytes, what)
    except TouchstoneError as error:
        message, _, hint = str(error).partition("; ")
        raise FatalFaultError("too-many-ports", Fault(line, message, hint=hint)) from None
