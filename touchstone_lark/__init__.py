"""The reference parser for Touchstone files. Only the names in `__all__` are public here."""

from collections.abc import Mapping
from types import MappingProxyType

from touchstone_lark.checking import Report, check, check_many
from touchstone_lark.diagnostics.findings import Diagnostic, TouchstoneError, TouchstoneWarning
from touchstone_lark.diagnostics.rulebook import Rule
from touchstone_lark.limits import Limits
from touchstone_lark.network.model import Network
from touchstone_lark.network.noise import Noise
from touchstone_lark.reading import load, loads, parse
from touchstone_lark.rules import BOOK as _BOOK
from touchstone_lark.syntax.nodes import Document
from touchstone_lark.writer import dump, dumps

RULES: Mapping[str, Rule] = MappingProxyType(_BOOK.rules)

__all__ = [
    "RULES",
    "Diagnostic",
    "Document",
    "Limits",
    "Network",
    "Noise",
    "Report",
    "TouchstoneError",
    "TouchstoneWarning",
    "check",
    "check_many",
    "dump",
    "dumps",
    "load",
    "loads",
    "parse",
]
