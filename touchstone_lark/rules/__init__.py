"""The semantic pass over a Touchstone Document: one module for each family of rules."""

from touchstone_lark.rules import (
    comments,
    data,
    keywords,
    mixed_mode,
    noise,
    options,
    sparse,
    text,
)
from touchstone_lark.rules.book import BOOK

__all__ = [
    "BOOK",
    "comments",
    "data",
    "keywords",
    "mixed_mode",
    "noise",
    "options",
    "sparse",
    "text",
]
