"""The info command."""

import click

from touchstone_lark._files import is_connector_model
from touchstone_lark.cli import loading, options, terminal
from touchstone_lark.diagnostics.wording import field, printable
from touchstone_lark.views.summary import summary


@click.command()
@click.argument("file")
@click.option("--thorough", is_flag=True, help="Compute the quality however long it takes.")
@options.loading_options
def info(file: str, thorough: bool, reading: options.Reading) -> None:
    """Sum up a file: ports, sweep, quality and any sparse mapping; or models."""
    if is_connector_model(file):
        from touchstone_lark.icm.summary import summary as family_summary

        lines = list(family_summary(loading.read_family(file, reading.limits)))
    else:
        lines = list(summary(loading.read(file, reading), thorough, terminal.width()))
    click.echo(terminal.wrapped([field("File", printable(file)), *lines]))
