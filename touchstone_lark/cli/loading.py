"""Opening what a command is given."""

import os
import sys
from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING, Any

import click

import touchstone_lark as tl
from touchstone_lark._files import Source
from touchstone_lark._limits import Limits
from touchstone_lark.cli.options import READING_OPTIONS
from touchstone_lark.cli.printing import quiet, warn
from touchstone_lark.network.doubts import without

if TYPE_CHECKING:
    from touchstone_lark import icm


def source(path: str) -> Source:
    return sys.stdin.buffer if path == "-" else path


def target(path: str) -> Source:
    return sys.stdout.buffer if path == "-" else path


def read(path: str, **given: Any) -> "tl.Network":
    """Load a network, and print on standard error what `load` would warn of."""
    network = load(path, given)
    warn(path, network.diagnostics, tl.RULES)
    return network


def load(path: str, given: Mapping[str, Any]) -> "tl.Network":
    """`given` has a command's options."""
    if is_table(path, given):
        return load_table(path, given)
    options = {name: given[name] for name in (*READING_OPTIONS, "strict") if name in given}
    with quiet():
        network = tl.load(source(path), **options)
    return without_doubts(network, given["dismiss"])


def load_table(
    path: str, given: Mapping[str, Any], ohms: list[float] | None = None
) -> "tl.Network":
    """`ohms` are what the table refers to."""
    stated = {name: given[name] for name in ("ports", "mixed_mode_order")}
    network = tl.load_table(path, ohms, **stated) if ohms else tl.load_table(path, **stated)
    return without_doubts(network, given["dismiss"])


def is_table(path: str, options: Mapping[str, Any]) -> bool:
    """A Touchstone file that a spreadsheet saved is none."""
    if not path.lower().endswith((".csv", ".tsv")) or not os.path.isfile(path):
        return False
    from touchstone_lark.reading import cells

    return not (options.get("options") or cells.is_touchstone(cells.text_of(path)))


def in_band(network: "tl.Network", given: Mapping[str, Any]) -> "tl.Network":
    return network.select(band=given["band"]) if given["band"] else network


def viewed(network: "tl.Network", given: Mapping[str, Any]) -> "tl.Network":
    """After the view options, except the band. The convert command has two more."""
    if given["mixed_mode"] and given["differential"]:
        raise click.UsageError("choose --mixed-mode or --differential")
    if given.get("single_ended") or given["mixed_mode"] or given["differential"]:
        network = network.single_ended()
    if given["select"]:
        network = network.select(given["select"])
    if given.get("reference"):
        network = network.renormalize(given["reference"])
    if given["differential"]:
        network = network.differential(given["differential"])
    if given["parameter"]:
        network = network.to(given["parameter"])
    return network.mixed_mode(given["mixed_mode"]) if given["mixed_mode"] else network


def without_doubts(network: "tl.Network", codes: Collection[str]) -> "tl.Network":
    return network.replace(doubts=without(network.doubts, codes)) if codes else network


def read_family(path: str, limits: Limits) -> "icm.Family":
    from touchstone_lark import icm

    with quiet():
        family = icm.load(path, limits=limits)
    warn(path, family.diagnostics, icm.RULES)
    return family
