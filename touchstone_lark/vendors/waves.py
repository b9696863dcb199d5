"""The wave definition, as scikit-rf notes it."""

from collections.abc import Sequence

from touchstone_lark.vendors.patterns import compiled

_DEFINITION = (
    r"(?:S-parameter uses|Data is not renormalized according to) the (power|pseudo|traveling)"
    r" (?:definition|convention)\.?"
)


def definition(comments: Sequence[str]) -> str | None:
    for text in comments:
        if " the " in text and (found := compiled(_DEFINITION).fullmatch(text)):
            return found[1]
    return None


def comment(waves: str) -> str:
    return f"S-parameter uses the {waves} definition"
