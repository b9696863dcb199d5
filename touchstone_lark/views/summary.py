"""What the info command says about a network."""

from collections.abc import Iterator
from string import ascii_letters, digits

import numpy as np

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import field, hertz, listed, plural, printable, quote
from touchstone_lark.network.arrays import Reals
from touchstone_lark.network.model import Network
from touchstone_lark.network.quality import quality, used_ports
from touchstone_lark.network.sparse import Sparse, elements

_SYMBOLS = ascii_letters + digits
_PICTURE_SIZE = 48
# Points times ports cubed: some seconds of singular values.
_QUICK_WORK = 5e9


def summary(network: Network, thorough: bool) -> Iterator[str]:
    if notation := network.notation:
        yield field("Version", notation.version)
        yield field("Notation", f"{notation.format}, {notation.unit}, {notation.matrix_format}")
    yield field("Parameter", network.parameter)
    yield field("Ports", network.ports)
    yield field("Frequencies", _sweep(network.frequency))
    ohms = network.reference
    distinct = ohms[:1] if (ohms == ohms[0]).all() else ohms
    yield field("Reference", f"{listed(f'{r:g}' for r in distinct)} ohms")
    if network.port_impedance is not None:
        assumed = " are assumed" if network.waves_assumed else ""
        yield field("Port impedance", f"from comments; {network.waves} waves{assumed}")
    if network.port_names:
        yield field("Port names", listed(map(quote, network.port_names)))
    if variables := network.variables:
        yield field("Variables", printable(", ".join(map("=".join, variables.items()))))
    if network.mixed_mode_order:
        yield field("Mixed mode", listed(network.mixed_mode_order))
    if network.port_referencing:
        yield field("Referencing", network.port_referencing)
    if network.noise:
        yield field("Noise", _sweep(network.noise.frequency))
    yield from _quality(network, thorough)
    if network.sparse:
        yield from _mapping(network.sparse)


def _sweep(frequency: Reals) -> str:
    ends = dict.fromkeys(map(hertz, (frequency.min(), frequency.max())))
    return f"{plural(len(frequency), 'point')}, {' to '.join(ends)}"


def _quality(network: Network, thorough: bool) -> Iterator[str]:
    found, problem = None, "every point has nan or inf"
    if not thorough and len(network.frequency) * len(used_ports(network)) ** 3 > _QUICK_WORK:
        problem = "it takes long for this size; ask for it with --thorough"
    else:
        try:
            found = quality(network)
        except (TouchstoneError, np.linalg.LinAlgError) as error:
            problem = str(error)
    if found is None:
        yield field("Passivity", f"not computed, nor is reciprocity: {problem}")
        return
    verdict = "passive" if found.gain <= 1 + 1e-9 else "not passive"
    where = hertz(network.frequency[found.gain_point])
    yield field("Passivity", f"largest singular value of S {found.gain:.6g} at {where} ({verdict})")
    size, point, (i, j) = found.asymmetry
    worst = f"largest |S({i},{j}) - S({j},{i})| {size:.6g} at {hertz(network.frequency[point])}"
    yield field("Reciprocity", worst if size else "exact: S equals its transpose")


def _mapping(sparse: Sparse) -> Iterator[str]:
    pairs = plural(sum(map(len, sparse.index_pairs)), "index-pair")
    yield field("Sparse mapping", f"{plural(len(sparse.labels), 'label')}, {pairs}")
    yield ""
    yield from _picture(sparse)
    yield ""
    for symbol, label, group in zip(_SYMBOLS, sparse.labels, sparse.index_pairs, strict=False):
        yield f"  {symbol}  {quote(label)}: {plural(len(group), 'index-pair')}"
    if len(sparse.labels) > len(_SYMBOLS):
        yield f"  #  {plural(len(sparse.labels) - len(_SYMBOLS), 'more label')}"


def _picture(sparse: Sparse) -> Iterator[str]:
    """A cell shows the first label in it. In a large matrix it stands for a block of elements."""
    block = -(-sparse.ports // _PICTURE_SIZE)
    size = -(-sparse.ports // block)
    rows, columns, labels = elements(sparse)
    cells = np.full((size, size), len(_SYMBOLS) + 1)
    np.minimum.at(cells, (rows // block, columns // block), np.minimum(labels, len(_SYMBOLS)))
    if block > 1:
        yield f"Each cell is a block of {block} by {block} elements."
    for index, row in enumerate(cells):
        yield f"{index * block + 1:>6}  " + " ".join((_SYMBOLS + "#.")[cell] for cell in row)
