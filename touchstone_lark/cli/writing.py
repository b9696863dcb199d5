"""What the commands share that write a network: their options, and the notes on the result."""

import os
from collections.abc import Iterable
from typing import NamedTuple, cast

import click

from touchstone_lark._choices import (
    FORMATS,
    MATRIX_FORMATS,
    REPEATS,
    UNITS,
    VERSIONS,
    Format,
    MatrixFormat,
)
from touchstone_lark._files import is_name_of_table
from touchstone_lark._output import write_whole
from touchstone_lark.cli import loading, options, printing
from touchstone_lark.diagnostics.wording import plural
from touchstone_lark.network.doubts import Operation, doubts_after
from touchstone_lark.network.model import Network, choose
from touchstone_lark.network.sweeps import require_one_sweep
from touchstone_lark.operations.elements import Elements
from touchstone_lark.views.table import csv, not_held
from touchstone_lark.writer import plan, plan_for
from touchstone_lark.writer.layout import Rendering
from touchstone_lark.writer.notes import notes
from touchstone_lark.writer.points import writable_points
from touchstone_lark.writer.portable import PORTABLE

_KEPT = "Default: that of the input, if it fits."


class Output(NamedTuple):
    """The `chunks` are made as they are written, and may end in a refusal.

    With `keeps_old`, a file that it replaces stays as NAME.orig.
    """

    path: str
    chunks: Iterable[bytes]
    notes: list[str]
    keeps_old: bool = False


class Spelling(NamedTuple):
    """All but `decimal_comma` are keyword arguments of `dump`."""

    version: str | None
    format: Format | None
    unit: str | None
    matrix_format: MatrixFormat | None
    digits: int | None
    frequency_digits: int | None
    decimal_comma: bool
    sort: bool
    repeats: str | None
    drop_invalid: bool


writing_options = options.group(
    Spelling,
    click.option("--version", type=options.one_of([*VERSIONS, PORTABLE]), help=_KEPT),
    click.option("--format", type=options.one_of(FORMATS), help=_KEPT),
    click.option("--unit", type=options.one_of(UNITS), help=_KEPT),
    click.option("--matrix-format", type=options.one_of(MATRIX_FORMATS), help=_KEPT),
    click.option("--digits", type=click.IntRange(1), help="Significant digits. Default: all."),
    click.option(
        "--frequency-digits",
        type=click.IntRange(1),
        help="Default: as --digits; all in a table. 17 is all.",
    ),
    options.decimal_comma_option,
    click.option("--sort", is_flag=True, help="Put the frequencies in order."),
    click.option(
        "--repeats", type=options.one_of(REPEATS), help="What to keep of a repeated frequency."
    ),
    click.option(
        "--drop-invalid", is_flag=True, help="Leave out nan, inf and negative frequencies."
    ),
)


def with_writable_points(network: Network, path: str, spelling: Spelling) -> Network:
    choices = spelling.sort, spelling.repeats, spelling.drop_invalid
    if is_name_of_table(path) and not any(choices):
        doubts_after(Operation.WRITE, network.doubts)
        require_one_sweep(network.frequency, network.doubts)
        return network  # A table can hold any points.
    sound = writable_points(network, *choices)
    if fewer := len(network.frequency) - len(sound.frequency):
        click.echo(f"{fewer:,} of {plural(len(network.frequency), 'point')} left out", err=True)
    return sound


def prepare(
    network: Network, path: str, spelling: Spelling, sparse: bool = False, elements: Elements = ()
) -> Output:
    if is_name_of_table(path):
        return _table(network, path, spelling, sparse, elements)
    if elements:
        raise click.UsageError("--element is for .csv and .tsv files; --select takes ports")
    if spelling.decimal_comma:
        raise click.UsageError("--decimal-comma is for .csv and .tsv files")
    values = spelling._asdict() | {"sparse": sparse, "decimal_comma": None}
    asked = cast(plan.WriteOptions, {name: v for name, v in values.items() if v is not None})
    planned = plan_for(network, path, plan.like_source(network, asked))
    return Output(path, Rendering(planned), list(notes(planned, path, asked)))


def is_same_file(source: str, path: str) -> bool:
    both = "-" not in (source, path) and os.path.isfile(source) and os.path.isfile(path)
    return both and os.path.samefile(source, path)


def sizes_of(network: Network) -> tuple[int, ...]:
    noise = len(network.noise.frequency) if network.noise else 0
    return len(network.frequency), network.ports, noise


def write(*outputs: Output) -> None:
    for path, chunks, _, keeps_old in outputs:
        if copy := write_whole(loading.target(path), chunks, keep_old=keeps_old):
            printing.note(f"the old {path} is kept as {copy}")
    for text in dict.fromkeys(text for output in outputs for text in output.notes):
        printing.note(text)


def _table(
    network: Network, path: str, spelling: Spelling, sparse: bool, elements: Elements
) -> Output:
    flags = {"version": spelling.version, "matrix-format": spelling.matrix_format, "sparse": sparse}
    if unfit := [flag for flag, value in flags.items() if value]:
        raise click.UsageError(f"--{unfit[0]} is not for .csv and .tsv files")
    format = spelling.format or choose(
        "format", network.notation.format if network.notation else "RI", FORMATS
    )
    columns = network.table(format, elements or None)
    digits, tabs = (spelling.digits, spelling.frequency_digits), path.lower().endswith(".tsv")
    chunks = csv(columns, spelling.unit or "Hz", *digits, spelling.decimal_comma, tabs)
    return Output(path, chunks, list(not_held(network)))
