"""The generate, conform and fuzz commands. Hypothesis is imported only by those that use it."""

import json
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

import click

from touchstone_lark._features import FEATURES
from touchstone_lark._resources import extra, shipped
from touchstone_lark.cli import common
from touchstone_lark.conformance.cases import read_suite, write_suite
from touchstone_lark.conformance.judging import OUTCOMES
from touchstone_lark.conformance.program import Program
from touchstone_lark.conformance.suite import Result, run_suite, tally
from touchstone_lark.diagnostics.wording import plural, printable

if TYPE_CHECKING:
    from touchstone_lark.strategies.recipes import Narrowing

REPORT_VERSION = 1
_PASS_ON = {"allow_interspersed_args": False}
_FOLDER = click.Path(file_okay=False, path_type=Path)
_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


def _features(
    _context: click.Context, _option: click.Parameter, given: tuple[str, ...]
) -> set[str]:
    names = {name.strip() for text in given for name in text.split(",")}
    if unknown := names - set(FEATURES):
        raise click.BadParameter(f"{min(unknown)!r} is not one of {', '.join(FEATURES)}")
    return names


def _command(_context: click.Context, _option: click.Parameter, words: tuple[str, ...]) -> object:
    if not shutil.which(words[0]):
        raise click.BadParameter(f"{words[0]!r} is not a program; no shell is used, so no quotes")
    return words


def _feature_options(command: common.Command) -> common.Command:
    return common.together(
        *(
            click.option(name, multiple=True, callback=_features, metavar="FEATURE", help=text)
            for name, text in (
                ("--only", "Take only files that have this feature."),
                ("--without", "Leave out files that have this feature."),
            )
        )
    )(command)


def _program_options(command: common.Command) -> common.Command:
    return common.together(
        click.argument("command", nargs=-1, required=True, callback=_command),
        click.option(
            "--tolerance", type=common.TOLERANCE, default=1e-9, show_default=True, help="Relative."
        ),
        click.option(
            "--timeout",
            type=click.FloatRange(0, 1e6, min_open=True),
            default=10.0,
            show_default=True,
            help="Seconds for one file.",
        ),
    )(command)


def _sample_options(command: common.Command) -> common.Command:
    number = click.IntRange(0)
    return common.together(
        click.option("--valid", type=number, default=300, show_default=True, help="Valid files."),
        click.option(
            "--invalid", type=number, default=100, show_default=True, help="Broken files."
        ),
        click.option("--seed", type=int, default=0, show_default=True),
        click.option("--max-ports", type=click.IntRange(1, 100), default=10, show_default=True),
    )(command)


@contextmanager
def _narrowing(only: set[str], without: set[str], max_ports: int) -> Iterator["Narrowing"]:
    errors = extra("hypothesis.errors", "fuzz")
    try:
        yield {"only": only, "without": without, "max_ports": max_ports}
    except errors.InvalidArgument:
        raise click.UsageError("no file fits --only, --without and --max-ports") from None


def _require_empty(folder: Path) -> None:
    if folder.exists() and any(folder.iterdir()):
        raise click.UsageError(f"{folder} is not empty; name a new folder")


@click.command()
@click.argument("folder", type=_FOLDER)
@_sample_options
@_feature_options
def generate(
    folder: Path,
    valid: int,
    invalid: int,
    seed: int,
    max_ports: int,
    only: set[str],
    without: set[str],
) -> None:
    """Write a suite of generated files, with answers and a manifest, into a new FOLDER."""
    _require_empty(folder)
    with _narrowing(only, without, max_ports) as narrowing:
        from touchstone_lark.conformance.generating import corpus

        cases = list(corpus(valid, invalid, seed, narrowing))
    write_suite(folder, cases, seed)
    click.echo(f"{plural(len(cases), 'file')} written to {folder}")


@click.command(context_settings=_PASS_ON)
@click.option("--suite", type=_FOLDER, help="A folder from generate. Default: the shipped suite.")
@click.option("--known-failures", type=_FILE, help="A file of cases that must fail, one a line.")
@click.option("--format", "form", type=click.Choice(["text", "json"]), default="text")
@click.option("--jobs", "-j", type=click.IntRange(1), help="Runs at once. Default: all cores.")
@_feature_options
@_program_options
def conform(
    command: tuple[str, ...],
    suite: Path | None,
    known_failures: Path | None,
    form: str,
    jobs: int | None,
    only: set[str],
    without: set[str],
    tolerance: float,
    timeout: float,
) -> None:
    """Run COMMAND on each file of the suite, and report by feature.

    The file's path is added as the last argument. COMMAND prints the JSON of decode and exits
    with 0, or rejects the file with 1.
    """
    every = read_suite(suite or shipped("spec_examples"))
    known = _known_failures(known_failures, {case.file for case in every})
    cases = [case for case in every if only <= case.features and not without & case.features]
    if not cases:
        raise click.UsageError("no case fits --only and --without")
    runs = run_suite(Program(command, timeout), cases, tolerance, jobs or os.cpu_count() or 1)
    results = list(common.progress(runs, len(cases), "Running"))
    surprises = [r for r in results if (r.judgement.outcome == "right") == (r.case.file in known)]
    if form == "json":
        _print_json(results, known, passed=not surprises)
    else:
        _print_text(results, surprises)
    sys.exit(common.FINDINGS if surprises else 0)


def _known_failures(path: Path | None, files: set[str]) -> set[str]:
    lines = path.read_text("utf-8-sig", "replace").splitlines() if path else []
    known = {line.partition("#")[0].strip() for line in lines} - {""}
    if strangers := known - files:
        raise click.UsageError(f"{min(strangers)!r} in {path} is not a case of the suite")
    return known


def _print_json(results: list[Result], known: set[str], passed: bool) -> None:
    report = {
        "format_version": REPORT_VERSION,
        "passed": passed,
        "features": {name: {o: row[o] for o in OUTCOMES} for name, row in tally(results).items()},
        "cases": [
            {"file": case.file, **judgement._asdict(), "known_failure": case.file in known}
            for case, judgement in results
        ],
    }
    click.echo(json.dumps(report, indent=2))


def _print_text(results: list[Result], surprises: list[Result]) -> None:
    for case, (outcome, detail) in surprises:
        remark = "but is listed as a known failure" if outcome == "right" else detail
        click.echo(printable(f"{case.file}: {outcome}: {remark}".removesuffix(": ")))
    click.echo("\n" * bool(surprises) + f"{'feature':<20}" + "  ".join(OUTCOMES))
    rows = tally(results)
    for name, row in rows.items():
        click.echo(f"{name:<20}" + "  ".join(f"{row[o]:>{len(o)}}" for o in OUTCOMES))
    click.echo(f"\n{rows['all']['right']} of {plural(len(results), 'case')} right")


@click.command(context_settings=_PASS_ON)
@click.option(
    "--out", type=_FOLDER, default="fuzz-findings", show_default=True, help="A new folder."
)
@click.option("--max-findings", type=click.IntRange(1), help="Stop after this many.")
@_sample_options
@_feature_options
@_program_options
def fuzz(
    command: tuple[str, ...],
    out: Path,
    max_findings: int | None,
    valid: int,
    invalid: int,
    seed: int,
    max_ports: int,
    only: set[str],
    without: set[str],
    tolerance: float,
    timeout: float,
) -> None:
    """Run COMMAND on generated files, as conform does. Shrink and save each distinct failure."""
    _require_empty(out)
    found = 0
    with _narrowing(only, without, max_ports) as narrowing:
        from touchstone_lark.conformance.fuzzing import Fuzzer, save

        fuzzer = Fuzzer(Program(command, timeout), tolerance, seed)
        for failure in islice(fuzzer.failures(valid, invalid, narrowing), max_findings):
            found += 1
            outcome, detail = failure.judgement
            path = save(failure, out / f"{found:02}-{outcome.replace(' ', '-')}", seed)
            click.echo(f"{path}: {outcome} [{' '.join(sorted(failure.cause))}] {detail}".rstrip())
    click.echo(
        f"{plural(found, 'distinct failure')} in {plural(fuzzer.tried, 'file')} with seed {seed}; "
        f"{fuzzer.passed_over:,} more were passed over for having a known cause"
    )
    sys.exit(common.FINDINGS if found else 0)
