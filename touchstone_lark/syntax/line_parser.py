"""Runs a grammar's LALR tables line by line, and builds the trees that Lark would build."""

from collections.abc import Container
from typing import Any

from lark import Token, Tree

from touchstone_lark._limits import Limits
from touchstone_lark.diagnostics.findings import Fault, Findings
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.syntax.stacks import END_OF_LINE, empty_stack
from touchstone_lark.syntax.tables import tables

END = "$END"


class StuckError(Exception):
    """No production goes on at this index of a line, whose first token is of the type `first`."""

    def __init__(self, index: int, first: str | None) -> None:
        self.index = index
        self.first = first


class LineParser:
    def __init__(self, grammar: str, findings: Findings, limits: Limits) -> None:
        self._findings = findings
        self._longest = limits.token_length
        self._ignored = tables(grammar).ignored
        self._stack = self._empty = empty_stack(grammar)
        # The tokens and trees of all symbols on the stack, and where those of each depth start.
        self._values: list[Any] = []
        self._starts: dict[int, int] = {}

    def expected(self) -> Container[str]:
        """The terminals that may come next."""
        return self._stack.expected

    def _parse_line(self, text: str, index: int, line: int) -> None:
        """Parse from `index` to the line end that closes the text."""
        first: str | None = None
        end = len(text) - 1
        while index < end:
            stack, initial = self._stack, text[index]
            lexer = stack.lexers.get(initial) or stack.lexer(initial)
            if not ((found := lexer.match(text, index)) and (terminal := found.lastgroup)):
                raise StuckError(index, first)
            start, index = index, found.end()
            if terminal in self._ignored:
                continue
            token = None  # Spaces reach no tree.
            if terminal[0] != "_":
                token = Token(terminal, found[0], start, line, start + 1, line, index + 1, index)
                if index - start > self._longest:
                    self._measure(token)
            if not self._feed(terminal, token):
                raise StuckError(start, first)
            first = first or terminal
        if not self._feed(END_OF_LINE, None):
            raise StuckError(index, first)

    def _feed(self, terminal: str, token: Token | None) -> bool:
        """Reduce until the token can be shifted. False if it cannot."""
        values, stack = self._values, self._stack
        nodes, self._stack, place, kept = stack.steps.get(terminal) or stack.new_step(terminal)
        for depth, name, yields_to_only_child in nodes:
            start = self._starts[depth]
            if not yields_to_only_child or len(values) - start != 1:
                values[start:] = (Tree(name, values[start:]),)
        if place is None:
            return False
        self._starts[place] = len(values)
        if kept:
            values.append(token)
        return True

    def _measure(self, token: Token) -> None:
        longest = max(token.split(), key=len, default="")
        if len(longest) > self._longest:
            message = (
                f"{quote(longest)} has {len(longest):,} characters, "
                f"above the limit of {self._longest:,}"
            )
            self._findings.add("token-too-long", Fault(token.line or 1, message, token.column or 1))
