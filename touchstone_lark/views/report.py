"""One HTML page about many files. It needs no network and no script."""

from base64 import b64encode
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from typing import NamedTuple

from touchstone_lark.diagnostics import rendering
from touchstone_lark.diagnostics.findings import Diagnostic
from touchstone_lark.diagnostics.wording import plural, printable
from touchstone_lark.network.quality import SCORES

_HEAD = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Touchstone report</title>
<style>
body { font: 14px/1.4 sans-serif; max-width: 64em; margin: 2em auto; padding: 0 1em; color: #222 }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .2em .6em; border-bottom: 1px solid #ddd }
section th { width: 9em }
h2, a, section td { overflow-wrap: anywhere }
h2 { margin-top: 2em; border-bottom: 2px solid #888; font-size: 1.2em }
pre { white-space: pre-wrap; overflow-wrap: anywhere; font-size: 12px; padding: .5em;
 background: #f6f6f6; border-left: 4px solid }
img { max-width: 100%; margin-top: 1em }
.error, .poor { color: #a00 } .deviation, .doubt, .inconclusive { color: #850 }
tr, pre, img { break-inside: avoid }
@media print { body { margin: 0; font-size: 10pt } section { break-before: page } }
</style>
<h1>Touchstone report</h1>
"""


class Entry(NamedTuple):
    """What is known of one file. `problems` kept it from being read, scored or drawn."""

    path: str
    diagnostics: Sequence[Diagnostic] = ()
    problems: Sequence[str] = ()
    facts: Sequence[tuple[str, str]] = ()
    doubts: Sequence[str] = ()
    scores: Sequence[str] = ()
    png: bytes = b""

    @property
    def verdict(self) -> str:
        severities = {found.severity for found in self.diagnostics}
        if "error" in severities or (self.problems and not self.facts):
            return "error"
        return "doubt" if self.doubts else "deviation" if "deviation" in severities else "conforms"


_WORDS = {"conforms": "conforms", "deviation": "deviates", "doubt": "in doubt", "error": "not read"}


def page(entries: Sequence[Entry]) -> bytes:
    counts = Counter(entry.verdict for entry in entries)
    total = "; ".join(f"{word}: {counts[key]:,}" for key, word in _WORDS.items())
    titles = ["File", "Result", "Findings", "Ports", *map(str.title, SCORES)]
    parts = [
        _HEAD,
        f"<p>{plural(len(entries), 'file')}. {total.capitalize()}. The scores are those of "
        "IEEE 370, in percent.</p>",
        f"<table><thead>{_row('th', titles)}</thead>",
        *(_summary(number, entry) for number, entry in enumerate(entries, 1)),
        "</table>",
        *(part for number, entry in enumerate(entries, 1) for part in _section(number, entry)),
        "</html>\n",
    ]
    return "\n".join(parts).encode()


def _text(text: str) -> str:
    return "\n".join(escape(printable(line)) for line in text.split("\n"))


def _row(tag: str, cells: Iterable[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"


def _summary(number: int, entry: Entry) -> str:
    scores = entry.scores or ["-"] * len(SCORES)
    cells = [
        f'<a href="#file-{number}">{_text(entry.path)}</a>',
        f'<b class="{entry.verdict}">{_WORDS[entry.verdict].replace(" ", "&nbsp;")}</b>',
        f"{sum(found.count for found in entry.diagnostics):,}",
        dict(entry.facts).get("Ports", "-"),
        *(f'<span class="{score.split()[-1]}">{score}</span>' for score in scores),
    ]
    return _row("td", cells)


def _section(number: int, entry: Entry) -> Iterator[str]:
    yield f'<section id="file-{number}"><h2>{_text(entry.path)}</h2>'
    yield from (f'<p class="error">{_text(problem)}</p>' for problem in entry.problems)
    yield from (f'<p class="doubt"><b>Doubt:</b> {_text(doubt)}</p>' for doubt in entry.doubts)
    for found in entry.diagnostics:
        shown = rendering.full("", found).partition(":")[2]
        yield f'<pre class="{found.severity}">Line {_text(shown)}</pre>'
    rows = (f"<tr><th>{title}</th><td>{_text(text)}</td></tr>" for title, text in entry.facts)
    yield f"<table>{''.join(rows)}</table>"
    if entry.png:
        source = f"data:image/png;base64,{b64encode(entry.png).decode()}"
        yield f'<img alt="The data over frequency" src="{source}">'
    yield "</section>"
