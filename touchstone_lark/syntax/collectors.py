"""Growing buffers for the two things that a file has millions of: numbers and comments."""

from array import array
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.scanner import Scan, scan
from touchstone_lark.syntax.nodes import Comments, DataLines

# Room that is never used costs no memory. Beyond this, a buffer grows in place by small steps.
_MOST_ROOM = 1 << 25
_MOST_COPIED = 1 << 23


class CommentCollector:
    def __init__(self) -> None:
        self._lines = array("q")
        self._columns = array("q")
        self._texts: list[str] = []

    def add(self, line: int, column: int, text: str) -> None:
        self._lines.append(line)
        self._columns.append(column)
        self._texts.append(text.strip())

    def add_all(self, found: Scan, plain: bool) -> None:
        self._lines.frombytes(found.comment_lines)
        self._columns.frombytes(found.comment_columns)
        texts = found.comments.decode().split("\n")[:-1]
        self._texts += texts if plain else map(str.strip, texts)

    def finish(self) -> Comments:
        return Comments(self._lines, self._columns, tuple(self._texts))


class Leads:
    """The first word of each data line. A frequency is scaled as text, so that it rounds once."""

    def __init__(self) -> None:
        self.words = bytearray()
        self.lines: list[NDArray[np.int64]] = []
        self._scaled: dict[int, NDArray[np.float64]] = {}

    def scaled(self, lines: NDArray[np.int64], power: int) -> NDArray[np.float64]:
        """The first numbers of these lines, times ten to this power."""
        if power not in self._scaled:
            self._scaled[power] = np.frombuffer(
                scan(bytes(self.words), fortran=True, shift=power).values
            )
        if len(self.lines) > 1:
            self.lines = [np.concatenate(self.lines)]
        return self._scaled[power][self.lines[0].searchsorted(lines)]


class _Column:
    """Bytes that grow with few copies, and that are never held twice once they are many."""

    def __init__(self) -> None:
        self._first: bytes | bytearray = b""
        self._room: NDArray[np.uint8] | None = None
        self._size = 0

    def add(self, more: bytes | bytearray) -> None:
        start, self._size = self._size, self._size + len(more)
        if not start:
            self._first = more  # Mostly there is no more.
            return
        if self._room is None or len(self._room) < self._size <= _MOST_COPIED:
            old = self._first if self._room is None else self._room.data[:start]
            self._room, self._first = (
                np.empty(max(self._size, min(8 * self._size, _MOST_ROOM)), np.uint8),
                b"",
            )
            self._room.data[:start] = old
        elif len(self._room) < self._size:
            self._room.resize(self._size + self._size // 8, refcheck=False)
        self._room.data[start : self._size] = more

    def finish(self) -> Any:
        if self._room is None:
            return self._first
        self._room.resize(self._size, refcheck=False)
        return self._room


class DataCollector:
    def __init__(self, leads: Leads) -> None:
        self._leads = leads
        self._values, self._counts, self._lines = _Column(), _Column(), _Column()
        self._damaged: set[int] = set()
        self._is_empty = True

    def __bool__(self) -> bool:
        return not self._is_empty

    def add(self, line: int, values: Sequence[float], lead: str, damaged: bool = False) -> None:
        self._values.add(bytearray(array("d", values)))
        self._counts.add(array("q", [len(values)]).tobytes())
        self._lines.add(array("q", [line]).tobytes())
        self._leads.words += f"{lead}\n".encode()
        self._is_empty = False
        if damaged:
            self._damaged.add(line)

    def add_all(self, found: Scan) -> None:
        self._values.add(found.values)
        self._counts.add(found.counts)
        self._lines.add(found.lines)
        self._leads.words += found.leads
        self._is_empty = False

    def finish(self) -> DataLines:
        values = np.frombuffer(self._values.finish())
        counts = np.frombuffer(self._counts.finish(), np.int64)
        lines = np.frombuffer(self._lines.finish(), np.int64)
        for column in (values, counts, lines):
            column.setflags(write=False)
        self._leads.lines.append(lines)
        return DataLines(int(lines[0]), 1, values, counts, lines, frozenset(self._damaged))
