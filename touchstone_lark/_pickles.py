"""Keeps the pickles of earlier releases opening."""

from dataclasses import fields
from typing import Any, TypeVar

Record = TypeVar("Record")


def with_later_fields(record: type[Record]) -> type[Record]:
    """For a frozen dataclass with slots: fields that a pickle lacks get their defaults.

    A pickle holds them by name. Up to 1.0 it held a list, and no ends of spans.
    """
    defaults = {field.name: field.default for field in fields(record)}  # type: ignore[arg-type]
    listed = [name for name in defaults if name not in ("end_line", "end_column")]

    def save(self: Any) -> dict[str, Any]:
        return {name: getattr(self, name) for name in defaults}

    def restore(self: Any, state: list[Any] | dict[str, Any]) -> None:
        known = dict(zip(listed, state, strict=False)) if isinstance(state, list) else state
        if "end_line" in defaults and "end_line" not in known:
            known |= {"end_line": known["line"], "end_column": known["column"]}
        for name, default in defaults.items():
            object.__setattr__(self, name, known.get(name, default))

    record.__getstate__ = save  # type: ignore[method-assign]
    record.__setstate__ = restore  # type: ignore[attr-defined]
    return record
