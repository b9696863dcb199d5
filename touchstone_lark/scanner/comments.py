"""For the twin: separates the comments of whole lines from their code."""

from array import array
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.scanner.digits import Bytes, Indices

_SPACES = b" \t\r"
_IS_SPACE = np.array([code in _SPACES for code in range(256)])


class Separated(NamedTuple):
    """The lines without their comments, and the comments as in a Scan."""

    code: bytes
    lines: bytes = b""
    columns: bytes = b""
    texts: bytes = b""


def line_by_line(text: bytes, line: int) -> Separated:
    cuts = [row.partition(b"!") for row in text.split(b"\n")]
    comments = {number: cut for number, cut in enumerate(cuts, line) if cut[1]}
    return Separated(
        b"\n".join([code for code, _, _ in cuts]),
        array("q", comments).tobytes(),
        array("q", [len(code) + 1 for code, _, _ in comments.values()]).tobytes(),
        b"".join([comment.strip(_SPACES) + b"\n" for _, _, comment in comments.values()]),
    )


def all_at_once(text: bytes, line: int) -> Separated:
    """The same as `line_by_line`, and quicker for many lines."""
    codes = np.frombuffer(text, np.uint8)
    (stops,) = ((codes == ord("\n")) | (codes == ord("!"))).nonzero()
    is_end = codes[stops] == ord("\n")
    (firsts,) = (~is_end & np.append(True, is_end[:-1])).nonzero()
    rows = is_end.cumsum()[firsts]
    marks, ends = stops[firsts], stops[is_end][rows]
    # Code and comment take turns.
    lengths = np.diff(np.stack([marks, ends], 1).ravel(), prepend=0, append=len(codes))
    in_comment = (np.arange(len(lengths)) & 1).astype(bool).repeat(lengths)
    return Separated(
        codes[~in_comment].tobytes(),
        (rows.astype(np.int64) + line).tobytes(),
        (marks - np.append(-1, stops)[firsts]).astype(np.int64).tobytes(),
        _texts(codes, in_comment, marks, ends),
    )


def _texts(codes: Bytes, in_comment: NDArray[np.bool_], marks: Indices, ends: Indices) -> bytes:
    """Mostly a comment has no more than one space at each side, and that is left out at once."""
    firsts, lasts, kept = marks + 1, ends - 1, in_comment.copy()
    leading, trailing = _IS_SPACE[codes[firsts]], _IS_SPACE[codes[lasts]]
    kept[marks] = kept[firsts[leading]] = kept[lasts[trailing]] = False
    kept[ends] = True
    texts = codes[kept].tobytes()
    if _IS_SPACE[codes[np.append(firsts + leading, lasts - trailing)]].any():
        return b"\n".join([text.strip(_SPACES) for text in texts.split(b"\n")])
    return texts
