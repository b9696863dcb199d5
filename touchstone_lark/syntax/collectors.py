"""Growing buffers for the two things that a file has millions of: numbers and comments."""

from array import array
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.scanner import Scan, scan
from touchstone_lark.syntax.nodes import Comments, DataLines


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


class DataCollector:
    """Grows in place, so that a large file's numbers are never held twice."""

    def __init__(self, leads: Leads) -> None:
        self._leads = leads
        self._values = array("d")
        self._counts = array("q")
        self._lines = array("q")
        self._damaged: set[int] = set()

    def __bool__(self) -> bool:
        return bool(self._lines)

    def add(self, line: int, values: Sequence[float], lead: str, damaged: bool = False) -> None:
        self._values.extend(values)
        self._counts.append(len(values))
        self._lines.append(line)
        self._leads.words += f"{lead}\n".encode()
        if damaged:
            self._damaged.add(line)

    def add_all(self, found: Scan) -> None:
        self._values.frombytes(found.values)
        self._counts.frombytes(found.counts)
        self._lines.frombytes(found.lines)
        self._leads.words += found.leads

    def finish(self) -> DataLines:
        values = np.frombuffer(self._values)
        counts, lines = np.frombuffer(self._counts, np.int64), np.frombuffer(self._lines, np.int64)
        for column in (values, counts, lines):
            column.setflags(write=False)
        self._leads.lines.append(lines)
        return DataLines(self._lines[0], 1, values, counts, lines, frozenset(self._damaged))
