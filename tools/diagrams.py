"""The grammar page, with a railroad diagram for each production."""

import io
from collections.abc import Iterator

import railroad

from tools.notations import abnf_production
from tools.source import (
    Characters,
    Choice,
    Comment,
    Entry,
    Expression,
    Heading,
    Name,
    Repeat,
    Sequence,
    Text,
)

_INTRODUCTION = """\
# Grammar

Generated from [touchstone.lark](../grammar/touchstone.lark) by `python -m tools.generate`.
In the diagrams, a rounded box is text and a square box is another production. Below each
stands the same production in [ABNF](../grammar/touchstone.abnf); there is also a
[W3C EBNF](../grammar/touchstone.ebnf) export.
"""
_STYLE = (
    "svg{background:#fff}path{stroke:#333;stroke-width:2;fill:none}"
    "text{font:14px monospace;text-anchor:middle;fill:#000}"
    "rect{stroke:#333;stroke-width:2;fill:#eef}.terminal rect{fill:#dfd}"
)
_WIDEST = 720
_INVISIBLE = {"\t": "tab", "\n": "LF", "\r": "CR", " ": "blank", "\r\n": "CR LF"}
_REPEATS = {"?": railroad.Optional, "*": railroad.ZeroOrMore, "+": railroad.OneOrMore}


def _shown(text: str) -> str:
    return _INVISIBLE.get(text, text)


def _track(node: Expression) -> railroad.DiagramItem:
    match node:
        case Name(text):
            return railroad.NonTerminal(text)
        case Text(text):
            return railroad.Terminal(_shown(text))
        case Characters(ranges):
            ends = (dict.fromkeys(_shown(chr(code)) for code in each) for each in ranges)
            return railroad.Choice(0, *(railroad.Terminal(" to ".join(each)) for each in ends))
        case Repeat(item, operator):
            return _REPEATS[operator](_track(item))
        case Sequence(items):
            return _folded(list(map(_track, items)))
        case Choice(items):
            return railroad.Choice(0, *map(_track, items))


def _folded(tracks: list[railroad.DiagramItem]) -> railroad.DiagramItem:
    rows: list[list[railroad.DiagramItem]] = [[]]
    for track in tracks:
        if rows[-1] and sum(item.width + 20 for item in (*rows[-1], track)) > _WIDEST:
            rows.append([])
        rows[-1].append(track)
    sequences = [railroad.Sequence(*row) for row in rows]
    return railroad.Stack(*sequences) if len(rows) > 1 else sequences[0]


def _svg(body: Expression) -> str:
    drawn = io.StringIO()
    railroad.Diagram(_track(body)).writeStandalone(drawn.write, css=_STYLE)
    return drawn.getvalue() + "\n"


def pages(entries: list[Entry]) -> Iterator[tuple[str, str]]:
    blocks, remark = [_INTRODUCTION], ""
    for entry in entries:
        if isinstance(entry, Heading):
            blocks.append(f"## {entry.title}\n")
        elif isinstance(entry, Comment) and entry.stands_alone:
            blocks.append("\n".join(entry.lines) + "\n")
        elif isinstance(entry, Comment):
            remark = "\n".join(entry.lines) + "\n\n"
        else:
            name = entry.name.text
            picture = f"diagrams/{name.lower()}.svg"
            yield f"docs/{picture}", _svg(entry.body)
            text = f"```abnf\n{abnf_production(entry)}\n```"
            blocks.append(f"### {name}\n\n{remark}![{name}]({picture})\n\n{text}\n")
            remark = ""
    yield "docs/grammar.md", "\n".join(blocks)
