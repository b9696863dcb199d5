"""Our own convention for remarks that may no longer be true of the numbers below them."""

import re
from collections.abc import Iterable, Sequence

START = "The remarks below describe the source. Done since: "
DOUBT_START = "Doubt about the source file: "
_MARK = "> "
_PART = re.compile(r"Part [0-9]+ of a merge, as ports [0-9,]+(?: \(.*\))?:")


def quoted(text: str) -> str:
    """No program reads a convention from a quoted remark."""
    return text if not text or text.startswith(_MARK) else _MARK + text


def is_quoted(text: str) -> bool:
    return text.startswith(_MARK)


def is_own(text: str) -> bool:
    """Whether it is the history line or a doubt, which are made anew for each file."""
    return text.startswith((START, DOUBT_START))


def unquoted(text: str) -> str:
    return text.removeprefix(_MARK)


def may_be_in(lower_text: str) -> bool:
    """A quick look at all comments, in lower case. It finds the doubts too."""
    return _MARK in lower_text or "the source" in lower_text


def current(comments: Iterable[str]) -> list[str]:
    """The comments, with an empty one for each that says nothing of the numbers as they are."""
    return ["" if text.startswith((_MARK, START, DOUBT_START)) else text for text in comments]


def steps(comments: Iterable[str]) -> list[str]:
    lines = (text.removeprefix(START) for text in comments if text.startswith(START))
    return [step for line in lines for step in line.split("; ")]


def line(done: Sequence[str]) -> str:
    return START + "; ".join(done)


def part_heading(number: int, ports: Iterable[int], done: Sequence[str]) -> str:
    before = f" ({'; '.join(done)})" if done else ""
    return f"Part {number} of a merge, as ports {','.join(map(str, ports))}{before}:"


def by_part(comments: Iterable[str]) -> list[list[str]]:
    """The comments of each part of a merge, as they were before they were quoted."""
    parts: list[list[str]] = [[]]
    for text in map(unquoted, comments):
        if _PART.fullmatch(text):
            parts.append([])
        else:
            parts[-1].append(text)
    return parts
