"""The semantic pass over a Touchstone Document: one module for each family of rules."""

from collections.abc import Mapping
from types import MappingProxyType

from touchstone_lark.diagnostics.rulebook import Rule

# Importing a family enters its rules in the book.
from touchstone_lark.rules import (  # noqa: F401
    comments,
    cut_number,
    data,
    information,
    keywords,
    mixed_mode,
    noise,
    options,
    sparse,
    text,
    values,
    wrapping,
)
from touchstone_lark.rules.book import BOOK

__all__ = ["BOOK", "RULES"]

RULES: Mapping[str, Rule] = MappingProxyType(BOOK.rules)
