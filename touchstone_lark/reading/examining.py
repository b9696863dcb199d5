"""A Touchstone file's way up to its diagnostics: decode, parse, check."""

import operator
import os
from typing import IO

from touchstone_lark._files import in_memory
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.diagnostics.findings import (
    Diagnostic,
    FatalFaultError,
    Finding,
    TouchstoneError,
)
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.outline.file import Options, Outline, Request
from touchstone_lark.rules import BOOK
from touchstone_lark.rules.options import OPTION_WORDS, is_resistance
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.collectors import Leads
from touchstone_lark.syntax.decoding import Text
from touchstone_lark.syntax.parser import parse_text


def parse(content: str | bytes, *, limits: Limits = DEFAULT_LIMITS) -> nodes.Document:
    """The typed AST, also of a wrong file. No keyword is compared with another."""
    return _parse(Text(in_memory(content), "!"), limits)[0]


def make_request(
    name: str | None,
    ports: int | None,
    options: str | None,
    normalized: bool | None,
    limits: Limits,
) -> Request:
    if ports is not None and ports < 1:
        raise TouchstoneError(f"ports is 1 or more, not {ports}")
    line = None if options is None else _option_line(options)
    count = None if ports is None else operator.index(ports)
    return Request(name and os.fspath(name), count, line, normalized, limits)


def examine(source: IO[bytes], request: Request) -> tuple[Outline, list[Diagnostic]]:
    text = Text(source, "!")
    document, leads, complete = _parse(text, request.limits)
    file = Outline(document, leads, request)
    end = file.first(nodes.End)
    findings = [f for f in document.departures if not end or _counts_despite(f, end)]
    findings += BOOK.check(file) if complete else ()
    return file, BOOK.diagnose(findings, text.for_excerpts())


def _counts_despite(finding: Finding, end: nodes.End) -> bool:
    return finding.fault.line <= end.line or finding.code == "non-ascii"


def _parse(text: Text, limits: Limits) -> tuple[nodes.Document, Leads, bool]:
    """The document, its leads, and whether reading went on to the end."""
    try:
        return *parse_text(text, limits), True
    except FatalFaultError as fatal:
        return nodes.Document((), nodes.Comments(), (fatal.finding,)), Leads(), False


def _option_line(options: str) -> nodes.OptionLine:
    line, *rest = parse("# " + options.strip().removeprefix("#")).statements or [None]
    if isinstance(line, nodes.OptionLine) and not rest:
        kinds = [option.kind for option in line.options]
        if len(set(kinds)) == len(kinds) and all(map(is_resistance, Options.of(line).resistance)):
            return line
    raise TouchstoneError(f"{quote(options)} is no option line: {OPTION_WORDS}")
