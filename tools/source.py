"""Reads the strict grammar with its comments, which Lark's own loader drops.

It takes only what every export can express, so anything else in the grammar fails here.
"""

import json
import re
from dataclasses import dataclass

from lark import Lark, Transformer, v_args

_NOTATION = r"""
start: (comment | heading | production)+
comment: COMMENT
heading: HEADING
production: "!"? NAME ("." /[0-9]+/)? ":" choice _END
?choice: sequence (_BAR sequence)*
?sequence: item+
?item: atom | atom OPERATOR -> repeat
?atom: NAME -> name | STRING -> text | CHARACTER_CLASS -> characters | "(" choice ")"

NAME: /\w+/
OPERATOR: /[?*+]/
STRING: /"[^"]+"i?/
CHARACTER_CLASS: /\/\[[^\]^]+\]\//
HEADING.2: /\/\/ ---- .* ----\n+/
COMMENT: /(\/\/.*\n)+\n?/
_BAR.2: /\s*\|/
_END: /\n+/
%ignore " "
"""


@dataclass(frozen=True)
class Comment:
    lines: list[str]
    stands_alone: bool


@dataclass(frozen=True)
class Heading:
    title: str


@dataclass(frozen=True)
class Name:
    """Without the underscore that only tells Lark how to shape its tree."""

    text: str


@dataclass(frozen=True)
class Text:
    text: str
    any_case: bool


@dataclass(frozen=True)
class Characters:
    ranges: list[tuple[int, int]]


@dataclass(frozen=True)
class Repeat:
    item: "Expression"
    operator: str


@dataclass(frozen=True)
class Sequence:
    items: tuple["Expression", ...]


@dataclass(frozen=True)
class Choice:
    items: tuple["Expression", ...]


Expression = Name | Text | Characters | Repeat | Sequence | Choice


@dataclass(frozen=True)
class Production:
    name: Name
    body: Expression


Entry = Comment | Heading | Production


@v_args(inline=True)
class _ToEntries(Transformer):
    def start(self, *entries: Entry) -> list[Entry]:
        return list(entries)

    def comment(self, text: str) -> Comment:
        lines = [line.removeprefix("//").strip() for line in text.strip().split("\n")]
        return Comment(lines, text.endswith("\n\n"))

    def heading(self, text: str) -> Heading:
        return Heading(text.strip("/- \n"))

    def production(self, name: str, *priority_and_body: Expression) -> Production:
        return Production(self.name(name), priority_and_body[-1])

    def name(self, text: str) -> Name:
        return Name("file" if text == "start" else text.lstrip("_"))

    def text(self, literal: str) -> Text:
        return Text(json.loads(literal.removesuffix("i")), literal.endswith("i"))

    def characters(self, pattern: str) -> Characters:
        members = {code for code in range(0x100) if re.fullmatch(pattern[1:-1], chr(code))}
        if max(members) > 0x7E:
            raise ValueError(f"{pattern} reaches beyond ASCII")
        firsts = sorted(code for code in members if code - 1 not in members)
        lasts = sorted(code for code in members if code + 1 not in members)
        return Characters(list(zip(firsts, lasts, strict=True)))

    def repeat(self, item: Expression, operator: str) -> Repeat:
        return Repeat(item, str(operator))

    def sequence(self, *items: Expression) -> Sequence:
        return Sequence(items)

    def choice(self, *items: Expression) -> Choice:
        return Choice(items)


def read(grammar: str) -> list[Entry]:
    return _ToEntries().transform(Lark(_NOTATION, parser="lalr").parse(grammar))
