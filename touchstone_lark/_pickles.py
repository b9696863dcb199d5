"""Keeps the pickles of earlier releases opening."""

from dataclasses import fields
from typing import Any, TypeVar

Record = TypeVar("Record")


def with_later_fields(record: type[Record]) -> type[Record]:
    """For a frozen dataclass with slots: last fields that a pickle lacks get their defaults."""

    def restore(self: Any, state: list[Any]) -> None:
        for place, field in enumerate(fields(self)):
            value = state[place] if place < len(state) else field.default
            object.__setattr__(self, field.name, value)

    record.__setstate__ = restore  # type: ignore[attr-defined]
    return record
