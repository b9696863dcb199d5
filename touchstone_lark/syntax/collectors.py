"""Growing buffers for the two things that a file has millions of: numbers and comments."""

from array import array
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.diagnostics.span import Span
from touchstone_lark.scanner import Scan, scan
from touchstone_lark.syntax.nodes import Comments, DataLines

_INTEGER = np.dtype(np.int64)
_TYPES = np.dtype(np.float64), _INTEGER, _INTEGER
_MANY_LINES, _LINES_PER_POINT = 1000, 8
_LAST_LINE = array("q", [2**63 - 1]).tobytes()  # So that a search for any line ends at one.


class CommentCollector:
    def __init__(self) -> None:
        self._lines = array("q")
        self._columns = array("q")
        self._text_columns = array("q")
        self._texts: list[str] = []

    def add(self, line: int, column: int, text: str) -> None:
        self._lines.append(line)
        self._columns.append(column)
        self._add_text(column + 1, text)

    def add_all(self, found: Scan, plain: bool) -> None:
        self._lines.frombytes(found.comment_lines)
        self._columns.frombytes(found.comment_columns)
        texts = found.comments.decode().split("\n")[:-1]
        if plain:
            self._text_columns.frombytes(found.text_columns)
            self._texts += texts
        else:  # The scanner knows only the spaces of ASCII.
            for column, text in zip(array("q", found.text_columns), texts, strict=True):
                self._add_text(column, text)

    def _add_text(self, column: int, text: str) -> None:
        self._text_columns.append(column + len(text) - len(text.lstrip()))
        self._texts.append(text.strip())

    def finish(self) -> Comments:
        return Comments(self._lines, self._columns, tuple(self._texts), self._text_columns)


class FirstWords:
    """The first words of data lines. A frequency is scaled as text, so that it rounds once.

    Where a point takes many lines, only those with an odd count keep their word, since that is how
    a point starts as a rule. For any other, the shortest spelling of its number stands in.
    """

    def __init__(self) -> None:
        self._words: list[bytes] = []
        self._lines: list[bytes] = []
        self._scaled: dict[int, tuple[NDArray[np.int64], NDArray[np.float64]]] = {}

    def __bool__(self) -> bool:
        return bool(self._words)

    def add(self, found: "Lines | Scan") -> None:
        words, lines = found.first_words, found.lines
        if len(lines) >= _MANY_LINES * _INTEGER.itemsize:
            (odd,) = (np.frombuffer(found.counts, _INTEGER) & 1).nonzero()
            if len(odd) * _LINES_PER_POINT * _INTEGER.itemsize < len(lines):
                ends = np.flatnonzero(np.frombuffer(b" " + words, np.uint8) == ord(" "))
                spans = zip(ends[odd].tolist(), ends[odd + 1].tolist(), strict=True)
                words = b"".join([words[start:stop] for start, stop in spans])
                lines = np.frombuffer(lines, _INTEGER)[odd].tobytes()
        self._words.append(words)
        self._lines.append(lines)

    def scaled(
        self, lines: NDArray[np.int64], numbers: NDArray[np.float64], power: int
    ) -> NDArray[np.float64]:
        """The first `numbers` of these lines, times ten to this power."""
        if power not in self._scaled:
            known = np.frombuffer(b"".join([*self._lines, _LAST_LINE]), _INTEGER)
            self._scaled[power] = known, _shifted([*self._words, b"0"], power)
        known, scaled = self._scaled[power]
        places = known.searchsorted(lines)
        result = scaled[places]
        if (lacking := known[places] != lines).any():
            result[lacking] = _shifted([b"%a " % x for x in numbers[lacking].tolist()], power)
        return result


def _shifted(words: list[bytes], power: int) -> NDArray[np.float64]:
    return np.frombuffer(scan(b"".join([*words, b"\n"]), fortran=True, shift=power).values)


class _Column:
    """Bytes that grow in place, so that they are never held twice once they are many."""

    def __init__(self, first: bytes | bytearray, more: int) -> None:
        """About `more` bytes may follow. Room that is never used costs no memory."""
        self._room = np.empty(len(first) + more * 9 // 8, np.uint8)
        self._size = 0
        self.add(first)

    def add(self, more: bytes | bytearray) -> None:
        start, self._size = self._size, self._size + len(more)
        if len(self._room) < self._size:
            self._room.resize(self._size * 9 // 8 + 512, refcheck=False)
        self._room[start : self._size] = np.frombuffer(more, np.uint8)  # This frees the GIL.

    def finish(self, type: np.dtype[Any]) -> NDArray[Any]:
        self._room.resize(self._size, refcheck=False)
        column = self._room.view(type)
        column.setflags(write=False)
        return column


class Lines(NamedTuple):
    """Lines of numbers, held as in a Scan."""

    values: bytearray
    counts: bytes
    lines: bytes
    first_words: bytes

    @staticmethod
    def one(line: int, values: Sequence[float], first_word: str) -> "Lines":
        count, number = array("q", [len(values)]).tobytes(), array("q", [line]).tobytes()
        return Lines(bytearray(array("d", values)), count, number, f"{first_word} ".encode())


def span_of_numbers(found: Scan, text: bytes, start: int, line: int) -> Span:
    """From the first number of a scan to its last. It began at the offset `start`, on `line`."""
    lines = memoryview(found.lines).cast("q")
    for _ in range(lines[0] - line):
        start = text.index(b"\n", start) + 1
    last = found.stop
    for _ in range(found.line - lines[-1]):
        last = text.rfind(b"\n", 0, last - 1) + 1
    # One line may hold all the data, so no line is copied.
    first, end = start, text.index(b"\n", last)
    if (mark := text.find(b"!", last, end)) >= 0:
        end = mark
    while text[first] in b" \t":
        first += 1
    while text[end - 1] in b" \t\r":
        end -= 1
    return Span(lines[0], first - start + 1, lines[-1], end - last + 1)


def span_of_code(line: int, text: str) -> Span:
    """All of a line but its comment and the spaces at its ends."""
    code = text.partition("!")[0].rstrip(" \t\r")
    return Span.within(line, len(code) - len(code.lstrip(" \t")) + 1, len(code) + 1)


def _parts(lines: Lines | Scan) -> tuple[bytes | bytearray, ...]:
    return lines.values, lines.counts, lines.lines


class DataCollector:
    """A run of data lines. Mostly its first part is all of it, and is not copied."""

    def __init__(self, first_words: FirstWords, first: Lines | Scan, span: Span) -> None:
        self._start = self._end = span
        self.damaged: set[int] = set()
        self._first_words = first_words
        self._first: Lines | Scan | None = first
        self._columns: list[_Column] = []
        first_words.add(first)

    def add(self, more: Lines | Scan, span: Span, to_come: int) -> None:
        """About `to_come` parts like this one may follow."""
        self._end = span
        if self._first:
            pairs = zip(_parts(self._first), _parts(more), strict=True)
            self._columns = [_Column(first, len(part) * (1 + to_come)) for first, part in pairs]
            self._first = None
        for column, part in zip(self._columns, _parts(more), strict=True):
            column.add(part)
        self._first_words.add(more)

    def finish(self) -> DataLines:
        """Its arrays cannot be written to."""
        if first := self._first:
            values = np.frombuffer(first.values)
            values.setflags(write=False)
            counts = np.frombuffer(first.counts, _INTEGER)
            lines = np.frombuffer(first.lines, _INTEGER)
        else:
            values, counts, lines = map(_Column.finish, self._columns, _TYPES)
        run = DataLines(*self._start[:2], values, counts, lines, frozenset(self.damaged))
        return run.ending_with(self._end)
