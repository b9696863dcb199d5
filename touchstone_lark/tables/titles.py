"""What the title of a column means, by titles.lark. Nothing is guessed, and nothing passed over."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from lark import Lark, Token, Tree, UnexpectedInput

from touchstone_lark._resources import shipped
from touchstone_lark.network.element_names import Name, Row, element_in

FREQUENCY, UNCERTAINTY = "freq", "uncertainty"
ANY_PART = "<re|im|mag|dB|deg|rad>"

_LONGEST = 300
_POWERS = {"p": -12, "n": -9, "u": -6, "\xb5": -6, "\u03bc": -6, "m": -3, "": 0, "k": 3, "K": 3}
_POWERS |= {"M": 6, "G": 9}
_HERTZ = {"hz": 0, "khz": 3, "mhz": 6, "ghz": 9, "thz": 12}
_PARTS = {
    "REAL": "re",
    "IMAGINARY": "im",
    "COMPLEX": "complex",
    "LINEAR": "mag",
    "DECIBELS": "db",
    "DEGREES": "deg",
    "RADIANS": "rad",
}
# Words that leave the scale to another word.
_SIZES = {"MAGNITUDE", "SIZE", "BAR"}
_UNITS = {"OHMS", "SIEMENS", "RATIO", "PERCENT"}
_ELEMENTS = {"ELEMENT", "TERMINALS", "DATAFRAME"}
# By whether it takes a current, and whether it gives a voltage.
_UNITS_OF_ELEMENT = {(True, True): {"OHMS"}, (False, False): {"SIEMENS"}}


class Terminals(NamedTuple):
    """An element whose ports have names."""

    parameter: str
    row: str
    column: str

    def __str__(self) -> str:
        return f"{self.parameter}({self.row},{self.column})"


class Title(NamedTuple):
    """A `part` of an element, such as db; or the frequency; or an uncertainty.

    The numbers count in ten to the `power`. The title leaves something open if it has `choices`.
    If it `is_loose`, the part is its usual meaning, but some tools mean another.
    """

    part: str
    element: Name | Terminals | None = None
    power: int = 0
    is_negated: bool = False
    variation: str = ""
    choices: str = ""
    is_loose: bool = False

    @property
    def to_complete(self) -> str:
        return f"{self.element or FREQUENCY} {self.choices}"


@cache
def _parser() -> Lark:
    return Lark((shipped("grammar") / "titles.lark").read_text("utf-8"), parser="lalr")


@lru_cache(4096)
def _tree(text: str) -> Tree[Token] | None:
    try:
        return _parser().parse(text) if len(text) <= _LONGEST else None
    except UnexpectedInput:
        return None


def is_in_language(text: str) -> bool:
    """Whether all of it is pieces of a title, though they may not make a whole one."""
    return _tree(text) is not None


def title(text: str, is_stated: bool = False) -> Title | None:
    """None for an unknown column. What a caller states is meant exactly as it is spelled."""
    if not (tree := _tree(text.strip())):
        return None
    words: dict[str, list[str]] = defaultdict(list)
    for token in _tokens(tree):
        words[token.type].append(str(token))
    if words.keys().isdisjoint(_ELEMENTS):
        return _frequency(words, is_stated)
    found = None if _takes_size_of_decibels(tree) else _of_element(words, tree, is_stated)
    return found and found._replace(variation=" ".join(words["VARIATION"]).strip(" -"))


def _tokens(tree: Tree[Token]) -> Iterator[Token]:
    return tree.scan_values(lambda value: isinstance(value, Token))


def _frequency(words: dict[str, list[str]], is_stated: bool) -> Title | None:
    if not words or not words.keys() <= {"FREQUENCY", "HERTZ"}:
        return None
    units = {unit.lower() for unit in words["HERTZ"]}
    if len(units) != 1:
        return None if units else Title(FREQUENCY, choices="<Hz|kHz|MHz|GHz>")
    if "mHz" in words["HERTZ"]:  # It is often a slip.
        return Title(FREQUENCY, power=-3, choices="" if is_stated else "<mHz|MHz>")
    return Title(FREQUENCY, power=_HERTZ[units.pop()])


def _of_element(words: dict[str, list[str]], tree: Tree[Token], is_stated: bool) -> Title | None:
    kinds = set(words)
    names = [(kind, text) for kind in kinds & _ELEMENTS for text in words[kind]]
    if len(names) != 1 or kinds & {"FREQUENCY", "HERTZ"} or len(words["BAR"]) not in (0, 2):
        return None
    element, parts = _element(*names[0])
    if "UNCERTAINTY" in kinds:
        return Title(UNCERTAINTY, element)
    parts |= {_PARTS[kind] for kind in kinds & _PARTS.keys()}
    found = _part(kinds, parts, element)
    units = {
        (kind, text) for kind in kinds & {*_UNITS, "DEGREES", "RADIANS"} for text in words[kind]
    }
    powers = {_power(kind, text) for kind, text in units}
    if not found or len(powers) > 1 or not _fit(kinds & _UNITS, found, any(powers)):
        return None
    if "MINUS" in kinds and not _takes_sign(found.part, tree):
        return None
    is_loose = (
        found.part == "mag"
        and not is_stated
        and not kinds & {"MAGNITUDE", "BAR", "LINEAR", *_UNITS}
    )
    return found._replace(
        power=max(powers, default=0),
        is_negated="MINUS" in kinds,
        is_loose=is_loose and "SIZE" in kinds,
    )


def _element(kind: str, text: str) -> tuple[Name | Terminals, set[str]]:
    """With the part, if the name has one inside."""
    parts = set()
    if kind == "DATAFRAME":
        part, digits = text[2:].split()
        text, parts = text[0] + digits, {part}
    if kind == "TERMINALS":
        row, column = (name.strip() for name in text[:-1].partition("(")[2].split(","))
        if not all(name.isascii() and name.isdigit() for name in (row, column)):
            return Terminals(text[0], row, column), parts
        return Name(text[0], Row("", int(row)), Row("", int(column))), parts
    name, _ = element_in(text)
    assert name  # A test holds the grammar to the vocabulary of element names.
    return name, parts


def _part(kinds: set[str], parts: set[str], element: Name | Terminals) -> Title | None:
    is_size, is_angle = bool(kinds & _SIZES), "ANGLE" in kinds
    if len(parts) > 1 or (is_size and is_angle):
        return None
    if not parts:
        if is_angle or "LOG" in kinds:  # A logarithm may be any.
            return Title("", element, choices="<deg|rad>" if is_angle else ANY_PART)
        return Title("mag", element) if is_size else Title("", element, choices=ANY_PART)
    (part,) = parts
    fits = part in ("mag", "db") if is_size else part in ("deg", "rad") if is_angle else True
    return Title(part, element) if fits and (part == "db" or "LOG" not in kinds) else None


def _power(kind: str, text: str) -> int:
    if kind == "PERCENT":
        return -2
    has_prefix = len(text) > 1 and text[0] in _POWERS and not text.lower().startswith("mho")
    return _POWERS[text[0]] if has_prefix else 0


def _fit(units: set[str], found: Title, is_scaled: bool) -> bool:
    """Whether these units are those of the element. Decibels take no prefix."""
    if not (units and (element := found.element)):
        return True
    if found.part in ("deg", "rad") or (found.part == "db" and is_scaled):
        return False
    ports = (getattr(port, "number", 0) for port in (element.column, element.row))
    first, second = (element.parameter in ("Z", "HG"[port == 2]) for port in ports)
    expected = None if element.parameter == "S" else _UNITS_OF_ELEMENT.get((first, second))
    return units <= (expected or {"RATIO", "PERCENT"})


def _takes_sign(part: str, tree: Tree[Token]) -> bool:
    """The angle of -S21 is not minus the angle of S21."""
    _, first, *_ = _tokens(tree)
    return part in ("re", "im", "complex", "db") or (
        part in ("deg", "rad") and first.type not in _ELEMENTS
    )


def _takes_size_of_decibels(tree: Tree[Token]) -> bool:
    """abs(dB(S21)) and |S21 dB| have lost their sign."""
    kinds = [token.type for token in _tokens(tree)]
    bars = [place for place, kind in enumerate(kinds) if kind == "BAR"]
    insides = [set(kinds[bars[0] : bars[-1]])] if bars else []
    for branch in tree.iter_subtrees():
        for before, group in zip(branch.children, branch.children[1:], strict=False):
            if isinstance(before, Token) and before.type in _SIZES and isinstance(group, Tree):
                insides.append({token.type for token in _tokens(group)})
    return any("DECIBELS" in inside and inside & _ELEMENTS for inside in insides)
