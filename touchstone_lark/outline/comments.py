"""What the comments of a file say about its data."""

from bisect import bisect_left
from collections.abc import Sequence

from touchstone_lark.network.origin import Anchors, PointLines
from touchstone_lark.outline.points import Points
from touchstone_lark.outline.sections import Sections
from touchstone_lark.syntax import nodes
from touchstone_lark.vendors import hfss, history, portz


class FileComments:
    """`all` includes the lines that are skipped as titles or remarks.

    `header` has those above the data. One that says nothing of the numbers as they stand is empty
    there. `header_text` joins them all in lower case, for a quick look before each convention.
    """

    def __init__(self, comments: nodes.Comments, sections: Sections) -> None:
        skipped = [*sections.titles, *sections.hash_comments]
        self.all = _with_skipped(comments, skipped) if skipped else comments
        data = sections.network
        above = self.all.texts[: bisect_left(self.all.lines, data.line) if data else None]
        self.header_text = "\n".join(above).lower()
        self.has_history = history.may_be_in(self.header_text)
        self.header = history.current(above) if self.has_history else above
        self.impedance_blocks = hfss.blocks(self.all.texts, hfss.IMPEDANCE)
        self.portz_lines = portz.lines(self.header) if portz.may_be_in(self.header_text) else []

    def below(self, points: Points) -> Sequence[str]:
        return self.all.texts[bisect_left(self.all.lines, points.data.lines[-1] + 1) :]

    def anchors(self, points: Points, noise: Points | None) -> tuple[Anchors, ...]:
        if (first := len(self.header)) == len(self.all.texts):
            return ()
        in_noise = PointLines(noise.data.lines, noise.starts, noise.frequency) if noise else None
        in_network = PointLines(points.data.lines, points.starts, points.frequency)
        return (Anchors(self.all.texts[first:], self.all.lines[first:], in_network, in_noise),)


def _with_skipped(comments: nodes.Comments, skipped: Sequence[nodes.Statement]) -> nodes.Comments:
    lines = [
        (line.line, 1, line.text.removeprefix("#").strip())
        for line in skipped
        if isinstance(line, nodes.Unreadable)
    ]
    lines += zip(comments.lines, comments.columns, comments.texts, strict=True)
    return nodes.Comments(*zip(*sorted(lines), strict=True))
