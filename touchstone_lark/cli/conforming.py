"""The generate, conform and fuzz commands. Hypothesis is imported only by those that use it."""

import os
import shutil
import sys
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from touchstone_lark._features import FEATURES
from touchstone_lark._output import write_whole
from touchstone_lark._resources import extra, shipped
from touchstone_lark.cli import loading, options, printing
from touchstone_lark.conformance import reports
from touchstone_lark.conformance.cases import read_suite, write_suite
from touchstone_lark.conformance.judging import FIELDS, Judge
from touchstone_lark.conformance.program import Program
from touchstone_lark.conformance.suite import Result, remarks
from touchstone_lark.diagnostics.wording import plural, printable

if TYPE_CHECKING:
    from touchstone_lark.strategies.recipes import Scope

_ENOUGH_FOR_REMARKS = 10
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


def _fields(_context: click.Context, _option: click.Parameter, given: tuple[str, ...]) -> set[str]:
    names = {name.strip().replace("-", "_") for text in given for name in text.split(",")}
    if unknown := names - set(FIELDS):
        raise click.BadParameter(f"{min(unknown)!r} is not one of {', '.join(FIELDS)}")
    return names


def _command(_context: click.Context, _option: click.Parameter, words: tuple[str, ...]) -> object:
    if words and not shutil.which(words[0]):
        raise click.BadParameter(f"{words[0]!r} is not a program; no shell is used, so no quotes")
    return words


def _feature_options(command: options.Command) -> options.Command:
    return options.together(
        *(
            click.option(name, multiple=True, callback=_features, metavar="FEATURE", help=text)
            for name, text in (
                ("--only", "Take only files that have this feature."),
                ("--without", "Leave out files that have this feature."),
            )
        )
    )(command)


def _program_options(command: options.Command) -> options.Command:
    return options.together(
        click.argument("command", nargs=-1, callback=_command),
        click.option(
            "--batch", is_flag=True, help="COMMAND reads paths, and prints a line for each."
        ),
        click.option(
            "--python", metavar="MODULE:FUNCTION", help="Test a function, with no COMMAND."
        ),
        click.option(
            "--ignore-field",
            multiple=True,
            callback=_fields,
            metavar="NAME",
            help="Do not compare this field of the answer.",
        ),
        click.option(
            "--jobs", "-j", type=click.IntRange(1), help="Runs at once. Default: all cores."
        ),
        click.option(
            "--tolerance", type=options.TOLERANCE, default=1e-9, show_default=True, help="Relative."
        ),
        click.option(
            "--timeout",
            type=click.FloatRange(0, 1e6, min_open=True),
            default=10.0,
            show_default=True,
            help="Seconds for one file.",
        ),
    )(command)


def _sample_options(command: options.Command) -> options.Command:
    number = click.IntRange(0)
    return options.together(
        click.option("--valid", type=number, default=300, show_default=True, help="Valid files."),
        click.option(
            "--invalid", type=number, default=100, show_default=True, help="Broken files."
        ),
        click.option("--seed", type=int, default=0, show_default=True),
        click.option("--max-ports", type=click.IntRange(1, 100), default=10, show_default=True),
    )(command)


def _scope(given: dict[str, Any]) -> "Scope":
    extra("hypothesis", "fuzz")
    from touchstone_lark.strategies.recipes import Scope

    scope = Scope.of(only=given["only"], without=given["without"], max_ports=given["max_ports"])
    if not scope.possible:
        raise click.UsageError("no file fits --only, --without and --max-ports")
    return scope


def _program(given: dict[str, Any]) -> Program:
    command, function = given["command"], given["python"]
    if bool(command) == bool(function):
        raise click.UsageError("give a COMMAND, or --python MODULE:FUNCTION")
    if function and ":" not in function:
        raise click.UsageError("write --python MODULE:FUNCTION, such as my_reader:read")
    jobs, batch = given["jobs"] or os.cpu_count() or 1, given["batch"] or bool(function)
    return Program(command or Program.for_function(function), given["timeout"], jobs, batch)


def _require_empty(folder: Path) -> None:
    if folder.exists() and any(folder.iterdir()):
        raise click.UsageError(f"{folder} is not empty; name a new folder")


@click.command()
@click.argument("folder", type=_FOLDER)
@_sample_options
@_feature_options
def generate(folder: Path, valid: int, invalid: int, seed: int, **given: Any) -> None:
    """Write a suite of generated files, with answers and a manifest, into a new FOLDER."""
    _require_empty(folder)
    scope = _scope(given)
    from touchstone_lark.conformance.generating import corpus

    cases = list(corpus(scope, valid, invalid, seed))
    write_suite(folder, cases, seed)
    click.echo(f"{plural(len(cases), 'file')} written to {folder}")


@click.command(context_settings=_PASS_ON)
@click.option("--suite", type=_FOLDER, help="A folder from generate. Default: the shipped suite.")
@click.option("--known-failures", type=_FILE, help="A file of cases that must fail, one a line.")
@click.option("--write-known-failures", metavar="FILE", help="Write such a file from this run.")
@click.option("--format", "form", type=click.Choice(["text", "json", "junit"]), default="text")
@click.option(
    "--verbose", "-v", is_flag=True, help="List every failure, and the counts by feature."
)
@_feature_options
@_program_options
def conform(
    suite: Path | None,
    known_failures: Path | None,
    write_known_failures: str | None,
    form: str,
    verbose: bool,
    **given: Any,
) -> None:
    """Run COMMAND on each file of the suite, and report the scores and the causes of failures.

    The file's path is added as the last argument. COMMAND prints the JSON of decode and exits
    with 0, or rejects the file with 1.
    """
    every = read_suite(suite or shipped("spec_examples"))
    known = _known_failures(known_failures, {case.file for case in every})
    cases = [c for c in every if given["only"] <= c.features and not given["without"] & c.features]
    if not cases:
        raise click.UsageError("no case fits --only and --without")
    judge = Judge(given["tolerance"], given["ignore_field"])
    with closing(_program(given)) as program:
        replies = printing.progress(program.ask_all(cases), len(cases), "Running")
        results = [Result(c, r, judge(c, r)) for c, r in zip(cases, replies, strict=True)]
    if form == "text":
        click.echo("\n".join(reports.as_text(results, known, verbose)))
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


@click.command(context_settings=_PASS_ON)
@click.option(
    "--out", type=_FOLDER, default="fuzz-findings", show_default=True, help="A new folder."
)
@click.option("--max-findings", type=click.IntRange(1), help="Stop after this many.")
@_sample_options
@_feature_options
@_program_options
def fuzz(
    out: Path, max_findings: int | None, valid: int, invalid: int, seed: int, **given: Any
) -> None:
    """Run COMMAND on generated files, as conform does. Shrink and save each distinct failure."""
    _require_empty(out)
    scope, found = _scope(given), 0
    from touchstone_lark.conformance.fuzzing import Fuzzer, save

    with closing(_program(given)) as program:
        fuzzer = Fuzzer(program, Judge(given["tolerance"], given["ignore_field"]), seed)
        for failure in islice(fuzzer.failures(scope, valid, invalid), max_findings):
            found += 1
            outcome, detail, _ = failure.result.judgement
            path = save(failure, out / f"{found:02}-{outcome.replace(' ', '-')}", seed)
            click.echo(
                printable(f"{path}: {outcome} [{', '.join(failure.cause)}] {detail}".rstrip())
            )
            click.echo(f"  {failure.rule}")
    tried, passed_over = len(fuzzer.results), fuzzer.passed_over.total()
    click.echo(
        f"{plural(found, 'distinct failure')} in {plural(tried, 'file')} with seed {seed}; "
        f"{passed_over:,} of them were passed over for failing in a known way"
    )
    for remark in remarks(fuzzer.results) if tried >= _ENOUGH_FOR_REMARKS else ():
        printing.note(remark)
    if 2 * passed_over > sum(result.case.verdict == "accept" for result in fuzzer.results) > 0:
        widest = ", ".join(fuzzer.passed_over.most_common(1)[0][0].cause) or "any file"
        printing.note(
            f"most files were passed over, mainly for [{widest}], which may hide other faults; "
            "fix that first, or leave it out with --without or --ignore-field"
        )
    sys.exit(printing.FINDINGS if found else 0)
