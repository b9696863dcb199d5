"""Puts remarks beside and below the lines of a point."""

from collections.abc import Sequence

from touchstone_lark.diagnostics.wording import escaped
from touchstone_lark.network.origin import BELOW_POINT


def with_remarks(lines: list[bytes], remarks: Sequence[tuple[int, str]]) -> list[bytes]:
    """The lines of one point. A line has room for one remark, and the others go below."""
    beside: dict[int, str] = {}
    below = []
    for place, text in remarks:
        line = min(place, len(lines) - 1)
        if place == BELOW_POINT or line in beside:
            below.append(comment_line(text))
        else:
            beside[line] = text
    for line, text in beside.items():
        lines[line] = lines[line].rstrip() + b" " + comment_line(text)
    return lines + below


def comment_line(text: str) -> bytes:
    return f"! {escaped(text)}".rstrip().encode() + b"\n"
