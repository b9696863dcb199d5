"""A Touchstone file's way up to its diagnostics: decode, parse, check."""

import operator
import os
import re
from collections.abc import Iterable, Iterator
from typing import IO, NamedTuple

from touchstone_lark._files import in_memory
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.comments.reading import doubts_in
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import (
    Diagnostic,
    FatalFaultError,
    Finding,
    TouchstoneError,
)
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.network.modes import parse_order
from touchstone_lark.outline.header import Options, Request
from touchstone_lark.outline.outline import Outline
from touchstone_lark.outline.sweeps import sweeps
from touchstone_lark.rules import BOOK
from touchstone_lark.rules.comments import written_doubts
from touchstone_lark.rules.options import OPTION_WORDS, is_resistance
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.collectors import FirstWords
from touchstone_lark.syntax.decoding import Text
from touchstone_lark.syntax.parser import parse_text


def parse(content: str | bytes, *, limits: Limits = DEFAULT_LIMITS) -> nodes.Document:
    """The syntax tree, also of a wrong file. No keyword is compared with another.

    Args:
        content: The text or the bytes.
        limits: Bounds on what the file may ask for.

    Examples:
        >>> [type(node).__name__ for node in tl.parse("# RI\\n1 0.5 0\\n").statements]
        ['OptionLine', 'DataLines']
    """
    return _parse(Text(in_memory(content), "!"), limits)[0]


def make_request(
    name: str | None,
    ports: int | None,
    options: str | None,
    normalized: bool | None,
    limits: Limits,
    mixed_mode_order: str | Iterable[str] | None = None,
) -> Request:
    if ports is not None and ports < 1:
        raise TouchstoneError(f"ports is 1 or more, not {ports}")
    line = None if options is None else option_line(options)
    count = None if ports is None else operator.index(ports)
    modes = None if mixed_mode_order is None else tuple(parse_order(mixed_mode_order))
    return Request(name and os.fspath(name), count, line, normalized, limits, modes)


class Analysis(NamedTuple):
    outline: Outline
    diagnostics: list[Diagnostic]
    doubts: list[Doubt]


def analyze(source: IO[bytes], request: Request) -> Analysis:
    text = Text(source, "!")
    document, first_words, complete = _parse(text, request.limits)
    outline = Outline(document, first_words, request)
    return _analysis(outline, _findings(outline, text, complete), text.for_excerpts())


def analyze_sweeps(source: IO[bytes], request: Request) -> Iterator[Analysis]:
    text = Text(source, "!")
    document, first_words, complete = _parse(text, request.limits)
    parts = sweeps(Outline(document, first_words, request))
    findings = [_findings(part, text, complete) for part in parts]
    pieces = list(text.for_excerpts()) if len(parts) > 1 else text.for_excerpts()
    return (_analysis(part, found, pieces) for part, found in zip(parts, findings, strict=True))


def _analysis(
    outline: Outline, findings: list[Finding], pieces: Iterable[tuple[int, bytes]]
) -> Analysis:
    """A doubt that a writer kept is said once, even if the file still shows it by itself."""
    if not (findings or outline.meaning.written):
        return Analysis(outline, [], [])
    findings = [finding for finding in findings if not _is_dismissed(finding, outline)]
    shown = {finding.code for finding in findings if finding.fault.doubt}
    doubts = doubts_in(outline.meaning, [f.fault.doubt for f in findings if f.fault.doubt])
    findings += (finding for finding in written_doubts(outline) if finding.code not in shown)
    return Analysis(outline, BOOK.diagnose(findings, pieces), doubts)


def _is_dismissed(finding: Finding, outline: Outline) -> bool:
    doubt = finding.fault.doubt
    return doubt is not None and doubt.code in outline.meaning.dismissed


def _findings(outline: Outline, text: Text, complete: bool) -> list[Finding]:
    findings = list(outline.document.departures)
    if findings and (end := outline.first(nodes.End)):
        findings = [finding for finding in findings if _counts_despite(finding, end)]
    findings += BOOK.check(outline) if complete else ()
    has_errors = any(BOOK.rules[finding.code].severity == "error" for finding in findings)
    if not (has_errors or (outline.request.options and outline.sections.titles)):
        return findings
    # If this is another kind of file, all other findings would only mislead.
    from touchstone_lark.syntax.foreign import LUMERICAL, RECOGNIZED_WITHIN, recognize

    start = next(text.for_excerpts(), (1, b""))[1][:RECOGNIZED_WITHIN]
    # The caller's options make a Lumerical table readable, but with wrong angles.
    if not (has_errors or re.match(LUMERICAL, start.decode(errors="replace"))):
        return findings
    if cause := recognize(text.head(), start):
        return [Finding("unsupported-format" if start else "binary-content", cause)]
    return [finding for finding in findings if finding.code == "unsupported-format"] or findings


def _counts_despite(finding: Finding, end: nodes.End) -> bool:
    return finding.fault.line <= end.line or finding.code == "non-ascii"


def _parse(text: Text, limits: Limits) -> tuple[nodes.Document, FirstWords, bool]:
    """The document, its first words, and whether reading went on to the end."""
    try:
        return *parse_text(text, limits), True
    except FatalFaultError as fatal:
        return nodes.Document((), nodes.Comments(), fatal.findings), FirstWords(), False


def option_line(options: str) -> nodes.OptionLine:
    line, *rest = parse("# " + options.strip().removeprefix("#")).statements or [None]
    if isinstance(line, nodes.OptionLine) and not rest:
        kinds = [option.kind for option in line.options]
        if len(set(kinds)) == len(kinds) and all(map(is_resistance, Options.of(line).resistance)):
            return line
    raise TouchstoneError(f"{quote(options)} is not an option line: {OPTION_WORDS}")
