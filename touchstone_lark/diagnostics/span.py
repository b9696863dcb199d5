"""A stretch of a file's text."""

from typing import NamedTuple


class Span(NamedTuple):
    """Lines and columns count from 1, in characters. The end is one past the last character."""

    line: int
    column: int
    end_line: int
    end_column: int

    @staticmethod
    def within(line: int, column: int, end_column: int) -> "Span":
        return Span(line, column, line, end_column)

    @property
    def start(self) -> "Span":
        return Span.within(self.line, self.column, self.column)

    @property
    def end(self) -> "Span":
        return Span.within(self.end_line, self.end_column, self.end_column)

    def through(self, other: "Span") -> "Span":
        return Span(self.line, self.column, other.end_line, other.end_column)
