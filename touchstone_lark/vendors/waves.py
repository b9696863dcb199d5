"""The wave definition, as scikit-rf notes it."""

import re
from collections.abc import Sequence

_DEFINITION = (
    r"(?:S-parameter uses|Data is not renormalized according to) the (power|pseudo|traveling)"
    r" (?:definition|convention)\.?"
)


def definition(comments: Sequence[str]) -> str | None:
    matches = (re.fullmatch(_DEFINITION, text) for text in comments if " the " in text)
    return next((found[1] for found in matches if found), None)


def with_definition(comments: Sequence[str], waves: str | None) -> list[str]:
    others = [text for text in comments if not definition([text])]
    return others + ([f"S-parameter uses the {waves} definition"] if waves else [])
