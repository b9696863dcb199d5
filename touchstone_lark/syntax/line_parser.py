"""Runs a grammar's LALR tables line by line, and builds the trees that Lark would build."""

from collections.abc import Container
from typing import Any

from lark import Token, Tree

from touchstone_lark._limits import Limits
from touchstone_lark.diagnostics.findings import Fault, Findings
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.syntax.tables import INLINE, KEEP, tables

END = "$END"


class StuckError(Exception):
    """No production goes on at this index of a line, whose first token is of the type `first`."""

    def __init__(self, index: int, first: str | None) -> None:
        self.index = index
        self.first = first


class LineParser:
    def __init__(self, grammar: str, findings: Findings, limits: Limits) -> None:
        self._tables = tables(grammar)
        self._findings = findings
        self._limits = limits
        self._states = [self._tables.states[0]]
        self._values: list[Any] = []

    def expected(self) -> Container[str]:
        """The terminals that may come next."""
        return self._states[-1].actions

    def take(self) -> list[Tree[Token]]:
        """The statements so far, which must be whole. The parser starts afresh."""
        if not self._values:
            return []
        self._feed(END, None)
        statements: list[Tree[Token]] = self._values.pop().children
        del self._states[1:]
        return statements

    def _parse_line(self, text: str, index: int, line: int) -> None:
        """Parse from `index` to the line end that closes the text."""
        states, ignored, longest = self._states, self._tables.ignored, self._limits.token_length
        first: str | None = None
        while index < len(text):
            found = states[-1].lexer.match(text, index)
            if not (found and (terminal := found.lastgroup)):
                raise StuckError(index, first)
            end = found.end()
            if terminal not in ignored:
                token = None  # Spaces and line ends reach no tree.
                if terminal[0] != "_":
                    token = Token(terminal, found[0], index, line, index + 1, line, end + 1, end)
                    if end - index > longest:
                        self._measure(token)
                if not self._feed(terminal, token):
                    raise StuckError(index, first)
                first = first or terminal
            index = end

    def _feed(self, terminal: str, token: Token | None) -> bool:
        """Reduce until the token can be shifted. False if it cannot."""
        states, values = self._states, self._values
        every_state, productions = self._tables.states, self._tables.productions
        while (action := states[-1].actions.get(terminal)) is not None:
            if action >= 0:
                states.append(every_state[action])
                values.append(token)
                return True
            symbol, parts, node, yields_to_only_child = productions[~action]
            if parts == (KEEP if yields_to_only_child else None if node else INLINE):
                states[-1] = every_state[states[-2].actions[symbol]]  # The value stays as it is.
                continue
            start = len(values) - len(parts)
            children: list[Any] = []
            for index, fate in enumerate(parts, start):
                if fate == KEEP:
                    children.append(values[index])
                elif fate == INLINE and children:
                    children += values[index]
                elif fate == INLINE:
                    children = values[index]  # Not a copy, or long lists would take square time.
            del values[start:], states[start + 1 :]
            if yields_to_only_child and len(children) == 1:
                values.append(children[0])
            else:
                values.append(Tree(node, children) if node else children)
            states.append(every_state[states[-1].actions[symbol]])
        return False

    def _measure(self, token: Token) -> None:
        longest = max(token.split(), key=len, default="")
        if len(longest) > self._limits.token_length:
            message = (
                f"{quote(longest)} has {len(longest):,} characters, "
                f"above the limit of {self._limits.token_length:,}"
            )
            self._findings.add("token-too-long", Fault(token.line or 1, message, token.column or 1))
