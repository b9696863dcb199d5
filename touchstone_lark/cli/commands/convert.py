"""The convert command."""

from contextlib import suppress
from functools import partial
from typing import Any

import click
import numpy as np

from touchstone_lark._files import is_connector_model
from touchstone_lark.cli import batch, loading, options, printing, workers, writing
from touchstone_lark.diagnostics.wording import listed, quote
from touchstone_lark.network.model import Network, Notation
from touchstone_lark.network.notation import ports_in_name
from touchstone_lark.network.parameters import WAVES
from touchstone_lark.network.sparse import mapping_size
from touchstone_lark.views.summary import mode_references


@options.parsed_by
def _ohms(text: str) -> list[float]:
    with suppress(ValueError):
        ohms = list(map(float, text.replace(",", " ").split()))
        if ohms and all(0 < value < np.inf for value in ohms):
            return ohms
    raise click.BadParameter("write resistances above 0, such as 50 or 50,75")


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="FILE OUTPUT | PATH... --into FOLDER")
@click.option("--into", metavar="FOLDER", help="Convert many files and folders into this folder.")
@workers.jobs_option
@writing.writing_options
@options.view_options
@options.element_option
@click.option("--sparse/--dense", help="Write the draft sparse mapping. Default: dense.")
@click.option("--tolerance", type=options.TOLERANCE, help="Error allowed to --sparse. Default: 0.")
@click.option("--drop", multiple=True, metavar="PATTERN", help="Zero the labels that match.")
@click.option(
    "--reference",
    callback=_ohms,
    metavar="OHMS",
    help="Renormalise: 50, or 50,75. For a .csv input, say what it refers to.",
)
@click.option("--waves", type=options.one_of(WAVES), help="What complex port impedances refer to.")
@click.option("--single-ended", is_flag=True, help="Turn mixed modes into ports.")
@click.option("--model", help="Of an .icm file. Default: its only one.")
@click.option(
    "--sweep",
    type=(options.FREQUENCY, options.FREQUENCY, click.IntRange(1, 10**7)),
    metavar="START STOP POINTS",
    help="For an .icm file: evenly spaced, as in 0 10GHz 201.",
)
@click.option("--pins", type=click.IntRange(1), help="For an .icm model with an auto map.")
@click.option(
    "--around", metavar="PIN", help="For an .icm swath: solve only the pins near this one."
)
@click.option("--grounds", metavar="PINS", help="The ideal ground pins of an SLM: A1,B4.")
@options.loading_options
def convert(paths: tuple[str, ...], into: str | None, jobs: int | None, **given: Any) -> None:
    """Rewrite FILE as OUTPUT, which conforms, or is not written.

    The version, format and unit of FILE are kept where they can be. An .icm FILE gives the
    S-parameters of one model. An OUTPUT that ends in .csv is a table, and so is such a FILE.

    With --into, each file keeps its place below the folder that was given. One bad file does not
    stop the rest, and no output replaces another or an input.
    """
    if given["tolerance"] is not None and not given["sparse"]:
        raise click.UsageError("--tolerance needs --sparse")
    if given["single_ended"] and given["mixed_mode"]:
        raise click.UsageError("choose --single-ended or --mixed-mode")
    if into is not None:
        batch.convert_all(partial(_convert, given=given), paths, into, jobs, _ending(given))
    elif len(paths) == 2:
        _convert(paths[0], paths[1], given)
    else:
        raise click.UsageError("give FILE and OUTPUT, or any files and folders with --into FOLDER")


def _ending(given: dict[str, Any]) -> str | None:
    """What an .sNp name becomes, where the port count changes."""
    modes = (given["differential"] or "").replace(", ", ",").replace(";", " ").split()
    ports = modes or given["select"]
    return f"{len(ports)}p" if ports else None


def _convert(file: str, output: str, given: dict[str, Any]) -> None:
    if is_connector_model(file):
        network = _connector(file, output, given)
    elif unfit := [name for name in ("model", "sweep", "pins", "around", "grounds") if given[name]]:
        raise click.UsageError(f"--{unfit[0]} is for .icm files")
    elif loading.is_table(file, given):
        network = loading.load_table(file, given, given["reference"])
        given = given | {"reference": None}
    else:
        network = loading.read(file, **given)
    source = network
    network = writing.with_writable_points(loading.in_band(network, given), output, given)
    network = _converted(network, given)
    prepared = writing.prepare(network, output, given)
    if writing.is_same_file(file, output) and writing.loses_data(source, network):
        writing.keep_original(output)
    writing.write(prepared)
    if given["reference"] and network.mixed_mode_order:
        ohms = mode_references(network)
        printing.note(f"--reference is for each port, so the modes refer to {ohms}")
    if given["sparse"] and (mapping := network.sparse):
        size = mapping_size(mapping)
        click.echo(f"sparse mapping: {size}; largest error {mapping.error:.3g}", err=True)


def _connector(file: str, output: str, given: dict[str, Any]) -> Network:
    from touchstone_lark import icm

    if not given["sweep"]:
        raise click.UsageError("a connector model needs --sweep, such as --sweep 0 10e9 201")
    start, stop, points = given["sweep"]
    if not (0 <= start <= stop < np.inf and (start == stop) == (points == 1)):
        raise click.UsageError("--sweep rises from 0 Hz or more; one point has START equal to STOP")
    family = loading.read_family(file, given["limits"])
    only = family.models[0] if len(family.models) == 1 else None
    if (model := given["model"] or only) not in family.models:
        raise click.UsageError(f"give --model, one of {listed(map(quote, family.models))}")
    grounds = given["grounds"]
    if grounds is not None:
        grounds = grounds.split(",") if grounds else []
    # With --select, a list of references is for the ports that are taken.
    ohms = given["reference"] if len(given["reference"] or ()) == 1 or not given["select"] else None
    sweep, ohms = np.linspace(start, stop, points), ohms or 50.0
    with printing.quiet():
        network = family.network(
            model, sweep, ohms, given["pins"], grounds=grounds, around=given["around"]
        )
    printing.warn(file, (d for d in network.diagnostics if d not in family.diagnostics), icm.RULES)
    version = "1.0" if ports_in_name(output) else "2.0"
    return network.replace(notation=Notation(version, "RI", "Hz", "Full"))


def _converted(network: Network, given: dict[str, Any]) -> Network:
    if given["waves"]:
        network = network.replace(waves=given["waves"])
    if given["drop"]:
        network = network.drop_labels(*given["drop"])
    network = loading.viewed(network, given)
    if not given["sparse"]:
        return network
    return network.compress(given["tolerance"] or 0.0, matrix_format=given["matrix_format"])
