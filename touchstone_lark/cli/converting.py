"""The convert command."""

from typing import Any, cast

import click
import numpy as np

from touchstone_lark._features import FORMATS, MATRIX_FORMATS, PARAMETERS, UNITS, VERSIONS
from touchstone_lark._files import is_connector_model
from touchstone_lark.cli import common
from touchstone_lark.diagnostics.wording import listed, plural, quote
from touchstone_lark.network.model import Network, Notation
from touchstone_lark.network.parameters import WAVES
from touchstone_lark.outline.file import ports_in_name
from touchstone_lark.writer import dump, plan
from touchstone_lark.writer.points import REPEATS, sound_points

_KEPT = "Default: that of FILE, if it fits."


def _one_of(choices: tuple[str, ...]) -> click.Choice[str]:
    return click.Choice(choices, case_sensitive=False)


def _ohms(
    _context: click.Context, _option: click.Parameter, text: str | None
) -> list[float] | None:
    try:
        ohms = None if text is None else list(map(float, text.replace(",", " ").split()))
    except ValueError:
        ohms = []
    if ohms is not None and not (ohms and all(0 < value < float("inf") for value in ohms)):
        raise click.BadParameter("write resistances above 0, such as 50 or 50,75")
    return ohms


@click.command()
@click.argument("file")
@click.argument("output")
@click.option("--version", type=_one_of(VERSIONS), help=_KEPT)
@click.option("--format", type=_one_of(FORMATS), help=_KEPT)
@click.option("--unit", type=_one_of(UNITS), help=_KEPT)
@click.option("--matrix-format", type=_one_of(MATRIX_FORMATS), help=_KEPT)
@click.option("--digits", type=click.IntRange(1), help="Significant digits. Default: all.")
@click.option("--sparse/--dense", help="Write the draft sparse mapping. Default: dense.")
@click.option("--tolerance", type=common.TOLERANCE, help="Error allowed to --sparse. Default: 0.")
@click.option("--drop", multiple=True, metavar="PATTERN", help="Zero the labels that match.")
@click.option("--sort", is_flag=True, help="Put the frequencies in order.")
@click.option("--repeats", type=_one_of(REPEATS), help="What to keep of a repeated frequency.")
@click.option("--drop-invalid", is_flag=True, help="Leave out nan, inf and negative frequencies.")
@click.option("--parameter", type=_one_of(PARAMETERS), help="Convert to this type.")
@click.option("--reference", callback=_ohms, metavar="OHMS", help="Renormalise: 50, or 50,75.")
@click.option("--waves", type=_one_of(WAVES), help="What complex port impedances refer to.")
@click.option("--single-ended", is_flag=True, help="Turn mixed modes into ports.")
@click.option("--mixed-mode", metavar="ORDER", help='Turn ports into modes: "D1,2 C1,2".')
@click.option("--model", help="Of an .icm file. Default: its only one.")
@click.option(
    "--sweep",
    type=(float, float, click.IntRange(1, 10**7)),
    metavar="START STOP POINTS",
    help="For an .icm file: evenly spaced, in Hz.",
)
@click.option("--pins", type=click.IntRange(1), help="For an .icm model with an auto map.")
@click.option("--grounds", metavar="PINS", help="The ideal ground pins of an SLM: A1,B4.")
@common.reading_options
def convert(file: str, output: str, **given: Any) -> None:
    """Rewrite FILE as OUTPUT, which conforms, or is not written.

    The version, format and unit of FILE are kept where they can be. An .icm FILE gives the
    S-parameters of one model.
    """
    if given["tolerance"] is not None and not given["sparse"]:
        raise click.UsageError("--tolerance needs --sparse")
    if given["single_ended"] and given["mixed_mode"]:
        raise click.UsageError("choose --single-ended or --mixed-mode")
    if is_connector_model(file):
        network = _connector(file, output, given)
    elif unfit := [name for name in ("model", "sweep", "pins", "grounds") if given[name]]:
        raise click.UsageError(f"--{unfit[0]} is for .icm files")
    else:
        network = common.read(file, **{name: given[name] for name in common.READING_OPTIONS})
    network = _compressed(_converted(_mended(network, given), given), given)
    names = plan.WriteOptions.__annotations__
    asked = cast(plan.WriteOptions, {n: given[n] for n in names if given[n] is not None})
    options = plan.like_source(network, asked)
    dump(network, common.target(output), **options)
    if options["version"] in ("1.0", "1.1") and output.lower().endswith(".ts"):
        cure = f"end the name in .s{network.ports}p, or pass --version 2.0"
        click.echo(f"note: few tools read version 1 under a .ts name; {cure}", err=True)
    if given["sparse"] and (mapping := network.sparse):
        pairs = plural(sum(map(len, mapping.index_pairs)), "index-pair")
        size = f"{plural(len(mapping.labels), 'label')}, {pairs}"
        click.echo(f"sparse mapping: {size}; largest error {mapping.error:.3g}", err=True)


def _connector(file: str, output: str, given: dict[str, Any]) -> Network:
    from touchstone_lark import icm

    if not given["sweep"]:
        raise click.UsageError("a connector model needs --sweep, such as --sweep 0 10e9 201")
    start, stop, points = given["sweep"]
    if not (0 <= start <= stop < np.inf and (start == stop) == (points == 1)):
        raise click.UsageError("--sweep rises from 0 Hz or more; one point has START equal to STOP")
    family = common.read_family(file, given["limits"])
    only = family.models[0] if len(family.models) == 1 else None
    if (model := given["model"] or only) not in family.models:
        raise click.UsageError(f"give --model, one of {listed(map(quote, family.models))}")
    grounds = given["grounds"]
    if grounds is not None:
        grounds = grounds.split(",") if grounds else []
    sweep, ohms = np.linspace(start, stop, points), given["reference"] or 50.0
    network = family.network(model, sweep, ohms, given["pins"], grounds=grounds)
    common.warn(file, (d for d in network.diagnostics if d not in family.diagnostics), icm.RULES)
    return network.replace(
        notation=Notation("1.0" if ports_in_name(output) else "2.0", "RI", "Hz", "Full")
    )


def _mended(network: Network, given: dict[str, Any]) -> Network:
    mended = sound_points(network, given["sort"], given["repeats"], given["drop_invalid"])
    if fewer := len(network.frequency) - len(mended.frequency):
        click.echo(f"{fewer:,} of {plural(len(network.frequency), 'point')} left out", err=True)
    return mended


def _converted(network: Network, given: dict[str, Any]) -> Network:
    if given["waves"]:
        network = network.replace(waves=given["waves"])
    if given["drop"]:
        network = network.drop_labels(*given["drop"])
    if given["single_ended"] or given["mixed_mode"]:
        network = network.single_ended()
    if given["reference"]:
        network = network.renormalize(given["reference"])
    if given["parameter"]:
        network = network.to(given["parameter"])
    return network.mixed_mode(given["mixed_mode"]) if given["mixed_mode"] else network


def _compressed(network: Network, given: dict[str, Any]) -> Network:
    if not given["sparse"]:
        return network
    return network.compress(given["tolerance"] or 0.0, matrix_format=given["matrix_format"])
