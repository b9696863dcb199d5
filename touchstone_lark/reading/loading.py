"""Loading: analyze a Touchstone file, raise or warn, and lower it."""

from collections.abc import Iterable, Mapping
from typing import IO

from touchstone_lark._files import Source, in_memory, name_of, opened
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.diagnostics.rendering import raise_if_barred, raise_or_warn
from touchstone_lark.network.model import Network
from touchstone_lark.outline.header import Request
from touchstone_lark.outline.lowering import lower
from touchstone_lark.reading.checking import is_table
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
    """Read a Touchstone file.

    A deviation from the rules gives one TouchstoneWarning for the file. Nothing is dropped or
    sorted. It may be called from several threads.

    Args:
        source: A path, or an open file. Open it as bytes, so that its encoding is seen.
        strict: Raise on a deviation too.
        ports: The port count of a version 1 file. Default: from the name, else from the layout.
        options: An option line such as "Hz S RI R 50", in place of a missing or wrong one.
        normalized: Whether Y, Z, H and G are in units of R. Default: in version 1 only.
        limits: Bounds on what the file may ask for.
        mixed_mode_order: The modes that the rows hold, such as "D1,2 C1,2", if the file does not
            say.

    Raises:
        TouchstoneError: The numbers cannot be known. The message names the line and the fix.
        OSError: The path cannot be read.

    Examples:
        >>> import io
        >>> network = tl.load(io.BytesIO(b"# GHz S RI R 50\\n1 0.1 0 2 0 0.01 0 0.2 0\\n"))
        >>> print(network.frequency[0], network.matrix[0, 1, 0])  # Hz, and S21 there
        1000000000.0 (2+0j)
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
    """Read Touchstone from text or bytes, as `load` reads a file.

    Args:
        content: The text or the bytes.
        name: A file name. One such as "a.s4p" gives the port count, and it labels messages.
        strict: Raise on a deviation too.
        ports: The port count of a version 1 file. Default: from the name, else from the layout.
        options: An option line such as "Hz S RI R 50", in place of a missing or wrong one.
        normalized: Whether Y, Z, H and G are in units of R. Default: in version 1 only.
        limits: Bounds on what the file may ask for.
        mixed_mode_order: The modes that the rows hold, such as "D1,2 C1,2", if the file does not
            say.

    Examples:
        >>> tl.loads("# MHz Z RI R 50\\n100 2 -1\\n").matrix  # Version 1 is in units of R.
        array([[[100.-50.j]]])
    """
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
    columns: Mapping[int | str, str | None] | None = None,
) -> list[Network]:
    """Read a file that holds several sweeps: a network for each, by its own option line.

    Of a table, each block and each variation is a sweep. S-parameters there refer to 50 ohms.

    Args:
        source: A path, or an open file. Open it as bytes, so that its encoding is seen.
        strict: Raise on a deviation too.
        ports: The port count of a version 1 file. Default: from the name, else from the layout.
        options: An option line such as "Hz S RI R 50", in place of a missing or wrong one.
        normalized: Whether Y, Z, H and G are in units of R. Default: in version 1 only.
        limits: Bounds on what the file may ask for.
        mixed_mode_order: The modes that the rows hold, such as "D1,2 C1,2", if the file does not
            say.
        columns: New titles for some columns of a table, as for `load_table`.

    Examples:
        >>> import io
        >>> tl.load_all(io.StringIO("# RI\\n1 0.5 0\\n# DB\\n1 -6 0\\n"))
        [<Network S, 1 port, 1 point>, <Network S, 1 port, 1 point>]
    """
    request = make_request(name_of(source), ports, options, normalized, limits, mixed_mode_order)
    with opened(source) as file:
        if not is_table(file, request, columns):
            return [_network(sweep, strict) for sweep in analyze_sweeps(file, request)]
        from touchstone_lark.tables import reading

        networks = reading.networks_in(file, request, columns, may_be_many=True)
    for network in networks:
        raise_or_warn(request.name, network.diagnostics, BOOK.rules, strict)
    return networks


def _network(analysis: Analysis, strict: bool) -> Network:
    raise_or_warn(analysis.outline.request.name, analysis.diagnostics, BOOK.rules, strict)
    return lower(*analysis)


def touchstone_networks(file: IO[bytes], request: Request, each_sweep: bool) -> list[Network]:
    """For the commands, which print the findings themselves."""
    networks = []
    for analysis in analyze_sweeps(file, request) if each_sweep else [analyze(file, request)]:
        raise_if_barred(request.name, analysis.diagnostics, strict=False)
        networks.append(lower(*analysis))
    return networks
