"""The table command."""

import sys

import click
import numpy as np

from touchstone_lark._output import write_whole
from touchstone_lark.cli import loading, options, printing, terminal
from touchstone_lark.diagnostics.wording import hertz
from touchstone_lark.network.model import Network
from touchstone_lark.network.sweeps import require_one_sweep
from touchstone_lark.operations.elements import Element
from touchstone_lark.views.table import TABLE_FORMATS, csv


@click.command()
@click.argument("file")
@click.option(
    "--at",
    type=options.FREQUENCY,
    multiple=True,
    help="Show the point nearest to this, such as 2.4GHz; repeat it.",
)
@options.element_option
@click.option(
    "--format",
    type=options.one_of(TABLE_FORMATS),
    default="DB",
    help=(
        "Pairs (default: db); VSWR; or R, X, L, C and Q of a reflection or of a part in a fixture."
    ),
)
@options.decimal_comma_option
@options.view_options
@options.loading_options
def table(
    file: str,
    at: tuple[float, ...],
    format: str,
    decimal_comma: bool,
    element: list[Element | str],
    view: options.View,
    reading: options.Reading,
) -> None:
    """Print the values of FILE: as columns on a terminal, and as CSV into a pipe."""
    network = loading.in_band(loading.read(file, reading), view.band)
    require_one_sweep(network.frequency, network.doubts)
    points = [_nearest(network, frequency) for frequency in at]
    if points:  # So that warnings are about these points only.
        network = network.replace(noise=None).select(band=(min(points), max(points)))
    columns = loading.viewed(network, view).table(format, element or None)
    if points:
        columns = {title: c[np.isin(network.frequency, points)] for title, c in columns.items()}
    if decimal_comma or not sys.stdout.isatty():
        write_whole(loading.target("-"), csv(columns, "Hz", None, None, decimal_comma))
        return
    shown = [["frequency", *map(hertz, columns.pop("frequency_hz"))]]
    for title, values in columns.items():
        shown.append([title, *("-" if np.isnan(value) else f"{value:.6g}" for value in values)])
    click.echo("\n".join(terminal.number_table(shown)))


def _nearest(network: Network, wanted: float) -> float:
    frequency = network.frequency
    found = float(frequency[np.abs(frequency - min(wanted, frequency.max())).argmin()])
    if found != wanted:
        inside = frequency.min() < wanted < frequency.max()
        remark = "nothing is interpolated" if inside else "the sweep ends there"
        printing.note(f"the nearest point to {hertz(wanted)} is {hertz(found)}; {remark}")
    return found
