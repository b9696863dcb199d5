"""Bounds on what a file may ask of the reader."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True, kw_only=True)
class Limits:
    """Pass `limits=Limits(ports=...)` to raise or lower one of them."""

    ports: int = 100_000
    token_length: int = 4096
    integer_length: int = 20
    dense_bytes: int = 2 * 2**30


DEFAULT_LIMITS = Limits()


def raise_limit(name: str) -> str:
    return f"if this size is right, pass limits=Limits({name}=...) or --limit {name}=..."
