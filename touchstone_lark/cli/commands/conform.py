"""The conform command."""

import sys
from contextlib import closing
from pathlib import Path

import click

from touchstone_lark._output import write_whole
from touchstone_lark._resources import shipped
from touchstone_lark.cli import loading, printing, suite_options
from touchstone_lark.conformance import reports, writers
from touchstone_lark.conformance.cases import as_tolerant, read_suite
from touchstone_lark.conformance.comparison import Judge
from touchstone_lark.conformance.suite import Result

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command(context_settings=suite_options.PASS_ON)
@click.option(
    "--suite", type=suite_options.FOLDER, help="A folder from generate. Default: the shipped suite."
)
@click.option("--known-failures", type=_FILE, help="A file of cases that must fail, one a line.")
@click.option("--write-known-failures", metavar="FILE", help="Write such a file from this run.")
@click.option("--format", "form", type=click.Choice(["text", "json", "junit"]), default="text")
@click.option(
    "--verbose", "-v", is_flag=True, help="List every failure, and the counts by feature."
)
@click.option(
    "--writer",
    metavar="MODULE:FUNCTION",
    help="Test a function that takes a network and a path, and writes the file.",
)
@click.option(
    "--writes", is_flag=True, help="COMMAND is a writer. It gets a JSON file, and a path."
)
@click.option("--tolerant", is_flag=True, help="The usual deviations of real files must be read.")
@suite_options.feature_options
@suite_options.program_options
def conform(
    suite: Path | None,
    known_failures: Path | None,
    write_known_failures: str | None,
    form: str,
    verbose: bool,
    writer: str | None,
    writes: bool,
    tolerant: bool,
    features: suite_options.Features,
    subject: suite_options.Subject,
) -> None:
    """Run COMMAND on each file of the suite, and report the scores and the causes of failures.

    The file's path is added as the last argument. COMMAND prints the JSON of decode and exits
    with 0, or rejects the file with 1.
    """
    every = read_suite(suite or shipped("spec_examples"))
    known = _known_failures(known_failures, {case.file for case in every})
    cases = [c for c in every if features.only <= c.features and not features.without & c.features]
    if (writes and (writer or subject.batch or not subject.command)) or (
        tolerant and (writer or writes)
    ):
        raise click.UsageError("--writes takes a plain COMMAND, and --tolerant is for readers")
    if writer or writes:
        cases = writers.networks(cases)
    elif tolerant:
        cases = list(map(as_tolerant, cases))
    if not cases:
        raise click.UsageError("no case fits --only and --without")
    judge = Judge(subject.tolerance, subject.ignore_field)
    with closing(suite_options.program_of(subject, writer, writes)) as program, printing.quiet():
        replies = printing.progress(program.ask_all(cases), len(cases), "Running")
        results = [Result(c, r, judge(c, r)) for c, r in zip(cases, replies, strict=True)]
    if form == "text":
        click.echo("\n".join(reports.as_text(results, known, verbose, bool(writer or writes))))
    else:
        click.echo((reports.as_json if form == "json" else reports.as_junit)(results, known))
    if write_known_failures:
        listed = reports.as_known_failures(results, known - {case.file for case in cases})
        write_whole(loading.target(write_known_failures), [listed.encode()])
    elif reports.surprises(results, known):
        sys.exit(printing.FINDINGS)


def _known_failures(path: Path | None, files: set[str]) -> set[str]:
    lines = path.read_text("utf-8-sig", "replace").splitlines() if path else []
    known = {line.partition("#")[0].strip() for line in lines} - {""}
    if strangers := known - files:
        raise click.UsageError(f"{min(strangers)!r} in {path} is not a case of the suite")
    return known
