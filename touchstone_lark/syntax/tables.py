"""Lark's LALR tables for a grammar, as plain data. Only this module looks inside Lark."""

import json
import re
import zlib
from collections.abc import Container
from functools import cache, cached_property
from typing import Any, NamedTuple

import lark

from touchstone_lark._resources import shipped

GRAMMARS = {"touchstone": ("touchstone.lark", "overlay.lark"), "icm": ("icm.lark",)}
END_OF_LINE = "_EOL"  # The parser knows where a line ends, so no lexer looks for it.


class Production(NamedTuple):
    """`node` is None where the parent includes the symbols."""

    symbol: str
    length: int
    node: str | None
    yields_to_only_child: bool


class State:
    """The state that `shifts` gives follows a symbol. `reductions` are due before a terminal."""

    def __init__(self, patterns: dict[str, str], expected: Container[str]) -> None:
        self.expected = expected
        self.shifts: dict[str, State] = {}
        self.reductions: dict[str, Production] = {}
        self._patterns = patterns

    @cached_property
    def lexer(self) -> re.Pattern[str]:
        """Matches the terminals that may come here. Its last group names the one found."""
        choices = (f"(?:{p})(?P<{n}>)" for n, p in self._patterns.items() if n in self.expected)
        return re.compile("|".join(choices) or "(?!)")


class Tables:
    """The parser never gets an `ignored` terminal, and a tree never gets a `dropped` one.

    In the data, each state maps a symbol to its action, and state 0 is the start. An action from
    0 up is the next state. Any other is ~n, to reduce by production n.
    """

    def __init__(self, data: dict[str, Any]) -> None:
        self.ignored, self.dropped = set(data["ignored"]), set(data["dropped"])
        patterns = {name: text for name, text in data["terminals"].items() if name != END_OF_LINE}
        productions = list(map(Production._make, data["productions"]))
        self.states = [State(patterns, row.keys() | self.ignored) for row in data["states"]]
        for state, row in zip(self.states, data["states"], strict=True):
            state.shifts = {symbol: self.states[n] for symbol, n in row.items() if n >= 0}
            state.reductions = {symbol: productions[~n] for symbol, n in row.items() if n < 0}


@cache
def tables(name: str) -> Tables:
    """The shipped tables, or new ones if the grammar or the version of Lark differs."""
    data = json.loads((shipped("grammar") / "tables" / f"{name}.json").read_bytes())
    if data["grammar"] != zlib.crc32(_text(name)):
        return Tables(build(name))
    if data["lark"] != lark.__version__:
        try:
            return Tables(build(name))
        except (AttributeError, ImportError, KeyError, TypeError):
            pass  # This Lark is built in another way, and the shipped tables are still true.
    return Tables(data)


def _text(name: str) -> bytes:
    folder = shipped("grammar")
    return b"\n".join((folder / file).read_bytes() for file in GRAMMARS[name])


def build(name: str) -> dict[str, Any]:
    """The same data in every run, although Lark numbers its states by chance."""
    from lark.parsers.lalr_analysis import Shift

    text = _text(name)
    parser: Any = lark.Lark(text.decode("ascii"), parser="lalr", maybe_placeholders=False)
    table = parser.parser.parser.parser.parse_table
    states, rules = {table.start_states["start"]: 0}, dict[Any, int]()
    rows: list[dict[str, int]] = []
    while len(rows) < len(states):
        row = {}
        for symbol, (action, goal) in sorted(table.states[list(states)[len(rows)]].items()):
            known = states if action is Shift else rules
            number = known.setdefault(goal, len(known))
            row[str(symbol)] = number if action is Shift else ~number
        rows.append(row)
    lexer = parser.parser.lexer.root_lexer  # Its terminals are in the order in which it tries them.
    return {
        "lark": lark.__version__,
        "grammar": zlib.crc32(text),
        "ignored": list(parser.ignore_tokens),
        "dropped": _dropped(parser.rules),
        "terminals": {str(each.name): each.pattern.to_regexp() for each in lexer.terminals},
        "productions": list(map(_production, rules)),
        "states": rows,
    }


def _production(rule: Any) -> Production:
    name = str(rule.origin.name)
    node = None if name[0] == "_" or name == "start" else name  # The statements come as a list.
    return Production(name, len(rule.expansion), node, rule.options.expand1)


def _dropped(rules: list[Any]) -> list[str]:
    fates = {
        (str(symbol.name), bool(symbol.filter_out and not rule.options.keep_all_tokens))
        for rule in rules
        for symbol in rule.expansion
        if symbol.is_term
    }
    if len(dict(fates)) < len(fates):
        raise ValueError("the line parser needs each terminal to be kept in all trees, or in none")
    return sorted(name for name, is_dropped in fates if is_dropped)
