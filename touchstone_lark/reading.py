"""The way of a Touchstone file: decode, parse, check, lower."""

from collections.abc import Callable
from functools import partial

from touchstone_lark.diagnostics.findings import (
    Diagnostic,
    FatalFaultError,
    Finding,
    Findings,
    TouchstoneError,
)
from touchstone_lark.diagnostics.rendering import raise_or_warn
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.limits import DEFAULT_LIMITS, Limits
from touchstone_lark.network.lowering import lower
from touchstone_lark.network.model import Network
from touchstone_lark.rules import BOOK
from touchstone_lark.rules.options import OPTION_WORDS, is_resistance
from touchstone_lark.rules.outline import Options, Outline, Request
from touchstone_lark.sources import Source, content_of, name_of
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.decoding import decode
from touchstone_lark.syntax.parser import PIECE_SIZE, parse_text


def load(
    source: Source,
    *,
    strict: bool = False,
    ports: int | None = None,
    options: str | None = None,
    normalized: bool | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Network:
    """Read a Touchstone file from a path or an open file.

    Raises TouchstoneError on an error, and with `strict` on a deviation too. `ports` and
    `options` stand in for what a file does not say or says wrongly. `normalized` overrides
    whether Y, Z, H and G values are in units of R.
    """
    request = make_request(name_of(source), ports, options, normalized, limits)
    return _network(*examine(partial(content_of, source), request), request.name, strict)


def loads(
    content: str | bytes,
    *,
    name: str | None = None,
    strict: bool = False,
    ports: int | None = None,
    options: str | None = None,
    normalized: bool | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Network:
    """As `load`, from text or bytes. `name` gives a port count and labels messages."""
    request = make_request(name, ports, options, normalized, limits)
    return _network(*examine(lambda: content, request), name, strict)


def parse(content: str | bytes, *, limits: Limits = DEFAULT_LIMITS) -> nodes.Document:
    """The typed AST, also of a wrong file. No keyword is compared with another."""
    return _parse(content, limits, PIECE_SIZE)[0]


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
    return Request(name, None if ports is None else int(ports), line, normalized, limits)


def examine(
    read: Callable[[], bytes | str], request: Request, piece_size: int = PIECE_SIZE
) -> tuple[Outline, list[Diagnostic]]:
    """The content is read here, so that no caller keeps it alive while the matrices are made."""
    document, text, complete = _parse(read(), request.limits, piece_size)
    file = Outline(document, request)
    end = file.first(nodes.End)
    findings = [f for f in document.departures if not end or _counts_despite(f, end)]
    return file, BOOK.diagnose([*findings, *(BOOK.check(file) if complete else ())], text)


def _counts_despite(finding: Finding, end: nodes.End) -> bool:
    return finding.fault.line <= end.line or finding.code == "non-ascii"


def _parse(content: bytes | str, limits: Limits, size: int) -> tuple[nodes.Document, bytes, bool]:
    """The document, its decoded text, and whether reading went on to the end."""
    findings, text = Findings(), b""
    try:
        text = decode(content, findings, comment_mark="!")
        return parse_text(text, findings, limits, size), text, True
    except FatalFaultError as fatal:
        return nodes.Document((), nodes.Comments(), (fatal.finding,)), text, False


def _network(
    file: Outline, diagnostics: list[Diagnostic], name: str | None, strict: bool
) -> Network:
    raise_or_warn(name, diagnostics, BOOK.rules, strict)
    return lower(file, diagnostics)


def _option_line(options: str) -> nodes.OptionLine:
    line, *rest = parse("# " + options.strip().removeprefix("#")).statements or [None]
    if isinstance(line, nodes.OptionLine) and not rest:
        kinds = [option.kind for option in line.options]
        if len(set(kinds)) == len(kinds) and all(map(is_resistance, Options.of(line).resistance)):
            return line
    raise TouchstoneError(f"{quote(options)} is no option line: {OPTION_WORDS}")
