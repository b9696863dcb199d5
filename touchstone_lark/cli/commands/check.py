"""The check command."""

import json
import sys
from collections import Counter
from pathlib import Path
from typing import Any

import click

import touchstone_lark as tl
from touchstone_lark.cli import loading, options, printing, workers
from touchstone_lark.cli.commands.explain import rules_named
from touchstone_lark.diagnostics import rendering
from touchstone_lark.diagnostics.wording import plural
from touchstone_lark.reading.checking import Report, check_many
from touchstone_lark.rules import BOOK

JSON_VERSION = 1


def _codes(_context: click.Context, _option: click.Parameter, given: tuple[str, ...]) -> set[str]:
    codes = [code.strip() for text in given for code in text.split(",")]
    # Touchstone's own codes are known without importing the connector reader.
    return {code for code in codes if code in BOOK.rules or rules_named(code)}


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
@workers.jobs_option
@options.reading_options
def check(
    paths: tuple[str, ...],
    form: str,
    lenient: bool,
    ignore: set[str],
    deny: set[str],
    jobs: int | None,
    **given: Any,
) -> None:
    """Check files, and the Touchstone and .icm files below folders."""
    files, passed_over = workers.find(paths)
    reports = [
        report._replace(diagnostics=[d for d in report.diagnostics if d.code not in ignore])
        for report in _reports(files, jobs, given)
    ]
    failing = {"error"} if lenient else {"error", "deviation"}
    passed = [
        not report.error
        and not any(d.severity in failing or d.code in deny for d in report.diagnostics)
        for report in reports
    ]
    if form == "json":
        _print_json(reports, passed, passed_over)
    else:
        _print_text(reports, passed, form)
    if any(report.error for report in reports):
        sys.exit(printing.WRONG_CALL)
    sys.exit(0 if all(passed) else printing.FINDINGS)


def _reports(files: list[Path], jobs: int | None, given: dict[str, Any]) -> list[Report]:
    named = [file for file in files if str(file) != "-"]
    with workers.pool(named, jobs) as pool:
        reports = check_many(named, executor=pool, **given)
        return [
            Report(file, tl.check(loading.source("-"), **given))
            if str(file) == "-"
            else next(reports)
            for file in printing.progress(files, len(files), "Checking")
        ]


def _print_json(reports: list[Report], passed: list[bool], passed_over: list[Path]) -> None:
    files = [
        {
            "path": str(report.path),
            "passed": verdict,
            "error": report.error and report.error.strerror,
            "diagnostics": list(map(rendering.as_json, report.diagnostics)),
        }
        for report, verdict in zip(reports, passed, strict=True)
    ]
    result = {
        "format_version": JSON_VERSION,
        "files": files,
        "passed_over": list(map(str, passed_over)),
    }
    click.echo(json.dumps(result, indent=2))


def _print_text(reports: list[Report], passed: list[bool], form: str) -> None:
    render = rendering.full if form == "full" else rendering.one_line
    counts: Counter[str] = Counter()
    for path, diagnostics, error in reports:
        if error:
            click.echo(f"error: {printing.describe(error)}", err=True)
        for diagnostic in diagnostics:
            counts[diagnostic.severity] += diagnostic.count
            click.echo(printing.coloured(render(str(path), diagnostic), diagnostic))
    found = (
        f"{plural(counts['error'], 'error')}, {plural(counts['deviation'], 'deviation')}, "
        f"{counts['advice']:,} advice"
    )
    # The one-line form is for programs, which expect nothing but findings.
    click.echo(
        f"{sum(passed):,} of {plural(len(passed), 'file')} passed: {found}", err=form == "line"
    )
