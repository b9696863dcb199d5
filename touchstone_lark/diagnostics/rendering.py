"""Diagnostics as text and JSON, and as the exception or warning of a load."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import Diagnostic, TouchstoneError, warn
from touchstone_lark.diagnostics.rulebook import Rule
from touchstone_lark.diagnostics.wording import plural, printable

ERRORS_IN_MESSAGE = 5


def one_line(name: str | None, diagnostic: Diagnostic) -> str:
    return f"{printable(name or '<input>')}:{diagnostic}"


def full(name: str | None, diagnostic: Diagnostic) -> str:
    """As a compiler prints it: the place, the line with the span underlined, and the hint."""
    lines = [one_line(name, diagnostic)]
    margin = " " * len(str(diagnostic.line))
    if diagnostic.excerpt:
        lines.append(f"  {diagnostic.line} | {diagnostic.excerpt}")
        lines.append(f"  {margin} | {' ' * diagnostic.caret}{'^' * underlined(diagnostic)}")
    if diagnostic.hint:
        lines.append(f"  {margin} = hint: {diagnostic.hint}")
    return "\n".join(lines)


def underlined(diagnostic: Diagnostic) -> int:
    """The width of the part of the span that the excerpt shows."""
    width = len(diagnostic.excerpt) - diagnostic.caret
    if diagnostic.end_line <= diagnostic.line:
        width = min(width, diagnostic.end_column - diagnostic.column)
    return max(width, 1)


def totals(passed: int, files: int, errors: int, deviations: int, advice: int) -> str:
    found = f"{plural(errors, 'error')}, {plural(deviations, 'deviation')}, {advice:,} advice"
    return f"{passed:,} of {plural(files, 'file')} passed: {found}"


def as_json(diagnostic: Diagnostic) -> dict[str, object]:
    fields = (
        "code",
        "severity",
        "line",
        "column",
        "message",
        "hint",
        "count",
        "end_line",
        "end_column",
    )
    return {field: getattr(diagnostic, field) for field in fields}


def doubt_as_json(doubt: Doubt) -> dict[str, object]:
    return {field: getattr(doubt, field) for field in ("code", "message", "ports", "elements")}


def raise_if_barred(name: str | None, diagnostics: Sequence[Diagnostic], strict: bool) -> None:
    barring = ("error", "deviation") if strict else ("error",)
    if barred := [d for d in diagnostics if d.severity in barring]:
        shown = [full(name, d) for d in barred[:ERRORS_IN_MESSAGE]]
        if len(barred) > len(shown):
            shown.append(f"and {len(barred) - len(shown)} more: see .diagnostics")
        raise TouchstoneError("\n".join(shown), diagnostics)


def raise_or_warn(
    name: str | None, diagnostics: Sequence[Diagnostic], rules: Mapping[str, Rule], strict: bool
) -> None:
    """Raise on what bars a load, else sum up in one warning what the caller should know."""
    if not diagnostics:
        return
    raise_if_barred(name, diagnostics, strict)
    counts: dict[str, int] = defaultdict(int)
    first: dict[str, Diagnostic] = {}
    for diagnostic in diagnostics:
        if rules[diagnostic.code].warns:
            counts[diagnostic.code] += diagnostic.count
            first.setdefault(diagnostic.code, diagnostic)
    if first:
        summary = "\n".join(
            one_line(name, d) + (f" ({counts[code]:,} times)" if counts[code] > 1 else "")
            for code, d in first.items()
        )
        warn(summary)
