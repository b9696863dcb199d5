"""Text that fits the terminal. In a pipe, nothing is wrapped."""

import os
import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from touchstone_lark.diagnostics.wording import field

_GAP = "  "
_NARROWEST = 8


def width() -> int:
    # Readline exports both sizes by itself, so only COLUMNS alone is the user's wish.
    if sys.stdout.isatty() or ("COLUMNS" in os.environ and "LINES" not in os.environ):
        return max(shutil.get_terminal_size().columns, 40)
    return sys.maxsize


def wrapped(lines: Iterable[str], indent: str = " " * len(field("", ""))) -> str:
    """Lines that go on below their values."""
    room = width()
    return "\n".join(
        line
        if len(line) <= room
        else textwrap.fill(line, room, subsequent_indent=indent, break_on_hyphens=False)
        for line in lines
    )


def text_table(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The widest columns give way, and their cells take several lines."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    while sum(widths) + len(_GAP) * (len(widths) - 1) > width() and max(widths) > _NARROWEST:
        widths[widths.index(max(widths))] -= 1
    for row in rows:
        cells = (textwrap.wrap(cell, room) for cell, room in zip(row, widths, strict=True))
        for line in zip_longest(*cells, fillvalue=""):
            yield _GAP.join(map(str.ljust, line, widths)).rstrip()


def number_table(columns: Sequence[Sequence[str]]) -> Iterator[str]:
    """Columns that do not fit follow in further blocks, each with the first column."""
    rooms = (max(map(len, column)) for column in columns)
    first, *others = ([cell.rjust(n) for cell in c] for c, n in zip(columns, rooms, strict=True))
    blocks = [[first]]
    for column in others:
        taken = sum(len(c[0] + _GAP) for c in blocks[-1])
        if len(blocks[-1]) > 1 and taken + len(column[0]) > width():
            blocks.append([first])
        blocks[-1].append(column)
    for number, block in enumerate(blocks):
        yield from [""] * bool(number)
        yield from map(_GAP.join, zip(*block, strict=True))
