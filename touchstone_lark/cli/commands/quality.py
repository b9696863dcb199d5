"""The quality command."""

import json
import sys
from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import click

import touchstone_lark as tl
from touchstone_lark.cli import loading, options, printing, terminal, workers
from touchstone_lark.diagnostics import rendering
from touchstone_lark.diagnostics.findings import Diagnostic, TouchstoneError
from touchstone_lark.diagnostics.wording import field, plural, printable
from touchstone_lark.network.quality import BANDS, SCORES, Quality, lowest_band
from touchstone_lark.network.sweeps import require_one_sweep
from touchstone_lark.views import scores

JSON_VERSION = 1


class _Row(NamedTuple):
    path: str
    found: Quality | None = None
    details: Sequence[tuple[str, str]] = ()
    diagnostics: Sequence[Diagnostic] = ()
    error: str | None = None
    status: int = 0

    def reaches(self, band: str) -> bool:
        lowest = self.found and lowest_band(self.found)
        return lowest is not None and BANDS.index(lowest) >= BANDS.index(band)


@click.command()
@click.argument("paths", nargs=-1, required=True, callback=options.expanded)
@click.option(
    "--format",
    "form",
    type=click.Choice(["table", "full", "json"]),
    default="table",
    help="A row for each file; with the worst places; or JSON.",
)
@click.option(
    "--at-least",
    type=options.one_of(BANDS),
    default="poor",
    help="Exit 1 if a score, or the share of points that can be scored, is in a lower band.",
)
@options.band_option
@workers.jobs_option
@options.loading_options
def quality(
    paths: list[str],
    form: str,
    at_least: str,
    band: tuple[float, float] | None,
    jobs: int | None,
    reading: options.Reading,
) -> None:
    """Score passivity, reciprocity and causality by IEEE 370, for files and below folders."""
    files = workers.find_networks(paths)
    rows = workers.each(partial(_row, band=band, reading=reading), files, jobs, "Scoring")
    for row in rows:
        printing.warn(row.path, row.diagnostics, tl.RULES)
        if row.error:
            click.echo(f"error: {printable(row.error)}", err=True)
    if form == "json":
        _print_json(rows, at_least)
    elif form == "full" or len(rows) == 1:
        for row in filter(lambda row: row.found, rows):
            lines = (field(*line) for line in [("File", printable(row.path)), *row.details])
            click.echo(terminal.wrapped(lines) + "\n" * (len(rows) > 1))
    else:
        _print_table(rows)
    failed = [row.found for row in rows if row.found and not row.reaches(at_least)]
    causes = Counter(f"below {at_least}" if f.bands else "with no score" for f in failed)
    for cause, count in causes.items():
        click.echo(f"{count:,} of {plural(len(rows), 'file')} {cause}", err=True)
    sys.exit(max(printing.FINDINGS * bool(failed), *(row.status for row in rows)))


def _row(path: Path, band: tuple[float, float] | None, reading: options.Reading) -> _Row:
    name = str(path)
    try:
        with printing.quiet():
            network = loading.in_band(loading.load(name, reading), band)
            require_one_sweep(network.frequency, network.doubts)
            found = network.quality()
    except OSError as error:
        return _Row(name, error=printing.describe(error), status=printing.WRONG_CALL)
    except TouchstoneError as error:
        errors = (rendering.one_line(name, d) for d in error.diagnostics if d.severity == "error")
        return _Row(
            name, error=next(errors, f"{printable(name)}: {error}"), status=printing.FINDINGS
        )
    doubts = [("Doubt", printable(str(doubt))) for doubt in found.doubts]
    return _Row(name, found, [*scores.details(network, found), *doubts], network.diagnostics)


def _print_json(rows: list[_Row], at_least: str) -> None:
    files = [
        {"path": row.path, "passed": row.reaches(at_least), "error": row.error}
        | (scores.as_json(row.found) if row.found else {})
        for row in rows
    ]
    click.echo(json.dumps({"format_version": JSON_VERSION, "files": files}, indent=2))


def _print_table(rows: list[_Row]) -> None:
    table = [["File", *map(str.title, SCORES), "Throughs", "Sweep"]]
    for path, found, *_ in rows:
        cells = ["not read", "", "", "", ""]
        if found:
            shown = (scores.score(found, name) for name in SCORES)
            cells = [*shown, scores.throughs(found) or "-", scores.sweep(found)]
        table.append([printable(path), *cells])
    click.echo("\n".join(terminal.text_table(table)))
    for path, found, *_ in rows:
        for doubt in found.doubts if found else ():
            click.echo(terminal.wrapped([printable(f"Doubt about {path}: {doubt}")], "  "))
