"""The split command."""

from pathlib import Path

import click

import touchstone_lark as tl
from touchstone_lark.cli import loading, options, printing, writing
from touchstone_lark.diagnostics.wording import printable
from touchstone_lark.network.notation import ports_in_name


@click.command()
@click.argument("file")
@click.argument("folder", required=False, type=click.Path(file_okay=False, path_type=Path))
@click.option("--force", is_flag=True, help="Replace files that are there already.")
@writing.writing_options
@options.loading_options
def split(
    file: str,
    folder: Path | None,
    force: bool,
    spelling: writing.Spelling,
    reading: options.Reading,
) -> None:
    """Write each sweep of FILE, or each block of a table, to a file of its own.

    They are named NAME-1.s2p, NAME-2.s2p and so on, and go to FOLDER, or beside FILE.
    """
    sweeps = loading.loaded(file, reading, each_sweep=True).networks
    printing.warn(file, dict.fromkeys(d for sweep in sweeps for d in sweep.diagnostics), tl.RULES)
    source, outputs = Path("sweep" if file == "-" else file), []
    for number, sweep in enumerate(sweeps, 1):
        fits = source.suffix.lower() == ".ts" or ports_in_name(file) == sweep.ports
        ending = source.suffix if fits else f".s{sweep.ports}p"
        name = f"{source.stem}-{number:0{len(str(len(sweeps)))}}{ending}"
        path = (folder or source.parent) / name
        if path.exists() and not force:
            printing.fail(f"{printable(str(path))} exists; give another folder, or --force")
        sweep = writing.with_writable_points(sweep, name, spelling)
        output = writing.prepare(sweep, str(path), spelling)
        # All are made first, so that a refusal leaves no part of the files.
        outputs.append(output._replace(chunks=list(output.chunks), keeps_old=True))
    (folder or source.parent).mkdir(parents=True, exist_ok=True)
    writing.write(*outputs)
    click.echo("\n".join(printable(output.path) for output in outputs))
