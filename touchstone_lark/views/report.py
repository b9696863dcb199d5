"""One HTML page about many files. It needs no network and no script."""

from base64 import b64encode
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
body { font: 14px/1.4 sans-serif; margin: 2em; color: #222 }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .2em .6em; border-bottom: 1px solid #ddd }
.summary { overflow-x: auto } .summary th, .summary td { white-space: nowrap }
section { max-width: 64em } section th { width: 9em }
h2, section td { overflow-wrap: anywhere }
h2 { margin-top: 2em; border-bottom: 2px solid #888; font-size: 1.2em }
pre { white-space: pre-wrap; overflow-wrap: anywhere; font-size: 12px; padding: .5em;
 background: #f6f6f6; border-left: 4px solid }
img { max-width: 100%; margin-top: 1em }
.error, .poor { color: #a00 } .deviation, .doubt, .inconclusive { color: #850 }
tr, pre, img { break-inside: avoid }
@media print { body { margin: 0; font-size: 10pt } section { break-before: page }
 .summary th, .summary td { white-space: normal; overflow-wrap: anywhere } }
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
    band: str = "-"
    reference: str = "-"

    def count_of(self, severity: str) -> int:
        return sum(found.count for found in self.diagnostics if found.severity == severity)

    @property
    def verdict(self) -> str:
        """As check gives it: a doubt alone fails no file."""
        if self.count_of("error") or (self.problems and not self.facts):
            return "error"
        return "deviation" if self.count_of("deviation") else "passed"


# The worst come first.
_WORDS = {"error": "not read", "deviation": "deviates", "passed": "passed"}
_SEVERITIES = ("error", "deviation", "advice")


def totals(entries: Sequence[Entry]) -> str:
    """In the words of check."""
    passed = sum(entry.verdict == "passed" for entry in entries)
    counts = (sum(entry.count_of(severity) for entry in entries) for severity in _SEVERITIES)
    return rendering.totals(passed, len(entries), *counts)


def page(given: Sequence[Entry]) -> bytes:
    entries = sorted(given, key=lambda entry: (list(_WORDS).index(entry.verdict), not entry.doubts))
    doubtful = plural(sum(bool(entry.doubts) for entry in entries), "file is", "files are")
    titles = ["File", "Result", "Findings", "Ports", "Band", "Reference"]
    parts = [
        _HEAD,
        f"<p>{totals(entries)}. {doubtful} in doubt.",
        "The scores are those of IEEE 370, in percent.</p>",
        '<div class="summary"><table>',
        f"<thead>{_row('th', [*titles, *map(str.title, SCORES)])}</thead>",
        *(_summary(number, entry) for number, entry in enumerate(entries, 1)),
        "</table></div>",
        *(part for number, entry in enumerate(entries, 1) for part in _section(number, entry)),
        "</html>\n",
    ]
    return "\n".join(parts).encode()


def _text(text: str) -> str:
    return "\n".join(escape(printable(line)) for line in text.split("\n"))


def _row(tag: str, cells: Iterable[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"


def _summary(number: int, entry: Entry) -> str:
    scores, facts = entry.scores or ["-"] * len(SCORES), dict(entry.facts)
    doubt = ', <b class="doubt">in doubt</b>' * bool(entry.doubts)
    cells = [
        f'<a href="#file-{number}">{_text(entry.path)}</a>',
        f'<b class="{entry.verdict}">{_WORDS[entry.verdict]}</b>{doubt}',
        f"{sum(map(entry.count_of, _SEVERITIES)):,}",
        facts.get("Ports", "-"),
        _text(entry.band),
        _text(entry.reference),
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
