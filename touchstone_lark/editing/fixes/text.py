"""Fixes of bytes, characters and lines that are no statement."""

from collections.abc import Iterator

from touchstone_lark.diagnostics.span import Span
from touchstone_lark.editing import lines
from touchstone_lark.editing.draft import Draft
from touchstone_lark.editing.source import Edit, SourceText
from touchstone_lark.rules.text import hash_comment
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.decoding import PLAIN, end_mark

_E_FOR_D = str.maketrans("dD", "EE")
_NUMERALS = frozenset("0123456789+-.dD")


def plain_encoding(draft: Draft) -> bytes:
    """Takes out the byte-order mark, and turns UTF-16 and UTF-32 into UTF-8."""
    source = draft.source
    body = source.content[len(source.mark) :]
    try:
        return body.decode(source.wide).encode() if source.wide else body
    except UnicodeDecodeError:
        return source.content


def plain_characters(draft: Draft) -> Iterator[Edit]:
    """Replaces special spaces and minus signs outside comments, and drops a final Ctrl-Z or NUL.
    The text of a comment is yours to reword."""
    source, own_text = draft.source, free_text(draft)
    for number in {span.line for span in draft.spans("non-ascii")} - own_text:
        for column, character in enumerate(source.line(number).partition("!")[0], 1):
            if (plain := PLAIN.get(ord(character))) in (" ", "-"):
                yield Edit(Span.within(number, column, column + 1), plain)
    if not source.wide and (mark := end_mark(source.content)):
        number = len(source.content.rstrip().splitlines())
        end = len(source.line(number).rstrip(" \t")) + 1
        yield Edit(Span.within(number, end - len(mark), end), "")


def free_text(draft: Draft) -> set[int]:
    """The lines that hold a user's own words, though they are no comments."""
    sections, end = draft.outline.sections, draft.outline.first(nodes.End)
    prose = (*sections.titles, *sections.hash_comments)
    return {
        *(line.line for line in prose if isinstance(line, nodes.Unreadable)),
        *(number for block in sections.information() for number in block.lines),
        *(range(end.line + 1, draft.source.line_count + 1) if end else ()),
    }


def plain_exponents(draft: Draft) -> Iterator[Edit]:
    """Writes E for D."""
    for node in draft.outline.sections.statements:
        if isinstance(node, nodes.DataLines | nodes.Reference):
            for number in lines.lines_of(node):
                yield from _exponents_on(draft.source, number)


def _exponents_on(source: SourceText, number: int) -> Iterator[Edit]:
    column = 1
    for word in source.text(source.code(number)).replace("\t", " ").split(" "):
        # A keyword, or a value such as 1.#IND, may have a D of its own.
        if "d" in word.lower() and _NUMERALS.issuperset(word):
            yield Edit(Span.within(number, column, column + len(word)), word.translate(_E_FOR_D))
        column += len(word) + 1


def titles_as_comments(draft: Draft) -> Iterator[Edit]:
    """Starts the line with !."""
    return lines.comment_out(draft.source, (title.line for title in draft.outline.sections.titles))


def remarks_as_comments(draft: Draft) -> Iterator[Edit]:
    """Starts the line with !, unless it may be an option line."""
    remarks = (fault.line for fault in hash_comment(draft.outline) if not fault.doubt)
    return lines.comment_out(draft.source, remarks)
