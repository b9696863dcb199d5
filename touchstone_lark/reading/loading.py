"""Loading: analyze a Touchstone file, raise or warn, and lower it."""

from collections.abc import Iterable

from touchstone_lark._files import Source, in_memory, name_of, opened
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.diagnostics.rendering import raise_or_warn
from touchstone_lark.network.model import Network
from touchstone_lark.outline.lowering import lower
from touchstone_lark.reading.pipeline import Analysis, analyze, analyze_sweeps, make_request
from touchstone_lark.rules import BOOK


def load(
    source: Source,
    *,
    strict: bool = False,
    ports: int | None = None,
    options: str | None = None,
    normalized: bool | None = None,
    limits: Limits = DEFAULT_LIMITS,
    mixed_mode_order: str | Iterable[str] | None = None,
) -> Network:
    """Read a Touchstone file from a path or an open file.

    Raises TouchstoneError on an error, and with `strict` on a deviation too. `ports` and
    `options` stand in for what a file does not say or says wrongly. `normalized` overrides
    whether Y, Z, H and G values are in units of R. `mixed_mode_order` says that the stored
    rows are these modes.
    """
    request = make_request(name_of(source), ports, options, normalized, limits, mixed_mode_order)
    with opened(source) as file:
        return _network(analyze(file, request), strict)


def loads(
    content: str | bytes,
    *,
    name: str | None = None,
    strict: bool = False,
    ports: int | None = None,
    options: str | None = None,
    normalized: bool | None = None,
    limits: Limits = DEFAULT_LIMITS,
    mixed_mode_order: str | Iterable[str] | None = None,
) -> Network:
    """As `load`, from text or bytes. `name` gives a port count and labels messages."""
    request = make_request(name, ports, options, normalized, limits, mixed_mode_order)
    return _network(analyze(in_memory(content), request), strict)


def load_all(
    source: Source,
    *,
    strict: bool = False,
    ports: int | None = None,
    options: str | None = None,
    normalized: bool | None = None,
    limits: Limits = DEFAULT_LIMITS,
    mixed_mode_order: str | Iterable[str] | None = None,
) -> list[Network]:
    """As `load`, with a network for each sweep, read by its own option line."""
    request = make_request(name_of(source), ports, options, normalized, limits, mixed_mode_order)
    networks = []
    with opened(source) as file:
        for sweep in analyze_sweeps(file, request):
            networks.append(_network(sweep, strict))
    return networks


def _network(analysis: Analysis, strict: bool) -> Network:
    raise_or_warn(analysis.outline.request.name, analysis.diagnostics, BOOK.rules, strict)
    return lower(*analysis)
