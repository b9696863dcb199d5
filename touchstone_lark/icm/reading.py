"""The way of a connector model file: decode, parse, check, lower."""

from typing import IO

from touchstone_lark._files import Source, in_memory, name_of, opened
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.diagnostics.findings import Diagnostic, FatalFaultError, FindingCollector
from touchstone_lark.diagnostics.rendering import raise_or_warn
from touchstone_lark.icm import nodes
from touchstone_lark.icm.family import Family
from touchstone_lark.icm.outline import Outline
from touchstone_lark.icm.parser import empty_document, parse_text
from touchstone_lark.icm.rules import BOOK
from touchstone_lark.syntax.decoding import Text


def load(source: Source, *, strict: bool = False, limits: Limits = DEFAULT_LIMITS) -> Family:
    """Read a connector model file. An error raises TouchstoneError, and a deviation warns.

    Args:
        source: A path, or an open file. Open it as bytes, so that its encoding is seen.
        strict: Raise on a deviation too.
        limits: Bounds on what the file may ask for.
    """
    with opened(source) as file:
        return _family(file, name_of(source), strict, limits)


def loads(
    content: str | bytes,
    *,
    name: str | None = None,
    strict: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Family:
    """Read a connector model file from text or bytes.

    Args:
        content: The text or the bytes.
        name: A file name, which labels messages.
        strict: Raise on a deviation too.
        limits: Bounds on what the file may ask for.
    """
    return _family(in_memory(content), name, strict, limits)


def check(
    source: Source, *, name: str | None = None, limits: Limits = DEFAULT_LIMITS
) -> list[Diagnostic]:
    """All findings, in file order. Bad content never raises; an unreadable path does.

    Args:
        source: A path, or an open file. Open it as bytes, so that its encoding is seen.
        name: A file name, which labels messages.
        limits: Bounds on what the file may ask for.
    """
    with opened(source) as file:
        return _analyze(file, name or name_of(source), limits)[1]


def parse(content: str | bytes, *, limits: Limits = DEFAULT_LIMITS) -> nodes.Document:
    """The syntax tree, also of a wrong file.

    Args:
        content: The text or the bytes.
        limits: Bounds on what the file may ask for.
    """
    return _parse(in_memory(content), limits)[0]


def _parse(source: IO[bytes], limits: Limits) -> tuple[nodes.Document, bytes, bool]:
    findings, text = FindingCollector(), b""
    try:
        text = Text(source, "|").whole(findings)
        return parse_text(text, findings, limits), text, True
    except FatalFaultError as fatal:
        return empty_document(fatal.findings), text, False


def _analyze(
    source: IO[bytes], name: str | None, limits: Limits
) -> tuple[Outline, list[Diagnostic]]:
    document, text, complete = _parse(source, limits)
    file = Outline(document, text, name, limits)
    findings = (*document.departures, *(BOOK.check(file) if complete else ()))
    return file, BOOK.diagnose(findings, [(1, text)])


def _family(source: IO[bytes], name: str | None, strict: bool, limits: Limits) -> Family:
    file, diagnostics = _analyze(source, name, limits)
    raise_or_warn(name, diagnostics, BOOK.rules, strict)
    return Family(file, file.text, diagnostics)
