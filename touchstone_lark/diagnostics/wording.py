"""Putting users' text into messages, summaries and files, safely."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice

LONGEST_QUOTE = 40
_MOST_LISTED = 16
_NOT_ASCII = re.compile(r"[^\t -~]")


def printable(text: str) -> str:
    """The text, of the same length, with nothing in it that a terminal would act on."""
    text = text.replace("\t", " ")
    return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)


def escaped(text: str, unfit: re.Pattern[str] = _NOT_ASCII) -> str:
    """Characters that a file cannot hold there become escapes such as \\xb5, so none is lost."""

    def escape(found: re.Match[str]) -> str:
        code = ord(found[0])
        return f"\\x{code:02x}" if code < 256 else ascii(found[0])[1:-1]

    return unfit.sub(escape, text)


def lines_of(texts: Sequence[str]) -> list[str]:
    """A line end inside a text starts another one."""
    lines = "\n".join(texts).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    return list(map(str.strip, lines)) if texts else []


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
