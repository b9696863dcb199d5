"""Settles how a network is written, and refuses what the target cannot hold."""

from dataclasses import dataclass
from typing import Literal, TypedDict, cast

import numpy as np

from touchstone_lark._choices import (
    FORMATS,
    MATRIX_FORMATS,
    REPEATS,
    UNITS,
    VERSIONS,
    Format,
    MatrixFormat,
    Repeats,
    Unit,
    Version,
)
from touchstone_lark.comments.writing import FileComments, Target, file_comments
from touchstone_lark.diagnostics.findings import TouchstoneError, warn
from touchstone_lark.network.arrays import Indices
from touchstone_lark.network.model import Network, Notation, choose
from touchstone_lark.network.pairs import stored_indices
from touchstone_lark.network.sparse import Sparse, require_room
from touchstone_lark.network.symmetry import asymmetry, require_symmetry
from touchstone_lark.syntax import nodes
from touchstone_lark.writer.keywords import Content, needing_version_2
from touchstone_lark.writer.points import writable_points
from touchstone_lark.writer.portable import PORTABLE, version_1_hazards, with_noise_at_port_1


class WriteOptions(TypedDict, total=False):
    """The keywords of `dumps`, which has their defaults."""

    version: Version | Literal["portable"] | None
    format: Format
    unit: Unit
    matrix_format: MatrixFormat
    sparse: bool
    digits: int | None
    sort: bool
    repeats: Repeats | None
    drop_invalid: bool
    frequency_digits: int | None


@dataclass(frozen=True, slots=True)
class Plan:
    """`mapping` is the one to write, which a network that was read sparse may not be given."""

    network: Network
    comments: FileComments
    target: Target
    mapping: Sparse | None
    digits: int | None
    frequency_digits: int | None

    @property
    def notation(self) -> Notation:
        return self.target.notation

    @property
    def portable(self) -> bool:
        return self.target.portable

    @property
    def has_information(self) -> bool:
        return self.has_keywords and not self.portable

    @property
    def stored(self) -> tuple[Indices, Indices]:
        """The row and the column of each pair in a dense point."""
        require_room(self.network.sparse, "a dense file", per_value=16, per_element=256)
        ports = self.network.matrix.shape[1]
        return stored_indices(ports, self.notation.matrix_format, self.target.columns_first)

    @property
    def has_keywords(self) -> bool:
        return self.target.has_keywords


def make_plan(network: Network, name: str | None, asked: WriteOptions) -> Plan:
    """`asked` has every option."""
    matrix_format = choose("matrix_format", asked["matrix_format"], MATRIX_FORMATS)
    digits, frequency_digits = asked["digits"], asked["frequency_digits"]
    for what, count in (("digits", digits), ("frequency_digits", frequency_digits)):
        if count is not None and count < 1:
            raise TouchstoneError(f"{what} is 1 or more, not {count}")
    version: str | None = asked["version"]
    repeats, sparse = asked["repeats"], asked["sparse"]
    if version is not None:
        version = choose("version", version, (*VERSIONS, PORTABLE))
    if repeats is not None:
        repeats = choose("repeats", repeats, REPEATS)
    network = writable_points(network, asked["sort"], repeats, asked["drop_invalid"])
    if version == PORTABLE:
        network = with_noise_at_port_1(network)
    noise = network.noise
    if np.iscomplexobj(network.reference) or (noise and np.imag(noise.reference or 0)):
        raise TouchstoneError(
            "a file cannot hold a complex reference; "
            "refer the data to a resistance with renormalize(50) or --reference 50"
        )
    notation = Notation(
        _version(network, name, version, matrix_format, sparse),
        choose("format", asked["format"], FORMATS),
        choose("unit", asked["unit"], UNITS),
        matrix_format,
    )
    mapping = network.compress(matrix_format=matrix_format).sparse if sparse else None
    if matrix_format != "Full" and not sparse:
        require_symmetry(network.frequency, network.sparse or network.matrix, matrix_format)
    if noise and noise.frequency[0] > network.frequency[-1]:
        warn(
            "the file will not conform, since its noise data starts above the network "
            "data; replace(noise=None), or a band that ends below it, leaves it out"
        )
    # Some readers ignore [Two-Port Data Order], and take the order of version 1.
    as_version_1 = notation.version < "2.0" or (version == PORTABLE and matrix_format == "Full")
    columns_first = network.ports == 2 and as_version_1
    target = Target(notation, columns_first, is_sparse=sparse, portable=version == PORTABLE)
    comments = file_comments(network, target)
    return Plan(network, comments, target, mapping, digits, frequency_digits or digits)


def _version(
    network: Network, name: str | None, asked: str | None, matrix_format: str, sparse: bool
) -> str:
    holding = _versions_that_hold(network, matrix_format, sparse)
    if asked is None:
        return next(v for v in holding if v >= "2.0" or not network.information)
    if asked == PORTABLE and sparse:
        raise TouchstoneError("other tools cannot read a sparse mapping; write it dense, or as 2.1")
    if asked == PORTABLE:
        return "1.0" if "1.0" in holding and not any(version_1_hazards(network, name)) else "2.0"
    if obstacle := _obstacle(network, asked, matrix_format, sparse):
        cause, fix = obstacle
        raise TouchstoneError(f"version {asked} cannot hold {cause}; write {holding[0]}{fix}")
    return asked


def _versions_that_hold(network: Network, matrix_format: str, sparse: bool) -> list[str]:
    return [v for v in VERSIONS if not _obstacle(network, v, matrix_format, sparse)]


def _obstacle(
    network: Network, version: str, matrix_format: str, sparse: bool
) -> tuple[str, str] | None:
    """What a version cannot hold, and the fix besides a later version."""
    renormalize = ", or use renormalize(50) or --reference 50"
    if sparse and version != "2.1":
        return "a sparse mapping", ", or write it dense"
    if version >= "2.0":
        return None
    needed = needing_version_2(Content(network, matrix_format))
    if nodes.MixedModeOrder in needed:
        return "mixed-mode data", ", or use single_ended() or --single-ended"
    if nodes.MatrixFormat in needed:
        return f"a {matrix_format} matrix", ", or use the matrix format Full"
    if needed:
        return needed[0].name, ""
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
    is_triangle = matrix_format != "Full" and version not in ("1.0", "1.1", PORTABLE)
    if not is_triangle or asymmetry(mapping or network.matrix).size:
        matrix_format = "Full"
    holding = _versions_that_hold(network, asked.get("matrix_format", matrix_format), sparse)
    format = source.format
    if format == "DB" and not (mapping.values if mapping and sparse else network.matrix).all():
        format = "MA"
    # Few tools read 1.1, so it is never chosen, and kept only where it is needed.
    usual = "1.0" if source.version == "1.1" and "1.0" in holding else source.version
    kept = {
        "version": usual if usual in holding else next(v for v in holding if v >= "2.0"),
        "format": format,
        "unit": source.unit if source.unit in UNITS else "GHz",
        "matrix_format": matrix_format,
    }
    return cast(WriteOptions, kept) | asked
