"""The plot command."""

import sys
from pathlib import Path

import click

from touchstone_lark._choices import PLOT_KINDS
from touchstone_lark._output import write_whole
from touchstone_lark.cli import loading, options, printing, workers
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import printable
from touchstone_lark.network.model import Network
from touchstone_lark.operations.elements import checked
from touchstone_lark.views.plotting import picture

_FILE_TYPES = ("png", "svg", "pdf")


@click.command()
@click.argument("paths", nargs=-1, required=True, callback=options.expanded)
@click.argument("image")
@click.option(
    "--kind",
    type=click.Choice(PLOT_KINDS),
    default="db",
    help=(
        "Magnitude (default), phase, group delay, Smith chart, all elements, the mapping, "
        "VSWR, or a part's impedance."
    ),
)
@options.element_option
@click.option("--log/--linear", default=None, help="The frequency axis. Default: as the sweep.")
@options.view_options
@options.loading_options
def plot(
    paths: list[str],
    image: str,
    kind: str,
    element: list[list[int | str] | str],
    log: bool | None,
    view: options.View,
    reading: options.Reading,
) -> None:
    """Draw files, and those below folders, over each other as IMAGE: .png, .svg or .pdf.

    A file in a folder that cannot be read is left out, with an error and exit 1.
    """
    file_type = "svg" if image == "-" else Path(image).suffix[1:].lower()
    if file_type not in _FILE_TYPES:
        raise click.BadParameter("end the name in .png, .svg or .pdf", param_hint="IMAGE")
    found = workers.find_networks(paths)
    named = set(map(Path, paths))
    are_unique = len({file.name for file in found}) == len(found)
    networks: list[tuple[str, Network]] = []
    for file in found:
        try:
            network = loading.viewed(
                loading.in_band(loading.read(str(file), reading), view.band), view
            )
            if element and file not in named:
                checked(network, element)
        except (TouchstoneError, OSError) as error:
            if file in named:
                raise
            click.echo(printable(f"error: {file}: {printing.in_short(error)}"), err=True)
        else:
            networks.append((file.name if are_unique else str(file), network))
    if networks:
        write_whole(
            loading.target(image), [picture(networks, kind, element or None, file_type, log)]
        )
    sys.exit(printing.FINDINGS if len(networks) < len(found) else 0)
