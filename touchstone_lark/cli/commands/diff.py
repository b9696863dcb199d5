"""The diff command."""

import sys

import click

from touchstone_lark.cli import loading, options, printing
from touchstone_lark.diagnostics.wording import printable
from touchstone_lark.operations.comparison import compare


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
def diff(first: str, second: str, tolerance: float, reading: options.Reading) -> None:
    """Compare two files by value. Exit 1 if they differ."""
    networks = loading.read(first, reading), loading.read(second, reading)
    remarks = list(compare(*networks, tolerance))
    differs = any(remark.differs for remark in remarks)
    click.echo("\n".join(printable(remark.text) for remark in remarks))
    click.echo("the networks differ" if differs else f"the networks are equal within {tolerance:g}")
    sys.exit(printing.FINDINGS if differs else 0)
