"""Settles how a network is written, and refuses what the target cannot hold."""

from dataclasses import dataclass
from typing import TypedDict

import numpy as np

from touchstone_lark._features import FORMATS, MATRIX_FORMATS, UNITS, VERSIONS
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.network.model import Network, Notation, choose
from touchstone_lark.network.sparse import Sparse
from touchstone_lark.network.symmetry import asymmetry, require_symmetry
from touchstone_lark.writer.points import REPEATS, sound_points


class WriteOptions(TypedDict, total=False):
    version: str | None
    format: str
    unit: str
    matrix_format: str
    sparse: bool
    digits: int | None
    sort: bool
    repeats: str | None
    drop_invalid: bool


@dataclass(frozen=True, slots=True)
class Plan:
    """`mapping` is the one to write, which a network that was read sparse may not be given."""

    network: Network
    notation: Notation
    mapping: Sparse | None
    digits: int | None

    @property
    def has_keywords(self) -> bool:
        return self.notation.version >= "2.0"


def make_plan(
    network: Network,
    version: str | None = None,
    format: str = "RI",
    unit: str = "Hz",
    matrix_format: str = "Full",
    sparse: bool = False,
    digits: int | None = None,
    sort: bool = False,
    repeats: str | None = None,
    drop_invalid: bool = False,
) -> Plan:
    matrix_format = choose("matrix_format", matrix_format, MATRIX_FORMATS)
    if digits is not None and digits < 1:
        raise TouchstoneError(f"digits is 1 or more, not {digits}")
    if repeats is not None:
        repeats = choose("repeats", repeats, REPEATS)
    network = sound_points(network, sort, repeats, drop_invalid)
    if np.iscomplexobj(network.reference) or (
        network.noise and np.imag(network.noise.reference or 0)
    ):
        raise TouchstoneError(
            "a file cannot hold a complex reference; "
            "refer the data to a resistance with renormalize(50) or --reference 50"
        )
    holding = _versions_that_hold(network, matrix_format, sparse)
    if version is None:
        version = next(v for v in holding if v >= "2.0" or not network.information)
    elif (version := choose("version", version, VERSIONS)) not in holding:
        cause, cure = _obstacle(network, version, matrix_format, sparse) or ("", "")
        raise TouchstoneError(f"version {version} cannot hold {cause}; write {holding[0]}{cure}")
    notation = Notation(
        version, choose("format", format, FORMATS), choose("unit", unit, UNITS), matrix_format
    )
    if sparse:
        return Plan(network, notation, network.compress(matrix_format=matrix_format).sparse, digits)
    if matrix_format != "Full":
        require_symmetry(network.frequency, network.sparse or network.matrix, matrix_format)
    return Plan(network, notation, None, digits)


def _versions_that_hold(network: Network, matrix_format: str, sparse: bool) -> list[str]:
    return [v for v in VERSIONS if not _obstacle(network, v, matrix_format, sparse)]


def _obstacle(
    network: Network, version: str, matrix_format: str, sparse: bool
) -> tuple[str, str] | None:
    """What a version cannot hold, and the cure besides a later version."""
    renormalize = ", or use renormalize(50) or --reference 50"
    if sparse and version != "2.1":
        return "a sparse mapping", ", or write it dense"
    if version >= "2.0":
        return None
    if network.mixed_mode_order:
        return "mixed-mode data", ", or use single_ended() or --single-ended"
    if matrix_format != "Full":
        return f"a {matrix_format} matrix", ", or use the matrix format Full"
    if version == "1.0" and (network.reference != network.reference[0]).any():
        return "unequal references", renormalize
    if network.noise and network.noise.reference != network.reference[0]:
        return "noise data with a reference of its own", renormalize
    if network.noise and network.noise.frequency.min() > network.frequency.max():
        return "noise data that starts above the network data", ""
    return None


def like_source(network: Network, asked: WriteOptions) -> WriteOptions:
    """What was asked for, and for the rest the notation of the source where it still fits."""
    source = network.notation or Notation("1.0", "RI", "Hz", "Full")
    sparse, version = asked.get("sparse", False), asked.get("version")
    mapping = network.sparse
    matrix_format = mapping.matrix_format if mapping else source.matrix_format
    if (version or "2") < "2" or (
        matrix_format != "Full" and asymmetry(mapping or network.matrix).size
    ):
        matrix_format = "Full"
    holding = _versions_that_hold(network, asked.get("matrix_format", matrix_format), sparse)
    format = source.format
    if format == "DB" and not (mapping.values if mapping and sparse else network.matrix).all():
        format = "MA"
    kept: WriteOptions = {
        # Few tools read 1.1, so it is kept but never chosen.
        "version": source.version
        if source.version in holding
        else next(v for v in holding if v >= "2.0"),
        "format": format,
        "unit": source.unit if source.unit in UNITS else "GHz",
        "matrix_format": matrix_format,
    }
    return kept | asked
