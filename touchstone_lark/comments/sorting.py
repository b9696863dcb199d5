"""Sorts a network's comments into each convention's own lines, and the remarks.

Own lines are read whole into a field, and can be written again from it. No remark is deleted or
reworded.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from touchstone_lark.comments import history
from touchstone_lark.comments.convention import Convention
from touchstone_lark.comments.conventions import CONVENTIONS
from touchstone_lark.diagnostics.wording import lines_of
from touchstone_lark.network.model import Network


@dataclass(slots=True)
class Sorted:
    """`steps` were done since the remarks were made. With no remark, they need `keeps_steps`."""

    own: dict[Convention, list[str]]
    steps: list[str]
    remarks: list[str]
    keeps_steps: bool

    def set_own(self, convention: Convention, lines: Sequence[str]) -> None:
        self.own[convention] = [text for text in lines if not history.is_quoted(text)]
        self.remarks += filter(history.is_quoted, lines)

    def quote(self, texts: Iterable[str]) -> None:
        chosen = set(texts)
        self.remarks = [history.quoted(text) if text in chosen else text for text in self.remarks]

    def history_line(self) -> list[str]:
        is_needed = self.steps and (any(self.remarks) or self.keeps_steps)
        return [history.line(self.steps)] if is_needed else []

    def joined(self) -> list[str]:
        above: list[str] = []
        below: list[str] = []
        for convention, lines in self.own.items():
            (below if convention.is_by_point else above).extend(lines)
        return [*above, *self.history_line(), *self.remarks, *below]


def sort_comments(network: Network) -> Sorted:
    texts = lines_of(network.comments)
    steps = history.steps(texts)
    texts = [text for text in texts if not history.is_own(text)]
    current, own = history.current(texts), {}
    for convention in CONVENTIONS:
        places = sorted(set(convention.understood(current, network)))
        own[convention] = [texts[place] for place in places]
        if places:
            texts, current = _without(places, texts), _without(places, current)
    return Sorted(own, steps, texts, keeps_steps=bool(steps or network.information))


def _without(places: Iterable[int], texts: Sequence[str]) -> list[str]:
    taken = set(places)
    return [text for place, text in enumerate(texts) if place not in taken]
