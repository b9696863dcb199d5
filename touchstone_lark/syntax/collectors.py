"""Growing buffers for the two things that a file has millions of: numbers and comments."""

from array import array
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.syntax.nodes import Comments, DataLines
from touchstone_lark.syntax.numbers import Run


class FoundComments(NamedTuple):
    """Lines count from 0 within the piece."""

    lines: NDArray[np.intp]
    columns: NDArray[np.intp]
    texts: list[str]


def split_comments(piece: bytes) -> tuple[bytes, FoundComments | None]:
    """Whole lines with blanks for their comments, and the comments."""
    if b"!" not in piece:
        return piece, None
    codes = np.frombuffer(piece, np.uint8)
    events = np.flatnonzero((codes == ord("\n")) | (codes == ord("!")))
    ends_line = codes[events] == ord("\n")
    line_ends = events[ends_line]
    opens = ~ends_line
    opens[1:] &= ends_line[:-1]
    marks, lines = events[opens], ends_line.cumsum()[opens]
    stops = line_ends[lines]
    # The piece is code and comment by turns. Capping a comment's bytes makes blanks of them.
    turns = np.diff(np.concatenate([[0], np.column_stack([marks, stops]).ravel(), [len(piece)]]))
    caps = np.full(len(turns), 0xFF, np.uint8)
    caps[1::2] = ord(" ")
    # Leaving out the usual blank after the mark, and a CR, spares `strip` a copy of each text.
    starts = marks + 1 + (codes[marks + 1] == ord(" "))
    spans = zip(starts.tolist(), (stops - (codes[stops - 1] == ord("\r"))).tolist(), strict=True)
    if piece.isascii():
        text = piece.decode()
        texts = [text[start:stop].strip() for start, stop in spans]
    else:
        texts = [piece[start:stop].decode().strip() for start, stop in spans]
    columns = marks - np.concatenate([[-1], line_ends])[lines]
    return np.minimum(codes, caps.repeat(turns)).tobytes(), FoundComments(lines, columns, texts)


class CommentCollector:
    def __init__(self) -> None:
        self._lines = array("q")
        self._columns = array("q")
        self._texts: list[str] = []

    def add(self, line: int, column: int, text: str) -> None:
        self._lines.append(line)
        self._columns.append(column)
        self._texts.append(text.strip())

    def add_all(self, first_line: int, found: FoundComments) -> None:
        self._lines.frombytes((found.lines + first_line).astype(np.int64).tobytes())
        self._columns.frombytes(found.columns.astype(np.int64).tobytes())
        self._texts += found.texts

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
