"""Bounds on what a file may ask of the reader."""

from dataclasses import dataclass, field

from touchstone_lark._pickles import with_later_fields


@with_later_fields
@dataclass(frozen=True, slots=True, kw_only=True)
class Limits:
    """Bounds on what a file may ask for. Pass `limits=Limits(ports=...)` to change one.

    Attributes:
        ports: The port count.
        token_length: The characters of one word or number.
        integer_length: The digits of a count or an index.
        dense_bytes: The expansion of a sparse mapping or a connector model.
        errors: The lines among the data that cannot be read. The check stops there.
    """

    ports: int = 100_000
    token_length: int = 4096
    integer_length: int = 20
    dense_bytes: int = 2 * 2**30
    errors: int = field(default=1000, repr=False)  # The released signatures show the repr.


DEFAULT_LIMITS = Limits()


def raise_limit(name: str) -> str:
    return f"if this size is right, pass limits=Limits({name}=...) or --limit {name}=..."
