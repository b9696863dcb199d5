"""The report command."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import click

import touchstone_lark as tl
from touchstone_lark._cores import usable_cores
from touchstone_lark._files import is_connector_model
from touchstone_lark._output import write_whole
from touchstone_lark.cli import loading, options, printing, workers, writing
from touchstone_lark.network.quality import SCORES
from touchstone_lark.network.sweeps import require_one_sweep
from touchstone_lark.views import scores
from touchstone_lark.views.plotting import picture
from touchstone_lark.views.report import Entry, page, totals
from touchstone_lark.views.summary import band_of, brief_reference, facts_of

# A plot takes as long as starting a worker.
_FILES_WORTH_WORKERS = 4


@click.command()
@click.argument("paths", nargs=-1, required=True, callback=options.expanded)
@click.option("--output", "-o", required=True, metavar="FILE.html", help="The page to write.")
@workers.jobs_option
@options.loading_options
def report(paths: list[str], output: str, jobs: int | None, reading: options.Reading) -> None:
    """Write one HTML page with the findings, doubts, scores and a plot of each file.

    Exit 0 if the page was written, whatever it says; 2 if a path cannot be opened.
    """
    if not (output == "-" or output.lower().endswith((".html", ".htm"))):
        raise click.BadParameter("end the name in .html", param_hint="--output")
    files = workers.find(paths).files
    if any(writing.is_same_file(str(file), output) for file in files):
        raise click.BadParameter("this is one of the inputs", param_hint="--output")
    jobs = jobs or (usable_cores() if len(files) >= _FILES_WORTH_WORKERS else 1)
    entries = workers.each(partial(_entry, reading=reading), files, jobs, "Reporting")
    write_whole(loading.target(output), [page(entries)])
    printing.note(f"{totals(entries)}; see {output}")
    if unopened := [entry for entry in entries if entry.problems and not entry.facts]:
        printing.fail(unopened[0].problems[0])


def _entry(path: Path, reading: options.Reading) -> Entry:
    name = str(path)
    try:
        if is_connector_model(name):
            found = tl.check(path, limits=reading.limits)
            return Entry(name, found, facts=[("Kind", "connector model")])
        with printing.quiet():
            return _described(name, loading.load(name, reading))
    except OSError as error:
        return Entry(name, problems=[printing.describe(error)])
    except tl.TouchstoneError as error:
        return Entry(name, error.diagnostics, [] if error.diagnostics else [str(error)])


def _described(name: str, network: tl.Network) -> Entry:
    problems: list[str] = []

    @contextmanager
    def attempt(what: str) -> Iterator[None]:
        try:
            yield
        except (tl.TouchstoneError, ImportError, MemoryError) as error:
            problems.append(f"Not {what}: {error}")

    facts = [fact for fact in facts_of(network) if fact[0] != "Doubt"]
    entry = Entry(name, network.diagnostics, problems, facts, list(map(str, network.doubts)))
    entry = entry._replace(band=band_of(network.frequency), reference=brief_reference(network))
    with attempt("scored"):
        require_one_sweep(network.frequency, network.doubts)
        found = network.quality()
        facts += scores.details(network, found, scores.brief)
        entry = entry._replace(scores=[scores.brief(found, score) for score in SCORES])
    with attempt("drawn"):
        return entry._replace(png=picture([(Path(name).name, network)], "db", None, "png", None))
    return entry
