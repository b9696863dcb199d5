"""Lark's LALR tables for a grammar, as plain data. Only this module looks inside Lark."""

import json
import re
import zlib
from functools import cache, cached_property
from typing import Any, NamedTuple

import lark

from touchstone_lark._resources import shipped

GRAMMARS = {"touchstone": ("touchstone.lark", "overlay.lark"), "icm": ("icm.lark",)}
KEEP, DROP, INLINE = "k", "d", "i"


class Production(NamedTuple):
    """`parts` says what becomes of each symbol. `node` is None where the parent takes them in."""

    symbol: str
    parts: str
    node: str | None
    yields_to_only_child: bool


class State:
    """An action from 0 up is the next state. Any other is ~n, to reduce by production n."""

    def __init__(self, actions: dict[str, int], tables: "Tables") -> None:
        self.actions = actions
        self._tables = tables

    @cached_property
    def lexer(self) -> re.Pattern[str]:
        """Matches the terminals that may come here, each as a named group."""
        terminals, ignored = self._tables.terminals, self._tables.ignored
        names = [name for name in terminals if name in self.actions or name in ignored]
        return re.compile("|".join(f"(?P<{name}>{terminals[name]})" for name in names) or "(?!)")


class Tables:
    """State 0 is the start."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.terminals: dict[str, str] = data["terminals"]
        self.ignored: list[str] = data["ignored"]
        self.productions = list(map(Production._make, data["productions"]))
        self.states = [State(actions, self) for actions in data["states"]]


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
    terminals = parser.parser.lexer.root_lexer.terminals  # In the order in which Lark tries them.
    return {
        "lark": lark.__version__,
        "grammar": zlib.crc32(text),
        "ignored": list(parser.ignore_tokens),
        "terminals": {str(terminal.name): terminal.pattern.to_regexp() for terminal in terminals},
        "productions": list(map(_production, rules)),
        "states": rows,
    }


def _production(rule: Any) -> Production:
    def fate(symbol: Any) -> str:
        if symbol.is_term:
            return DROP if symbol.filter_out and not rule.options.keep_all_tokens else KEEP
        return INLINE if symbol.name.startswith("_") else KEEP

    name = str(rule.origin.name)
    parts = "".join(map(fate, rule.expansion))
    return Production(name, parts, None if name[0] == "_" else name, rule.options.expand1)
