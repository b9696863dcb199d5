"""The fuzz command."""

import sys
from contextlib import closing
from itertools import islice
from pathlib import Path

import click

from touchstone_lark.cli import printing, suite_options
from touchstone_lark.conformance.comparison import Judge
from touchstone_lark.conformance.suite import remarks, time_outs
from touchstone_lark.diagnostics.wording import plural, printable

_ENOUGH_FOR_REMARKS = 10


@click.command(context_settings=suite_options.PASS_ON)
@click.option(
    "--out",
    type=suite_options.FOLDER,
    default="fuzz-findings",
    show_default=True,
    help="A new folder.",
)
@click.option("--max-findings", type=click.IntRange(1), help="Stop after this many.")
@suite_options.sample_options
@suite_options.feature_options
@suite_options.program_options
def fuzz(
    out: Path,
    max_findings: int | None,
    sample: suite_options.Sample,
    features: suite_options.Features,
    subject: suite_options.Subject,
) -> None:
    """Run COMMAND on generated files, as conform does. Shrink and save each distinct failure."""
    suite_options.require_empty(out)
    valid, invalid, seed, _ = sample
    scope, found = suite_options.scope_of(features, sample), 0
    from touchstone_lark.conformance.fuzzing import Fuzzer, save

    with closing(suite_options.program_of(subject)) as program:
        fuzzer = Fuzzer(program, Judge(subject.tolerance, subject.ignore_field), seed)
        for failure in islice(fuzzer.failures(scope, valid, invalid), max_findings):
            found += 1
            outcome, detail, *_ = failure.result.judgement
            path = save(failure, out / f"{found:02}-{outcome.replace(' ', '-')}", seed)
            cause = ", ".join(failure.cause)
            click.echo(printable(f"{path}: {outcome} [{cause}] {detail}".rstrip()))
            click.echo(f"  {failure.rule}")
    tried, passed_over = len(fuzzer.results), fuzzer.passed_over.total()
    click.echo(
        f"{plural(found, 'distinct failure')} in {plural(tried, 'file')} with seed {seed}; "
        f"{passed_over:,} of them were skipped for failing in a known way"
    )
    for remark in (
        remarks(fuzzer.results, fuzzer.replies)
        if tried >= _ENOUGH_FOR_REMARKS
        else time_outs(fuzzer.replies)
    ):
        printing.note(remark)
    if 2 * passed_over > sum(result.case.verdict == "accept" for result in fuzzer.results) > 0:
        widest = ", ".join(fuzzer.passed_over.most_common(1)[0][0].cause) or "any file"
        printing.note(
            f"most files were skipped, mainly for [{widest}], which may hide other faults; "
            "fix that first, or leave it out with --without or --ignore-field"
        )
    sys.exit(printing.FINDINGS if found else 0)
