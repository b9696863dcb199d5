"""Opening what a command is given."""

import sys
from collections.abc import Collection
from typing import TYPE_CHECKING, NamedTuple

import click

import touchstone_lark as tl
from touchstone_lark._files import Source, opened
from touchstone_lark._limits import Limits
from touchstone_lark.cli.options import Reading, View
from touchstone_lark.cli.printing import quiet, warn
from touchstone_lark.diagnostics.rendering import raise_if_barred
from touchstone_lark.network.doubts import without
from touchstone_lark.reading.checking import is_table

if TYPE_CHECKING:
    from touchstone_lark import icm


def source(path: str) -> Source:
    return sys.stdin.buffer if path == "-" else path


def target(path: str) -> Source:
    return sys.stdout.buffer if path == "-" else path


def read(path: str, reading: Reading, strict: bool = False) -> "tl.Network":
    """Load a network, and print on standard error what `load` would warn of."""
    network = load(path, reading, strict)
    warn(path, network.diagnostics, tl.RULES)
    return network


def load(path: str, reading: Reading, strict: bool = False) -> "tl.Network":
    return loaded(path, reading, strict).networks[0]


class Loaded(NamedTuple):
    networks: list["tl.Network"]
    is_table: bool


def loaded(
    path: str,
    reading: Reading,
    strict: bool = False,
    ohms_of_table: list[float] | None = None,
    each_sweep: bool = False,
) -> Loaded:
    request = reading.request(path)
    with opened(source(path)) as file:
        if as_table := is_table(file, request, reading.columns):
            from touchstone_lark.tables.reading import ASSUMED, networks_in

            ohms = ohms_of_table or ASSUMED
            networks = networks_in(file, request, reading.columns, ohms, each_sweep)
        elif reading.columns:
            raise click.UsageError(f"--column is for tables, but {path} is read as Touchstone")
        else:
            from touchstone_lark.reading.loading import touchstone_networks

            networks = touchstone_networks(file, request, each_sweep)
    for network in networks:
        raise_if_barred(request.name, network.diagnostics, strict)
    return Loaded([without_doubts(network, reading.dismiss) for network in networks], as_table)


def in_band(network: "tl.Network", band: tuple[float, float] | None) -> "tl.Network":
    return network.select(band=band) if band else network


def viewed(
    network: "tl.Network", view: View, single_ended: bool = False, ohms: list[float] | None = None
) -> "tl.Network":
    """Except for the band. The convert command has the last two arguments."""
    if view.mixed_mode and view.differential:
        raise click.UsageError("choose --mixed-mode or --differential")
    if view.common and not view.differential:
        raise click.UsageError("--common needs --differential")
    if single_ended or view.mixed_mode or view.differential:
        network = network.single_ended()
    if view.select or view.short or view.open:
        network = network.select(view.select, short=view.short or (), open=view.open or ())
    if ohms:
        network = network.renormalize(ohms)
    if view.differential:
        network = network.differential(view.differential, common=view.common or "matched")
    if view.parameter:
        network = network.to(view.parameter)
    return network.mixed_mode(view.mixed_mode) if view.mixed_mode else network


def without_doubts(network: "tl.Network", codes: Collection[str]) -> "tl.Network":
    return network.replace(doubts=without(network.doubts, codes)) if codes else network


def read_family(path: str, limits: Limits) -> "icm.Family":
    from touchstone_lark import icm

    with quiet():
        family = icm.load(path, limits=limits)
    warn(path, family.diagnostics, icm.RULES)
    return family
