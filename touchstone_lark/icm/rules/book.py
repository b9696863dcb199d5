"""The book in which every family enters its rules."""

from touchstone_lark.diagnostics.findings import Severity
from touchstone_lark.diagnostics.rulebook import RuleBook
from touchstone_lark.icm.outline import Outline

_OUR_OWN = ("token-too-long", "integer-too-long", "unsupported-format")


def _source(code: str, severity: Severity) -> str | None:
    return None if severity == "advice" or code in _OUR_OWN else "IBIS connector draft 0.955"


BOOK: RuleBook[Outline] = RuleBook(
    versions=("icm 0.955",), suite="icm", source=_source, comment_mark="|"
)
rule = BOOK.rule
declare = BOOK.declare
joint = BOOK.joint
