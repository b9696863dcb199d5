"""From the outline of a file without errors to its Network."""

import numpy as np

from touchstone_lark._choices import WAVES
from touchstone_lark._files import stem
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import Diagnostic
from touchstone_lark.network.arrays import Complexes
from touchstone_lark.network.model import Network, Notation, choose
from touchstone_lark.network.noise import Noise
from touchstone_lark.network.origin import Origin
from touchstone_lark.network.pairs import from_angles, from_pairs, normalization, stored_indices
from touchstone_lark.network.sparse import Sparse, expand
from touchstone_lark.outline.comments import anchors
from touchstone_lark.outline.header import Header
from touchstone_lark.outline.outline import Outline
from touchstone_lark.outline.points import Points
from touchstone_lark.scanner import copy_pairs
from touchstone_lark.syntax import nodes

_FEW_NUMBERS = 1 << 14


def lower(outline: Outline, diagnostics: list[Diagnostic], doubts: list[Doubt]) -> Network:
    """This uses up the outline: a large file's numbers become its matrices where they stand."""
    header, points, ports = outline.header, outline.points, outline.ports
    assert points is not None
    assert ports is not None
    options, referencing = header.options, outline.first(nodes.PortReferencing)
    meaning = outline.meaning
    return Network(
        points.frequency,
        _data(outline, _values(outline, points), ports),
        options.parameter,
        header.reference[0] if len(header.reference) == 1 else header.reference,
        noise=_noise(header, outline.noise) if outline.noise else None,
        mixed_mode_order=map(str, header.descriptors) if header.descriptors else None,
        port_names=meaning.port_names,
        port_impedance=meaning.port_impedance,
        waves=choose("waves", meaning.waves, WAVES),
        waves_assumed=meaning.waves_assumed,
        comments=outline.comments.texts,
        information=_information(outline) if outline.first(nodes.Information) else None,
        port_referencing=referencing.value if referencing else None,
        notation=Notation(header.version, options.format, options.unit, header.matrix_format),
        diagnostics=diagnostics,
        doubts=doubts,
        _origin=Origin(
            anchors(outline.comments, points, outline.noise),
            meaning.mode_numbers,
            name=stem(outline.request.name),
        ),
    )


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
    header, values = outline.header, values.reshape(len(outline.frequency), -1)
    data = _sparse(outline, values, ports) if header.mapping else _dense(header, values, ports)
    if not header.normalized:
        return data
    # One label may stand for elements that scale differently.
    matrix = expand(data) if isinstance(data, Sparse) else data
    ohms, each = np.array(header.options.resistance), np.arange(ports)
    by_port = ohms.repeat(ports // len(ohms))
    with np.errstate(all="ignore"):
        matrix *= normalization(header.options.parameter, by_port, each[:, None], each)
    return matrix


def _dense(header: Header, values: Complexes, ports: int) -> Complexes:
    if header.matrix_format == "Full":
        return values.reshape(-1, ports, ports)
    rows, columns = stored_indices(ports, header.matrix_format)
    matrix = np.empty((len(values), ports, ports), complex)
    matrix[:, rows, columns] = matrix[:, columns, rows] = values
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
        values,
        ports,
        outline.header.matrix_format,
        _dense_bytes=outline.request.limits.dense_bytes,
    )


def _information(outline: Outline) -> list[str]:
    return [text for block in outline.sections.information() for text in block.text]


def _noise(header: Header, points: Points) -> Noise:
    table, ohms = points.table, header.options.resistance[0]
    with np.errstate(over="ignore"):
        resistance = table[:, 4] * (1.0 if header.version_2 else ohms.real)
    reflection = from_pairs(table[:, 2:4], "MA")[:, 0]
    reference = ohms if ohms.imag else ohms.real
    return Noise(points.frequency, table[:, 1].copy(), reflection, resistance, reference)
