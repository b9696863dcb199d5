"""Putting a file's text into messages and summaries, safely."""

from collections.abc import Iterable
from itertools import islice

LONGEST_QUOTE = 40
_MOST_LISTED = 16


def printable(text: str) -> str:
    """The text, of the same length, with nothing in it that a terminal would act on."""
    text = text.replace("\t", " ")
    return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)


def quote(text: str) -> str:
    cut = text if len(text) <= LONGEST_QUOTE else text[:LONGEST_QUOTE] + "..."
    return f"'{printable(cut)}'"


def plural(count: int, noun: str, nouns: str | None = None) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {nouns or noun + 's'}"


def hertz(frequency: float) -> str:
    for unit, scale in (("GHz", 1e9), ("MHz", 1e6), ("kHz", 1e3)):
        if abs(frequency) >= scale:
            return f"{frequency / scale:.12g} {unit}"
    return f"{frequency:.12g} Hz"


def byte_size(count: int) -> str:
    for unit, scale in (("TiB", 2**40), ("GiB", 2**30), ("MiB", 2**20)):
        if count >= scale:
            return f"{count / scale:,.1f} {unit}"
    return plural(count, "byte")


def field(name: str, value: object) -> str:
    return f"{name + ':':<16}{value}"


def listed(words: Iterable[str]) -> str:
    shown = list(islice(words, _MOST_LISTED + 1))
    return " ".join(shown[:_MOST_LISTED] + ["..."] * (len(shown) > _MOST_LISTED))
