"""The list of breakers, and the edits that several of them need."""

from collections.abc import Callable
from typing import NamedTuple

from touchstone_lark._features import LONG
from touchstone_lark.strategies.drafting import Draft
from touchstone_lark.strategies.samples import InvalidSample
from touchstone_lark.strategies.spelling import Statement

Edit = Callable[[Draft], None]

V1, V2 = "version-1", "version-2"
PORTS, COUNT, DATA = "[Number of Ports]", "[Number of Frequencies]", "[Network Data]"
ORDER, MODES, LABELS = "[Two-Port Data Order]", "[Mixed-Mode Order]", "[Number of Sparse Labels]"
# The option line must be the only one, and have all its words in their usual places.
OPTIONS = ("-repeated-options", "-default-options", "-reordered-options")
NAMED = "-inferred-ports"
# Undoing a spreadsheet's marks would change these too.
CELLS = ("-odd-labels", "-information")
# A broken file is about its fault, so it stays small and has one meaning.
_PLAIN = tuple(f"-{feature}" for feature in (*LONG, "differing-options", "tiny-values"))


class Breaker(NamedTuple):
    """`needs` narrows the valid sample that `edit` starts from."""

    needs: tuple[str, ...]
    edit: Edit


BREAKERS: dict[str, Breaker] = {}


def broken(file: Draft, code: str) -> InvalidSample:
    BREAKERS[code].edit(file)
    return InvalidSample(file.text(), file.name, code, file.model.recipe.features)


def breaker(*needs: str) -> Callable[[Edit], Edit]:
    def register(edit: Edit) -> Edit:
        BREAKERS[edit.__name__.replace("_", "-")] = Breaker((*needs, *_PLAIN), edit)
        return edit

    return register


def text_line(*words: str) -> Statement:
    return Statement("text", list(words))
