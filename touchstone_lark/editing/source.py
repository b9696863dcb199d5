"""A file's bytes, found by the lines and columns of its tree. The one place that applies edits."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from touchstone_lark.diagnostics.span import Span
from touchstone_lark.syntax.decoding import encoding_of, encoding_of_line

_ONE_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_HEAD = 4096


class Edit(NamedTuple):
    """New text for a span. A string gets the file's encoding and line ends; bytes stay."""

    span: Span
    text: str | bytes


class _Line(NamedTuple):
    """`offsets` are those of its characters, in bytes."""

    number: int
    text: str
    offsets: Sequence[int]


class SourceText:
    """`mark` is the byte-order mark, and `wide` the name of UTF-16 or UTF-32, if it is one."""

    def __init__(self, content: bytes) -> None:
        self.content = content
        self.mark, encoding = encoding_of(content[:_HEAD])
        self.wide = "" if encoding == "UTF-8" else encoding
        self._last = _Line(0, "", ())

    @cached_property
    def _lines(self) -> list[bytes]:
        """With their line ends. A wrong unit of a wide encoding is replaced by one as long."""
        body = self.content[len(self.mark) :]
        if not self.wide:
            return body.splitlines(keepends=True)
        return [
            line.encode(self.wide) for line in _ONE_LINE.findall(body.decode(self.wide, "replace"))
        ]

    @cached_property
    def _starts(self) -> list[int]:
        return list(accumulate(map(len, self._lines), initial=len(self.mark)))

    def _look_at(self, number: int) -> _Line:
        """The last line is remembered, since a long one may have many edits."""
        if self._last.number != number:
            line = self._lines[number - 1]
            encoding = self.wide or encoding_of_line(line)
            text = line.decode(encoding)
            offsets: Sequence[int] = range(len(line) + 1)
            if len(text) != len(line):
                offsets = list(accumulate((len(c.encode(encoding)) for c in text), initial=0))
            self._last = _Line(number, text, offsets)
        return self._last

    @property
    def line_count(self) -> int:
        return len(self._lines)

    @cached_property
    def newline(self) -> str:
        first = self._look_at(1).text
        return first[len(first.rstrip("\r\n")) :] or "\n"

    @property
    def is_ended(self) -> bool:
        """Whether the last line has a line end."""
        return self.content.endswith(tuple(end.encode(self.wide or "ascii") for end in "\r\n"))

    @cached_property
    def encoding(self) -> str:
        """For new text. A file of plain ASCII takes UTF-8."""
        if self.wide or self.mark or encoding_of_line(self.content) == "utf-8":
            return self.wide or "UTF-8"
        return "Windows-1252"

    def line(self, number: int) -> str:
        """As the reader sees it, without its line end."""
        return self._look_at(number).text.rstrip("\r\n")

    def text(self, span: Span) -> str:
        """Of a span on one line."""
        return self._look_at(span.line).text[span.column - 1 : span.end_column - 1]

    def bytes_at(self, span: Span) -> bytes:
        return self.content[self._offset(*span[:2]) : self._offset(*span[2:])]

    def code(self, number: int) -> Span:
        """A line up to its last character that is neither comment nor space."""
        return Span.within(number, 1, len(self.line(number).partition("!")[0].rstrip()) + 1)

    def whole_lines(self, first: int, last: int) -> Span:
        """With the line end of the last."""
        return Span(first, 1, last + 1, 1)

    def end_of(self, number: int) -> Span:
        """The place of a line's line end."""
        return Span.within(number, 1, len(self.line(number)) + 1).end

    def edited(self, edits: Iterable[Edit]) -> bytes:
        """Edits at one place apply in their order. None may overlap."""
        old, done = memoryview(self.content), 0
        parts: list[bytes | memoryview] = []
        for span, text in sorted(edits, key=lambda edit: edit.span):
            parts += old[done : self._offset(*span[:2])], self._encoded(text)
            done = max(done, self._offset(*span[2:]))
        return b"".join([*parts, old[done:]])

    def _encoded(self, text: str | bytes) -> bytes:
        if isinstance(text, bytes):
            return text
        text = text.replace("\n", self.newline)
        return text.encode(self.wide or ("ascii" if text.isascii() else self.encoding))

    def _offset(self, line: int, column: int) -> int:
        return self._starts[line - 1] + (column > 1 and self._look_at(line).offsets[column - 1])
