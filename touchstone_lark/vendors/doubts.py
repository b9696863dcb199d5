"""Our own convention: a comment for each doubt, so that a written file keeps it."""

import re
from collections.abc import Iterable

from touchstone_lark.diagnostics.doubt import Doubt

START = "Doubt about the source file: "
_DOUBT = re.compile(
    r"""\[ (?P<code>[a-z-]+)
        (?: ;\ ports (?P<ports>(?:\ [0-9]{1,9})+) )?
        (?: ;\ elements (?P<elements>(?:\ [0-9]{1,9},[0-9]{1,9})+) )?
        (?: ;\ trace\ (?P<trace>[SYZHG][dcs]{0,2}[0-9,]{2,13}) )?
    \]\ ?(?P<message>.*)""",
    re.X,
)


def comment(doubt: Doubt) -> str:
    about = {
        "ports": " ".join(map(str, doubt.ports)),
        "elements": " ".join(f"{row},{column}" for row, column in doubt.elements),
        "trace": doubt.trace,
    }
    head = "; ".join([doubt.code, *(f"{name} {text}" for name, text in about.items() if text)])
    return f"{START}[{head}] {doubt.message}"


def read(text: str, ports: int) -> Doubt | None:
    """A doubt that names ports which the file lacks is about all of it."""
    if not text.startswith(START):
        return None
    if not (found := _DOUBT.fullmatch(text, len(START))):
        return Doubt("source-doubt", text.removeprefix(START))  # Before 1.0 it had no code.
    about = tuple(map(int, (found["ports"] or "").split()))
    pairs = (word.split(",") for word in (found["elements"] or "").split())
    elements = tuple((int(row), int(column)) for row, column in pairs)
    if not all(1 <= number <= ports for group in (about, *elements) for number in group):
        about, elements = (), ()
    return Doubt(found["code"], found["message"], about, elements, found["trace"] or "")


def without_doubts(comments: Iterable[str]) -> list[str]:
    return [text for text in comments if not text.startswith(START)]
