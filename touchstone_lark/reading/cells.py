"""A table as people save it, cut into its titles and its columns of numbers."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from touchstone_lark._files import Source, opened
from touchstone_lark.diagnostics.findings import FatalFaultError, FindingCollector, TouchstoneError
from touchstone_lark.diagnostics.wording import plural, quote
from touchstone_lark.network.element_names import element_in
from touchstone_lark.reading.columns import column
from touchstone_lark.syntax.decoding import Text

_SEPARATORS = "\t;,"
_NUMBER = re.compile(r"(?i)[-+]?(?:(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:e[-+]?[0-9]+)?|nan|inf)")
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
_TOUCHSTONE = re.compile(
    r'(?im)^[ \t"]*(?:\[version|#(?:[ \t,;"]|[kmgt]?hz|ma|db|ri|[syzhgr]|[-+.\d])*+(?:!.*)?\r?$)'
)
# A spreadsheet's errors, such as #N/A and #DIV/0!, start no comment.
_NO_DATA = re.compile(r'[\s,;"]*(?:(?:[!%]|#(?![A-Z#]\S*[\t,;])).*|(?i:end)[\s,;"]*)?')


class Table(NamedTuple):
    """`columns` has the cells below each title, with decimal points."""

    remarks: list[str]
    titles: list[str]
    columns: list[tuple[str, ...]]


def text_of(source: Source) -> str:
    with opened(source) as file:
        try:
            return Text(file, "!").whole(FindingCollector()).decode()
        except FatalFaultError as fatal:
            message = fatal.findings[-1].fault.message
            raise TouchstoneError(f"{message}; save the sheet as CSV") from None


def is_touchstone(text: str) -> bool:
    """Whether it has an option line or [Version], even after a trip through a spreadsheet."""
    found = _TOUCHSTONE.finditer(text)
    return any(re.search("[A-Za-z]", line[0]) for line in found)


def table_in(text: str) -> Table:
    lines = [line.rstrip("\r") for line in text.split("\n")]
    place, separator, titles = _header(lines)
    for title in filter(None, titles):
        column(title)  # An unclear title is the cause of what is wrong below it.
    rows = {
        number: _cells(line, separator)
        for number, line in enumerate(lines[place + 1 :], place + 2)
        if not _NO_DATA.fullmatch(line)
    }
    for number, row in rows.items():
        _check_row(number, row, titles)
    _check_commas(rows)
    cells = ([cell.replace(",", ".") for cell in row] for row in rows.values())
    remarks = (line.strip(' \t,;"').lstrip("!#% ") for line in lines[:place])
    return Table(list(filter(None, remarks)), titles, list(zip(*cells, strict=True)))


def _cells(line: str, separator: str) -> list[str]:
    """Without the empty ones at the end."""
    rows = csv.reader([line], delimiter=separator, skipinitialspace=True)
    try:
        cells = [cell.strip() for cell in next(rows)]
    except csv.Error:
        return [line]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _titles(line: str, separator: str) -> Iterator[str]:
    """A title such as S(2,1) is often saved with no quotes around it."""
    waiting: list[str] = []
    for cell in _cells(line.lstrip("!#% "), separator):
        title = separator.join([*waiting, cell])
        is_open = sum(map(title.count, "([")) > sum(map(title.count, ")]"))
        waiting = [title] * is_open
        if not is_open:
            yield title
    yield from waiting


def _header(lines: list[str]) -> tuple[int, str, list[str]]:
    """The last line that names elements above the first line of numbers, with its separator."""
    header = None
    for place, line in enumerate(lines):
        if header and any(map(_NUMBER.fullmatch, _cells(line, header[1])[:2])):
            return header
        separator = max(_SEPARATORS, key=lambda mark: _element_count(line, mark))
        if _element_count(line, separator) and len(titles := list(_titles(line, separator))) > 1:
            header = place, separator, titles
    if header:
        raise TouchstoneError(f"no rows of numbers follow the titles on line {header[0] + 1}")
    raise TouchstoneError(
        "no line names the columns; add one such as 'freq (GHz),S11 dB,S11 deg', "
        "and separate the cells with commas, semicolons or tabs"
    )


def _element_count(line: str, separator: str) -> int:
    return sum(bool(element_in(title)[0]) for title in _titles(line, separator))


def _check_row(number: int, row: list[str], titles: list[str]) -> None:
    if len(row) != len(titles):
        fix = (
            "fill it, or delete the line"
            if len(row) < len(titles)
            else "give each column a title, and use decimal commas only between semicolons"
        )
        raise TouchstoneError(
            f"line {number} has {plural(len(row), 'cell')} for {len(titles)} titles; {fix}"
        )
    for title, cell in zip(titles, row, strict=True):
        if not _NUMBER.fullmatch(cell) and (title or cell):
            raise TouchstoneError(
                f"line {number}: {quote(cell)} in the column {quote(title)} is not a number; "
                "write a plain one, with any unit in the title, or delete the line"
            )


def _check_commas(rows: dict[int, list[str]]) -> None:
    commas = [(number, cell) for number, row in rows.items() for cell in row if "," in cell]
    if commas and (
        all(_THOUSANDS.fullmatch(cell) for _, cell in commas)
        or any("." in cell for row in rows.values() for cell in row)
    ):
        number, cell = commas[0]
        raise TouchstoneError(
            f"line {number}: the comma in {quote(cell)} may be a decimal comma or group thousands; "
            "save the table with one kind of decimal mark, and no grouping of digits"
        )
