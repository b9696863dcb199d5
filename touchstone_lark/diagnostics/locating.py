"""Finding a fault's line in the source, for its column and its excerpt."""

import re
from collections.abc import Iterable
from itertools import islice

from touchstone_lark.diagnostics.wording import printable

EXCERPT_WIDTH = 100
_STRIDE = 1 << 16
_WORD = re.compile(r'[^ \t;"]+')


class LineFinder:
    """Gives lines by number, in rising order, in one pass and without an index.

    The text comes in pieces, each with the number of its first line.
    """

    def __init__(self, pieces: Iterable[tuple[int, bytes]]) -> None:
        self._pieces = iter(pieces)
        self._next = next(self._pieces, None)
        self._number, self._text, self._start = 1, b"", 0

    def line(self, number: int) -> str:
        while self._next and self._next[0] <= number:
            (self._number, self._text), self._start = self._next, 0
            self._next = next(self._pieces, None)
        text = self._text
        while (ahead := text.count(b"\n", self._start, self._start + _STRIDE)) > 0 and (
            self._number + ahead <= number
        ):
            self._start = text.rindex(b"\n", self._start, self._start + _STRIDE) + 1
            self._number += ahead
        while self._number < number:
            self._start = text.find(b"\n", self._start) + 1 or len(text)
            self._number += 1
        end = text.find(b"\n", self._start)
        line = text[self._start : len(text) if end < 0 else end]
        return line.removesuffix(b"\r").decode(errors="replace")


def column_of_word(line: str, index: int) -> int:
    word = next(islice(_WORD.finditer(line), index, None), None)
    return word.start() + 1 if word else 1


def excerpt(line: str, column: int) -> tuple[str, int]:
    """The part of a line around a column, and the column's index in that part."""
    start = 0 if column <= EXCERPT_WIDTH - 20 else column - EXCERPT_WIDTH // 2
    before = "..." if start else ""
    after = "..." if len(line) > start + EXCERPT_WIDTH else ""
    shown = printable(line[start : start + EXCERPT_WIDTH])
    return (before + shown + after).rstrip(), len(before) + column - 1 - start
