"""The merge command."""

import re

import click

import touchstone_lark as tl
from touchstone_lark.cli import loading, options, writing


@options.parsed_by
def _parts(given: tuple[str, ...]) -> list[tuple[str, list[int]]]:
    parts = [text.rpartition(":") for text in given]
    if not all(file for file, _, _ in parts):
        raise click.BadParameter("write each part as FILE:PORTS, such as first.s2p:1,2")
    found = [(file, options.port_list(ports)) for file, _, ports in parts]
    if any(isinstance(port, str) for _, ports in found for port in ports):
        raise click.BadParameter("give the ports of the whole as numbers, such as 1,3 or 1-4")
    return [(file, list(map(int, ports))) for file, ports in found]


@click.command()
@click.argument("parts", nargs=-1, required=True, callback=_parts, metavar="FILE:PORTS...")
@click.argument("output")
@click.option("--zeros", is_flag=True, help="Write 0 for elements that no part measured.")
@click.option("--no-fillers", is_flag=True, help="Take constant values such as 0 for true data.")
@writing.writing_options
@options.loading_options
def merge(
    parts: list[tuple[str, list[int]]],
    output: str,
    zeros: bool,
    no_fillers: bool,
    spelling: writing.Spelling,
    reading: options.Reading,
) -> None:
    """Join measurements of some ports into OUTPUT.

    Give each file with the ports of the whole that it measured: a.s2p:1,2 b.s2p:3,1.
    """
    if re.search(r".:[0-9][-0-9, ]*$", output):
        raise click.UsageError("name the file to write after the last part")
    networks = [(loading.read(file, reading), ports) for file, ports in parts]
    whole = tl.merge(networks, zeros=zeros, fillers=not no_fillers)
    whole = writing.with_writable_points(whole, output, spelling)
    prepared = writing.prepare(whole, output, spelling)
    # With one part, the output may be a second part whose ports were forgotten.
    is_a_part = len(parts) == 1 or any(writing.is_same_file(file, output) for file, _ in parts)
    writing.write(prepared._replace(keeps_old=is_a_part))
