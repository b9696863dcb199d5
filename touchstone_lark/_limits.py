"""Bounds on what a file may ask of the reader."""

from dataclasses import dataclass, field

from touchstone_lark._pickles import with_later_fields


@with_later_fields
@dataclass(frozen=True, slots=True, kw_only=True)
class Limits:
    """Pass `limits=Limits(ports=...)` to raise or lower one of them."""

    ports: int = 100_000
    token_length: int = 4096
    integer_length: int = 20
    dense_bytes: int = 2 * 2**30
    errors: int = field(default=1000, repr=False)  # The released signatures show the repr.


DEFAULT_LIMITS = Limits()


def raise_limit(name: str) -> str:
    return f"if this size is right, pass limits=Limits({name}=...) or --limit {name}=..."
