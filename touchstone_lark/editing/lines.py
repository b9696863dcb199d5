"""Edits of whole lines."""

from collections.abc import Iterable, Iterator

from touchstone_lark.diagnostics.span import Span
from touchstone_lark.editing.source import Edit, SourceText
from touchstone_lark.syntax.nodes import Node


def start_of(number: int) -> Span:
    return Span.within(number, 1, 1)


def insert(above: int, text: str) -> Edit:
    return Edit(start_of(above), text + "\n")


def lines_of(node: Node) -> range:
    return range(node.line, node.end_line + 1)


def comment_out(source: SourceText, numbers: Iterable[int]) -> Iterator[Edit]:
    return (Edit(start_of(n), "! ") for n in numbers if source.code(n).end_column > 1)


def remove_code(source: SourceText, number: int) -> Edit:
    """A comment stays. Else the line goes with the line end above it, so the file gets none."""
    code, mark, _ = source.line(number).partition("!")
    if mark:
        return Edit(Span.within(number, 1, len(code) + 1), "")
    return Edit(source.end_of(number - 1).through(source.end_of(number)), "")


def move(source: SourceText, statement: Node, above: int) -> Iterator[Edit]:
    """Upwards, with the comments on its lines."""
    end = source.end_of(statement.end_line)
    yield Edit(start_of(above), source.bytes_at(start_of(statement.line).through(end)))
    yield Edit(start_of(above), "\n")
    yield Edit(source.whole_lines(statement.line, statement.end_line), "")
