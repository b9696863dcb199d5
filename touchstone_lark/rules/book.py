"""The book in which every family enters its rules."""

from touchstone_lark.diagnostics.rulebook import RuleBook
from touchstone_lark.outline.outline import Outline
from touchstone_lark.rules.sources import SOURCES

V1 = ("1.0", "1.1")
V2 = ("2.0", "2.1")
SPARSE = ("2.1",)

BOOK: RuleBook[Outline] = RuleBook(
    versions=V1 + V2, suite=".", source=lambda code, _: SOURCES.get(code), comment_mark="!"
)
rule = BOOK.rule
declare = BOOK.declare
