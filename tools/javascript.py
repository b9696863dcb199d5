"""The grammar as a module of the JavaScript package: terminals as patterns, rules as functions."""

import re

from tools.source import (
    Characters,
    Choice,
    Entry,
    Expression,
    Name,
    Production,
    Repeat,
    Sequence,
    Text,
)

_HEAD = """// Generated from touchstone.lark; do not edit.
import { choice, many, optional, rule, sequence, token } from "./parser.js";

"""


def _character(code: int) -> str:
    return chr(code) if chr(code).isalnum() else f"\\x{code:02x}"


def _pattern(node: Expression, bodies: dict[str, Expression]) -> str:
    match node:
        case Name(text):
            return _pattern(bodies[text], bodies)
        case Text(text, any_case):
            both = (
                f"[{c.upper()}{c.lower()}]" if any_case and c.isalpha() else _character(ord(c))
                for c in text
            )
            return "".join(both)
        case Characters(ranges):
            return (
                "[" + "".join("-".join(map(_character, sorted({*ends}))) for ends in ranges) + "]"
            )
        case Repeat(item, operator):
            inner = _pattern(item, bodies)
            return (inner if re.fullmatch(r"\[[^]]*\]", inner) else f"(?:{inner})") + operator
        case Sequence(items):
            return "".join(_pattern(item, bodies) for item in items)
    return "(?:" + "|".join(_pattern(item, bodies) for item in node.items) + ")"


def _function(node: Expression, bodies: dict[str, Expression]) -> str:
    match node:
        case Name(text):
            return text
        case Repeat(item, operator):
            inner = _function(item, bodies)
            forms = {"?": "optional({0})", "*": "many({0})", "+": "sequence({0}, many({0}))"}
            return forms[operator].format(inner)
        case Sequence(items) | Choice(items):
            parts = ", ".join(_function(item, bodies) for item in items)
            return f"{type(node).__name__.lower()}({parts})"
    return f"token(/{_pattern(node, bodies)}/y)"


def _names(node: Expression) -> list[str]:
    match node:
        case Name(text):
            return [text]
        case Repeat(item, _):
            return _names(item)
        case Sequence(items) | Choice(items):
            return [name for item in items for name in _names(item)]
    return []


def module(entries: list[Entry]) -> str:
    """The grammar has no recursion, so each part is defined below those that it uses."""
    bodies = {entry.name.text: entry.body for entry in entries if isinstance(entry, Production)}
    lines: dict[str, str] = {}

    def define(name: str) -> None:
        if name.isupper():
            lines[name] = f"token(/{_pattern(bodies[name], bodies)}/y)"
            return
        for part in _names(bodies[name]):
            if part not in lines:
                define(part)
        lines[name] = f'rule("{name}", {_function(bodies[name], bodies)})'

    define("file")
    return (
        _HEAD
        + "".join(f"const {name} = {x};\n" for name, x in lines.items())
        + "\nexport default file;\n"
    )
