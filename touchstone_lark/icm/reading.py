"""The way of a connector model file: decode, parse, check, lower."""

from touchstone_lark._files import Source, content_of, name_of
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.diagnostics.findings import Diagnostic, FatalFaultError, Findings
from touchstone_lark.diagnostics.rendering import raise_or_warn
from touchstone_lark.icm import nodes
from touchstone_lark.icm.family import Family
from touchstone_lark.icm.outline import Outline
from touchstone_lark.icm.parser import empty_document, parse_text
from touchstone_lark.icm.rules import BOOK
from touchstone_lark.syntax.decoding import decode


def load(source: Source, *, strict: bool = False, limits: Limits = DEFAULT_LIMITS) -> Family:
    """Read a path or an open file. Raises on an error, and with `strict` on a deviation too."""
    return _family(content_of(source), name_of(source), strict, limits)


def loads(
    content: str | bytes,
    *,
    name: str | None = None,
    strict: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Family:
    """As `load`, from text or bytes."""
    return _family(content, name, strict, limits)


def check(
    source: Source, *, name: str | None = None, limits: Limits = DEFAULT_LIMITS
) -> list[Diagnostic]:
    """All findings, in file order. Bad content never raises; a path that cannot be opened does."""
    return _examine(content_of(source), name or name_of(source), limits)[2]


def parse(content: str | bytes, *, limits: Limits = DEFAULT_LIMITS) -> nodes.Document:
    """The typed AST, also of a wrong file."""
    return _parse(content, limits)[0]


def _parse(content: str | bytes, limits: Limits) -> tuple[nodes.Document, bytes, bool]:
    findings, text = Findings(), b""
    try:
        text = decode(content, findings, comment_mark="|")
        return parse_text(text, findings, limits), text, True
    except FatalFaultError as fatal:
        return empty_document((fatal.finding,)), text, False


def _examine(
    content: str | bytes, name: str | None, limits: Limits
) -> tuple[Outline, bytes, list[Diagnostic]]:
    document, text, complete = _parse(content, limits)
    file = Outline(document, name, limits)
    findings = (*document.departures, *(BOOK.check(file) if complete else ()))
    return file, text, BOOK.diagnose(findings, text)


def _family(content: str | bytes, name: str | None, strict: bool, limits: Limits) -> Family:
    file, text, diagnostics = _examine(content, name, limits)
    raise_or_warn(name, diagnostics, BOOK.rules, strict)
    return Family(file, text, diagnostics)
