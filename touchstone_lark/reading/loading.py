"""Loading: examine a Touchstone file, raise or warn, and lower it."""

from touchstone_lark._files import Source, in_memory, name_of, opened
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.diagnostics.findings import Diagnostic
from touchstone_lark.diagnostics.rendering import raise_or_warn
from touchstone_lark.network.model import Network
from touchstone_lark.outline.file import Outline
from touchstone_lark.outline.lowering import lower
from touchstone_lark.reading.examining import examine, make_request
from touchstone_lark.rules import BOOK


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
    with opened(source) as file:
        return _network(*examine(file, request), request.name, strict)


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
    return _network(*examine(in_memory(content), request), request.name, strict)


def _network(
    file: Outline, diagnostics: list[Diagnostic], name: str | None, strict: bool
) -> Network:
    raise_or_warn(name, diagnostics, BOOK.rules, strict)
    return lower(file, diagnostics)
