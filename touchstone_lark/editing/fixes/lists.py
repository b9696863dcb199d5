"""Fixes of the mixed-mode order and the sparse mapping."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from touchstone_lark.editing import lines
from touchstone_lark.editing.draft import Draft
from touchstone_lark.editing.source import Edit
from touchstone_lark.syntax import nodes


def _separate(items: Sequence[nodes.Node]) -> Iterator[Edit]:
    for before, item in pairwise(items):
        if before.span.end == item.span.start:
            yield Edit(item.span.start, " ")


def respace_mapping(draft: Draft) -> Iterator[Edit]:
    """Puts a space between items that touch, and takes out those inside one."""
    for keyword in draft.outline.sections.keywords:
        if isinstance(keyword, nodes.SparseMatrixMapping):
            yield from _separate(keyword.items)
            for item in keyword.items:
                if isinstance(item, nodes.SparseLabel):
                    yield Edit(item.span._replace(column=item.column + len(item.text)), ":")
                else:
                    yield Edit(item.span, "".join(draft.source.text(item.span).split()))


def ratified_syntax(draft: Draft) -> Iterator[Edit]:
    """Writes the ratified spelling, and turns [Port Referencing] into a comment."""
    faulty = {span.start: span for span in draft.spans("mixed-mode-draft-syntax")}
    for keyword in draft.outline.sections.keywords:
        name = faulty.pop(keyword.span.start, None)
        if isinstance(keyword, nodes.PortReferencing):
            yield from lines.comment_out(draft.source, [keyword.line])
        elif name:
            yield Edit(name, keyword.name)
        elif isinstance(keyword, nodes.MixedModeOrder):
            yield from _separate(keyword.items)
            descriptors = (item for item in keyword.items if faulty.pop(item.span.start, None))
            yield from (Edit(item.span, str(item)) for item in descriptors)
    for semicolon in faulty.values():
        after = draft.source.text(semicolon._replace(end_column=semicolon.end_column + 1))
        before = draft.source.text(semicolon._replace(column=max(semicolon.column - 1, 1)))
        is_all_that_separates = after[1:].strip() and before[:-1].strip()
        yield Edit(semicolon, " " if is_all_that_separates else "")
