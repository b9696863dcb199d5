"""What the title of a table's column means. Nothing is guessed."""

import re
from typing import NamedTuple

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.network.element_names import Name, element_in
from touchstone_lark.network.notation import POWER_OF_UNIT

_UNITS = {unit.lower(): unit for unit in POWER_OF_UNIT}
_FREQUENCY = re.compile("f|freq|frequency|frequenz|stimulus|in")
_MEANINGS = {
    "re": "re|real",
    "im": "im|imag|imaginary",
    "db": "db|logm|logmag|magdb|dbmag",
    "mag": "mag|magnitude|abs|amp|ampl|amplitude|lin|linear|linmag",
    "angle": "ph|pha|phase|ang|angle|arg|cang",
    "deg": "deg|degree|degrees|\xb0",
    "rad": "rad|radian|radians",
    "": "in|of|part|log|trc|unwrapped|u|ohm|ohms|siemens",
}
_PARTS = {
    frozenset({"re"}): "re",
    frozenset({"im"}): "im",
    frozenset({"mag"}): "mag",
    frozenset({"db"}): "db",
    frozenset({"db", "mag"}): "db",
    frozenset({"deg"}): "deg",
    frozenset({"deg", "angle"}): "deg",
    frozenset({"rad"}): "rad",
    frozenset({"rad", "angle"}): "rad",
}
_WORD = re.compile(r"[^\W\d_]+|\xb0")


class Column(NamedTuple):
    """A part of an element, such as `db`; or with no name, the frequency and its unit."""

    name: Name | None
    part: str


def column(title: str) -> Column:
    name, rest = element_in(title)
    words = _WORD.findall(rest.lower())
    if name:
        return Column(name, _part(title, name, words + ["abs"] * ("|" in rest), rest))
    units = [_UNITS[word] for word in words if word in _UNITS]
    if not words or not all(word in _UNITS or _FREQUENCY.fullmatch(word) for word in words):
        raise TouchstoneError(
            f"the column {quote(title)} is neither the frequency nor an element; "
            "give it a title such as 'freq (GHz)' or 'S21 dB', or delete it"
        )
    if len(units) != 1 or re.search(r"\d", title):
        raise TouchstoneError(
            f"the column {quote(title)} has no clear unit; write it in the title, as in "
            "'freq (GHz)'"
        )
    return Column(None, units[0])


def _part(title: str, name: Name, words: list[str], rest: str) -> str:
    meanings = frozenset(map(_meaning, words)) - {""}
    if meanings == {"angle"}:
        raise TouchstoneError(
            f"the column {quote(title)} may be in degrees or radians; "
            f"give it the title '{name} deg' or '{name} rad'"
        )
    # A number may be a factor, and "log" without dB may be any logarithm.
    has_number = re.search(r"\d", re.sub(r"(?i)trc\d+", "", rest))
    if meanings not in _PARTS or has_number or ("log" in words and "db" not in meanings):
        raise TouchstoneError(
            f"it is not clear what the column {quote(title)} holds; give it the title "
            f"'{name}' and one of re, im, mag, dB, deg or rad"
        )
    return _PARTS[meanings]


def _meaning(word: str) -> str:
    return next((key for key, words in _MEANINGS.items() if re.fullmatch(words, word)), "unknown")
