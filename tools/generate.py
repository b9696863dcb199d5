"""Writes every generated file again: python -m tools.generate"""

import json
from pathlib import Path

from tools import (
    catalogue,
    diagrams,
    features,
    javascript,
    notations,
    pictures,
    recognizers,
    reference,
    requirements,
    source,
)
from touchstone_lark import RULES, icm
from touchstone_lark.syntax import tables
from touchstone_lark.tables import book

ROOT = Path(__file__).parent.parent
DIAGRAMS = ROOT / "docs" / "diagrams"


def by_rows(data):
    """JSON with a line for each entry of each table."""

    def rows(value):
        if isinstance(value, list):
            return "[\n" + ",\n".join(json.dumps(row, separators=",:") for row in value) + "]"
        return json.dumps(value, indent=0)

    return "{\n" + ",\n".join(f'"{key}": {rows(value)}' for key, value in data.items()) + "}\n"


def generated() -> dict[str, str]:
    """Each file's path in the repository, and its text."""
    grammar = (ROOT / "grammar" / "touchstone.lark").read_text()
    entries = source.read(grammar)
    return {
        "grammar/touchstone.ebnf": notations.ebnf(entries),
        "grammar/touchstone.abnf": notations.abnf(entries),
        "grammar/touchstone.peg": recognizers.peg(entries),
        "grammar/touchstone.pest": recognizers.pest(entries),
        "grammar/touchstone.g4": recognizers.antlr(entries),
        "grammar/javascript/grammar.js": javascript.module(entries),
        "grammar/javascript/LICENSE": (ROOT / "LICENSE").read_text(),
        "grammar/rules.json": catalogue.as_json(RULES, grammar),
        "docs/rules.md": catalogue.page("Touchstone rules", RULES, "../spec_examples"),
        "docs/connector-rules.md": catalogue.page(
            "Connector model rules", icm.RULES, "../spec_examples/icm"
        ),
        "docs/table-rules.md": catalogue.page("Table rules", book.RULES, "../spec_examples/tables"),
        **{f"grammar/tables/{name}.json": by_rows(tables.build(name)) for name in tables.GRAMMARS},
        "docs/doubts.md": catalogue.with_section(
            (ROOT / "docs/doubts.md").read_text("utf-8"), catalogue.doubts_table()
        ),
        "spec_examples/manifest.json": features.manifest(ROOT / "spec_examples"),
        "docs/requirements.md": requirements.page(),
        "docs/flags.md": reference.flags(),
        "docs/api.md": reference.api(),
        "examples/board.s4p": pictures.board(),
        **dict(diagrams.pages(entries)),
    }


if __name__ == "__main__":
    files = generated()
    DIAGRAMS.mkdir(exist_ok=True)
    for old in DIAGRAMS.iterdir():
        old.unlink()
    for path, text in files.items():
        (ROOT / path).write_bytes(text.encode())
