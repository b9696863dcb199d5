"""What the info command and a notebook say about a network."""

import warnings
from collections.abc import Iterator
from html import escape
from itertools import chain
from string import ascii_letters, digits

import numpy as np

from touchstone_lark.diagnostics.findings import TouchstoneError, TouchstoneWarning
from touchstone_lark.diagnostics.wording import field, hertz, listed, plural, printable, quote
from touchstone_lark.network import modes
from touchstone_lark.network.arrays import Ohms, Reals
from touchstone_lark.network.model import Network
from touchstone_lark.network.sparse import Sparse, elements, mapping_size
from touchstone_lark.operations.scoring import quality, used_ports
from touchstone_lark.views.scores import details

_SYMBOLS = ascii_letters + digits
_MODES = {"D": "differential", "C": "common", "S": "single-ended"}
_MOST_MODES = 8
_LONGEST_BRIEF = 24
_PICTURE_SIZE = 48
# Points times ports cubed: some seconds of singular values.
_QUICK_WORK = 5e9


def summary(network: Network, thorough: bool, width: int) -> Iterator[str]:
    for title, text in all_facts(network, thorough):
        yield field(title, text)
    if network.sparse:
        yield from _mapping(network.sparse, min(_PICTURE_SIZE, (width - 7) // 2))


def all_facts(network: Network, thorough: bool) -> Iterator[tuple[str, str]]:
    return chain(facts_of(network), _quality(network, thorough))


def as_html(network: Network) -> str:
    facts = list(facts_of(network))
    facts += [("Sparse mapping", mapping_size(network.sparse))] if network.sparse else []
    cell = "<{0} style='text-align: left'>{1}</{0}>".format
    rows = (f"<tr>{cell('th', title)}{cell('td', escape(text))}</tr>" for title, text in facts)
    # The classes keep a notebook from reading $ in a name as the start of a formula.
    return f"<table class='tex2jax_ignore mathjax_ignore'>{''.join(rows)}</table>"


def facts_of(network: Network) -> Iterator[tuple[str, str]]:
    if notation := network.notation:
        yield "Version", notation.version
        yield "Notation", f"{notation.format}, {notation.unit}, {notation.matrix_format}"
    yield "Parameter", network.parameter
    yield "Ports", str(network.ports)
    yield "Frequencies", _sweep(network.frequency)
    yield "Reference", reference_of(network)
    if network.port_impedance is not None:
        assumed = " are assumed" if network.waves_assumed else ""
        yield "Port impedance", f"from comments; {network.waves} waves{assumed}"
    if network.port_names:
        yield (
            "Port names",
            ", ".join(
                f"{port} {printable(name)!r}" for port, name in enumerate(network.port_names, 1)
            ),
        )
    if variables := network.variables:
        yield "Variables", printable(", ".join(map("=".join, variables.items())))
    if network.mixed_mode_order:
        yield "Mixed mode", listed(network.mixed_mode_order)
        yield "Modes refer to", mode_references(network)
    if network.port_referencing:
        yield "Referencing", network.port_referencing
    if network.noise:
        yield "Noise", _sweep(network.noise.frequency)
    yield from (("Doubt", printable(str(found))) for found in network.doubts)


def reference_of(network: Network) -> str:
    """With the impedances of the comments, where they differ."""
    stated, true = _ohms(network.reference), network.port_impedance
    if true is None or np.allclose(true, network.reference, rtol=1e-6, atol=0):
        return stated
    where = "" if (true == true[0]).all() else f" at {hertz(network.frequency[0])}"
    return f"{stated}, but {_ohms(true[0])}{where} by its comments"


def _ohms(by_port: Ohms) -> str:
    distinct = by_port[:1] if (by_port == by_port[0]).all() else by_port
    return f"{listed(f'{r if r.imag else r.real:g}' for r in distinct)} ohms"


def mode_references(network: Network) -> str:
    """`reference` is by port, which is easily taken for that of the differential mode."""
    order = modes.descriptors(network.mixed_mode_order or (), network.ports)
    by_row = modes.mode_impedance(order, network.reference).tolist()
    found = dict.fromkeys((row.mode, ohms) for row, ohms in zip(order, by_row, strict=True))
    return ", ".join(f"{ohms:g} ohms {_MODES[mode]}" for mode, ohms in list(found)[:_MOST_MODES])


def _sweep(frequency: Reals) -> str:
    return f"{plural(len(frequency), 'point')}, {band_of(frequency)}"


def band_of(frequency: Reals) -> str:
    return " to ".join(dict.fromkeys(map(hertz, (frequency.min(), frequency.max()))))


def brief_reference(network: Network) -> str:
    text = reference_of(network)
    if "comments" in text:
        return "by its comments"
    return text if len(text) <= _LONGEST_BRIEF else "one for each port"


def _quality(network: Network, thorough: bool) -> list[tuple[str, str]]:
    if not thorough and len(network.frequency) * len(used_ports(network)) ** 3 > _QUICK_WORK:
        reason = "it takes long for this size; ask for it with --thorough"
        return [("Quality", f"not computed: {reason}")]
    try:
        with warnings.catch_warnings(action="ignore", category=TouchstoneWarning):
            return list(details(network, quality(network)))
    except TouchstoneError as error:
        return [("Quality", f"not computed: {error}")]


def _mapping(sparse: Sparse, most_cells: int) -> Iterator[str]:
    yield field("Sparse mapping", mapping_size(sparse))
    yield ""
    yield from _picture(sparse, most_cells)
    yield ""
    for symbol, label, group in zip(_SYMBOLS, sparse.labels, sparse.index_pairs, strict=False):
        yield f"  {symbol}  {quote(label)}: {plural(len(group), 'index-pair')}"
    if len(sparse.labels) > len(_SYMBOLS):
        yield f"  #  {plural(len(sparse.labels) - len(_SYMBOLS), 'more label')}"


def _picture(sparse: Sparse, most_cells: int) -> Iterator[str]:
    """A cell shows the first label in it. In a large matrix it stands for a block of elements."""
    block = -(-sparse.ports // most_cells)
    size = -(-sparse.ports // block)
    rows, columns, labels = elements(sparse)
    cells = np.full((size, size), len(_SYMBOLS) + 1)
    np.minimum.at(cells, (rows // block, columns // block), np.minimum(labels, len(_SYMBOLS)))
    if block > 1:
        yield f"Each cell is a block of {block} by {block} elements."
    for index, row in enumerate(cells):
        yield f"{index * block + 1:>6}  " + " ".join((_SYMBOLS + "#.")[cell] for cell in row)
