"""Cuts the lines of a table into blocks of titles, rows and remarks. No line is passed over."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple

from touchstone_lark.network.element_names import mentioned_in
from touchstone_lark.tables import cells
from touchstone_lark.tables.cells import MARKS, SEPARATORS, cells_of, filled, share_of_numbers
from touchstone_lark.tables.titles import is_in_language, title

_EMPTY = re.compile(r'[\s,;"]*+|[\s#!%"]*+[-=]{4}[-=\s,;"]*+')
_END = re.compile(r'[\s"]*+end[\s,;"]*+', re.I)
_PLAIN_ROW = re.compile(r"[-+.\s,;]*+[0-9][-+.0-9eE\s,;]*+")
# Titles stand so near their rows.
_NEAR = 30


class Line(NamedTuple):
    number: int
    text: str

    @property
    def is_marked(self) -> bool:
        return self.text.lstrip(' \t"').startswith(tuple(MARKS))

    @property
    def remark(self) -> str:
        return self.text.strip(' \t,;"').lstrip(MARKS + " ")


class _Titles(NamedTuple):
    """A line as titles. `known` counts those that look like one."""

    line: Line
    cells: list[str]
    known: int

    @property
    def are_mostly_known(self) -> bool:
        return len(self.cells) > 1 and 2 * self.known > len(list(filter(None, self.cells)))

    @property
    def name_an_element(self) -> bool:
        return any(map(_names_an_element, self.cells))


@dataclass
class Block:
    """`line` is that of the titles, or of the first row. `width` counts the cells of that row."""

    line: int
    titles: list[str]
    separator: str
    width: int
    remarks: list[Line]
    rows: list[Line] = field(default_factory=list)

    @property
    def names_an_element(self) -> bool:
        return any(map(_names_an_element, self.titles))


def _names_an_element(text: str) -> bool:
    return any(mentioned_in(text)) or bool((found := title(text)) and found.element)


def blocks_in(text: str) -> list[Block]:
    blocks: list[Block] = []
    waiting: list[Line] = []
    has_ended = False
    for line in _lines(text):
        last = blocks[-1] if blocks else None
        if _END.fullmatch(line.text):
            has_ended = True
        elif not _is_row(line, last):
            waiting.append(line)
        elif last and not (has_ended or waiting):
            last.rows.append(line)
        else:
            new = _block(waiting, line)
            if last and not has_ended and _continues(last, new, waiting):
                is_new = bool(new.titles) and new.titles == last.titles
                _add_among_rows(last, [x for x in waiting if not (is_new and x.number == new.line)])
                last.rows.append(line)
            else:
                blocks.append(new)
            waiting, has_ended = [], False
    if blocks:
        _add_among_rows(blocks[-1], waiting, has_ended)
    return _without_preamble(blocks)


def _lines(text: str) -> Iterator[Line]:
    for number, line in enumerate(text.split("\n"), 1):
        if not _EMPTY.fullmatch(line):
            yield Line(number, line.removesuffix("\r"))


def _separator_of(row: str) -> str:
    return max(SEPARATORS, key=lambda separator: share_of_numbers(cells_of(row, separator)))


def _is_row(line: Line, block: Block | None) -> bool:
    if block and _PLAIN_ROW.fullmatch(line.text):
        return True
    if line.is_marked:
        return bool(block and _starts_with_error(line, block))
    return share_of_numbers(cells_of(line.text, _separator_of(line.text))) > 0.5


def _starts_with_error(line: Line, block: Block) -> bool:
    """A spreadsheet's error starts with # in any language, and has a row's other cells after it."""
    first, *others = filled(cells_of(line.text, block.separator)) or [""]
    is_error = first[:1] == "#" and first[1:2].strip() and not cells.is_number(first[1:])
    fitting = sum(not cell or cell[0] == "#" or cells.is_number(cell) for cell in others)
    return bool(is_error and others and 2 * fitting >= max(len(others), block.width - 1))


def _continues(block: Block, new: Block, between: Sequence[Line]) -> bool:
    """Remarks do not end a block, and nor do its own titles, said again."""
    if block.titles and new.titles == block.titles:
        return True
    if not block.names_an_element and new.names_an_element:
        return False
    return not any(_as_titles(line, new).are_mostly_known for line in between[-_NEAR:])


def _add_among_rows(block: Block, lines: Sequence[Line], has_ended: bool = False) -> None:
    """Other text is taken for a damaged row, which its cells will show."""
    for line in lines:
        is_remark = has_ended or (line.is_marked and not _starts_with_error(line, block))
        (block.remarks if is_remark else block.rows).append(line)


def _without_preamble(blocks: list[Block]) -> list[Block]:
    """Settings above the titles may look like rows, but of another width."""
    first = next((block for block in blocks if block.names_an_element), None)
    above = blocks[: blocks.index(first)] if first else []
    if not first or any(block.width == first.width and len(block.rows) > 1 for block in above):
        return blocks
    for block in above:
        titles = [Line(block.line, " ".join(block.titles))] if block.titles else []
        first.remarks += *block.remarks, *titles, *block.rows
    return blocks[len(above) :]


def _block(above: list[Line], row: Line) -> Block:
    separator = _separator_of(row.text)
    width = len(filled(cells_of(row.text, separator)))
    block = Block(row.number, [], separator, width, [])
    candidates = [_as_titles(line, block) for line in above[-_NEAR:]]
    used = _lines_of_titles(candidates, width)
    if used:
        block.line, block.titles = used[0].line.number, _stacked([titles.cells for titles in used])
    block.remarks += (line for line in above if line.number < block.line)
    below = used[-1].line.number if used else row.number
    _add_among_rows(block, [line for line in above if line.number > below])
    block.rows.append(row)
    return block


def _as_titles(line: Line, block: Block) -> _Titles:
    """Cut in the way that fits the rows best."""
    ways = (
        _Titles(line, texts, sum(is_in_language(text) or _names_an_element(text) for text in texts))
        for texts in cells.ways_to_cut(line.text, block.separator)
    )
    return max(ways, key=lambda way: _fitness(way, block.width), default=_Titles(line, [], 0))


def _fitness(titles: _Titles, width: int) -> tuple[bool, ...]:
    fits, is_known = len(titles.cells) == width, len(titles.cells) > 1 and titles.known > 0
    return fits and titles.are_mostly_known, fits and is_known, is_known, fits


def _lines_of_titles(candidates: list[_Titles], width: int) -> list[_Titles]:
    """The last line that fits best, with a neighbour that has the units or the elements."""
    if not candidates:
        return []
    # Plain text below the titles would be a damaged row, so only clear titles may stand above it.
    last_plain = max((at for at, c in enumerate(candidates) if not c.line.is_marked), default=0)
    places = (
        at
        for at, c in enumerate(candidates)
        if at >= last_plain or (c.are_mostly_known and len(c.cells) == width)
    )
    place = max(places, key=lambda at: (_fitness(candidates[at], width), at))
    best = candidates[place]
    if not any(_fitness(best, width)):
        return []
    for pair in (candidates[place : place + 2], candidates[max(place - 1, 0) : place + 1]):
        if len(pair) == 2 and _belong_together(pair[0], pair[1], width):
            return pair
    return [best]


def _belong_together(upper: _Titles, lower: _Titles, width: int) -> bool:
    if upper.name_an_element == lower.name_an_element or len(lower.cells) != width:
        return False
    # A merged cell leaves the next one empty, and spaces do not show that.
    counts = (width, width - 1, (width + 1) / 2) if upper.name_an_element else (width,)
    is_prose = lower.line.is_marked and not lower.known
    has_titles = upper.are_mostly_known or (upper.name_an_element and len(upper.cells) == width)
    return len(upper.cells) in counts and has_titles and not is_prose


def _stacked(rows: list[list[str]]) -> list[str]:
    """An element that stands over two columns is meant for both."""
    if len(rows) == 1:
        return rows[0]
    upper, lower = rows
    if 2 * len(upper) - 1 == len(lower) and all(upper):
        upper = [upper[0], *(text for name in upper[1:] for text in (name, name))]
    titles, before = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        titles.append(f"{top or (before if _names_an_element(before) else '')} {bottom}".strip())
        before = top
    return titles
