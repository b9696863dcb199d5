"""The grammar for parser generators: peg (C), pest (Rust) and ANTLR 4."""

import unicodedata
from collections.abc import Callable, Iterator

from tools.notations import Spelling, as_one, combined, joined, laid_out
from tools.source import (
    Characters,
    Choice,
    Entry,
    Expression,
    Name,
    Production,
    Repeat,
    Sequence,
    Text,
)

Leaf = Callable[[Text | Characters], Spelling]


def _spelled(node: Expression, leaf: Leaf, bar: str, gap: str) -> Spelling:
    match node:
        case Name(text):
            # To pest, COMMENT is text to skip. To ANTLR, any capital starts a token.
            return [[text.lower()]]
        case Text() | Characters():
            return leaf(node)
        case Repeat(item, operator):
            return [[as_one(_spelled(item, leaf, bar, gap), bar, gap) + operator]]
    return combined(node, lambda item: _spelled(item, leaf, bar, gap), bar, gap)


def _export(
    entries: list[Entry], mark: str, rule: str, leaf: Leaf, bar: str, gap: str = " "
) -> str:
    def production(entry: Production) -> str:
        return rule.format(
            entry.name.text.lower(), joined(_spelled(entry.body, leaf, bar, gap), bar, gap)
        )

    return laid_out(
        entries,
        lambda lines: "\n".join(f"{mark} {x}".rstrip() for x in lines),
        production,
        "whole_file",
    )


def _cases(text: Text) -> Iterator[set[int]]:
    return ({ord(c.upper()), ord(c.lower())} if text.any_case else {ord(c)} for c in text.text)


def _peg_leaf(node: Text | Characters) -> Spelling:
    def member(code: int) -> str:
        return chr(code) if chr(code).isalnum() else f"\\{code:03o}"

    if isinstance(node, Characters):
        return [
            ["[" + "".join("-".join(map(member, sorted({a, b}))) for a, b in node.ranges) + "]"]
        ]
    quoted = (
        f"[{''.join(map(chr, sorted(codes)))}]" if len(codes) > 1 else repr(chr(*codes))
        for codes in _cases(node)
    )
    return [list(quoted)]


def peg(entries: list[Entry]) -> str:
    """peg starts at the first rule."""
    origin, _, rules = _export(entries, "#", "{} <- {}", _peg_leaf, "/").partition("\n\n")
    return f"{origin}\n\nwhole_file <- file !.\n\n{rules}"


def _pest_leaf(node: Text | Characters) -> Spelling:
    if isinstance(node, Text):
        return [["^" * node.any_case + f'"{repr(node.text)[1:-1]}"']]
    return [[f"'\\x{a:02X}'..'\\x{b:02X}'" if a < b else f'"\\x{a:02X}"'] for a, b in node.ranges]


def pest(entries: list[Entry]) -> str:
    rules = _export(entries, "//", "{} = {{ {} }}", _pest_leaf, "|", " ~ ")
    # As in Lark, a terminal is one node with no parts.
    for name in (entry.name.text for entry in entries if isinstance(entry, Production)):
        if name.isupper():
            rules = rules.replace(f"\n{name.lower()} = {{", f"\n{name.lower()} = @{{")
    return f"{rules}\nwhole_file = {{ SOI ~ file ~ EOI }}\n"


def _sets(node: Expression) -> Iterator[set[int]]:
    """The sets of characters that the grammar tells apart."""
    match node:
        case Text():
            yield from _cases(node)
        case Characters(ranges):
            yield {code for first, last in ranges for code in range(first, last + 1)}
        case Repeat(item, _):
            yield from _sets(item)
        case Sequence(items) | Choice(items):
            yield from (codes for item in items for codes in _sets(item))


def _tokens(entries: list[Entry]) -> dict[str, set[int]]:
    """One token for all the characters that the grammar treats alike."""
    sets = [codes for e in entries if isinstance(e, Production) for codes in _sets(e.body)]
    alike: dict[tuple[bool, ...], set[int]] = {}
    for code in sorted(set().union(*sets)):
        alike.setdefault(tuple(code in codes for codes in sets), set()).add(code)

    def name(codes: set[int]) -> str:
        first = chr(min(codes))
        word = {"\t": "TAB", "\n": "LF", "\r": "CR"}.get(first) or unicodedata.name(first)
        word = first if first.isalpha() else word.replace(" ", "_").replace("-", "_")
        return word + "_ETC" * (len({chr(code).upper() for code in codes}) > 1)

    return {name(codes): codes for codes in alike.values()}


def antlr(entries: list[Entry]) -> str:
    tokens = _tokens(entries)

    def leaf(node: Text | Characters) -> Spelling:
        choices = [[[name] for name in tokens if tokens[name] <= codes] for codes in _sets(node)]
        return choices[0] if len(choices) == 1 else [[as_one(choice, "|") for choice in choices]]

    def members(codes: set[int]) -> str:
        return "".join(c if c.isalnum() else f"\\u{ord(c):04X}" for c in map(chr, sorted(codes)))

    origin, _, rules = _export(entries, "//", "{} : {} ;", leaf, "|").partition("\n\n")
    lexer = "\n".join(f"{name} : [{members(codes)}] ;" for name, codes in tokens.items())
    return (
        f"{origin}\n\ngrammar touchstone;\n\nwhole_file : file EOF ;\n\n{rules}\n"
        "// ---- Tokens ----\n\n"
        "// Each is one character, since what a word is depends on where it stands.\n"
        f"{lexer}\nILLEGAL : . ;\n"
    )
