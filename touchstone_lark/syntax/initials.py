"""The characters with which a regular expression may start. In doubt, a character is among them."""

from importlib import import_module
from typing import Any

_ASCII = frozenset(map(chr, range(128)))
_NOTHING = ""


def initials(pattern: str) -> str:
    """Only ASCII is listed, and letters in both cases."""
    found = _starts(import_module("re._parser").parse(pattern))
    return "".join(sorted(c for c in _ASCII if {c.lower(), c.upper(), _NOTHING} & found))


def _starts(sequence: Any) -> set[str]:
    found: set[str] = set()
    for operation, argument in sequence:
        found |= (starts := _starts_of_one(operation.name, argument)) - {_NOTHING}
        if _NOTHING not in starts:
            return found
    return found | {_NOTHING}


def _starts_of_one(operation: str, argument: Any) -> set[str]:
    match operation:
        case "LITERAL":
            return {chr(argument)}
        case "RANGE":
            return {c for c in _ASCII if argument[0] <= ord(c) <= argument[1]}
        case "IN":
            return set().union(*(_starts([member]) for member in argument))
        case "BRANCH":
            return set().union(*map(_starts, argument[1]))
        case "SUBPATTERN":
            return _starts(argument[-1])
        case "MAX_REPEAT" | "MIN_REPEAT":
            return _starts(argument[-1]) | (set() if argument[0] else {_NOTHING})
    return {*_ASCII, _NOTHING}
