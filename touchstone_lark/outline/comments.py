"""Where the comments of a file stand. The comments package says what they mean."""

from bisect import bisect_left
from collections.abc import Sequence

from touchstone_lark.network.origin import Anchors, PointLines
from touchstone_lark.outline.points import Points
from touchstone_lark.outline.sections import Sections
from touchstone_lark.syntax import nodes


def all_comments(comments: nodes.Comments, sections: Sections) -> nodes.Comments:
    """With the lines that are skipped as titles or remarks."""
    skipped: Sequence[nodes.Statement] = [*sections.titles, *sections.hash_comments]
    lines = [
        (line.line, 1, line.text.removeprefix("#").strip())
        for line in skipped
        if isinstance(line, nodes.Unreadable)
    ]
    if not lines:
        return comments
    lines += zip(comments.lines, comments.columns, comments.texts, strict=True)
    numbers, columns, texts = zip(*sorted(lines), strict=True)
    return nodes.Comments(numbers, columns, texts)


def count_above(comments: nodes.Comments, line: int) -> int:
    return bisect_left(comments.lines, line)


def anchors(comments: nodes.Comments, points: Points, noise: Points | None) -> tuple[Anchors, ...]:
    if (first := count_above(comments, points.data.line)) == len(comments):
        return ()
    in_noise = PointLines(noise.data.lines, noise.starts, noise.frequency) if noise else None
    in_network = PointLines(points.data.lines, points.starts, points.frequency)
    return (Anchors(comments.texts[first:], comments.lines[first:], in_network, in_noise),)
