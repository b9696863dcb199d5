"""Finding a fault's line in the source, for its span and its excerpt."""

import re
from collections.abc import Iterable
from itertools import islice

import numpy as np

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.span import Span
from touchstone_lark.diagnostics.wording import printable

EXCERPT_WIDTH = 100
_NEAR = 200  # So many lines are passed sooner without numpy.
_STRIDE, _WINDOW = 1 << 16, 1 << 12
_WORD = re.compile(r'[^ \t;"]+')


class LineFinder:
    """Gives lines by number, in rising order and in one pass.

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
        text, start = self._text, self._start
        while number - self._number > _NEAR and start < len(text):
            stride = np.frombuffer(text, np.uint8)[start : start + _STRIDE]
            ends = (stride == ord("\n")).nonzero()[0][: number - self._number]
            start += int(ends[-1]) + 1 if len(ends) else len(stride)
            self._number += len(ends)
        while number > self._number and start < len(text):
            window = text[start : start + _WINDOW]
            *passed, rest = window.split(b"\n", number - self._number)
            self._number += len(passed)
            start += len(window) - (len(rest) if self._number == number else 0)
        self._number, self._start = max(number, self._number), start
        end = text.find(b"\n", start)
        return text[start : None if end < 0 else end].removesuffix(b"\r").decode("utf-8", "replace")


def span_in(line: str, fault: Fault, comment_mark: str) -> Span:
    """The span of a fault, with what it leaves open taken from the text of its line."""
    if fault.end_column:
        return fault.span
    code = line.partition(comment_mark)[0].rstrip()
    column, end = fault.column, len(code if len(code) >= fault.column else line.rstrip())
    if fault.word is not None:
        word = next(islice(_WORD.finditer(code or line), fault.word, None), None)
        column = word.start() + 1 if word else 1
        end = word.end() if word and not fault.end_line else end
    return Span.within(fault.line, column, max(column, end + 1))


def excerpt(line: str, column: int) -> tuple[str, int]:
    """The part of a line around a column, and the column's index in that part."""
    start = 0 if column <= EXCERPT_WIDTH - 20 else column - EXCERPT_WIDTH // 2
    before = "..." if start else ""
    after = "..." if len(line) > start + EXCERPT_WIDTH else ""
    shown = printable(line[start : start + EXCERPT_WIDTH])
    return (before + shown + after).rstrip(), len(before) + column - 1 - start
