"""Fixes of keywords."""

from collections.abc import Iterator
from itertools import pairwise

from touchstone_lark.diagnostics.span import Span
from touchstone_lark.editing import lines
from touchstone_lark.editing.draft import Draft
from touchstone_lark.editing.source import Edit
from touchstone_lark.rules.keywords import end_of_header, keyword_order, lacks, rank, repeats
from touchstone_lark.rules.sparse import sparse_keyword_order
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.transformer import END_INFORMATION


def respell(draft: Draft) -> Iterator[Edit]:
    """Writes the exact spelling."""
    names = {keyword.line: keyword.name for keyword in draft.outline.sections.keywords}
    for span in draft.spans("keyword-spelling"):
        yield Edit(span, names.get(span.line, END_INFORMATION))


def unindent(draft: Draft) -> Iterator[Edit]:
    """Removes the indent."""
    for span in draft.spans("keyword-indented"):
        yield Edit(lines.start_of(span.line).through(span.start), "")


def space_argument(draft: Draft) -> Iterator[Edit]:
    """Adds the space."""
    return (Edit(span.start, " ") for span in draft.spans("argument-spacing"))


def lift_argument(draft: Draft) -> Iterator[Edit]:
    """Moves the argument up."""
    above = {keyword.end_line: keyword.line for keyword in draft.outline.sections.keywords}
    for span in draft.spans("argument-line"):
        yield Edit(draft.source.code(above[span.line]).end, " " + draft.source.text(span))
        yield lines.remove_code(draft.source, span.line)


def break_line(draft: Draft) -> Iterator[Edit]:
    """Starts the data on the next line."""
    for keyword, data in pairwise(draft.outline.sections.statements):
        if keyword.line == data.line:
            yield Edit(keyword.span.end.through(data.span.start), "\n")


def move_up(draft: Draft) -> Iterator[Edit]:
    """Moves the keyword up to its place."""
    statements = draft.outline.sections.statements
    late = {fault.line for fault in keyword_order(draft.outline)}
    moving = (s for s in statements if s.line in late and not isinstance(s, nodes.DataLines))
    for statement in sorted(moving, key=rank):
        after = (s for s in statements if s.line not in late and rank(s) > rank(statement))
        if not isinstance(statement, nodes.NetworkData | nodes.NoiseData):  # Its data would stay.
            yield from lines.move(draft.source, statement, next(after).line)


def _may_lack_points(draft: Draft) -> bool:
    """With neither a count nor [End], a cut between two points leaves no other sign."""
    outline = draft.outline
    count = nodes.NumberOfNoiseFrequencies if outline.noise_lines else nodes.NumberOfFrequencies
    return lacks(outline, nodes.End) and lacks(outline, count)


def add_keywords(draft: Draft) -> Iterator[Edit]:
    """Adds the keyword, with the count that the data has. It adds no count to a file that also
    lacks [End], since points may be lost."""
    outline, line = draft.outline, end_of_header(draft.outline)
    kinds = nodes.NumberOfFrequencies, nodes.NumberOfNoiseFrequencies
    for kind, points in zip(kinds, (outline.points, outline.noise), strict=True):
        if points and lacks(outline, kind) and not _may_lack_points(draft):
            yield lines.insert(line, f"{kind.name} {points.count}")
    if lacks(outline, nodes.NetworkData):
        yield lines.insert(line, nodes.NetworkData.name)
    if outline.noise_lines and lacks(outline, nodes.NoiseData):
        yield lines.insert(outline.noise_lines.line, nodes.NoiseData.name)


def add_end(draft: Draft) -> Iterator[Edit]:
    """Adds [End], unless the file may be cut: its last line has no line end, or no keyword counts
    its points."""
    if draft.source.is_ended and not _may_lack_points(draft):
        yield lines.insert(draft.source.line_count + 1, nodes.End.name)


def hide_order(draft: Draft) -> Iterator[Edit]:
    """Turns the keyword into a comment."""
    if keyword := draft.outline.first(nodes.TwoPortDataOrder):
        yield from lines.comment_out(draft.source, lines.lines_of(keyword))


def hide_repeats(draft: Draft) -> Iterator[Edit]:
    """Turns the repeat into a comment. Two information blocks are yours to join."""
    for keyword, _, _ in repeats(draft.outline):
        if not isinstance(keyword, nodes.Information):
            yield from lines.comment_out(draft.source, lines.lines_of(keyword))


def raise_version(draft: Draft) -> Iterator[Edit]:
    """Writes 2.1."""
    for keyword in draft.outline.sections.keywords:
        if isinstance(keyword, nodes.Version):
            end = keyword.end_column
            yield Edit(Span.within(keyword.end_line, end - len(keyword.value), end), "2.1")


def move_above_mapping(draft: Draft) -> Iterator[Edit]:
    """Moves the keyword above the mapping."""
    late = {fault.line for fault in sparse_keyword_order(draft.outline)}
    for keyword in draft.outline.sections.keywords:
        if keyword.line in late and (mapping := draft.outline.header.mapping):
            yield from lines.move(draft.source, keyword, mapping.line)
