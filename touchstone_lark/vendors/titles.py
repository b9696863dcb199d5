"""Column titles and trace lists: comments that name the elements of the matrix."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, islice, pairwise
from typing import NamedTuple

from touchstone_lark.vendors.patterns import compiled

# S21, S2,1, S[2,1], Sdd21, Sdc(2,1); then SD2D1 and S(D2,C1).
_ELEMENT = re.compile(
    r"""([SYZHGsyzhg])_?(?i:
        ([dcs][dcs])?_?(?:[(\[{]\ ?)?(?:(\d{1,6})\ ?[,_;]\ ?(\d{1,6})|(\d\d?)(\d\d?))(?![\d.])
      | [(\[]?([dcs])(\d{1,6})[,_;\ ]{0,2}([dcs])(\d{1,6})(?!\d))""",
    re.X,  # With re.I for its first letter, it would be tried at every character.
)
_WORD = re.compile(r"s\d+p|[a-z]+\d*|\d+")
_FORMAT_WORDS = {
    "DB": r"(?:log|mag)?db(?:mag)?|logm(?:ag)?",
    "RI": r"r|i|re|im|ri|real|imag(?:inary)?",
    "MA": r"m|ma|mag(?:nitude)?|abs|ampl?(?:itude)?|lin(?:mag)?",
    "angle": r"ang(?:le)?|arg|ph(?:a|s|ase)?|deg(?:rees?)?",
}
_ANY_FORMAT_WORD = "|".join(f"(?P<{kind}>{words})" for kind, words in _FORMAT_WORDS.items())
_OTHER_WORDS = """f freq frequency hz khz mhz ghz thz a p s x y and in file measurement measurements
measured meas trace traces trc param params parameter parameters column columns format data order
mixed mode balanced differential solt none on off power pow time dbm sec ns ms us ps"""
_KNOWN = frozenset(_OTHER_WORDS.split())
_OTHER_SWEEP = (
    r"(?i)(?:sweep[ _]?(?:type|mode)\s*[:=]\s*(?:cw[ _]?)?|(?=.*[SYZ]\w{0,2}\d\d)\W*)(pow|time)"
)
# With these, every name of a differential or common mode starts alike.
_ALIKE = bytes.maketrans(b"SYZyzDCc123456789" + bytes(range(128, 256)), b"sssssddd" + b"0" * 137)
_MARKS = b"_([{ "
_MAY_NAME_MODES = re.compile(rb"sd[ds]?0")
_NOISE = r"(?i)^\W*f\w*\W.*\b(?:n?f_?min|nf)\b.*\brn"
_PAIR = (
    r"(?i)\b(?:logical|balanced|bal|differential|diff|pair)\W{0,2}(?:port\W{0,2})?(\d+)"
    r"\s*(?:[=:(]|->|is)[\s(]*(?:physical\W{0,2})?(?:ports?\W{0,2})?(\d+)\s*(?:[,&/-]|and)\s*(\d+)"
)


class Row(NamedTuple):
    """A row or column as titles name it. `mode` is d, c, s or empty."""

    mode: str
    number: int


class Name(NamedTuple):
    parameter: str
    row: Row
    column: Row

    @property
    def is_mixed(self) -> bool:
        return bool({self.row.mode, self.column.mode} & {"d", "c"})

    def __str__(self) -> str:
        comma = "," if max(self.row.number, self.column.number) > 9 else ""
        numbers = f"{self.row.number}{comma}{self.column.number}"
        return f"{self.parameter}{self.row.mode}{self.column.mode}{numbers}"


class Title(NamedTuple):
    """One comment, by its place in the list, with its names and its other words."""

    place: int
    names: list[Name]
    words: list[str]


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
        starts_columns = text.lstrip("<[(%#!; ")[:4].lower() == "freq"
        names = [name for name, _ in groupby(map(_name, _ELEMENT.findall(text)))]
        if not (names or "freq" in text.lower()):
            continue
        rest = _ELEMENT.sub("\n", text).lower()
        words = [word.rstrip("0123456789") or word for word in _WORD.findall(rest)]
        kinds = [_kind(word) for word in words]
        if names:
            others = sum(
                not (k or w in _KNOWN or w[1:2].isdigit())
                for k, w in zip(kinds, words, strict=True)
            )
            is_formula = re.search(r"\n[)\]]? *=", rest)
            if others <= (len(names) - 1) // 2 + 2 * starts_columns and not is_formula:
                yield Title(place, names, words)
        elif sum(bool(k) and len(w) > 1 for k, w in zip(kinds, words, strict=True)) > 1 and (
            (starts_columns or words[0] == "format") and not re.search(_NOISE, text)
        ):
            yield Title(place, names, words)


def _name(groups: tuple[str, ...]) -> Name:
    parameter, modes, i, j, glued_i, glued_j, row_mode, row, column_mode, column = groups
    modes = (modes or row_mode + column_mode).lower()
    return Name(
        parameter.upper(),
        Row(modes[:1], int(i or glued_i or row)),
        Row(modes[1:], int(j or glued_j or column)),
    )


def _kind(word: str) -> str | None:
    found = compiled(_ANY_FORMAT_WORD).fullmatch(word)
    return found.lastgroup if found else None


def naming_modes(comments: Sequence[str]) -> list[Title]:
    text = "\n".join(comments).encode(errors="replace").translate(_ALIKE, _MARKS)
    if not _MAY_NAME_MODES.search(text):
        return []
    return [title for title in titles(comments) if any(name.is_mixed for name in title.names)]


def transmission(comments: Sequence[str]) -> Title | None:
    """The first title, if the titles name no reflection."""
    named = map(_name, set(_ELEMENT.findall("\n".join(comments))))
    if all(name.row == name.column for name in named):
        return None
    found = [title for title in titles(comments) if title.names]
    reflects = any(name.row == name.column for title in found for name in title.names)
    return found[0] if found and not reflects else None


def other_sweep(comments: Sequence[str]) -> tuple[int, str] | None:
    """The place of a title or a setting by which the first column is power or time, and which."""
    for place, text in enumerate(comments):
        lower = text[:200].lower()
        found = ("pow" in lower or "time" in lower) and compiled(_OTHER_SWEEP).match(text[:200])
        if found and (text[:5].lower() == "sweep" or any(titles([text]))):
            return place, "time" if found[1].lower() == "time" else "power"
    return None


def _rows(found: Sequence[Title], ports: int) -> list[Row] | None:
    """In any layout, the diagonal comes in the order of the rows."""
    rows = list(dict.fromkeys(n.row for title in found for n in title.names if n.row == n.column))
    if len(rows) != ports:
        return None
    return rows if any(row.mode for row in rows) else sorted(rows)


def suggested_order(comments: Sequence[str], ports: int) -> tuple[str, bool] | None:
    """The order that the titles show, and whether comments name the ports of each pair too."""
    rows = _rows([title for title in titles(comments) if title.names], ports) or []
    pairs = {row.number for row in rows if row.mode == "d"}
    if not pairs or pairs != {row.number for row in rows if row.mode == "c"}:
        return None
    named = {int(n): (int(p), int(m)) for n, p, m in re.findall(_PAIR, "\n".join(comments))}
    taken = {port for number in pairs for port in named.get(number, ())}
    stated = len(taken & set(range(1, ports + 1))) == 2 * len(pairs)
    free = (port for port in range(1, ports + 1) if not (stated and port in taken))
    members: dict[tuple[int, bool], tuple[int, ...]] = {}
    for key in sorted({(row.number, row.mode in ("d", "c")) for row in rows}):
        members[key] = named[key[0]] if stated and key[1] else (*islice(free, 1 + key[1]),)
    order = (
        (mode or "s").upper() + ",".join(map(str, members[number, mode in ("d", "c")]))
        for mode, number in rows
    )
    return " ".join(order), stated


def without_titles(comments: Sequence[str]) -> list[str]:
    places = {title.place for title in titles(comments)}
    return [text for place, text in enumerate(comments) if place not in places]


def without_element_names(comments: Sequence[str]) -> list[str]:
    """The comments that stay true when rows and columns move."""
    named = re.compile(rf"(?<![a-z0-9])(?=[SYZ]){_ELEMENT.pattern}(?![a-z])", re.I | re.X)
    return [text for text in without_titles(comments) if not named.search(text)]


def without_false_noise_titles(comments: Sequence[str], unit: str, normalized: bool) -> list[str]:
    def is_false(text: str) -> bool:
        units = set(re.findall("[kmgt]?hz", text)) - {unit.lower()}
        return bool(units) or (("norm" in text or "rn/" in text) and not normalized)

    return [t for t in comments if not (re.search(_NOISE, t) and is_false(t.lower()))]


def rewritten(comments: Sequence[str], found: Sequence[Title], columns: Columns) -> list[str]:
    """The comments, with new titles in place of those found if one of them is false."""
    named = list(dict.fromkeys(name for title in found for name in title.names))
    named = [name._replace(parameter=columns.parameter) for name in named]
    rows = _rows(found, columns.ports)
    written: list[Name] = []
    if columns.ports == 1 == len(named):
        written = named
    elif rows or not any(name.is_mixed for name in named):
        rows = rows or [Row("", port) for port in range(1, columns.ports + 1)]
        written = [Name(columns.parameter, rows[i], rows[j]) for i, j in columns.elements or ()]
    places = {name: place for place, name in enumerate(written)}
    if all(_is_true(title, places, columns) for title in found):
        return list(comments)
    new = list(_lines(written, columns))
    if not new and any(name.is_mixed for name in named):
        new = [" ".join(["Traces:", *map(str, named)])]  # That they are modes must not be lost.
    old = {title.place for title in found}
    kept = [text for place, text in enumerate(comments) if place not in old]
    return kept + new


def _is_true(title: Title, places: dict[Name, int], columns: Columns) -> bool:
    kinds = {_kind(word) for word in title.words}
    format = next((kind for kind in _FORMAT_WORDS if kind in kinds), columns.format)
    found = [places.get(name, -2) for name in title.names]
    return (
        (format == columns.format or (format == "angle" and columns.format != "RI"))
        and all(word == columns.unit.lower() for word in title.words if word.endswith("hz"))
        and min(found, default=0) >= 0
        and all(after == before + 1 for before, after in pairwise(found))
    )


def _lines(names: list[Name], columns: Columns) -> Iterator[str]:
    first, second = {"RI": ("Re", "Im"), "MA": ("mag", "ang"), "DB": ("dB", "ang")}[columns.format]
    start = [f"freq[{columns.unit}]"]
    for _, in_row in groupby(names, lambda name: columns.ports > 2 and name.row):
        words = [f"{first}{name} {second}{name}" for name in in_row]
        for index in range(0, len(words), 4):
            yield " ".join(start + words[index : index + 4])
            start = []
