"""[Mixed-Mode Order]."""

from collections.abc import Iterator

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import plural, quote
from touchstone_lark.network.modes import Mode, inconsistencies
from touchstone_lark.outline.outline import Outline
from touchstone_lark.rules.book import V2, declare, rule
from touchstone_lark.rules.common import at
from touchstone_lark.syntax import nodes

_PAIR_UP = "give each port an S descriptor, or a D and a C with its partner"


def _has_modes(outline: Outline) -> object:
    stated = outline.first(nodes.MixedModeOrder) or outline.first(nodes.MixedModeData)
    return stated or outline.request.modes is not None


declare(
    "mixed-mode-draft-syntax",
    "deviation",
    """The mixed-mode proposal wrote SD and SC, semicolons, bare and X ports,
    [Mixed-mode Data], [Reference Impedance] and [Port Referencing]. None was ratified; each is
    read as what it became.""",
    versions=V2,
)


def _sound_descriptors(outline: Outline) -> list[nodes.Descriptor]:
    found = outline.header.descriptors or []
    return found if len(found) == outline.ports else []


def _line_of_order(outline: Outline) -> int:
    order = outline.first(nodes.MixedModeOrder)
    return order.line if order else outline.sections.first_data_line


@rule(
    "error",
    "add [Mixed-Mode Order], or pass it as mixed_mode_order= or --stored-modes",
    V2,
    when=_has_modes,
)
def mixed_mode_order_missing(outline: Outline) -> Iterator[Fault]:
    """The mixed-mode proposal's [Mixed-mode Data] says that the rows are modes. Only an order says
    which."""
    if (data := outline.first(nodes.MixedModeData)) and not outline.declares_modes:
        yield Fault(data.line, "this is mixed-mode data, but [Mixed-Mode Order] is missing")


@rule("error", "write S3, D1,2 or C1,2, with spaces between descriptors only", V2, when=_has_modes)
def mixed_mode_descriptor(outline: Outline) -> Iterator[Fault]:
    """A descriptor is S and a port, or D or C and two ports with a comma between them."""
    order = outline.first(nodes.MixedModeOrder)
    for item in order.items if order else ():
        if isinstance(item, nodes.Unreadable):
            yield at(item, f"{quote(item.word)} is not a descriptor")


@rule("error", _PAIR_UP, V2, when=_has_modes)
def mixed_mode_count(outline: Outline) -> Iterator[Fault]:
    """There is one descriptor for each port, with a sparse mapping too. The early sparse draft
    allowed fewer, but never said what they would mean."""
    order, found = outline.first(nodes.MixedModeOrder), outline.header.descriptors
    if found is not None and outline.ports and len(found) != outline.ports:
        count, ports = plural(len(found), "descriptor"), plural(outline.ports, "port")
        name = order.name if order else "the order passed"
        yield Fault(_line_of_order(outline), f"{name} has {count} for {ports}")


@rule("error", _PAIR_UP, V2, when=_has_modes)
def mixed_mode_ports(outline: Outline) -> Iterator[Fault]:
    """Each port is in one S descriptor, or in one D and one C with the same partner, and in no
    other."""
    order = _sound_descriptors(outline)
    for row, message in inconsistencies([Mode(d.mode, d.ports) for d in order], len(order)):
        yield at(order[row], message)
    keyword, passed = outline.first(nodes.MixedModeOrder), outline.request.modes
    if keyword and order and passed not in (None, tuple((d.mode, d.ports) for d in order)):
        message = f"{keyword.name} differs from the order that was passed"
        yield Fault(keyword.line, message, hint="leave out mixed_mode_order= or --stored-modes")


@rule(
    "error",
    "check [Reference] and the pairs; if both are true, export again with equal references",
    V2,
    when=_has_modes,
)
def mixed_mode_reference(outline: Outline) -> Iterator[Fault]:
    """Both ports of a pair have the same reference R. The differential mode then refers to 2R,
    and the common mode to R/2."""
    reference = outline.header.reference
    ohms = dict(enumerate(reference, 1)) if len(reference) == outline.ports else {}
    for pair in _sound_descriptors(outline):
        if pair.mode == "D" and len({ohms[port] for port in pair.ports if port in ohms}) > 1:
            yield at(pair, f"the ports of {pair} have different references")


@rule("error", "check the parameter on the option line", V2, when=_has_modes)
def mixed_mode_parameter(outline: Outline) -> Iterator[Fault]:
    """Only S, Y and Z have a mixed-mode form."""
    parameter = outline.header.options.parameter
    if (outline.first(nodes.MixedModeOrder) or outline.header.descriptors) and parameter in "HG":
        yield Fault(_line_of_order(outline), f"{parameter} parameters cannot be mixed-mode")
