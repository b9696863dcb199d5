"""The plot command."""

from pathlib import Path

import click

from touchstone_lark._output import write_whole
from touchstone_lark.cli import loading, options
from touchstone_lark.operations.elements import Element
from touchstone_lark.views.plotting import KINDS, picture

_FILE_TYPES = ("png", "svg", "pdf")


@click.command()
@click.argument("files", nargs=-1, required=True, callback=options.expanded)
@click.argument("image")
@click.option(
    "--kind",
    type=click.Choice(KINDS),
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
    files: list[str],
    image: str,
    kind: str,
    element: list[Element | str],
    log: bool | None,
    view: options.View,
    reading: options.Reading,
) -> None:
    """Draw FILES over each other as IMAGE, a .png, .svg or .pdf file."""
    file_type = "svg" if image == "-" else Path(image).suffix[1:].lower()
    if file_type not in _FILE_TYPES:
        raise click.BadParameter("end the name in .png, .svg or .pdf", param_hint="IMAGE")
    names = [Path(file).name for file in files]
    labels = names if len(set(names)) == len(names) else files
    networks = [
        (label, loading.viewed(loading.in_band(loading.read(file, reading), view.band), view))
        for label, file in zip(labels, files, strict=True)
    ]
    write_whole(loading.target(image), [picture(networks, kind, element or None, file_type, log)])
