"""The decode command."""

import json
import os
import sys

import click

from touchstone_lark._output import write_whole
from touchstone_lark.cli import loading, options, printing
from touchstone_lark.views.answer import FORMAT_VERSION, as_json


@click.command()
@click.argument("file", required=False)
@click.option("--strict", is_flag=True, help="Reject a file with deviations.")
@click.option(
    "--batch", is_flag=True, help="Read a path from each input line; print a line for each."
)
@options.loading_options
def decode(file: str | None, strict: bool, batch: bool, reading: options.Reading) -> None:
    """Print a file's numbers as JSON, in hertz, ohms and siemens."""
    if batch == (file is not None):
        raise click.UsageError("give a FILE, or --batch")
    if file is not None:
        write_whole(loading.target("-"), [as_json(loading.read(file, reading, strict))])
        return
    for line in sys.stdin.buffer:
        write_whole(
            loading.target("-"), [_answer(os.fsdecode(line.rstrip(b"\r\n")), reading, strict)]
        )


def _answer(path: str, reading: options.Reading, strict: bool) -> bytes:
    try:
        return as_json(
            loading.read(os.path.join(".", path) if path == "-" else path, reading, strict)
        )
    except OSError as error:
        refusal = {"error": printing.describe(error)}
    except ValueError as error:  # TouchstoneError is one, and so is that of a zero byte in a path.
        refusal = {"error": str(error).partition("\n")[0]}
        if errors := [d for d in getattr(error, "diagnostics", ()) if d.severity == "error"]:
            refusal["code"] = errors[0].code
    return json.dumps({"format_version": FORMAT_VERSION, **refusal}).encode() + b"\n"
