"""Lines to cells, and cells to numbers."""

import csv
import re
from collections.abc import Iterator, Sequence

import numpy as np

from touchstone_lark._limits import Limits, raise_limit
from touchstone_lark.diagnostics.findings import FatalFaultError, Fault
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.network.arrays import Reals
from touchstone_lark.scanner import scan

SPACES = " "
SEPARATORS = ("\t", ";", ",", SPACES)
MARKS = "!#%"

_REAL = r"(?:(?:[0-9]++[.,]?[0-9]*+|[.,][0-9]++)(?:e[-+]?[0-9]++)?|nan|inf(?:inity)?)"
_NUMBER = re.compile(rf"[-+]?{_REAL}", re.I)
_COMPLEX = re.compile(rf"\(?(?:([-+]?{_REAL}) ?(?=[-+]))?([-+]?) ?({_REAL})[ij]\)?", re.I)
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
_WIDE_GAP = re.compile(r"\s*\t\s*|\s{2,}")


def cells_of(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return line.split() if separator == SPACES else list(map(str.strip, line.split(separator)))
    text = line.replace("\t", " ").strip() if separator == SPACES else line
    try:
        return list(
            map(str.strip, next(csv.reader([text], delimiter=separator, skipinitialspace=True)))
        )
    except csv.Error:
        return [line]


def filled(cells: list[str]) -> list[str]:
    """Without the empty ones at the end."""
    count = next((count for count in range(len(cells), 0, -1) if cells[count - 1]), 0)
    return cells[:count]


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell)) or is_complex(cell)


def is_complex(cell: str) -> bool:
    return bool(_COMPLEX.fullmatch(cell))


def share_of_numbers(cells: Sequence[str]) -> float:
    written = list(filter(None, cells))
    return sum(map(is_number, written)) / len(written) if len(written) > 1 else 0.0


def ways_to_cut(line: str, first: str) -> Iterator[list[str]]:
    """A line of titles by each separator, from the one of the rows on."""
    text = line.strip(" ")
    text = text.lstrip(MARKS + " ") if text[:1] in MARKS else text
    for separator in dict.fromkeys([first, *SEPARATORS]):
        if separator == SPACES and '"' not in text:
            yield _WIDE_GAP.split(text.strip())
        if separator in text:
            yield filled(_joined(cells_of(text, separator), separator))


def _joined(cells: list[str], separator: str) -> list[str]:
    """A title such as S(2,1) or Freq [Hz] is often saved with no quotes around it."""
    titles: list[str] = []
    depth = 0
    for cell in cells:
        is_unit = separator == SPACES and cell[:1] in ("(", "[")
        if titles and (depth > 0 or is_unit):
            titles[-1] += separator + cell
        else:
            titles.append(cell)
        depth = max(0, depth + sum(map(cell.count, "([")) - sum(map(cell.count, ")]")))
    return titles


def wrong_row(line: int, message: str, hint: str | None = None) -> FatalFaultError:
    return FatalFaultError("table-row", Fault(line, message, hint=hint))


class Numbers:
    """Converts cells, and watches that all the commas in a table can only be decimal marks."""

    def __init__(self, limits: Limits) -> None:
        self._longest = limits.token_length
        self._first_comma: tuple[int, str] | None = None
        self._has_point = self._has_decimal_comma = False

    def of(self, cells: Sequence[str], lines: Sequence[int], title: str, power: int) -> Reals:
        """Scaled as text, so that each rounds once."""
        text = "\n".join([*cells, ""])
        self._has_point |= "." in text
        if "," in text:
            commas = [(line, cell) for line, cell in zip(lines, cells, strict=True) if "," in cell]
            self._first_comma = self._first_comma or commas[0]
            self._has_decimal_comma |= not all(_THOUSANDS.fullmatch(cell) for _, cell in commas)
        found = scan(text.replace(",", ".").encode(), longest=self._longest, shift=power)
        values = np.frombuffer(found.values)
        if found.comments or not len(values) == len(found.lines) // 8 == len(cells):
            raise next(filter(None, map(self._fault, cells, lines, [title] * len(cells))))
        return values

    def parts_of(
        self, cells: Sequence[str], lines: Sequence[int], title: str, power: int
    ) -> tuple[Reals, Reals]:
        """Of cells such as 0.1-0.2i."""
        real, imaginary = zip(*map(_parts, cells), strict=True)
        return self.of(real, lines, title, power), self.of(imaginary, lines, title, power)

    def _fault(self, cell: str, line: int, title: str) -> FatalFaultError | None:
        if len(cell) > self._longest:
            size = f"{len(cell):,} characters, above the limit of {self._longest:,}"
            fault = Fault(line, f"{quote(cell)} has {size}", hint=raise_limit("token_length"))
            return FatalFaultError("token-too-long", fault)
        if _NUMBER.fullmatch(cell) and cell.isascii():
            return None
        return wrong_row(line, f"{quote(cell)} in the column {quote(title)} is not a number")

    def require_clear_commas(self) -> None:
        if self._first_comma and (self._has_point or not self._has_decimal_comma):
            line, cell = self._first_comma
            message = f"the comma in {quote(cell)} may be a decimal comma or group thousands"
            hint = "save the table with one kind of decimal mark, and no grouping of digits"
            raise FatalFaultError("ambiguous-comma", Fault(line, message, hint=hint))


def _parts(cell: str) -> tuple[str, str]:
    found = _COMPLEX.fullmatch(cell)
    return (found[1] or "0", found[2] + found[3]) if found else (cell, "0")
