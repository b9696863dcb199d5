"""The semantic pass over a connector model: one module for each family of rules."""

from collections.abc import Mapping
from types import MappingProxyType

from touchstone_lark.diagnostics.rulebook import Rule

# Importing a family enters its rules in the book.
from touchstone_lark.icm.rules import (  # noqa: F401
    header,
    maps,
    models,
    paths,
    physics,
    sections,
    structure,
    swaths,
)
from touchstone_lark.icm.rules.book import BOOK

__all__ = ["BOOK", "RULES"]

RULES: Mapping[str, Rule] = MappingProxyType(BOOK.rules)
