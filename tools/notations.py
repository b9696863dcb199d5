"""The grammar in W3C EBNF and in ABNF."""

from collections.abc import Callable, Iterator
from itertools import groupby

from tools.source import (
    Characters,
    Choice,
    Comment,
    Entry,
    Expression,
    Heading,
    Name,
    Production,
    Repeat,
    Sequence,
    Text,
)

_ORIGIN = (
    "Generated from touchstone.lark; do not edit. The start rule is {}. Alternatives are",
    "ordered so that an engine which takes the first that fits needs no backtracking.",
)
_WIDTH = 96

# An expression as alternatives, each a list of parts: that shows where brackets are needed.
Spelling = list[list[str]]


def joined(spelling: Spelling, bar: str, gap: str = " ") -> str:
    return f" {bar} ".join(map(gap.join, spelling))


def as_one(spelling: Spelling, bar: str, gap: str = " ") -> str:
    is_one = len(spelling) == len(spelling[0]) == 1
    return spelling[0][0] if is_one else f"( {joined(spelling, bar, gap)} )"


def combined(
    node: Sequence | Choice, spell: Callable[[Expression], Spelling], bar: str, gap: str = " "
) -> Spelling:
    spellings = list(map(spell, node.items))
    if isinstance(node, Choice):
        return [parts for spelling in spellings for parts in spelling]
    return [[part for s in spellings for part in (s[0] if len(s) == 1 else [as_one(s, bar, gap)])]]


def _ebnf(node: Expression) -> Spelling:
    match node:
        case Name(text):
            return [[text]]
        case Text(text, any_case):
            return [list(_ebnf_text(text, any_case))]
        case Characters(ranges):
            ends = ([first] if first == last else [first, last] for first, last in ranges)
            # Letters beside codes could be taken for hexadecimal digits.
            is_plain = all(chr(code).isalnum() for each in ranges for code in each)
            member = chr if is_plain else "#x{:02X}".format
            return [["[" + "".join("-".join(map(member, each)) for each in ends) + "]"]]
        case Repeat(item, operator):
            return [[as_one(_ebnf(item), "|") + operator]]
    return combined(node, _ebnf, "|")


def _ebnf_text(text: str, any_case: bool) -> Iterator[str]:
    for is_plain, run in groupby(
        text, lambda c: c.isprintable() and not (any_case and c.isalpha())
    ):
        if is_plain:
            yield f'"{"".join(run)}"'
        else:
            yield from (
                f"[{c.upper()}{c.lower()}]" if c.isalpha() else f"#x{ord(c):02X}" for c in run
            )


def _abnf(node: Expression) -> Spelling:
    match node:
        case Name(text):
            return [[text.replace("_", "-")]]
        case Text(text, any_case):
            # A quoted string takes any case in ABNF.
            quotable = text.isprintable() and (any_case or text.lower() == text.upper())
            return [[f'"{text}"' if quotable else "%x" + ".".join(f"{ord(c):02X}" for c in text)]]
        case Characters([(upper, last), (lower, end)]) if (
            upper == last and lower == end and chr(lower).upper() == chr(upper)
        ):
            return _abnf(Text(chr(upper), any_case=True))
        case Characters(ranges):
            return [[f"%x{a:02X}" + (f"-{b:02X}" if b > a else "")] for a, b in ranges]
        case Repeat(item, "?"):
            return [[f"[ {joined(_abnf(item), '/')} ]"]]
        case Repeat(item, operator):
            return [[("1*" if operator == "+" else "*") + as_one(_abnf(item), "/")]]
    return combined(node, _abnf, "/")


def ebnf_production(production: Production) -> str:
    """On one line, since the npm engine ends a production at a line end."""
    return f"{production.name.text} ::= {joined(_ebnf(production.body), '|')}"


def abnf_production(production: Production) -> str:
    name, spelling = _abnf(production.name)[0][0], _abnf(production.body)
    if len(line := f"{name} = {joined(spelling, '/')}") <= _WIDTH:
        return line
    lines = []
    for index, parts in enumerate(spelling):
        lines.append(f"{' ' * len(name)} /" if index else f"{name} =")
        for part in parts:
            if len(lines[-1]) + len(part) >= _WIDTH:
                lines.append(" " * (len(name) + 2))
            lines[-1] += f" {part}"
    return "\n".join(lines)


def laid_out(
    entries: list[Entry],
    comment: Callable[[list[str]], str],
    production: Callable[[Production], str],
    start: str = "file",
) -> str:
    text = ""
    for entry in (Comment([line.format(start) for line in _ORIGIN], stands_alone=True), *entries):
        if isinstance(entry, Comment):
            text += comment(entry.lines) + "\n" * (1 + entry.stands_alone)
        elif isinstance(entry, Heading):
            text += comment([f"---- {entry.title} ----"]) + "\n\n"
        else:
            text += production(entry) + "\n\n"
    return text.removesuffix("\n")


def ebnf(entries: list[Entry]) -> str:
    def comment(lines: list[str]) -> str:
        return "/* " + "\n   ".join(lines).replace("\n   \n", "\n\n") + " */"

    return laid_out(entries, comment, ebnf_production)


def abnf(entries: list[Entry]) -> str:
    def comment(lines: list[str]) -> str:
        return "\n".join(f"; {line}".rstrip() for line in lines)

    return laid_out(entries, comment, abnf_production).replace("\n", "\r\n")
