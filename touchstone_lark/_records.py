"""Frozen dataclasses that are quick to make. A small file needs a dozen, and a long list many."""

from dataclasses import fields
from functools import update_wrapper
from typing import Any, TypeVar, cast

Record = TypeVar("Record")


def quick_to_make(record: type[Record]) -> type[Record]:
    """Give a dataclass with slots a constructor that does not look up each slot by its name."""
    kind = cast(Any, record)
    names = [field.name for field in fields(kind)]
    scope = {f"set_{name}": getattr(kind, name).__set__ for name in names}
    body = "; ".join(f"set_{name}(self, {name})" for name in names)
    exec(f"def __init__(self, {', '.join(names)}): {body}", scope)
    constructor = scope["__init__"]
    constructor.__defaults__ = kind.__init__.__defaults__
    kind.__init__ = update_wrapper(constructor, kind.__init__)
    return record
