"""A catalogue of rules, and the run that turns their findings into diagnostics."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Generic, TypeVar

from touchstone_lark._pickles import with_later_fields
from touchstone_lark._resources import shipped
from touchstone_lark.diagnostics.findings import (
    Diagnostic,
    Fault,
    Finding,
    FindingCollector,
    Severity,
)
from touchstone_lark.diagnostics.locating import LineFinder, excerpt, span_in

Subject = TypeVar("Subject")
Check = Callable[[Subject], Iterator[Fault]]
Condition = Callable[[Subject], object]
JointCheck = Callable[[Subject], Iterable[tuple[str, Fault]]]

_LINE, _PLACE = attrgetter("fault.line"), attrgetter("line", "column", "code")


@with_later_fields
@dataclass(frozen=True, slots=True)
class Rule:
    """One rule of a format, as `RULES[code]` gives it.

    Attributes:
        code: Its name, which never changes.
        severity: "error", "deviation" or "advice".
        versions: Where it applies.
        explanation: What it demands.
        hint: The usual fix, or None.
        warns: Whether `load` warns of it: every deviation, and some advice.
        source: The document and page that state it, or None for a rule of our own.
    """

    code: str
    severity: Severity
    versions: tuple[str, ...]
    explanation: str
    hint: str | None
    warns: bool
    _suite: str
    source: str | None = None

    @property
    def example(self) -> str:
        """The text of a file from the shipped suite that triggers this rule."""
        path = shipped("spec_examples") / self._suite / example_file(self)
        return path.read_bytes().decode(errors="replace")


def example_file(rule: Rule) -> str:
    """The path of a rule's example inside its suite."""
    manifest = shipped("spec_examples") / rule._suite / "manifest.json"
    cases = json.loads(manifest.read_bytes())["cases"]
    file: str = next(case["file"] for case in cases if case.get("code") == rule.code)
    return file


class RuleBook(Generic[Subject]):
    """The rules of one format. `suite` is the folder of its examples in spec_examples."""

    def __init__(
        self,
        versions: tuple[str, ...],
        suite: str,
        source: Callable[[str, Severity], str | None],
        comment_mark: str,
    ) -> None:
        self.rules: dict[str, Rule] = {}
        self._checks: dict[Condition[Subject] | None, list[tuple[str, Check[Subject]]]] = {}
        self._joint_checks: list[JointCheck[Subject]] = []
        self._versions = versions
        self._suite = suite
        self._source = source
        self._comment_mark = comment_mark

    def declare(
        self,
        code: str,
        severity: Severity,
        explanation: str,
        hint: str | None = None,
        versions: tuple[str, ...] = (),
        warns: bool = False,
    ) -> None:
        """Add a rule whose faults are found while decoding or parsing, or by a `joint` check."""
        self.rules[code] = Rule(
            code,
            severity,
            versions or self._versions,
            " ".join(explanation.split()),
            hint,
            warns or severity == "deviation",
            self._suite,
            self._source(code, severity),
        )

    def rule(
        self,
        severity: Severity,
        hint: str | None = None,
        versions: tuple[str, ...] = (),
        warns: bool = False,
        when: Condition[Subject] | None = None,
    ) -> Callable[[Check[Subject]], Check[Subject]]:
        """Add a rule from its check: the name gives the code, the docstring the explanation.

        The check is called only `when` a condition holds. Rules that share one ask it once.
        """

        def register(check: Check[Subject]) -> Check[Subject]:
            code = check.__name__.replace("_", "-")
            self.declare(code, severity, check.__doc__ or "", hint, versions, warns)
            self._checks.setdefault(when, []).append((code, check))
            return check

        return register

    def joint(self, check: JointCheck[Subject]) -> JointCheck[Subject]:
        """Add a check that yields codes with its faults: one piece of work for several rules."""
        self._joint_checks.append(check)
        return check

    def check(self, subject: Subject) -> tuple[Finding, ...]:
        findings = FindingCollector()
        for joint_check in self._joint_checks:
            for code, fault in joint_check(subject):
                findings.add(code, fault)
        for applies, checks in self._checks.items():
            if applies is None or applies(subject):
                for code, check in checks:
                    for fault in (faults := check(subject)):
                        findings.add(code, fault)
                        if findings.only_counts(code):
                            findings.add_to_count(code, sum(map(bool, faults)))
        return findings.all()

    def diagnose(
        self, findings: Sequence[Finding], pieces: Iterable[tuple[int, bytes]]
    ) -> list[Diagnostic]:
        """Diagnostics in file order, with their excerpts from the pieces of the text."""
        if not findings:
            return []
        lines = LineFinder(pieces)
        diagnostics = [
            self._diagnostic(finding, lines.line(finding.fault.line))
            for finding in sorted(findings, key=_LINE)
        ]
        return sorted(diagnostics, key=_PLACE)

    def _diagnostic(self, finding: Finding, line: str) -> Diagnostic:
        rule, fault = self.rules[finding.code], finding.fault
        span = span_in(line, fault, self._comment_mark)
        more = f" (and {finding.count - 1:,} more like it)" if finding.count > 1 else ""
        return Diagnostic(
            rule.code,
            rule.severity,
            fault.line,
            span.column,
            fault.message + more,
            fault.hint or rule.hint,
            finding.count,
            *excerpt(line, span.column),
            span.end_line,
            span.end_column,
        )
