"""The check and explain commands."""

import json
import sys
import textwrap
from collections import Counter
from pathlib import Path
from typing import Any

import click

import touchstone_lark as tl
from touchstone_lark.cli import loading, options, printing, workers
from touchstone_lark.diagnostics import rendering
from touchstone_lark.diagnostics.rulebook import Rule
from touchstone_lark.diagnostics.wording import plural, printable
from touchstone_lark.reading.checking import Report, check_many
from touchstone_lark.rules import BOOK
from touchstone_lark.syntax.tokens import nearest

JSON_VERSION = 1


def _all_rules() -> list[Rule]:
    from touchstone_lark import icm

    return [*BOOK.rules.values(), *icm.RULES.values()]


def _rules_named(code: str) -> list[Rule]:
    rules = _all_rules()
    if found := [rule for rule in rules if rule.code == code]:
        return found
    meant = nearest(code, (rule.code for rule in rules))
    cure = f"did you mean {meant}?" if meant else "the explain command lists them"
    raise click.UsageError(f"no rule has the code {code!r}; {cure}")


def _codes(_context: click.Context, _option: click.Parameter, given: tuple[str, ...]) -> set[str]:
    codes = [code.strip() for text in given for code in text.split(",")]
    # Touchstone's own codes are known without importing the connector reader.
    return {code for code in codes if code in BOOK.rules or _rules_named(code)}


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


@click.command()
@click.argument("code", required=False)
def explain(code: str | None) -> None:
    """Explain the rule with this CODE, or list all rules."""
    if code is None:
        for rule in sorted(_all_rules(), key=lambda rule: (rule.versions[0], rule.code)):
            click.echo(f"{rule.code:<32}{rule.severity:<11}{', '.join(rule.versions)}")
        return
    for rule in _rules_named(code):
        click.echo(f"{rule.code}: {rule.severity}, in {', '.join(rule.versions)}\n")
        click.echo(textwrap.fill(rule.explanation, 88) + "\n")
        if rule.hint:
            click.echo(textwrap.fill(f"Fix: {rule.hint}", 88) + "\n")
        click.echo("Example:\n")
        for line in rule.example.splitlines():
            click.echo(f"    {printable(line[:120])}".rstrip())
        click.echo()
