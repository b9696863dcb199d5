"""Runs a grammar's LALR tables line by line, and builds the trees that Lark would build."""

from collections.abc import Container
from typing import Any

from lark import Token, Tree

from touchstone_lark._limits import Limits
from touchstone_lark.diagnostics.findings import Fault, FindingCollector
from touchstone_lark.diagnostics.span import Span
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.syntax.tables import END_OF_LINE, tables

END = "$END"


def span_of(token: Token) -> Span:
    return Span.within(token.line or 1, token.column or 1, token.end_column or 1)


class StuckError(Exception):
    """No production goes on at this index of a line, whose first token is of the type `first`."""

    def __init__(self, index: int, first: str | None) -> None:
        self.index = index
        self.first = first


class LineParser:
    def __init__(self, grammar: str, findings: FindingCollector, limits: Limits) -> None:
        self._findings = findings
        self._longest = limits.token_length
        self._tables = tables(grammar)
        # The tokens and trees of all symbols on the stack.
        self._values: list[Any] = []
        # For each symbol: the state after it, and where its values end.
        self._stack = [(self._tables.states[0], 0)]

    def expected(self) -> Container[str]:
        """The terminals that may come next."""
        return self._stack[-1][0].expected

    def _parse_line(self, text: str, index: int, line: int) -> None:
        """Parse from `index` to the line end that closes the text."""
        first: str | None = None
        end = len(text) - 1
        while index < end:
            found = self._stack[-1][0].lexer.match(text, index)
            if not (found and (terminal := found.lastgroup)):
                raise StuckError(index, first)
            start, index = index, found.end()
            if terminal in self._tables.ignored:
                continue
            token = None  # Spaces reach no tree.
            if terminal[0] != "_":
                token = Token(terminal, found[0], start, line, start + 1, line, index + 1, index)
                if index - start > self._longest:
                    self._measure(token)
            if not self._feed(terminal, token):
                raise StuckError(start, first)
            first = first or terminal
        if not self._feed(END_OF_LINE):
            raise StuckError(index, first)

    def _feed(self, terminal: str, token: Token | None = None) -> bool:
        """Reduce until the terminal can be shifted. False if it cannot."""
        stack, values = self._stack, self._values
        state = stack[-1][0]
        while terminal in state.reductions:
            symbol, length, node, yields_to_only_child = state.reductions[terminal]
            del stack[len(stack) - length :]
            state, start = stack[-1]
            if node and not (yields_to_only_child and len(values) - start == 1):
                values[start:] = [Tree(node, values[start:])]
            state = state.shifts[symbol]
            stack.append((state, len(values)))
        if terminal not in state.shifts:
            return False
        if terminal not in self._tables.dropped:
            values.append(token)
        stack.append((state.shifts[terminal], len(values)))
        return True

    def _measure(self, token: Token) -> None:
        longest = max(token.split(), key=len, default="")
        if len(longest) > self._longest:
            size = f"{len(longest):,} characters, above the limit of {self._longest:,}"
            message = f"{quote(longest)} has {size}"
            self._findings.add("token-too-long", Fault.at(span_of(token), message))
