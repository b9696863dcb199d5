"""`load_table`, and what `check`, `load_all` and the commands do with a table."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import IO, NamedTuple

from numpy.typing import ArrayLike

from touchstone_lark._files import Source, name_of, opened, stem
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.comments.reading import doubts_in
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import (
    Diagnostic,
    FatalFaultError,
    Fault,
    Finding,
    FindingCollector,
    TouchstoneError,
    warn,
)
from touchstone_lark.diagnostics.rendering import one_line, raise_if_barred, raise_or_warn
from touchstone_lark.diagnostics.wording import printable
from touchstone_lark.network.doubts import doubt
from touchstone_lark.network.model import Network, Notation
from touchstone_lark.network.notation import POWER_OF_UNIT
from touchstone_lark.outline.header import Request
from touchstone_lark.outline.lowering import lower
from touchstone_lark.outline.outline import Outline
from touchstone_lark.outline.sweeps import sweeps
from touchstone_lark.reading.pipeline import make_request
from touchstone_lark.rules import BOOK as TOUCHSTONE
from touchstone_lark.rules.comments import written_doubts
from touchstone_lark.syntax import foreign
from touchstone_lark.syntax.decoding import Text
from touchstone_lark.tables.blocks import Block, blocks_in
from touchstone_lark.tables.book import BOOK, RULES
from touchstone_lark.tables.columns import Stated, layout_of, require_titles
from touchstone_lark.tables.document import translate
from touchstone_lark.tables.values import Sweep, sweeps_of

# An object of its own, so that a caller's 50.0 can be told from it.
ASSUMED = float("50")

_UNIT_OF_POWER = {power: unit for unit, power in POWER_OF_UNIT.items()}
_UNMEASURED = "unmeasured-elements"
# These rules take remarks for titles, but a table has real ones.
_NOT_FOR_TABLES = ("column-titles", "one-port-transmission")
_HINTS = {"implausible-reflection": "check that the titles are true: the values may be in dB"}


class Table(NamedTuple):
    """It has no networks if it has an error."""

    networks: list[Network]
    diagnostics: list[Diagnostic]


def load_table(
    source: Source,
    reference: ArrayLike = ASSUMED,
    *,
    ports: int | None = None,
    mixed_mode_order: str | Iterable[str] | None = None,
    columns: Stated | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Network:
    """Read a table, such as a CSV file, by the titles of its columns, in any order.

    A title that is not clear raises TouchstoneError. Elements that the table lacks are 0, and
    are marked as unmeasured in `doubts`.

    Args:
        source: A path, or an open file.
        reference: What the values refer to, in ohms: one value, or one for each port. If you give
            none, a warning says that 50 is assumed.
        ports: The port count, if it is above the highest port that a title names.
        mixed_mode_order: The modes, such as "D1,2 C1,2", if the titles are like Sdd11.
        columns: New titles for some columns, by number from 1 or by old title, as in
            {1: "freq Hz", "Trace A": "re S21"}. None as a title leaves the column out.
        limits: Bounds on what the table may ask for.

    Examples:
        >>> import io
        >>> text = "freq (GHz);S11 dB;S11 deg\\n2,4;-20;0\\n"
        >>> tl.load_table(io.StringIO(text), 50).table("RI")["S11_re"]
        array([0.1])
    """
    request = make_request(name_of(source), ports, None, None, limits, mixed_mode_order)
    (network,) = networks_in(source, request, columns, reference)
    raise_or_warn(request.name, network.diagnostics, TOUCHSTONE.rules, strict=False)
    return network


def networks_in(
    source: Source,
    request: Request,
    columns: Stated | None,
    reference: ArrayLike = ASSUMED,
    may_be_many: bool = False,
) -> list[Network]:
    """Warns of what only a table can have. The findings of Touchstone are the caller's to show."""
    with opened(source) as file:
        networks, diagnostics = read(file, request, columns, reference, may_be_many)
    raise_if_barred(request.name, diagnostics, strict=False)
    if reference is ASSUMED and networks[0].parameter == "S":
        fix = "pass reference= or convert --reference"
        warn(f"a table has no reference, so 50 ohms is assumed; {fix}")
    for found in diagnostics:
        if found.code in RULES or found.code == _UNMEASURED:
            warn(f"{one_line(request.name, found)}; {found.hint}")
    return networks


def read(
    file: IO[bytes],
    request: Request,
    columns: Stated | None,
    reference: ArrayLike = ASSUMED,
    may_be_many: bool = False,
) -> Table:
    source, text = Text(file, "!"), b""
    try:
        text = source.whole(FindingCollector())
        found = list(_sweeps(_blocks(source, text), columns or {}, request.limits, may_be_many))
        parts = [part for sweep in found for part in _parts(sweep, reference, request, may_be_many)]
    except FatalFaultError as fatal:
        return Table([], BOOK.diagnose(fatal.findings, [(1, text)]))
    except TouchstoneError as error:
        if isinstance(error, OSError):
            raise
        raise TouchstoneError(f"{printable(request.name or '<input>')}: {error}") from None
    by_part = [BOOK.diagnose(part.findings, [(1, text)]) for part in parts]
    diagnostics = list(dict.fromkeys(diagnostic for own in by_part for diagnostic in own))
    if any(diagnostic.severity == "error" for diagnostic in diagnostics):
        return Table([], diagnostics)
    return Table(
        [_network(*both, request) for both in zip(parts, by_part, strict=True)], diagnostics
    )


def _blocks(source: Text, content: bytes) -> list[Block]:
    text = content.decode()
    if cause := foreign.recognize_dataset(text):
        raise FatalFaultError("unsupported-format", cause)
    if line := foreign.line_of_header(text):
        message = "it has an option line or [Version], so it is Touchstone"
        raise FatalFaultError("unsupported-format", Fault(line, message, hint="read it with load"))
    if blocks := blocks_in(text):
        return blocks
    if cause := foreign.recognize(source.head(), content[: foreign.RECOGNIZED_WITHIN]):
        raise FatalFaultError("unsupported-format", cause)
    raise FatalFaultError("table-missing", Fault(1, "the file has no rows of numbers"))


def _sweeps(
    blocks: list[Block], stated: Stated, limits: Limits, may_be_many: bool
) -> Iterator[Sweep]:
    require_titles(stated, blocks)
    if len(blocks) > 1 and not may_be_many:
        message = f"the table has {len(blocks):,} blocks, and the second starts here"
        raise FatalFaultError("table-blocks", Fault(blocks[1].line, message))
    for block in blocks:
        found = list(sweeps_of(block, layout_of(block, stated), limits))
        if len(found) > 1 and not may_be_many:
            message = f"the columns hold {len(found):,} variations, each a sweep of its own"
            raise FatalFaultError("table-blocks", Fault(block.line, message))
        yield from found


class _Part(NamedTuple):
    """A sweep, or one of the runs into which its frequencies fall."""

    outline: Outline
    notation: Notation
    findings: list[Finding]


def _parts(
    sweep: Sweep, reference: ArrayLike, request: Request, may_be_many: bool
) -> Iterator[_Part]:
    whole, lacking = translate(sweep, reference, request)
    notation = Notation("1.0", sweep.format, _UNIT_OF_POWER.get(sweep.power, "Hz"), "Full")
    for outline in sweeps(whole) if may_be_many else [whole]:
        skipped = (*_NOT_FOR_TABLES, *outline.meaning.dismissed)
        findings = (*TOUCHSTONE.check(outline), *written_doubts(outline))
        own = [_in_table(finding) for finding in findings if finding.code not in skipped]
        if lacking:
            own = _with_lacking(own, lacking, sweep.block.line)
        yield _Part(outline, notation, [*sweep.advice, *own])


def _in_table(finding: Finding) -> Finding:
    """The words of a row are not those of a point, so a finding takes the whole line."""
    fault = finding.fault
    hint = _HINTS.get(finding.code, fault.hint)
    return replace(
        finding, fault=Fault(max(fault.line, 1), fault.message, 1, hint, doubt=fault.doubt)
    )


def _with_lacking(
    findings: list[Finding], lacking: tuple[tuple[int, int], ...], line: int
) -> list[Finding]:
    """One finding for the elements with no column, and those whose columns hold fillers."""
    doubts = [f.fault.doubt for f in findings if f.code == _UNMEASURED and f.fault.doubt]
    elements = tuple(sorted({*lacking, *(element for d in doubts for element in d.elements)}))
    found = doubt(_UNMEASURED, elements=elements)
    fault = Fault(line, str(found), hint="merge joins it with a table of the others", doubt=found)
    return [*(f for f in findings if f.code != _UNMEASURED), Finding(_UNMEASURED, fault)]


def _network(part: _Part, diagnostics: list[Diagnostic], request: Request) -> Network:
    shown: list[Doubt] = [f.fault.doubt for f in part.findings if f.fault.doubt]
    doubts = [d for d in doubts_in(part.outline.meaning, shown) if d.code not in _NOT_FOR_TABLES]
    network = lower(part.outline, [d for d in diagnostics if d.code not in RULES], doubts)
    network.notation = part.notation
    network._origin = replace(network._origin, name=stem(request.name))
    return network
