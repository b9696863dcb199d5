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
from touchstone_lark.outline.file import Outline
from touchstone_lark.outline.points import Points
from touchstone_lark.scanner import copy_pairs
from touchstone_lark.syntax import nodes
from touchstone_lark.vendors import history, names, waves

_FEW_NUMBERS = 1 << 14


def lower(file: Outline, diagnostics: list[Diagnostic], doubts: list[Doubt]) -> Network:
    """This uses up the outline: a large file's numbers become its matrices where they stand."""
    assert file.points is not None
    assert file.ports is not None
    options, comments = file.options, file.comments.all.texts
    values = _values(file, file.points)
    referencing = file.first(nodes.PortReferencing)
    definition, assumed = wave_definition(file)
    return Network(
        file.frequency,
        _data(file, values, file.ports),
        options.parameter,
        file.reference[0] if len(file.reference) == 1 else file.reference,
        noise=_noise(file, file.noise) if file.noise else None,
        mixed_mode_order=map(str, file.descriptors) if file.descriptors else None,
        port_names=_port_names(file, file.points, file.ports),
        port_impedance=file.port_impedance,
        waves=definition,
        waves_assumed=assumed,
        comments=comments,
        information=_information(file) if file.first(nodes.Information) else None,
        port_referencing=referencing.value if referencing else None,
        notation=Notation(file.version, options.format, options.unit, file.matrix_format),
        diagnostics=diagnostics,
        doubts=doubts,
        _origin=Origin(file.comments.anchors(file.points, file.noise), _mode_numbers(file)),
    )


def wave_definition(file: Outline) -> tuple[str, bool]:
    """The waves that complex impedances refer to, and whether that is only assumed."""
    impedance = file.port_impedance
    if impedance is not None and (file.comments.impedance_blocks or impedance.imag.any()):
        usual = "traveling"
    elif any(ohms.imag for ohms in file.reference):
        usual = "power"
    else:
        return "power", False
    stated = waves.definition(file.comments.header)
    return stated or usual, not stated


def _values(file: Outline, points: Points) -> Complexes:
    """The pairs of all points in one row. Those of a full matrix run row by row."""
    numbers = points.data.values
    if len(numbers) <= _FEW_NUMBERS:
        values = np.empty(points.size // 2 * points.count, complex)
    else:
        room = numbers[: -points.count]
        room.setflags(write=True)
        values = room.view(complex)
    copy_pairs(numbers, points.size, file.columns_first, values)
    if file.options.format != "RI":
        from_angles(values, file.options.format == "DB")
    return values


def _data(file: Outline, values: Complexes, ports: int) -> Complexes | Sparse:
    data = _sparse(file, values, ports) if file.mapping else _dense(file, values, ports)
    if not file.normalized:
        return data
    # One label may stand for elements that scale differently.
    matrix = expand(data) if isinstance(data, Sparse) else data
    ohms, each = np.array(file.options.resistance), np.arange(ports)
    scale = normalization(
        file.options.parameter, ohms.repeat(ports // len(ohms)), each[:, None], each
    )
    with np.errstate(all="ignore"):
        matrix *= scale
    return matrix


def _dense(file: Outline, values: Complexes, ports: int) -> Complexes:
    if file.matrix_format == "Full":
        return values.reshape(-1, ports, ports)
    rows, columns = stored_indices(ports, file.matrix_format, columns_first=False)
    matrix = np.empty((len(file.frequency), ports, ports), complex)
    matrix[:, rows, columns] = matrix[:, columns, rows] = values.reshape(len(matrix), -1)
    return matrix


def _sparse(file: Outline, values: Complexes, ports: int) -> Sparse:
    groups: list[list[tuple[int, int]]] = []
    for item in file.mapping.items if file.mapping else ():
        if isinstance(item, nodes.IndexPair):
            groups[-1].append(item.element)
        else:
            groups.append([])
    return Sparse(
        tuple(label.text for label in file.labels or ()),
        tuple(map(tuple, groups)),
        values.reshape(len(file.frequency), -1),
        ports,
        file.matrix_format,
        _dense_bytes=file.request.limits.dense_bytes,
    )


def _information(file: Outline) -> list[str]:
    blocks = (k.text for k in file.sections.keywords if isinstance(k, nodes.Information))
    return list(chain.from_iterable(blocks))


def _noise(file: Outline, points: Points) -> Noise:
    table, ohms = points.table, file.options.resistance[0]
    with np.errstate(over="ignore"):
        resistance = table[:, 4] * (1.0 if file.version_2 else ohms.real)
    reflection = from_pairs(table[:, 2:4], "MA")[:, 0]
    reference = ohms if ohms.imag else ohms.real
    return Noise(points.frequency, table[:, 1].copy(), reflection, resistance, reference)


def _port_names(file: Outline, points: Points, ports: int) -> tuple[str, ...] | None:
    comments = file.comments
    found = names.port_names(comments.header, ports) if "port" in comments.header_text else None
    if found or len(comments.all) == len(comments.header):
        return found
    return names.port_names(history.current(comments.below(points)), ports)


def _mode_numbers(file: Outline) -> tuple[int, ...]:
    if not file.descriptors:
        return ()
    order, rows = [modes.Mode(d.mode, d.ports) for d in file.descriptors], file.titled_rows
    numbers = tuple(row.number for row in rows)
    fits = [row.mode or "s" for row in rows] == [row.mode.lower() for row in order]
    return numbers if fits and numbers != modes.numbers(order) else ()
