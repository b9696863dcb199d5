"""The wave definition, as scikit-rf notes it."""

import re
from collections.abc import Sequence

_DEFINITION = (
    r"(?:S-parameter uses|Data is not renormalized according to) the (power|pseudo|traveling)"
    r" (?:definition|convention)\.?"
)


def definition(comments: Sequence[str]) -> str | None:
    for text in comments:
        if " the " in text and (found := re.fullmatch(_DEFINITION, text)):
            return found[1]
    return None


def comment(waves: str) -> str:
    return f"S-parameter uses the {waves} definition"
