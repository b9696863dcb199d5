"""What the scanner gives."""

from typing import NamedTuple


class Scan(NamedTuple):
    """`stop` and `line` are the offset and the number of the first line that was not taken.

    `values` holds doubles. For each line with numbers, `counts` and `lines` hold an int64, and
    `first_words` its first word with a space. Each comment has a line end, and no mark. The
    columns of its mark and of its text count bytes.
    """

    stop: int
    line: int
    values: bytearray
    counts: bytes
    lines: bytes
    first_words: bytes
    comment_lines: bytes
    comment_columns: bytes
    text_columns: bytes
    comments: bytes
    fortran_words: int


class Statistics(NamedTuple):
    """What one pass shows of a table of finite numbers, whose rows are a frequency and pairs.

    The frequencies are `rising` if they start at 0 or above. `negative_first` says whether a pair
    starts with a number below 0. `largest` is the largest size of a number in a pair, and
    `largest_11` that of each number in the first pair. `constant_pairs` are the same in all rows.
    """

    rising: bool
    negative_first: bool
    largest: float
    largest_11: tuple[float, float]
    constant_pairs: int
