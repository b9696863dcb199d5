"""The explain command."""

import textwrap

import click

from touchstone_lark.diagnostics.rulebook import Rule
from touchstone_lark.diagnostics.wording import printable
from touchstone_lark.editing.fixes import fix_note
from touchstone_lark.rules import BOOK
from touchstone_lark.syntax.tokens import nearest


def all_rules() -> list[Rule]:
    from touchstone_lark import icm
    from touchstone_lark.tables import book

    return [*BOOK.rules.values(), *icm.RULES.values(), *book.RULES.values()]


def rules_named(code: str) -> list[Rule]:
    rules = all_rules()
    if found := [rule for rule in rules if rule.code == code]:
        return found
    meant = nearest(code, (rule.code for rule in rules))
    fix = f"did you mean {meant}?" if meant else "the explain command lists them"
    raise click.UsageError(f"no rule has the code {code!r}; {fix}")


@click.command()
@click.argument("code", required=False)
def explain(code: str | None) -> None:
    """Explain the rule with this CODE, or list all rules."""
    if code is None:
        for rule in sorted(all_rules(), key=lambda rule: (rule.versions[0], rule.code)):
            click.echo(f"{rule.code:<32}{rule.severity:<11}{', '.join(rule.versions)}")
        return
    for rule in rules_named(code):
        click.echo(f"{rule.code}: {rule.severity}, in {', '.join(rule.versions)}\n")
        click.echo(textwrap.fill(rule.explanation, 88) + "\n")
        if rule.hint:
            click.echo(textwrap.fill(f"Fix: {rule.hint}", 88) + "\n")
        if note := fix_note(rule):
            click.echo(textwrap.fill(f"check {note}", 88) + "\n")
        click.echo(f"Source: {rule.source or 'our own rule'}\n")
        click.echo("Example:\n")
        for line in rule.example.splitlines():
            click.echo(f"    {printable(line[:120])}".rstrip())
        click.echo()
