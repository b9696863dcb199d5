"""The book in which every family enters its rules."""

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.rulebook import RuleBook
from touchstone_lark.icm.outline import Outline
from touchstone_lark.syntax.nodes import Node

BOOK: RuleBook[Outline] = RuleBook(versions=("icm 0.955",), suite="icm")
rule = BOOK.rule
declare = BOOK.declare
joint = BOOK.joint


def at(node: Node, message: str, hint: str | None = None) -> Fault:
    return Fault(node.line, message, node.column, hint)
