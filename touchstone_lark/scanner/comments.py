"""For the Python scanner: separates the comments of whole lines from their code."""

from array import array
from typing import NamedTuple

_SPACES = b" \t\r"


class Separated(NamedTuple):
    """The lines without their comments, and the comments as in a Scan."""

    code: bytes
    lines: bytes = b""
    columns: bytes = b""
    text_columns: bytes = b""
    texts: bytes = b""


def separate(text: bytes, line: int) -> Separated:
    cuts = [row.partition(b"!") for row in text.split(b"\n")]
    comments = {number: cut for number, cut in enumerate(cuts, line) if cut[1]}
    return Separated(
        b"\n".join([code for code, _, _ in cuts]),
        array("q", comments).tobytes(),
        array("q", [len(code) + 1 for code, _, _ in comments.values()]).tobytes(),
        array("q", [_text_column(*cut) for cut in comments.values()]).tobytes(),
        b"".join([comment.strip(_SPACES) + b"\n" for _, _, comment in comments.values()]),
    )


def _text_column(code: bytes, mark: bytes, comment: bytes) -> int:
    return len(code) + len(mark) + len(comment) - len(comment.lstrip(_SPACES)) + 1
