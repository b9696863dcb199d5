"""Many files in one table: a row for each, with its variables, its values and its result."""

import csv
import io
import math
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import hertz, printable
from touchstone_lark.network.arrays import Reals
from touchstone_lark.views.table import without_minus_inf

_FREQUENCY = "frequency_hz"
_ROUNDING = 1e-9
# Limits are for the first column of each element, and not for its angle or its other parts.
_NOT_JUDGED = re.compile(r".*_(?:deg|im)|optimum_.*|resistance_ohm")
_PLAIN_NUMBER = re.compile(r"[-+]?[0-9]+(?:\.[0-9]+)?")


class Question(NamedTuple):
    """The values `at` some frequencies; else the least and greatest in the band, or of all."""

    at: Sequence[float]
    band: tuple[float, float] | None
    at_least: float | None
    at_most: float | None

    @property
    def has_limits(self) -> bool:
        return (self.at_least, self.at_most) != (None, None)


class Row(NamedTuple):
    """`result` is pass, fail or error. With no limits it is empty, unless it is error."""

    path: str
    variables: Mapping[str, str]
    values: Mapping[str, float]
    result: str
    remarks: Sequence[str]


def answer(table: Mapping[str, Reals], question: Question) -> tuple[dict[str, float], list[str]]:
    """The values, and how they are outside the limits."""
    frequency, low, high = table[_FREQUENCY], table[_FREQUENCY].min(), table[_FREQUENCY].max()
    for wanted in (*question.at, *(question.band or ())):
        if not low - _ROUNDING * abs(low) <= wanted <= high + _ROUNDING * abs(high):
            sweep = f"{hertz(low)} to {hertz(high)}"
            raise TouchstoneError(f"the sweep, {sweep}, does not reach {hertz(wanted)}")
    values, judged = {}, {}
    for wanted in question.at:
        point = np.abs(frequency - wanted).argmin()
        place = f"_at_{hertz(wanted).replace(' ', '')}" * (len(question.at) > 1)
        for title, column in table.items():
            values[title + place] = judged[title, title + place] = float(column[point])
    if not question.at:
        start, stop = question.band or (low, high)
        inside = (frequency >= start) & (frequency <= stop)
        if not inside.any():
            raise TouchstoneError(f"no point lies from {hertz(start)} to {hertz(stop)}")
        for title, column in list(table.items())[1:]:
            for end, value in (("min", column[inside].min()), ("max", column[inside].max())):
                values[f"{title}_{end}"] = judged[title, f"{title}_{end}"] = float(value)
    misses = (
        _miss(shown, value, question)
        for (title, shown), value in judged.items()
        if title != _FREQUENCY and not _NOT_JUDGED.fullmatch(title)
    )
    return values, list(filter(None, misses))


def _miss(title: str, value: float, question: Question) -> str | None:
    least, most = question.at_least, question.at_most
    if math.isnan(value) and question.has_limits:
        return f"{title} is not a number"
    if least is not None and value < least:
        return f"{title} is below {least:g}"
    return f"{title} is above {most:g}" if most is not None and value > most else None


def cells(rows: Sequence[Row]) -> list[list[str | float]]:
    """The titles, and then each row. A file that lacks a column has an empty cell there."""
    variables = list(dict.fromkeys(name for row in rows for name in row.variables))
    titles = list(dict.fromkeys(title for row in rows for title in row.values))
    taken = {"path", *titles, "result", "remarks"}
    named = [f"{name}_variable" if name in taken else name for name in variables]
    table: list[list[str | float]] = [["path", *named, *titles, "result", "remarks"]]
    for path, own, values, result, remarks in rows:
        numbers: list[str | float] = [values.get(title, "") for title in titles]
        table.append(
            [path, *(own.get(n, "") for n in variables), *numbers, result, "; ".join(remarks)]
        )
    return table


def as_csv(rows: Sequence[Row], decimal_comma: bool) -> bytes:
    def text(title: str | float, cell: str | float) -> str:
        if isinstance(cell, str):
            return _as_text(cell)
        number = repr(without_minus_inf(str(title), np.array(cell)).item())
        return number.replace(".", ",") if decimal_comma else number

    table, output = cells(rows), io.StringIO()
    writer = csv.writer(output, delimiter=";" if decimal_comma else ",", lineterminator="\n")
    writer.writerows(map(text, table[0], row) for row in table)
    return output.getvalue().encode()


def _as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from taking it for a formula."""
    cell = printable(cell)
    is_formula = cell.lstrip().startswith(tuple("=+-@")) and not _PLAIN_NUMBER.fullmatch(cell)
    return "'" * is_formula + cell
