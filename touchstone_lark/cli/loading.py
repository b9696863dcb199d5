"""Opening what a command is given."""

import os
import sys
from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING, Any

import touchstone_lark as tl
from touchstone_lark._files import Source
from touchstone_lark._limits import Limits
from touchstone_lark.cli.printing import quiet, warn

if TYPE_CHECKING:
    from touchstone_lark import icm


def source(path: str) -> Source:
    return sys.stdin.buffer if path == "-" else path


def target(path: str) -> Source:
    return sys.stdout.buffer if path == "-" else path


def read(path: str, dismiss: Collection[str] = (), **options: Any) -> "tl.Network":
    """Load a network, and print on standard error what `load` would warn of."""
    if is_table(path, options):
        return without_doubts(read_table(path, None, options), dismiss)
    with quiet():
        network = tl.load(source(path), **options)
    warn(path, network.diagnostics, tl.RULES)
    return without_doubts(network, dismiss)


def is_table(path: str, options: Mapping[str, Any]) -> bool:
    """A Touchstone file that a spreadsheet saved is none."""
    if not path.lower().endswith((".csv", ".tsv")) or not os.path.isfile(path):
        return False
    from touchstone_lark.reading import cells

    return not (options.get("options") or cells.is_touchstone(cells.text_of(path)))


def read_table(path: str, ohms: list[float] | None, options: Mapping[str, Any]) -> "tl.Network":
    given = {name: options[name] for name in ("ports", "mixed_mode_order")}
    return tl.load_table(path, ohms, **given) if ohms else tl.load_table(path, **given)


def without_doubts(network: "tl.Network", codes: Collection[str]) -> "tl.Network":
    return (
        network.replace(doubts=[d for d in network.doubts if d.code not in codes])
        if codes
        else network
    )


def read_family(path: str, limits: Limits) -> "icm.Family":
    from touchstone_lark import icm

    with quiet():
        family = icm.load(path, limits=limits)
    warn(path, family.diagnostics, icm.RULES)
    return family
