"""The names of matrix elements, such as S21, S(2,1) and Sdd21: how they are read and spelled."""

import re
from collections.abc import Iterator
from typing import NamedTuple

# S21, S2,1, S[2,1], Sdd21, Sdc(2,1); then SD2D1 and S(D2,C1).
ELEMENT = re.compile(
    r"""([SYZHGsyzhg])(?=[_dcsDCS(\[{\ ]*+\d)_?(?i:
        ([dcs][dcs])?_?(?:[(\[{]\ ?)?(?:(\d{1,6})\ ?[,_;]\ ?(\d{1,6})|(\d\d?)(\d\d?))(?![\d.])
      | [(\[]?([dcs])(\d{1,6})[,_;\ ]{0,2}([dcs])(\d{1,6})(?!\d))""",
    re.X,  # Prose is passed sooner for the look ahead, and with no re.I for the first letter.
)
_BETWEEN_BRACKETS = re.compile(r"\]\s*\[")  # S[2][1]


class Row(NamedTuple):
    """A row or column as a name gives it. `mode` is d, c, s or empty."""

    mode: str
    number: int


class Name(NamedTuple):
    parameter: str
    row: Row
    column: Row

    @property
    def is_mixed(self) -> bool:
        return bool({self.row.mode, self.column.mode} & {"d", "c"})

    def spelled(self, separator: str) -> str:
        numbers = f"{self.row.number}{separator}{self.column.number}"
        return f"{self.parameter}{self.row.mode}{self.column.mode}{numbers}"

    def __str__(self) -> str:
        return self.spelled("," if max(self.row.number, self.column.number) > 9 else "")


def plain_name(parameter: str, row: int, column: int) -> Name:
    return Name(parameter, Row("", row), Row("", column))


def plain_rows(ports: int) -> list[Row]:
    return [Row("", port) for port in range(1, ports + 1)]


def mentioned_in(text: str) -> Iterator[Name]:
    """Every name in a text, whatever else it holds."""
    return map(_name, ELEMENT.findall(text))


def names_columns(line: str) -> bool:
    return len(ELEMENT.findall(_BETWEEN_BRACKETS.sub(",", line[:1000]))) > 1


def element_in(title: str) -> tuple[Name | None, str]:
    """The one element that a column's title names, and the rest of the title."""
    text = _BETWEEN_BRACKETS.sub(",", title)
    found = list(ELEMENT.finditer(text))
    # From S100 on, the digits may be split in two ways.
    if len(found) != 1 or len((found[0][5] or "") + (found[0][6] or "")) > 2:
        return None, title
    return _name(found[0].groups("")), ELEMENT.sub(" ", text)


def _name(groups: tuple[str, ...]) -> Name:
    parameter, modes, i, j, glued_i, glued_j, row_mode, row, column_mode, column = groups
    modes = (modes or row_mode + column_mode).lower()
    i, j = i or glued_i or row, j or glued_j or column
    return Name(parameter.upper(), Row(modes[:1], int(i)), Row(modes[1:], int(j)))
