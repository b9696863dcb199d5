"""The LALR tables as steps from one stack of states to the next.

Lists in the grammars recurse on the left, so there are only some hundreds of stacks. Each step
is worked out once, with all the reductions that lead up to its shift.
"""

import re
from functools import cache

from touchstone_lark.syntax.tables import Tables, tables

END_OF_LINE = "_EOL"  # The parser knows where a line ends, so no lexer looks for it.
_NOT_ASCII = "not ASCII"

# A tree to make: the depth of its first symbol, its name, and whether an only child stands for it.
Node = tuple[int, str, bool]
# What a terminal does: the trees to make, the next stack, the depth at which it is shifted, and
# whether it is kept. If it is not shifted, the stack is where the reductions ended.
Step = tuple[tuple[Node, ...], "Stack", int | None, bool]


class Stack:
    """A stack of states. `steps` and `lexers` are filled in as they are needed."""

    def __init__(self, grammar: Tables, state: int, below: "Stack | None" = None) -> None:
        self._grammar = grammar
        self._above: dict[str, Stack] = {}
        self.expected = grammar.states[state]
        self.below = below or self
        self.depth: int = below.depth + 1 if below else 0
        self.steps: dict[str, Step] = {}
        self.lexers: dict[str, re.Pattern[str]] = {}

    def lexer(self, initial: str) -> re.Pattern[str]:
        """Matches the terminals that may come here and start so. Its last group names the one."""
        grammar, key = self._grammar, initial if initial.isascii() else _NOT_ASCII
        if key not in self.lexers:
            choices = (
                f"(?:{pattern})(?P<{name}>)"
                for name, pattern in grammar.terminals.items()
                if (name in self.expected or name in grammar.ignored)
                and (key in grammar.initials[name] or key == _NOT_ASCII)
                and name != END_OF_LINE
            )
            self.lexers[key] = re.compile("|".join(choices) or "(?!)")
        return self.lexers[key]

    def new_step(self, terminal: str) -> Step:
        stack, nodes = self, []
        while (action := stack.expected.get(terminal)) is not None and action < 0:
            symbol, length, node, yields_to_only_child = self._grammar.productions[~action]
            for _ in range(length):
                stack = stack.below
            if node and symbol != "start":  # The parser gives the statements as a list.
                nodes.append((stack.depth, node, yields_to_only_child))
            stack = stack._with(symbol)
        if action is None:
            return self.steps.setdefault(terminal, (tuple(nodes), stack, None, False))
        kept = terminal not in self._grammar.dropped
        step = tuple(nodes), stack._with(terminal), stack.depth, kept
        return self.steps.setdefault(terminal, step)

    def _with(self, symbol: str) -> "Stack":
        return self._above.setdefault(symbol, Stack(self._grammar, self.expected[symbol], self))


@cache
def empty_stack(grammar: str) -> Stack:
    return Stack(tables(grammar), 0)
