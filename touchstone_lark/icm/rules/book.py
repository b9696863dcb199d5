"""The book in which every family enters its rules."""

from collections.abc import Iterable, Iterator

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.rulebook import RuleBook
from touchstone_lark.icm.outline import Outline
from touchstone_lark.syntax.nodes import Node

BOOK: RuleBook[Outline] = RuleBook(versions=("icm 0.955",), suite="icm")
rule = BOOK.rule
declare = BOOK.declare


def at(node: Node, message: str, hint: str | None = None) -> Fault:
    return Fault(node.line, message, node.column, hint)


def only(code: str, faults: Iterable[tuple[str, Fault]]) -> Iterator[Fault]:
    """Of the faults that one piece of work finds, those of one rule."""
    return (fault for found, fault in faults if found == code)
