"""Growing buffers for the two things that a file has millions of: numbers and comments."""

import re
from array import array
from collections.abc import Sequence

import numpy as np

from touchstone_lark.syntax.nodes import Comments, DataLines
from touchstone_lark.syntax.numbers import Run

_COMMENT = re.compile(rb"!(.*)")


def split_comments(piece: bytes) -> tuple[bytes, list[bytes]]:
    """Whole lines without their comments, and the comments."""
    if b"!" not in piece:
        return piece, []
    parts = _COMMENT.split(piece)
    return b"".join(parts[::2]), parts[1::2]


class CommentCollector:
    def __init__(self) -> None:
        self._lines = array("q")
        self._columns = array("q")
        self._texts: list[str] = []

    def add(self, line: int, column: int, text: str) -> None:
        self._lines.append(line)
        self._columns.append(column)
        self._texts.append(text.strip())

    def add_all(self, piece: bytes, first_line: int, comments: list[bytes]) -> None:
        """The comments that `split_comments` took from this piece."""
        codes = np.frombuffer(piece, np.uint8)
        line_starts = np.concatenate([[-1], np.flatnonzero(codes == ord("\n"))])
        marks = np.flatnonzero(codes == ord("!"))
        lines = np.searchsorted(line_starts, marks) - 1
        if len(marks) > len(comments):
            lines, first = np.unique(lines, return_index=True)
            marks = marks[first]
        self._lines.frombytes((lines + first_line).astype(np.int64).tobytes())
        self._columns.frombytes((marks - line_starts[lines]).astype(np.int64).tobytes())
        self._texts += map(str.strip, b"\n".join(comments).decode().split("\n"))

    def finish(self) -> Comments:
        return Comments(self._lines, self._columns, tuple(self._texts))


class DataCollector:
    """Grows in place, so that a large file's numbers are never held twice."""

    def __init__(self) -> None:
        self._values = array("d")
        self._counts = array("q")
        self._lines = array("q")
        self._damaged: set[int] = set()

    def __bool__(self) -> bool:
        return bool(self._lines)

    def add(self, line: int, values: Sequence[float], damaged: bool) -> None:
        self._values.extend(values)
        self._counts.append(len(values))
        self._lines.append(line)
        if damaged:
            self._damaged.add(line)

    def add_all(self, first_line: int, run: Run) -> None:
        filled = np.flatnonzero(run.counts).astype(np.int64)
        self._values.frombytes(run.values.view(np.uint8).data)
        self._counts.frombytes(run.counts[filled].astype(np.int64).tobytes())
        self._lines.frombytes((filled + first_line).tobytes())

    def finish(self) -> DataLines:
        return DataLines(
            self._lines[0],
            1,
            np.frombuffer(memoryview(self._values).toreadonly(), np.float64),
            np.frombuffer(memoryview(self._counts).toreadonly(), np.int64),
            np.frombuffer(memoryview(self._lines).toreadonly(), np.int64),
            frozenset(self._damaged),
        )
