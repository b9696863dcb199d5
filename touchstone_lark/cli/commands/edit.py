"""The edit command."""

import re

import click

from touchstone_lark._files import opened
from touchstone_lark._output import write_whole
from touchstone_lark.cli import loading, options, printing
from touchstone_lark.editing import patches
from touchstone_lark.editing.comments import as_pattern, edited
from touchstone_lark.editing.draft import Draft


@click.command()
@click.argument("file")
@click.option("--port-names", metavar="NAMES", help="A name for each port: in,out.")
@click.option("--add-comment", multiple=True, metavar="TEXT", help="Add a comment; repeat it.")
@click.option(
    "--drop-comments",
    callback=options.parsed_by(as_pattern),
    metavar="PATTERN",
    help="Remove the comments in which this regular expression is found.",
)
@click.option("--diff", is_flag=True, help="Print the change as a patch, and change nothing.")
@options.touchstone_options
def edit(
    file: str,
    port_names: str | None,
    add_comment: tuple[str, ...],
    drop_comments: re.Pattern[str] | None,
    diff: bool,
    reading: options.Reading,
) -> None:
    """Rename ports, or add or remove comments. All other lines keep their bytes."""
    if port_names is None and not add_comment and drop_comments is None:
        raise click.UsageError("give --port-names, --add-comment or --drop-comments")
    with opened(loading.source(file)) as source:
        old = source.read()
    draft = Draft(old, reading.request(file))
    names = None if port_names is None else port_names.split(",")
    new = edited(draft, names, add_comment, drop_comments).source.content
    if new == old:
        printing.note("nothing was changed")
    if diff and new != old:
        if obstacle := patches.obstacle(old):
            printing.fail(f"{obstacle}; leave out --diff to make the change", printing.FINDINGS)
        write_whole(loading.target("-"), patches.patch(file, old, new))
    elif file == "-" and not diff:
        write_whole(loading.target("-"), [new])
    elif new != old:
        write_whole(file, [new], replacing=old)
