"""The LALR tables as steps from one stack of states to the next.

Lists in the grammars recurse on the left, so there are only some hundreds of stacks. Each step
is worked out once, with all the reductions that lead up to its shift.
"""

import re
from functools import cache

from touchstone_lark.syntax.tables import Tables, tables

# A tree to make: the depth of its first symbol, its name, and whether an only child stands for it.
Node = tuple[int, str, bool]
# What a terminal does: the trees to make, the next stack, and whether the terminal is shifted and
# kept. If it is not shifted, the stack is where the reductions ended.
Step = tuple[tuple[Node, ...], "Stack", bool, bool]


class Stack:
    """A stack of states. `steps` and `lexer` are filled in as they are needed."""

    def __init__(self, grammar: Tables, state: int, below: "Stack | None" = None) -> None:
        self._grammar = grammar
        self._above: dict[str, Stack] = {}
        self.expected = grammar.states[state]
        self.below = below or self
        self.depth: int = below.depth + 1 if below else 0
        self.steps: dict[str, Step] = {}
        self.lexer: re.Pattern[str] | None = None

    def new_lexer(self) -> re.Pattern[str]:
        """Matches the terminals that may come here. The last group is named after the one found."""
        terminals, ignored = self._grammar.terminals, self._grammar.ignored
        names = [name for name in terminals if name in self.expected or name in ignored]
        # With the group at its end, a terminal is ruled out by its first character at once.
        self.lexer = re.compile("|".join(f"(?:{terminals[n]})(?P<{n}>)" for n in names) or "(?!)")
        return self.lexer

    def new_step(self, terminal: str) -> Step:
        stack, nodes = self, []
        while (action := stack.expected.get(terminal)) is not None and action < 0:
            symbol, length, node, yields_to_only_child = self._grammar.productions[~action]
            for _ in range(length):
                stack = stack.below
            if node:
                nodes.append((stack.depth, node, yields_to_only_child))
            stack = stack._with(symbol)
        shifted = action is not None
        kept = shifted and terminal not in self._grammar.dropped
        step = tuple(nodes), stack._with(terminal) if shifted else stack, shifted, kept
        return self.steps.setdefault(terminal, step)

    def _with(self, symbol: str) -> "Stack":
        return self._above.setdefault(symbol, Stack(self._grammar, self.expected[symbol], self))


@cache
def empty_stack(grammar: str) -> Stack:
    return Stack(tables(grammar), 0)
