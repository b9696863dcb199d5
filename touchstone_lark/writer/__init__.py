"""Network to text. What is written conforms; what a target cannot hold is refused."""

from typing import Unpack

from touchstone_lark._files import Source, is_connector_model, name_of, write_whole
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import plural
from touchstone_lark.network.model import Network
from touchstone_lark.outline.file import ports_in_name
from touchstone_lark.writer.layout import render
from touchstone_lark.writer.plan import WriteOptions, make_plan


def dumps(
    network: Network,
    *,
    version: str | None = None,
    format: str = "RI",
    unit: str = "Hz",
    matrix_format: str = "Full",
    sparse: bool = False,
    digits: int | None = None,
    sort: bool = False,
    repeats: str | None = None,
    drop_invalid: bool = False,
) -> str:
    """The network as Touchstone text. Raises TouchstoneError with the cause and the cure.

    With no `version`, the first of 1.0, 1.1, 2.0 and 2.1 that holds it all is used. `sort`,
    `repeats` ("first", "last" or "mean") and `drop_invalid` mend points that no file may hold.
    """
    plan = make_plan(
        network, version, format, unit, matrix_format, sparse, digits, sort, repeats, drop_invalid
    )
    return b"".join(render(plan)).decode("ascii")


def dump(network: Network, target: Source, **options: Unpack[WriteOptions]) -> None:
    """As `dumps`, to a path or an open file. A failure leaves an existing file as it was."""
    if is_connector_model(name_of(target)):
        raise TouchstoneError(
            f"an .icm file is no network; end the name in .s{network.ports}p or .ts"
        )
    named = ports_in_name(name_of(target))
    if named not in (None, network.ports):
        raise TouchstoneError(
            f"the name says {plural(named or 0, 'port')}, but the network has {network.ports}; "
            f"end it in .s{network.ports}p or .ts"
        )
    write_whole(target, render(make_plan(network, **options)))
