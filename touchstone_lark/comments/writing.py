"""Fields, doubts and remarks to the comment lines of a file."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from touchstone_lark.comments import history
from touchstone_lark.comments.anchors import ByPoint, Placed, placed
from touchstone_lark.comments.convention import Target
from touchstone_lark.comments.conventions.doubts import comment_for
from touchstone_lark.comments.sorting import Sorted, sort_comments
from touchstone_lark.comments.spellings import hfss
from touchstone_lark.diagnostics.wording import escaped, lines_of
from touchstone_lark.network.arrays import Complexes
from touchstone_lark.network.model import Network

__all__ = ["ByPoint", "FileComments", "Target", "file_comments"]

# scikit-rf takes comments that start like this for data.
_TAKEN_FOR_DATA = re.compile(r"port impedance|gamma|port\[[0-9]+\]", re.I)


class FileComments(NamedTuple):
    """`by_point` has, under each label, the values to write below each point."""

    header: list[str]
    among_data: Placed
    by_point: dict[str, Complexes]
    other_tools_may_misread: bool


def file_comments(network: Network, target: Target) -> FileComments:
    comments = sort_comments(network)
    like_data = list(filter(_TAKEN_FOR_DATA.match, comments.remarks))
    comments.remarks += _keywords_as_remarks(network, target, bool(comments.steps))
    by_point = _fit_to(target, comments, network)
    among_data, in_header, left_out = placed(comments.remarks, network)
    history_line = comments.history_line()
    own = [text for lines in comments.own.values() for text in lines]
    header = [*own, *history_line, *in_header, *left_out]
    if not history_line:
        header = _in_order_of(lines_of(network.comments), header)
    header = [*map(comment_for, network.doubts), *header]
    may_misread = not all(map(hfss.starts_block, like_data))
    return FileComments(list(map(escaped, header)), among_data, by_point, may_misread)


def _keywords_as_remarks(network: Network, target: Target, has_changed: bool) -> list[str]:
    """What the file has no keyword for."""
    remarks = []
    if network.port_referencing:
        remarks += lines_of([f"[Port Referencing] {network.port_referencing}"])
    if target.portable or not target.has_keywords:
        information = lines_of(network.information or ())
        remarks += map(history.quoted, information) if has_changed else information
    return remarks


def _fit_to(target: Target, comments: Sorted, network: Network) -> dict[str, Complexes]:
    """Makes each comment true of this file, or quotes it. Gives the values for each point."""
    remarks = history.current(comments.remarks)
    untrue = list(filter(_TAKEN_FOR_DATA.match, remarks)) if target.portable else []
    by_point = {}
    for convention, own in comments.own.items():
        written = convention.write(own, remarks, network, target)
        comments.set_own(convention, written.lines)
        untrue += written.untrue
        if written.by_point:
            label, by_point[label] = written.by_point
    if untrue or len(comments.remarks) > len(remarks):
        comments.quote(untrue)
        notation = target.notation
        step = f"written as {notation.format} in {notation.unit}, version {notation.version}"
        if step not in comments.steps[-1:]:
            comments.steps.append(step)
    return by_point


def _in_order_of(original: Sequence[str], texts: Sequence[str]) -> list[str]:
    """New texts come last."""
    waiting, ordered = Counter(texts), []
    for text in (*original, *texts):
        if waiting[text]:
            waiting[text] -= 1
            ordered.append(text)
    return ordered
