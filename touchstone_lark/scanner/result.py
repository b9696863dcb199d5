"""What a scan gives."""

from typing import NamedTuple


class Scan(NamedTuple):
    """`stop` and `line` are the offset and the number of the first line that was not taken.

    `values` holds doubles. For each line with numbers, `counts` and `lines` hold an int64, and
    `leads` its first word with a line end. Comments are held in the same way, without their marks.
    """

    stop: int
    line: int
    values: bytearray
    counts: bytearray
    lines: bytearray
    leads: bytearray
    comment_lines: bytearray
    comment_columns: bytearray
    comments: bytearray
    fortran_words: int
