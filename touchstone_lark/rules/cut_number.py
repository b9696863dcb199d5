"""A file that stops inside its last number."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.network.doubts import doubt
from touchstone_lark.outline.outline import Outline
from touchstone_lark.rules.book import rule
from touchstone_lark.syntax import nodes

# Where zeros at the end are dropped, one number in a thousand is shorter by so many digits.
_TOO_SHORT_FOR_CHANCE = 3


class _Spelling(NamedTuple):
    """The digits of a number, in its three parts."""

    whole: str
    decimals: str
    exponent: str

    @staticmethod
    def of(word: str) -> "_Spelling":
        mantissa, _, exponent = word.lower().replace("d", "e").partition("e")
        whole, _, decimals = mantissa.lstrip("+-").partition(".")
        return _Spelling(whole, decimals, exponent.lstrip("+-"))

    @property
    def significant(self) -> int:
        return len((self.whole + self.decimals).lstrip("0"))


def _last_lines(outline: Outline) -> Sequence[str]:
    last = outline.document.statements[-1:]
    return last[0].last_lines if last and isinstance(last[0], nodes.DataLines) else ()


@rule(
    "advice",
    "copy or export the file again; if the number is whole, add a line end after it",
    warns=True,
    when=_last_lines,
)
def last_number_cut(outline: Outline) -> Iterator[Fault]:
    """A file that was cut inside its last number still has all its points. It shows by a last
    line with no line end, whose last number stops short of the fixed form of its column."""
    rows = [line.split() for line in _last_lines(outline)]
    points = outline.all_points
    if (
        not (rows and points)
        or any(part.wrong_sizes for part in points)
        or outline.first(nodes.End)
    ):
        return
    word, column = rows[-1][-1], _column_above(rows)
    if len(column) > 1 and _is_cut(_Spelling.of(word), list(map(_Spelling.of, column))):
        message = f"the file stops at {quote(word)}, which is shorter than {quote(column[-1])}"
        line, place = int(points[-1].data.lines[-1]), len(rows[-1]) - 1
        yield Fault(line, message, word=place, doubt=doubt("last-number-cut"))


def _column_above(rows: list[list[str]]) -> list[str]:
    """Where it is too short to show a form, the second numbers of all pairs stand in for it."""
    column = [row[-1] for row in rows[:-1] if len(row) == len(rows[-1])]
    return column if len(column) > 1 else [word for row in rows for word in row[:0:-2][::-1]][:-1]


def _is_cut(last: _Spelling, column: list[_Spelling]) -> bool:
    forms = {(len(number.decimals), bool(number.exponent)) for number in column}
    if len(forms) > 1 or not (last.whole + last.decimals).isdigit():
        return False
    ((decimals, has_exponent),) = forms
    if last.exponent:
        shortest = min(len(number.exponent) for number in column)
        return len(last.exponent) < shortest and any(n.exponent.startswith("0") for n in column)
    lacking = decimals - len(last.decimals)
    if has_exponent:
        # Some tools write a bare 0, or an exponent only for the numbers far below 1.
        return lacking >= 0 and last.whole.strip("0") != ""
    if lacking == 1 and all(number.significant == last.significant for number in column):
        return False  # The form is a count of digits, and the number has passed a power of ten.
    if decimals > 1 and any(number.decimals.endswith("0") for number in column):
        return lacking > 0
    return lacking >= _TOO_SHORT_FOR_CHANCE and last.significant > 0
