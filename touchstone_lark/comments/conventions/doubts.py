"""Our own convention: a comment for each doubt, so that a written file keeps it.

A doubt that was dismissed is a step in the history line, so that it is not found again.
"""

import re
from collections.abc import Iterable, Sequence

from touchstone_lark.comments import history
from touchstone_lark.comments.convention import Comments, Convention, Data, Meaning, Note
from touchstone_lark.comments.history import DOUBT_START
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.wording import printable
from touchstone_lark.network.doubts import KINDS

_DOUBT = re.compile(
    r"""\[ (?P<code>[a-z-]+)
        (?: ;\ ports (?P<ports>(?:\ [0-9]{1,9})+) )?
        (?: ;\ elements (?P<elements>(?:\ [0-9]{1,9},[0-9]{1,9})+) )?
        (?: ;\ trace\ (?P<trace>[SYZHG][dcs]{0,2}[0-9,]{2,13}) )?
    \]\ ?(?P<message>.*)""",
    re.X,
)


class WrittenDoubts(Convention):
    def read(self, comments: Comments, data: Data, meaning: Meaning) -> None:
        if not comments.has_history:
            return
        header = comments.all[: len(comments.header)]
        steps = history.steps(header)
        meaning.dismissed = frozenset(
            c for c in KINDS if KINDS[c].in_data and dismissal(c) in steps
        )
        for place, text in enumerate(header):
            found = _doubt_in(text, data.ports)
            if found and not (found.code == "mixed-mode-undeclared" and data.declares_modes):
                meaning.written.append(_note(place, found))

    def recognized(self, header: Sequence[str], ports: int) -> Iterable[int]:
        return [place for place, text in enumerate(header) if history.is_own(text)]


def dismissal(code: str) -> str:
    return f"dismissed the doubt {code}"


def _note(place: int, found: Doubt) -> Note:
    message = printable(f"from the source: {found}")
    if found.code in KINDS and KINDS[found.code].in_data:
        return Note(found.code, place, message, found, KINDS[found.code].fix)
    return Note("source-doubt", place, message, found)


def comment_for(doubt: Doubt) -> str:
    about = {
        "ports": " ".join(map(str, doubt.ports)),
        "elements": " ".join(f"{row},{column}" for row, column in doubt.elements),
        "trace": doubt.trace,
    }
    head = "; ".join([doubt.code, *(f"{name} {text}" for name, text in about.items() if text)])
    return f"{DOUBT_START}[{head}] {doubt.message}"


def _doubt_in(text: str, ports: int) -> Doubt | None:
    """A doubt that names ports which the file lacks is about all of it."""
    if not text.startswith(DOUBT_START):
        return None
    if not (found := _DOUBT.fullmatch(text, len(DOUBT_START))):
        return Doubt("source-doubt", text.removeprefix(DOUBT_START))  # Before 1.0 it had no code.
    about = tuple(map(int, (found["ports"] or "").split()))
    pairs = (word.split(",") for word in (found["elements"] or "").split())
    elements = tuple((int(row), int(column)) for row, column in pairs)
    if not all(1 <= number <= ports for group in (about, *elements) for number in group):
        about, elements = (), ()
    return Doubt(found["code"], found["message"], about, elements, found["trace"] or "")
