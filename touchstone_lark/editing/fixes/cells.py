"""The fix of a file that a spreadsheet saved."""

from collections.abc import Iterator

from touchstone_lark._files import in_memory
from touchstone_lark.diagnostics.findings import FindingCollector
from touchstone_lark.diagnostics.span import Span
from touchstone_lark.editing.draft import Draft
from touchstone_lark.editing.fixes.text import free_text
from touchstone_lark.editing.source import Edit
from touchstone_lark.syntax.decoding import QUOTED_KEYWORD, Text
from touchstone_lark.syntax.spreadsheet import restore


def plain_cells(draft: Draft) -> Iterator[Edit]:
    """Puts spaces between the values, and points for decimal commas."""
    own_text = free_text(draft)
    for number, restored in enumerate(_restored_lines(draft), 1):
        if number not in own_text:
            yield from _plain_line(draft, number, restored.partition("!")[0])


def without_empty_cells(draft: Draft) -> Iterator[Edit]:
    """For a file in which empty cells after a comment would become part of a name or a value."""
    yield from plain_cells(draft)
    comments = draft.outline.document.comments
    for number in comments.lines:
        if not _has_quoted_comment(line := draft.source.line(number)):
            yield Edit(Span.within(number, len(line.rstrip(",;")) + 1, len(line) + 1), "")


def _restored_lines(draft: Draft) -> list[str]:
    """As the reader took them: each character of their code stands for one of the source."""
    pieces = restore(Text(in_memory(draft.source.content), "!"), 1, FindingCollector())
    text = b"".join(piece.text for piece in pieces).decode()
    return text.replace("\r", "").split("\n")[: draft.source.line_count]


def _has_quoted_comment(line: str) -> bool:
    code, mark, _ = line.partition("!")
    return bool(mark and code.count('"') % 2)


def _plain_line(draft: Draft, number: int, restored: str) -> Iterator[Edit]:
    line = draft.source.line(number)
    code, mark, _ = line.partition("!")
    if not any(map(code.__contains__, ',;"')):
        return
    if not code.isascii():  # Only the marks are known to be spelled the same in any encoding.
        for column, (old, new) in enumerate(zip(code, restored, strict=False), 1):
            if old in ',;"':
                yield Edit(Span.within(number, column, column + 1), new)
        return
    plain = restored if mark and restored.strip() else restored.rstrip()
    if line.startswith('"') and restored.startswith(QUOTED_KEYWORD):
        plain = plain.lstrip()
    yield Edit(Span.within(number, 1, len(code) + 1), plain)
    if _has_quoted_comment(line):
        closing = len(line.rstrip(",;").removesuffix('"')) + 1
        yield Edit(Span.within(number, closing, len(line) + 1), "")
