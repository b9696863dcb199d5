"""The LALR tables as steps from one stack of states to the next.

Lists in the grammars recurse on the left, so there are only some hundreds of stacks. Each step
is worked out once, with all the reductions that lead up to its shift.
"""

import re
from functools import cache, cached_property
from typing import NamedTuple

from touchstone_lark.syntax.tables import Tables, tables


class Node(NamedTuple):
    """A tree to make of the symbols from this depth of the stack up."""

    depth: int
    name: str
    yields_to_only_child: bool


class Step(NamedTuple):
    """What a terminal does. If it is not `shifted`, `stack` is where the reductions ended."""

    nodes: tuple[Node, ...]
    stack: "Stack"
    shifted: bool
    kept: bool


class Stack(dict[str, Step]):
    """A stack of states, and its step for each terminal. It never changes its meaning."""

    def __init__(self, grammar: Tables, state: int, below: "Stack | None" = None) -> None:
        self._grammar = grammar
        self._above: dict[str, Stack] = {}
        self.expected = grammar.states[state]
        self.below = self if below is None else below
        self.depth: int = 0 if below is None else below.depth + 1

    @cached_property
    def lexer(self) -> re.Pattern[str]:
        """Matches the terminals that may come here. The last group is named after the one found."""
        terminals, ignored = self._grammar.terminals, self._grammar.ignored
        names = [name for name in terminals if name in self.expected or name in ignored]
        # With the group at its end, a terminal is ruled out by its first character at once.
        return re.compile("|".join(f"(?:{terminals[n]})(?P<{n}>)" for n in names) or "(?!)")

    def __missing__(self, terminal: str) -> Step:
        stack, nodes = self, []
        while (action := stack.expected.get(terminal)) is not None and action < 0:
            symbol, length, node, yields_to_only_child = self._grammar.productions[~action]
            for _ in range(length):
                stack = stack.below
            if node:
                nodes.append(Node(stack.depth, node, yields_to_only_child))
            stack = stack._with(symbol)
        shifted = action is not None
        kept = shifted and terminal not in self._grammar.dropped
        step = Step(tuple(nodes), stack._with(terminal) if shifted else stack, shifted, kept)
        return self.setdefault(terminal, step)

    def _with(self, symbol: str) -> "Stack":
        return self._above.setdefault(symbol, Stack(self._grammar, self.expected[symbol], self))


@cache
def empty_stack(grammar: str) -> Stack:
    return Stack(tables(grammar), 0)
