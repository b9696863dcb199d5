"""The info, decode, diff and plot commands."""

import json
import os
import sys
from pathlib import Path
from typing import Any

import click

from touchstone_lark._files import is_connector_model
from touchstone_lark._output import write_whole
from touchstone_lark.cli import loading, options, printing
from touchstone_lark.diagnostics.wording import field, printable
from touchstone_lark.operations.comparison import compare
from touchstone_lark.operations.elements import Element
from touchstone_lark.views.answer import FORMAT_VERSION, as_json
from touchstone_lark.views.plotting import KINDS, picture
from touchstone_lark.views.summary import summary

_FILE_TYPES = ("png", "svg")


@click.command()
@click.argument("file")
@click.option("--thorough", is_flag=True, help="Compute the quality however long it takes.")
@options.loading_options
def info(file: str, thorough: bool, **given: Any) -> None:
    """Sum up a file: ports, sweep, quality and any sparse mapping; or models."""
    if is_connector_model(file):
        from touchstone_lark.icm.summary import summary as family_summary

        lines = list(family_summary(loading.read_family(file, options["limits"])))
    else:
        lines = list(summary(loading.read(file, **given), thorough))
    click.echo("\n".join([field("File", printable(file)), *lines]))


@click.command()
@click.argument("file", required=False)
@click.option("--strict", is_flag=True, help="Reject a file with deviations.")
@click.option(
    "--batch", is_flag=True, help="Read a path from each input line; print a line for each."
)
@options.loading_options
def decode(file: str | None, batch: bool, **given: Any) -> None:
    """Print a file's numbers as JSON, in hertz, ohms and siemens."""
    if batch == (file is not None):
        raise click.UsageError("give a FILE, or --batch")
    if file is not None:
        write_whole(loading.target("-"), [as_json(loading.read(file, **given))])
        return
    for line in sys.stdin.buffer:
        write_whole(loading.target("-"), [_answer(os.fsdecode(line.rstrip(b"\r\n")), given)])


def _answer(path: str, given: dict[str, Any]) -> bytes:
    try:
        return as_json(loading.read(os.path.join(".", path) if path == "-" else path, **given))
    except OSError as error:
        message = printing.describe(error)
    except ValueError as error:  # TouchstoneError is one, and so is that of a zero byte in a path.
        message = str(error).partition("\n")[0]
    return json.dumps({"format_version": FORMAT_VERSION, "error": message}).encode() + b"\n"


@click.command()
@click.argument("first")
@click.argument("second")
@click.option(
    "--tolerance",
    type=options.TOLERANCE,
    default=1e-9,
    show_default=True,
    help="For S an absolute difference; else a part of the point's largest element.",
)
@options.loading_options
def diff(first: str, second: str, tolerance: float, **given: Any) -> None:
    """Compare two files by value. Exit 1 if they differ."""
    networks = loading.read(first, **given), loading.read(second, **given)
    remarks = list(compare(*networks, tolerance))
    differs = any(remark.differs for remark in remarks)
    click.echo("\n".join(printable(remark.text) for remark in remarks))
    click.echo("the networks differ" if differs else f"the networks are equal within {tolerance:g}")
    sys.exit(printing.FINDINGS if differs else 0)


@click.command()
@click.argument("files", nargs=-1, required=True, callback=options.expanded)
@click.argument("image")
@click.option(
    "--kind",
    type=click.Choice(KINDS),
    default="db",
    help="Magnitude (default), phase, group delay, Smith chart, all elements, or the mapping.",
)
@options.element_option
@click.option("--log", is_flag=True, help="Use a logarithmic frequency axis.")
@options.loading_options
def plot(
    files: list[str], image: str, kind: str, element: list[Element], log: bool, **given: Any
) -> None:
    """Draw FILES over each other as IMAGE, a .png or .svg file."""
    file_type = "svg" if image == "-" else Path(image).suffix[1:].lower()
    if file_type not in _FILE_TYPES:
        raise click.BadParameter("end the name in .png or .svg", param_hint="IMAGE")
    names = [Path(file).name for file in files]
    labels = names if len(set(names)) == len(names) else files
    networks = [
        (label, loading.read(file, **given)) for label, file in zip(labels, files, strict=True)
    ]
    write_whole(loading.target(image), [picture(networks, kind, element or None, file_type, log)])
