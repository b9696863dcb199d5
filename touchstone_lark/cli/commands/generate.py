"""The generate command."""

from pathlib import Path

import click

from touchstone_lark.cli import suite_options
from touchstone_lark.conformance.cases import write_suite
from touchstone_lark.diagnostics.wording import plural


@click.command()
@click.argument("folder", type=suite_options.FOLDER)
@suite_options.sample_options
@suite_options.feature_options
def generate(folder: Path, sample: suite_options.Sample, features: suite_options.Features) -> None:
    """Write a suite of generated files, with answers and a manifest, into a new FOLDER."""
    suite_options.require_empty(folder)
    scope = suite_options.scope_of(features, sample)
    from touchstone_lark.conformance.generating import corpus

    cases = list(corpus(scope, sample.valid, sample.invalid, sample.seed))
    write_suite(folder, cases, sample.seed)
    click.echo(f"{plural(len(cases), 'file')} written to {folder}")
