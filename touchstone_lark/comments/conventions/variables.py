"""Variables, as HFSS, CST, Sonnet and measuring programs list them, or as in "Vds=6V Ids=0.7"."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from touchstone_lark.comments import history
from touchstone_lark.comments.convention import Convention

_ASSIGNMENT = re.compile(r"([$\w][\w.$]*)(?:\(\w+\))?\s*=\s*(?!\{)(.*)")
_HFSS_LIST = re.compile(r"(?:(?:design|project) )?variables\s*:", re.I)
_CST_LIST = re.compile(r"parameters\s*=\s*\{(.*?)\}?", re.I)
_SONNET_LIST = re.compile(r"<\s*PARAMS", re.I)
_VAR = re.compile(r"VAR\s+([^=]{1,200}?)(?:\(\w+\))?\s*=\s*(.*)", re.I)
_NAME = r"[$A-Za-z_][\w.$]*+"
_WORD = r"[^\s=;]+?"
_NUMBER = r"[-+]?(?>[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_UNIT = r"(?: ?(?:[^\W\d_]|[%\xb0]){1,6}+)?"
_OF_THE_FILE = re.compile(r"ports?[_0-9]*|points", re.I)


class Variables(Convention):
    """They are read only when asked for, also from quoted remarks, and stay remarks."""

    may_label_a_sweep = True

    def recognized(self, header: Sequence[str], ports: int) -> Iterable[int]:
        return [place for place, _ in _listing(header)]

    def restated(self, common: Sequence[str], own: Sequence[str], ports: int) -> Iterable[int]:
        names = _of_one_file(own).keys()
        return [place for place, given in _listing(common) if not names.isdisjoint(dict(given))]


def variables(comments: Sequence[str]) -> dict[str, str]:
    """Names and values as text, except those on which the parts of a merge disagree."""
    parts = list(map(_of_one_file, history.by_part(comments)))
    found = {name: value for part in parts for name, value in part.items()}
    disputed = {name for part in parts for name, value in part.items() if value != found[name]}
    return {name: value for name, value in found.items() if name not in disputed}


def comments_for(wanted: Mapping[str, str], comments: Sequence[str]) -> list[str]:
    """For the variables that these comments do not give already."""
    given = variables(comments)
    return [f"VAR {name}={value}" for name, value in wanted.items() if given.get(name) != value]


def _of_one_file(comments: Sequence[str]) -> dict[str, str]:
    """Of two values for one name, the first counts."""
    found: dict[str, str] = {}
    for _, given in _listing(comments):
        for name, value in given:
            found.setdefault(name, value)
    return found


def _listing(comments: Sequence[str]) -> Iterator[tuple[int, list[tuple[str, str]]]]:
    """The place of each comment that heads a list or gives variables, with names and values."""
    in_list = False
    for place, text in enumerate(comments):
        if in_list and (assignment := _ASSIGNMENT.fullmatch(text.removeprefix("<").strip())):
            yield place, [(assignment[1], assignment[2])]
            continue
        in_list = bool(_HFSS_LIST.fullmatch(text) or _SONNET_LIST.fullmatch(text))
        if (given := _on_one_line(text)) or in_list:
            yield place, given


def _on_one_line(text: str) -> list[tuple[str, str]]:
    if "=" not in text:
        return []
    if listed := _CST_LIST.fullmatch(text):
        parts = (_ASSIGNMENT.fullmatch(part.strip()) for part in listed[1].split(";"))
        return [(part[1], part[2]) for part in parts if part]
    if marked := _VAR.fullmatch(text):
        several = _in_a_row(text[marked.start(1) :], _WORD)
        return several if len(several) > 1 else [(marked[1], marked[2])]
    # With no mark, only numbers count. A single "Z0 = 50 Ohm" is more likely prose.
    given = _in_a_row(text, _NUMBER)
    is_prose = len(given) == 1 and " =" in text
    return [] if is_prose or any(_OF_THE_FILE.fullmatch(name) for name, _ in given) else given


def _in_a_row(text: str, value: str) -> list[tuple[str, str]]:
    """Empty unless all of the text is names with such values."""
    item = re.compile(rf"({_NAME})\s*=\s*({value}{_UNIT})(?:[\s,;]+(?={_NAME}\s*=)|[\s,;]*$)")
    given, start = [], 0
    while start < len(text):
        if not (found := item.match(text, start)):
            return []
        given.append((found[1], found[2]))
        start = found.end()
    return given
