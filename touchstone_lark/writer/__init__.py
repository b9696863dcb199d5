"""Network to text. What is written conforms; what a target cannot hold is refused."""

import os
from typing import Literal, Unpack, cast

from touchstone_lark._choices import Format, MatrixFormat, Repeats, Unit, Version
from touchstone_lark._files import Source, is_connector_model, is_name_of_table, name_of
from touchstone_lark._output import write_whole
from touchstone_lark.diagnostics.findings import TouchstoneError, warn
from touchstone_lark.diagnostics.wording import plural
from touchstone_lark.network.model import Network
from touchstone_lark.network.notation import ports_in_name
from touchstone_lark.writer.layout import Rendering
from touchstone_lark.writer.plan import Plan, WriteOptions, make_plan

_OTHER_FORMATS = {
    *(".xlsx", ".xls", ".xlsm", ".ods", ".docx", ".pdf", ".html", ".json", ".xml"),
    *(".png", ".jpg", ".jpeg", ".svg", ".gz", ".zip", ".bz2", ".xz", ".7z", ".zst"),
    *(".mat", ".npy", ".npz", ".h5", ".parquet", ".mdf", ".cti"),
}


def dumps(
    network: Network,
    *,
    version: Version | Literal["portable"] | None = None,
    format: Format = "RI",
    unit: Unit = "Hz",
    matrix_format: MatrixFormat = "Full",
    sparse: bool = False,
    digits: int | None = None,
    sort: bool = False,
    repeats: Repeats | None = None,
    drop_invalid: bool = False,
    frequency_digits: int | None = None,
) -> str:
    """The network as Touchstone text that conforms.

    With the defaults, all numbers are read back bit for bit, unless version 1 normalises them.

    Args:
        network: What to write.
        version: "1.0", "1.1", "2.0", "2.1", or "portable" for what other tools read best. Default:
            the oldest that holds it all.
        format: "RI", "MA" or "DB".
        unit: "Hz", "kHz", "MHz" or "GHz".
        matrix_format: "Full", "Lower" or "Upper".
        sparse: Write a sparse mapping, which is a draft that other tools do not read.
        digits: Significant digits. Default: all.
        sort: Put the frequencies in order.
        repeats: Of a repeated frequency, keep the "first", the "last" or the "mean".
        drop_invalid: Leave out points with nan, inf or a negative frequency.
        frequency_digits: Default: as `digits`; 17 keeps all. Frequencies get more where two would
            become equal.

    Raises:
        TouchstoneError: The file could not hold the network. The message names the fix.

    Examples:
        >>> print(tl.dumps(tl.Network([1e9], [[[0.1j]]]), unit="GHz", format="DB"), end="")
        # GHz S DB R 50
        1.0 -20.0 90.0
    """
    options = {name: value for name, value in locals().items() if name != "network"}
    plan = make_plan(network, None, cast(WriteOptions, options))
    return b"".join(Rendering(plan)).decode("ascii")


def dump(network: Network, target: Source, **options: Unpack[WriteOptions]) -> None:
    """Write a Touchstone file. A failure leaves an existing file as it was.

    Args:
        network: What to write.
        target: A path, or an open file. Most tools need version 1 under a name such as "a.s2p".
        **options: The keywords of `dumps`: version, format, unit, matrix_format, sparse, digits,
            frequency_digits, sort, repeats and drop_invalid.

    Examples:
        >>> tl.dump(tl.Network([1e9], [[[0.5]]]), "load.s1p", version="portable", format="MA")
        >>> tl.load("load.s1p")
        <Network S, 1 port, 1 point>
    """
    for unknown in options.keys() - WriteOptions.__annotations__:
        known = ", ".join(WriteOptions.__annotations__)
        raise TypeError(f"dump() has no keyword {unknown!r}; its keywords are {known}")
    is_path = isinstance(target, str | os.PathLike)
    write_whole(target, Rendering(plan_for(network, name_of(target), options, is_path)))


def plan_for(
    network: Network, name: str | None, options: WriteOptions, is_path: bool = True
) -> Plan:
    fix = f"end the name in .s{network.ports}p or .ts"
    if is_connector_model(name):
        raise TouchstoneError(f"an .icm file does not hold a network; {fix}")
    if (named := ports_in_name(name)) and named != network.ports:
        ports = plural(named, "port")
        raise TouchstoneError(f"the name says {ports}, but the network has {network.ports}; {fix}")
    # A stream such as that of gzip.open has such a name too, and does the packing itself.
    if is_path and (ending := os.path.splitext(name or "")[1].lower()) in _OTHER_FORMATS:
        warn(f"{name} will hold Touchstone text, although its name ends in {ending}; {fix}")
    if is_path and is_name_of_table(name):
        how = "Network.table gives the columns of a table, and the convert command writes one"
        warn(f"{name} will hold Touchstone text, and not a table; {how}")
    return make_plan(network, name, cast(WriteOptions, dumps.__kwdefaults__) | options)
