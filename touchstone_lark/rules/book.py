"""The book in which every family enters its rules."""

from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.rulebook import RuleBook
from touchstone_lark.outline.outline import Outline
from touchstone_lark.rules.sources import SOURCES
from touchstone_lark.syntax.nodes import Node

V1 = ("1.0", "1.1")
V2 = ("2.0", "2.1")
SPARSE = ("2.1",)

BOOK: RuleBook[Outline] = RuleBook(
    versions=V1 + V2, suite=".", source=lambda code, _: SOURCES.get(code)
)
rule = BOOK.rule
declare = BOOK.declare


def at(node: Node, message: str, hint: str | None = None, doubt: Doubt | None = None) -> Fault:
    return Fault(node.line, message, node.column, hint, doubt=doubt)
