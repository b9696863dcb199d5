"""The check command."""

import json
import os
import sys
from collections import Counter
from functools import partial
from pathlib import Path

import click

from touchstone_lark._output import write_whole
from touchstone_lark.cli import loading, options, printing, workers
from touchstone_lark.cli.commands.explain import rules_named
from touchstone_lark.cli.repairing import Checked, Task, checked
from touchstone_lark.diagnostics import rendering
from touchstone_lark.diagnostics.wording import plural
from touchstone_lark.rules import BOOK

JSON_VERSION = 1


@options.parsed_by
def _codes(given: tuple[str, ...]) -> set[str]:
    # Touchstone's own codes are known without importing the connector reader.
    return {code for code in options.words(given) if code in BOOK.rules or rules_named(code)}


@click.command()
@click.argument("paths", nargs=-1, required=True, callback=options.expanded)
@click.option(
    "--format",
    "form",
    type=click.Choice(["full", "line", "json"]),
    default="full",
    help="With source line and hint; one line a finding; or JSON.",
)
@click.option("--lenient", is_flag=True, help="Let deviations pass.")
@click.option("--ignore", multiple=True, callback=_codes, metavar="CODE", help="Leave a rule out.")
@click.option("--deny", multiple=True, callback=_codes, metavar="CODE", help="Fail on a rule.")
@click.option("--fix", is_flag=True, help="Make the safe fixes in the files, and report the rest.")
@click.option("--diff", is_flag=True, help="Print the safe fixes as a patch, and change nothing.")
@workers.jobs_option
@options.reading_options
def check(
    paths: tuple[str, ...],
    form: str,
    lenient: bool,
    ignore: set[str],
    deny: set[str],
    fix: bool,
    diff: bool,
    jobs: int | None,
    reading: options.Reading,
) -> None:
    """Check files, and the Touchstone and .icm files below folders."""
    files, passed_over, *_ = workers.find(paths)
    if (fix and diff) or (form == "json" and (diff or (fix and "-" in paths))):
        raise click.UsageError("only one of --diff, --fix and --format json can print here")
    task: Task = "fix" if fix else "diff" if diff else "json" if form == "json" else "count"
    if fix:  # Two workers must not write one file.
        files = list({os.path.realpath(file): file for file in files}.values())
    work = partial(checked, task=task, ignore=ignore, reading=reading)
    reports = workers.each(work, files, jobs, "Checking")
    if output := [report.output for report in reports if report.output]:
        write_whole(loading.target("-"), output)
    for note in filter(None, (report.note for report in reports)):
        printing.note(note)
    failing = {"error"} if lenient else {"error", "deviation"}
    passed = [
        not report.error
        and not any(d.severity in failing or d.code in deny for d in report.diagnostics)
        for report in reports
    ]
    if form == "json":
        _print_json(reports, passed, passed_over, fix)
    else:
        _print_text(reports, passed, form, fix, aside=diff or (fix and "-" in paths))
    if any(report.error for report in reports):
        sys.exit(printing.WRONG_CALL)
    sys.exit(0 if all(passed) else printing.FINDINGS)


def _print_json(
    reports: list[Checked], passed: list[bool], passed_over: list[Path], fix: bool
) -> None:
    files = [
        {
            "path": str(report.path),
            "passed": verdict,
            "error": report.error and report.error.strerror,
            "diagnostics": list(map(rendering.as_json, report.diagnostics)),
            "fixed" if fix else "fixable": report.fixable,
            "edits": report.edits,
        }
        for report, verdict in zip(reports, passed, strict=True)
    ]
    skipped = list(map(str, passed_over))
    result = {"format_version": JSON_VERSION, "files": files, "passed_over": skipped}
    click.echo(json.dumps(result, indent=2))


def _print_text(
    reports: list[Checked], passed: list[bool], form: str, fix: bool, aside: bool
) -> None:
    """With `aside`, standard output is taken by a patch or a file."""
    render = rendering.full if form == "full" else rendering.one_line
    counts: Counter[str] = Counter()
    for path, diagnostics, _, error, *_ in reports:
        if error:
            click.echo(f"error: {printing.describe(error)}", err=True)
        for diagnostic in diagnostics:
            counts[diagnostic.severity] += diagnostic.count
            click.echo(printing.coloured(render(str(path), diagnostic), diagnostic), err=aside)
    found = (counts[severity] for severity in ("error", "deviation", "advice"))
    aside |= form == "line"  # That form is for programs, which expect nothing but findings.
    click.echo(rendering.totals(sum(passed), len(passed), *found), err=aside)
    if count := sum(report.fixable.total() for report in reports):
        what = "fixed" if fix else "can be fixed with --fix"
        click.echo(f"{plural(count, 'finding')} {what}", err=aside)
