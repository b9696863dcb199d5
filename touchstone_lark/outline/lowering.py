"""From the outline of a file without errors to its Network."""

from itertools import chain

import numpy as np

from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import Diagnostic
from touchstone_lark.network import modes
from touchstone_lark.network.arrays import Complexes
from touchstone_lark.network.model import Network, Notation
from touchstone_lark.network.noise import Noise
from touchstone_lark.network.origin import Origin
from touchstone_lark.network.pairs import from_angles, from_pairs, normalization, stored_indices
from touchstone_lark.network.sparse import Sparse, expand
from touchstone_lark.outline.outline import Outline
from touchstone_lark.outline.points import Points
from touchstone_lark.scanner import copy_pairs
from touchstone_lark.syntax import nodes
from touchstone_lark.vendors import history, names, waves

_FEW_NUMBERS = 1 << 14


def lower(outline: Outline, diagnostics: list[Diagnostic], doubts: list[Doubt]) -> Network:
    """This uses up the outline: a large file's numbers become its matrices where they stand."""
    assert outline.points is not None
    assert outline.ports is not None
    options, comments = outline.header.options, outline.comments.all.texts
    values = _values(outline, outline.points)
    referencing = outline.first(nodes.PortReferencing)
    definition, assumed = wave_definition(outline)
    return Network(
        outline.frequency,
        _data(outline, values, outline.ports),
        options.parameter,
        outline.header.reference[0]
        if len(outline.header.reference) == 1
        else outline.header.reference,
        noise=_noise(outline, outline.noise) if outline.noise else None,
        mixed_mode_order=map(str, outline.header.descriptors)
        if outline.header.descriptors
        else None,
        port_names=_port_names(outline, outline.points, outline.ports),
        port_impedance=outline.port_impedance,
        waves=definition,
        waves_assumed=assumed,
        comments=comments,
        information=_information(outline) if outline.first(nodes.Information) else None,
        port_referencing=referencing.value if referencing else None,
        notation=Notation(
            outline.header.version, options.format, options.unit, outline.header.matrix_format
        ),
        diagnostics=diagnostics,
        doubts=doubts,
        _origin=Origin(
            outline.comments.anchors(outline.points, outline.noise), _mode_numbers(outline)
        ),
    )


def wave_definition(outline: Outline) -> tuple[str, bool]:
    """The waves that complex impedances refer to, and whether that is only assumed."""
    impedance = outline.port_impedance
    if impedance is not None and (outline.comments.impedance_blocks or impedance.imag.any()):
        usual = "traveling"
    elif any(ohms.imag for ohms in outline.header.reference):
        usual = "power"
    else:
        return "power", False
    stated = waves.definition(outline.comments.header)
    return stated or usual, not stated


def _values(outline: Outline, points: Points) -> Complexes:
    """The pairs of all points in one row. Those of a full matrix run row by row."""
    numbers = points.data.values
    if len(numbers) <= _FEW_NUMBERS:
        values = np.empty(points.size // 2 * points.count, complex)
    else:
        room = numbers[: -points.count]
        room.setflags(write=True)
        values = room.view(complex)
    copy_pairs(numbers, points.size, outline.columns_first, values)
    if outline.header.options.format != "RI":
        from_angles(values, outline.header.options.format == "DB")
    return values


def _data(outline: Outline, values: Complexes, ports: int) -> Complexes | Sparse:
    data = (
        _sparse(outline, values, ports)
        if outline.header.mapping
        else _dense(outline, values, ports)
    )
    if not outline.header.normalized:
        return data
    # One label may stand for elements that scale differently.
    matrix = expand(data) if isinstance(data, Sparse) else data
    ohms, each = np.array(outline.header.options.resistance), np.arange(ports)
    scale = normalization(
        outline.header.options.parameter, ohms.repeat(ports // len(ohms)), each[:, None], each
    )
    with np.errstate(all="ignore"):
        matrix *= scale
    return matrix


def _dense(outline: Outline, values: Complexes, ports: int) -> Complexes:
    if outline.header.matrix_format == "Full":
        return values.reshape(-1, ports, ports)
    rows, columns = stored_indices(ports, outline.header.matrix_format, columns_first=False)
    matrix = np.empty((len(outline.frequency), ports, ports), complex)
    matrix[:, rows, columns] = matrix[:, columns, rows] = values.reshape(len(matrix), -1)
    return matrix


def _sparse(outline: Outline, values: Complexes, ports: int) -> Sparse:
    groups: list[list[tuple[int, int]]] = []
    for item in outline.header.mapping.items if outline.header.mapping else ():
        if isinstance(item, nodes.IndexPair):
            groups[-1].append(item.element)
        else:
            groups.append([])
    return Sparse(
        tuple(label.text for label in outline.header.labels or ()),
        tuple(map(tuple, groups)),
        values.reshape(len(outline.frequency), -1),
        ports,
        outline.header.matrix_format,
        _dense_bytes=outline.request.limits.dense_bytes,
    )


def _information(outline: Outline) -> list[str]:
    blocks = (k.text for k in outline.sections.keywords if isinstance(k, nodes.Information))
    return list(chain.from_iterable(blocks))


def _noise(outline: Outline, points: Points) -> Noise:
    table, ohms = points.table, outline.header.options.resistance[0]
    with np.errstate(over="ignore"):
        resistance = table[:, 4] * (1.0 if outline.header.version_2 else ohms.real)
    reflection = from_pairs(table[:, 2:4], "MA")[:, 0]
    reference = ohms if ohms.imag else ohms.real
    return Noise(points.frequency, table[:, 1].copy(), reflection, resistance, reference)


def _port_names(outline: Outline, points: Points, ports: int) -> tuple[str, ...] | None:
    comments = outline.comments
    found = (
        names.port_names(comments.header, ports) if names.may_be_in(comments.header_text) else None
    )
    if found or len(comments.all) == len(comments.header):
        return found
    return names.port_names(history.current(comments.below(points)), ports)


def _mode_numbers(outline: Outline) -> tuple[int, ...]:
    if not outline.header.descriptors:
        return ()
    order, rows = (
        [modes.Mode(d.mode, d.ports) for d in outline.header.descriptors],
        outline.titled_rows,
    )
    numbers = tuple(row.number for row in rows)
    fits = [row.mode or "s" for row in rows] == [row.mode.lower() for row in order]
    return numbers if fits and numbers != modes.numbers(order) else ()
