"""The convert command."""

import operator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import click
import numpy as np

import touchstone_lark as tl
from touchstone_lark._choices import WAVES, MatrixFormat
from touchstone_lark._files import is_connector_model, is_name_of_table
from touchstone_lark.cli import batch, loading, options, printing, workers, writing
from touchstone_lark.diagnostics.wording import listed, quote
from touchstone_lark.network.model import Network, Notation
from touchstone_lark.network.modes import is_descriptor
from touchstone_lark.network.notation import ports_in_name
from touchstone_lark.network.sparse import mapping_size
from touchstone_lark.operations.ports import is_pattern
from touchstone_lark.views.summary import mode_references
from touchstone_lark.writer.portable import PORTABLE

_IGNORED_LINES = ("after-end", "option-line-conflict")


@options.parsed_by
def _ohms(text: str) -> list[float]:
    with suppress(ValueError):
        ohms = list(map(float, text.replace(",", " ").split()))
        if ohms and all(0 < value < np.inf for value in ohms):
            return ohms
    raise click.BadParameter("write resistances above 0, such as 50 or 50,75")


class Connector(NamedTuple):
    model: str | None
    sweep: tuple[float, float, int] | None
    pins: int | None
    around: str | None
    grounds: str | None


class Steps(NamedTuple):
    """What only this command does to a network."""

    element: list[list[int | str] | str]
    sparse: bool
    tolerance: float | None
    drop: tuple[str, ...]
    reference: list[float] | None
    waves: str | None
    single_ended: bool


class _Job(NamedTuple):
    reading: options.Reading
    connector: Connector
    view: options.View
    steps: Steps
    spelling: writing.Spelling


_steps_options = options.group(
    Steps,
    options.element_option,
    click.option("--sparse/--dense", help="Write the draft sparse mapping. Default: dense."),
    click.option(
        "--tolerance", type=options.TOLERANCE, help="Error allowed to --sparse. Default: 0."
    ),
    click.option("--drop", multiple=True, metavar="PATTERN", help="Zero the labels that match."),
    click.option(
        "--reference",
        callback=_ohms,
        metavar="OHMS",
        help="Renormalise: 50, or 50,75. For a table, say what it refers to.",
    ),
    click.option(
        "--waves", type=options.one_of(WAVES), help="What complex port impedances refer to."
    ),
    click.option("--single-ended", is_flag=True, help="Turn mixed modes into ports."),
)

_connector_options = options.group(
    Connector,
    click.option("--model", help="Of an .icm file. Default: its only one."),
    click.option(
        "--sweep",
        type=(options.FREQUENCY, options.FREQUENCY, click.IntRange(1, 10**7)),
        metavar="START STOP POINTS",
        help="For an .icm file: evenly spaced, as in 0 10GHz 201.",
    ),
    click.option("--pins", type=click.IntRange(1), help="For an .icm model with an auto map."),
    click.option(
        "--around", metavar="PIN", help="For an .icm swath: solve only the pins near this one."
    ),
    click.option("--grounds", metavar="PINS", help="The ideal ground pins of an SLM: A1,B4."),
)


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="FILE OUTPUT | PATH... --into FOLDER")
@click.option("--into", metavar="FOLDER", help="Convert many files and folders into this folder.")
@workers.jobs_option
@writing.writing_options
@options.view_options
@_steps_options
@_connector_options
@options.loading_options
def convert(
    paths: tuple[str, ...],
    into: str | None,
    jobs: int | None,
    reading: options.Reading,
    connector: Connector,
    view: options.View,
    steps: Steps,
    spelling: writing.Spelling,
) -> None:
    """Rewrite FILE as OUTPUT, which conforms, or is not written.

    The version, format and unit of FILE are kept where they can be. An .icm FILE gives the
    S-parameters of one model. An OUTPUT that ends in .csv or .tsv is a table.

    With --into, each file keeps its place below the folder that was given. One bad file does not
    stop the rest, and no output replaces another or an input. A file that was there already stays
    as NAME.orig, unless its bytes are the same.
    """
    if steps.tolerance is not None and not steps.sparse:
        raise click.UsageError("--tolerance needs --sparse")
    if steps.single_ended and view.mixed_mode:
        raise click.UsageError("choose --single-ended or --mixed-mode")
    job = _Job(reading, connector, view, steps, spelling)
    if into is not None:
        batch.convert_all(
            partial(_convert, job=job, is_named=False),
            paths,
            into,
            jobs,
            partial(_port_count, view),
        )
    elif len(paths) == 2:
        _convert(paths[0], paths[1], job)
    else:
        raise click.UsageError("give FILE and OUTPUT, or any files and folders with --into FOLDER")


def _port_count(view: options.View, before: int | None) -> int | None:
    """That of the result, if it can be told without reading the file."""
    if view.differential:
        words = view.differential.replace(", ", ",").replace(";", " ").split()
        return len(words) if all(map(is_descriptor, words)) else None
    ended = [*(view.short or ()), *(view.open or ())]
    if any(map(is_pattern, view.select or ended)):
        return None
    return len(view.select) if view.select else before and before - len(ended)


def _convert(file: str, output: str, job: _Job, is_named: bool = True) -> None:
    """The old output stays as a copy if the user did not name it, or if it is the input and the
    result holds less."""
    reading, connector, view, steps, spelling = job
    is_table = False
    if is_connector_model(file):
        network = _connector(file, output, job)
    elif unfit := [name for name, value in connector._asdict().items() if value]:
        raise click.UsageError(f"--{unfit[0]} is for .icm files")
    else:
        (network,), is_table = loading.loaded(file, reading, ohms_of_table=steps.reference)
        printing.warn(file, network.diagnostics, tl.RULES)
        steps = steps._replace(reference=None) if is_table else steps
    before, loses = writing.sizes_of(network), is_table or _loses_detail(network, job)
    network = writing.with_writable_points(loading.in_band(network, view.band), output, spelling)
    network = _converted(network, view, steps, spelling.matrix_format)
    prepared = writing.prepare(network, output, spelling, steps.sparse, steps.element)
    loses |= is_name_of_table(output) or any(map(operator.lt, writing.sizes_of(network), before))
    keeps_old = not is_named or (loses and writing.is_same_file(file, output))
    writing.write(prepared._replace(keeps_old=keeps_old))
    if steps.reference and network.mixed_mode_order:
        ohms = mode_references(network)
        printing.note(f"--reference is for each port, so the modes refer to {ohms}")
    if steps.sparse and (mapping := network.sparse):
        size = mapping_size(mapping)
        click.echo(f"sparse mapping: {size}; largest error {mapping.error:.3g}", err=True)


def _loses_detail(source: Network, job: _Job) -> bool:
    """Besides points and ports: digits, elements, labels, or lines that reading passed over."""
    reading, _, _, steps, spelling = job
    rounds = spelling.digits or spelling.frequency_digits or steps.tolerance or steps.drop
    is_reread = reading.options or reading.normalized is not None or reading.dismiss
    has_ignored = any(found.code in _IGNORED_LINES for found in source.diagnostics)
    loses_labels = source.sparse and not steps.sparse
    return bool(rounds or is_reread or has_ignored or loses_labels or spelling.version == PORTABLE)


def _connector(file: str, output: str, job: _Job) -> Network:
    from touchstone_lark import icm

    reading, connector, view, steps, _ = job
    if not connector.sweep:
        raise click.UsageError("a connector model needs --sweep, such as --sweep 0 10e9 201")
    start, stop, points = connector.sweep
    if not (0 <= start <= stop < np.inf and (start == stop) == (points == 1)):
        raise click.UsageError("--sweep rises from 0 Hz or more; one point has START equal to STOP")
    family = loading.read_family(file, reading.limits)
    only = family.models[0] if len(family.models) == 1 else None
    if (model := connector.model or only) not in family.models:
        raise click.UsageError(f"give --model, one of {listed(map(quote, family.models))}")
    grounds = None
    if connector.grounds is not None:
        grounds = connector.grounds.split(",") if connector.grounds else []
    # With --select, a list of references is for the ports that are taken.
    given = (
        steps.reference
        if len(steps.reference or ()) == 1 or not (view.select or view.short or view.open)
        else None
    )
    sweep, ohms = np.linspace(start, stop, points), given or 50.0
    with printing.quiet():
        network = family.network(
            model, sweep, ohms, connector.pins, grounds=grounds, around=connector.around
        )
    printing.warn(file, (d for d in network.diagnostics if d not in family.diagnostics), icm.RULES)
    version = "1.0" if ports_in_name(output) else "2.0"
    return network.replace(notation=Notation(version, "RI", "Hz", "Full"))


def _converted(
    network: Network, view: options.View, steps: Steps, matrix_format: MatrixFormat | None
) -> Network:
    if steps.waves:
        network = network.replace(waves=steps.waves)
    if steps.drop:
        network = network.drop_labels(*steps.drop)
    network = loading.viewed(network, view, steps.single_ended, steps.reference)
    if not steps.sparse:
        return network
    return network.compress(steps.tolerance or 0.0, matrix_format=matrix_format)
