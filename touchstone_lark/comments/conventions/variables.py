"""Design variables, as HFSS, CST, Sonnet and measuring programs list them."""

import re
from collections.abc import Iterator, Sequence

from touchstone_lark.comments import history
from touchstone_lark.comments.convention import Convention

_ASSIGNMENT = re.compile(r"([$\w][\w.$]*)(?:\(\w+\))?\s*=\s*(?!\{)(.*)")
_HFSS_LIST = re.compile(r"(?:(?:design|project) )?variables\s*:", re.I)
_CST_LIST = re.compile(r"parameters\s*=\s*\{(.*?)\}?", re.I)
_SONNET_LIST = re.compile(r"<\s*PARAMS", re.I)
_VAR = re.compile(r"VAR\s+([^=]{1,200}?)(?:\(\w+\))?\s*=\s*(.*)", re.I)


class Variables(Convention):
    """They are read only when asked for, also from quoted remarks, and stay remarks."""


def variables(comments: Sequence[str]) -> dict[str, str]:
    """Names and values as text, except those on which the parts of a merge disagree."""
    parts = list(map(_of_one_file, history.by_part(comments)))
    found = {name: value for part in parts for name, value in part.items()}
    disputed = {name for part in parts for name, value in part.items() if value != found[name]}
    return {name: value for name, value in found.items() if name not in disputed}


def _of_one_file(comments: Sequence[str]) -> dict[str, str]:
    """Of two values for one name, the first counts."""
    found: dict[str, str] = {}
    for assignment in _assignments(comments):
        if assignment:
            found.setdefault(assignment[1], assignment[2])
    return found


def _assignments(comments: Sequence[str]) -> Iterator[re.Match[str] | None]:
    in_list = False
    for text in comments:
        if in_list and (assignment := _ASSIGNMENT.fullmatch(text.removeprefix("<").strip())):
            yield assignment
            continue
        in_list = bool(_HFSS_LIST.fullmatch(text) or _SONNET_LIST.fullmatch(text))
        yield _VAR.fullmatch(text)
        if listed := _CST_LIST.fullmatch(text):
            yield from (_ASSIGNMENT.fullmatch(part.strip()) for part in listed[1].split(";"))
