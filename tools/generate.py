"""Writes every generated file again: python -m tools.generate"""

from pathlib import Path

from tools import catalogue, diagrams, notations, source
from touchstone_lark import RULES, icm

ROOT = Path(__file__).parent.parent
DIAGRAMS = ROOT / "docs" / "diagrams"


def generated() -> dict[str, str]:
    """Each file's path in the repository, and its text."""
    grammar = (ROOT / "grammar" / "touchstone.lark").read_text()
    entries = source.read(grammar)
    return {
        "grammar/touchstone.ebnf": notations.ebnf(entries),
        "grammar/touchstone.abnf": notations.abnf(entries),
        "grammar/rules.json": catalogue.as_json(RULES, grammar),
        "docs/rules.md": catalogue.page("Touchstone rules", RULES, "../spec_examples"),
        "docs/connector-rules.md": catalogue.page(
            "Connector model rules", icm.RULES, "../spec_examples/icm"
        ),
        **dict(diagrams.pages(entries)),
    }


if __name__ == "__main__":
    files = generated()
    DIAGRAMS.mkdir(exist_ok=True)
    for old in DIAGRAMS.iterdir():
        old.unlink()
    for path, text in files.items():
        (ROOT / path).write_bytes(text.encode())
