"""Column titles and trace lists: comments that name the elements of the matrix."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, product
from typing import NamedTuple

from touchstone_lark.comments.convention import Data
from touchstone_lark.network.element_names import ELEMENT, Name, Row, mentioned_in

_WORD = re.compile(r"s\d+p|[a-z]+\d*|\d+")
_FORMAT_WORDS = {
    "DB": "db logdb magdb dbmag logdbmag magdbmag logm logmag",
    "RI": "r i re im ri real imag imaginary",
    "MA": "m ma mag magnitude abs amp ampl ampitude amplitude lin linmag",
    "angle": "ang angle arg ph pha phs phase deg degree degrees",
}
_KINDS = {word: kind for kind, words in _FORMAT_WORDS.items() for word in words.split()}
_OTHER_WORDS = """a p s x y and in file measurement measurements
measured meas trace traces trc param params parameter parameters column columns format data order
mixed mode balanced differential solt none on off power pow time dbm sec ns ms us ps"""
_COLUMN_WORDS = {*_KINDS, "f", "freq", "frequency", "hz", "khz", "mhz", "ghz", "thz"}
_KNOWN = {*_COLUMN_WORDS, *_OTHER_WORDS.split()}
_OTHER_SWEEP = (
    r"(?i)(?:sweep[ _]?(?:type|mode)\s*[:=]\s*(?:cw[ _]?)?|(?=.*[SYZ]\w{0,2}\d\d)\W*)(pow|time)"
)
# Rohde & Schwarz: "S11 -> S21" says which trace the column with the title S11 holds.
_ASSIGNMENT = re.compile(r"S[0-9]{2,4}\s*->\s*(?=[SYZ])")
_TRANSMISSION = r"(?i)(?<![0-9.])[SYZHG]_?(12|21)(?![0-9])"
_NOISE = r"(?i)^\W*f\w*\W.*\b(?:n?f_?min|nf)\b.*\brn"


class Title(NamedTuple):
    """One comment, by its place in the list, with its names and its other words."""

    place: int
    names: list[Name]
    words: list[str]
    is_assignment: bool = False

    @property
    def heads_columns(self) -> bool:
        return self.is_assignment or not _COLUMN_WORDS.isdisjoint(self.words)

    @property
    def says_no_more(self) -> bool:
        """Whether it holds only names of elements, of their format and of the frequency."""
        return bool(self.names) and not self.is_assignment and _COLUMN_WORDS.issuperset(self.words)


class Columns(NamedTuple):
    """What a file's points hold. `elements` count from 0, and are None under a sparse mapping."""

    parameter: str
    format: str
    unit: str
    ports: int
    elements: Sequence[tuple[int, int]] | None


def titles(comments: Sequence[str]) -> Iterator[Title]:
    """Comments that are made of names, and not prose that mentions some."""
    for place, text in enumerate(comments):
        if assignment := _ASSIGNMENT.match(text):
            text = text[assignment.end() :]
        starts_columns = text.lstrip("<[(%#!; ")[:4].lower() == "freq"
        names = [name for name, _ in groupby(mentioned_in(text))]
        if not (names or "freq" in text.lower() or text[:6].lower() == "format"):
            continue
        rest = ELEMENT.sub("\n", text).lower()
        words = [word.rstrip("0123456789") or word for word in _WORD.findall(rest)]
        if names:
            others = sum(not (word in _KNOWN or word[1:2].isdigit()) for word in words)
            is_formula = re.search(r"\n[)\]]? *=", rest)
            if others <= (len(names) - 1) // 2 + 2 * starts_columns and not is_formula:
                yield Title(place, names, words, bool(assignment))
        elif sum(word in _KINDS and len(word) > 1 for word in words) > 1 and (
            (starts_columns or words[0] == "format") and not re.search(_NOISE, text)
        ):
            yield Title(place, names, words)


def other_sweep(comments: Sequence[str]) -> tuple[int, str] | None:
    """The place of a title or a setting by which the first column is power or time, and which."""
    for place, text in enumerate(comments):
        lower = text[:200].lower()
        found = ("pow" in lower or "time" in lower) and re.match(_OTHER_SWEEP, text[:200])
        if found and (text[:5].lower() == "sweep" or any(titles([text]))):
            return place, "time" if found[1].lower() == "time" else "power"
    return None


def meant(comments: Sequence[str]) -> list[Title]:
    """The titles that name elements. Where traces are assigned to columns, only those count."""
    found = [title for title in titles(comments) if title.names]
    return [title for title in found if title.is_assignment] or found


def unusual(comments: Sequence[str], data: Data) -> list[Title]:
    """The titles, unless they only name the elements that the layout gives anyway."""
    ports = data.ports if data.matrix_format == "Full" else 0
    return [] if are_usual(comments, ports, data.columns_first) else meant(comments)


def titled_rows(found: Sequence[Title], data: Data) -> list[Row]:
    """What these titles call each row, if they fit the layout."""
    return (found and rows(names_in(found), data.elements())) or []


def puts_12_first(text: str) -> bool:
    """Whether a comment reads like titles in any wording, with 12 before 21."""
    if not (0 <= text.find("12") < text.rfind("21") and "11" in text):
        return False
    found = re.findall(_TRANSMISSION, text[:1000])
    return found[:1] == ["12"] and "21" in found


def are_usual(comments: Sequence[str], ports: int, columns_first: bool) -> bool:
    """A quick look: whether all names run through a small, full matrix, once or several times."""
    if not (found := ELEMENT.findall("\n".join(comments))):
        return True
    if not 0 < ports < 10:
        return False
    named = ["".join(groups[1:]) for groups, _ in groupby(found)]
    pairs = product("123456789"[:ports], repeat=2)
    usual = [j + i if columns_first else i + j for i, j in pairs]
    return named == usual * (len(named) // len(usual))


def names_in(found: Sequence[Title]) -> list[Name]:
    """Each once. Column titles stand last, so their order wins over that of a list above."""
    names = [name for title in found for name in title.names]
    return list(dict.fromkeys(reversed(names)))[::-1]


def rows(names: Sequence[Name], elements: Sequence[tuple[int, int]]) -> list[Row] | None:
    """What the names call each row, if they run through these elements in their order."""
    if len(names) != len(elements):
        return None
    called: dict[int, Row] = {}
    for name, element in zip(names, elements, strict=True):
        for index, row in zip(element, (name.row, name.column), strict=True):
            if called.setdefault(index, row) != row:
                return None
    return [row for _, row in sorted(called.items())]


def fits_notation(title: Title, format: str, unit: str) -> bool:
    kinds = set(map(_KINDS.get, title.words))
    named = next((kind for kind in _FORMAT_WORDS if kind in kinds), format)
    return (named == format or (named == "angle" and format != "RI")) and all(
        word == unit.lower() for word in title.words if word.endswith("hz")
    )


def untrue(comments: Sequence[str], columns: Columns, called: Sequence[Row]) -> set[str]:
    """The titles that are not true of these columns, whose rows have these names."""
    found = [title for title in titles(comments) if not title.is_assignment]
    if columns.ports == 1:  # Its one trace may have any name.
        written = [name._replace(parameter=columns.parameter) for name in names_in(found)[:1]]
    else:
        own = rows(names_in(found), columns.elements or ())
        written = _names(columns, own if own and _is_in_order(own) else called)
    places = {name: place for place, name in enumerate(written)}

    def is_true(title: Title) -> bool:
        order = [places.get(name, -2) for name in title.names]
        return (
            fits_notation(title, columns.format, columns.unit)
            and min(order, default=0) >= 0
            and all(after == before + 1 for before, after in pairwise(order))
        )

    return {comments[title.place] for title in found if not is_true(title)}


def is_untrue_of_noise(text: str, unit: str, normalized: bool) -> bool:
    if not re.search(_NOISE, text):
        return False
    lower = text.lower()
    units = set(re.findall("[kmgt]?hz", lower)) - {unit.lower()}
    return bool(units) or (("norm" in lower or "rn/" in lower) and not normalized)


def comments_for(columns: Columns, called: Sequence[Row]) -> Iterator[str]:
    first, second = {"RI": ("Re", "Im"), "MA": ("mag", "ang"), "DB": ("dB", "ang")}[columns.format]
    start = [f"freq[{columns.unit}]"]
    for _, in_row in groupby(_names(columns, called), lambda name: columns.ports > 2 and name.row):
        words = [f"{first}{name} {second}{name}" for name in in_row]
        for index in range(0, len(words), 4):
            yield " ".join(start + words[index : index + 4])
            start = []


def in_another_order(names: Sequence[Name], elements: Sequence[tuple[int, int]]) -> bool:
    """Whether the names are those of a whole matrix, but not in the order of these elements."""
    sides = {name.row for name in names} | {name.column for name in names}
    if not 1 < len(names) == len(elements) or len(sides) != len({row for row, _ in elements}):
        return False
    called = rows(names, elements)
    return not (called and _is_in_order(called))


def _is_in_order(called: Sequence[Row]) -> bool:
    return any(row.mode for row in called) or list(called) == sorted(called)


def _names(columns: Columns, called: Sequence[Row]) -> list[Name]:
    return [Name(columns.parameter, called[i], called[j]) for i, j in columns.elements or ()]
