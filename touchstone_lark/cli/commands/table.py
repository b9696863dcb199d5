"""The table command."""

import sys
from functools import partial
from pathlib import Path
from typing import NamedTuple

import click
import numpy as np

import touchstone_lark as tl
from touchstone_lark._choices import FIXTURES, TABLE_FORMATS, TableFormat
from touchstone_lark._output import write_whole
from touchstone_lark.cli import loading, options, printing, terminal, workers
from touchstone_lark.diagnostics.wording import hertz, plural, printable
from touchstone_lark.network.arrays import Reals
from touchstone_lark.network.doubts import having, touching
from touchstone_lark.network.model import Network, Port
from touchstone_lark.network.sweeps import require_one_sweep
from touchstone_lark.operations.elements import checked
from touchstone_lark.views import lot
from touchstone_lark.views.table import csv

# These tables need more of a network than the points that are shown.
_OF_THE_WHOLE = ("delay", "noise")


class _Wanted(NamedTuple):
    format: TableFormat
    elements: list[list[Port] | str] | None
    view: options.View
    reading: options.Reading


@click.command()
@click.argument("paths", nargs=-1, required=True, callback=options.expanded)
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
        "Pairs (default: db); VSWR; R, X, L, C and Q of a reflection or of a part in a fixture; "
        "group delay; or the noise parameters."
    ),
)
@click.option("--at-least", type=options.FINITE, help="Fail a file that has a value below this.")
@click.option("--at-most", type=options.FINITE, help="Fail a file that has a value above this.")
@options.decimal_comma_option
@workers.jobs_option
@options.view_options
@options.loading_options
def table(
    paths: list[str],
    at: tuple[float, ...],
    format: TableFormat,
    element: list[list[Port] | str],
    at_least: float | None,
    at_most: float | None,
    decimal_comma: bool,
    jobs: int | None,
    view: options.View,
    reading: options.Reading,
) -> None:
    """Print the values of a file: as columns on a terminal, and as CSV into a pipe.

    Several files, a folder or a limit give a row for each file, with the value --at a frequency,
    or the least and the greatest over --band. Exit 1 if a file is outside or cannot be read.
    """
    wanted = _Wanted(format, element or None, view, reading)
    question = lot.Question(at, view.band, at_least, at_most)
    if len(paths) == 1 and not (question.has_limits or Path(paths[0]).is_dir()):
        _print_file(paths[0], at, wanted, decimal_comma)
        return
    if at and view.band:
        raise click.UsageError("choose --at or --band for a row for each file")
    if question.has_limits and format in FIXTURES:
        raise click.UsageError(f"--format {format} has several quantities, so it takes no limits")
    work = partial(_row, question=question, wanted=wanted)
    _print_lot(workers.each(work, workers.find_networks(paths), jobs, "Reading"), decimal_comma)


def _near(network: Network, low: float, high: float, wanted: _Wanted) -> Network:
    """Cut to the points that are shown, so that warnings are about these only."""
    if wanted.format not in _OF_THE_WHOLE:
        network = network.replace(noise=None).select(band=(low, high))
    return loading.viewed(network, wanted.view)


def _print_file(path: str, at: tuple[float, ...], wanted: _Wanted, decimal_comma: bool) -> None:
    network = loading.in_band(loading.read(path, wanted.reading), wanted.view.band)
    require_one_sweep(network.frequency, network.doubts)
    sweep = (
        network.noise.frequency if network.noise and wanted.format == "noise" else network.frequency
    )
    points = [_nearest(sweep, frequency) for frequency in at]
    shown = (
        _near(network, min(points), max(points), wanted)
        if at
        else loading.viewed(network, wanted.view)
    )
    columns = shown.table(wanted.format, wanted.elements)
    if points:
        rows = np.isin(columns["frequency_hz"], points)
        columns = {title: column[rows] for title, column in columns.items()}
    if decimal_comma or not sys.stdout.isatty():
        write_whole(loading.target("-"), csv(columns, "Hz", None, None, decimal_comma))
        return
    texts = [["frequency", *map(hertz, columns.pop("frequency_hz"))]]
    texts += ([title, *map(_short, values)] for title, values in columns.items())
    click.echo("\n".join(terminal.number_table(texts)))


def _short(value: float) -> str:
    return "-" if np.isnan(value) else f"{value:.6g}"


def _nearest(frequency: Reals, wanted: float) -> float:
    found = float(frequency[np.abs(frequency - min(wanted, frequency.max())).argmin()])
    if found != wanted:
        inside = frequency.min() < wanted < frequency.max()
        remark = "nothing is interpolated" if inside else "the sweep ends there"
        printing.note(f"the nearest point to {hertz(wanted)} is {hertz(found)}; {remark}")
    return found


def _row(path: Path, question: lot.Question, wanted: _Wanted) -> lot.Row:
    variables: dict[str, str] = {}
    try:
        with printing.collected() as remarks:
            network = loading.load(str(path), wanted.reading)
            variables, doubts = network.variables, list(map(str, network.doubts))
            require_one_sweep(network.frequency, network.doubts)
            network = loading.viewed(network, wanted.view)
            values, misses = lot.answer(network.table(wanted.format, wanted.elements), question)
    except (tl.TouchstoneError, OSError, MemoryError) as error:
        return lot.Row(str(path), variables, {}, "error", [printing.in_short(error)])
    result = ""
    if question.has_limits:
        misses += ["an element was not measured"] * _has_filler(network, wanted)
        result = "fail" if misses else "pass"
    others = (text for text in remarks if not any(found.code in text for found in network.doubts))
    return lot.Row(str(path), variables, values, result, [*misses, *doubts, *others])


def _has_filler(network: Network, wanted: _Wanted) -> bool:
    fillers = having(network.doubts, "unmeasured-elements")
    if wanted.format == "noise" or not fillers:
        return False
    return not wanted.elements or bool(touching(fillers, checked(network, wanted.elements)))


def _print_lot(rows: list[lot.Row], decimal_comma: bool) -> None:
    if decimal_comma or not sys.stdout.isatty():
        write_whole(loading.target("-"), [lot.as_csv(rows, decimal_comma)])
    else:
        texts = [
            [printable(cell) if isinstance(cell, str) else _short(cell) for cell in row]
            for row in lot.cells(rows)
        ]
        click.echo("\n".join(terminal.text_table(texts)))
    if failed := sum(row.result in ("fail", "error") for row in rows):
        click.echo(f"{failed:,} of {plural(len(rows), 'file')} failed", err=True)
        sys.exit(printing.FINDINGS)
