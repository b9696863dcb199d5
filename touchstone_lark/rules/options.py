"""The option line, and reference resistances."""

import cmath
from collections.abc import Iterator
from itertools import filterfalse

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import plural, quote
from touchstone_lark.network.doubts import AS_TABLE, doubt
from touchstone_lark.network.element_names import names_columns
from touchstone_lark.outline.header import Options
from touchstone_lark.outline.outline import Outline
from touchstone_lark.outline.sweeps import other_option_lines
from touchstone_lark.rules.book import V1, V2, declare, rule
from touchstone_lark.rules.common import at
from touchstone_lark.rules.keywords import has_keywords
from touchstone_lark.rules.sweeps import several_sweeps
from touchstone_lark.rules.text import has_other_text
from touchstone_lark.syntax import nodes

OPTION_WORDS = "the words are Hz, kHz, MHz, GHz; S, Y, Z, H, G; MA, DB, RI; and R with a number"

declare(
    "terahertz",
    "deviation",
    "The units end at GHz. THz is read as 1e12 Hz.",
    "convert writes the frequencies in GHz",
)
declare(
    "resistance-without-value",
    "deviation",
    "R needs a value. Without one it counts as absent, which means 50 ohms.",
    "write R 50, or the true resistance",
)
declare(
    "resistance-spacing",
    "deviation",
    "A space, and nothing else, separates R from its value.",
    "write R, a space and the number",
)
declare(
    "resistance-unit",
    "deviation",
    "The value after R is in ohms, and has no unit.",
    "remove the unit",
)
declare(
    "resistance-complex",
    "deviation",
    "A reference is a real number. A complex one is kept, and taken to refer to power waves.",
    "renormalise to a real resistance: convert --reference 50",
)


def _option_line_number(outline: Outline) -> int:
    return outline.header.option_line.line if outline.header.option_line else 1


def is_resistance(ohms: complex) -> bool:
    return cmath.isfinite(ohms) and ohms.real > 0


def resistance_lists(outline: Outline) -> list[nodes.Resistance]:
    return [ohms for ohms in outline.header.resistances if len(ohms.values) > 1]


def _has_rival_options(outline: Outline) -> object:
    return len(outline.sections.option_lines) > 1 or outline.request.options


def _is_not_scattering(outline: Outline) -> bool:
    return outline.header.options.parameter != "S"


@rule("error", 'add one with the true unit and format, or pass it as options="..." or --options')
def option_line_missing(outline: Outline) -> Iterator[Fault]:
    """An option line comes before the data. Without it the unit, the parameter and the format
    would be guesses, and in real files the defaults are mostly wrong."""
    data, line = outline.sections.network, outline.header.option_line
    if outline.request.options or not data or (line and line.line < data.line):
        return
    unreadable = outline.sections.unreadable
    if not any("#" in (other.start, other.word[:1]) for other in unreadable):
        late = f"; the first one is on line {line.line}" if line else ""
        above = (other.text for other in unreadable if other.line < data.line)
        hint = AS_TABLE if not line and any(map(names_columns, above)) else None
        yield Fault(data.line, f"data starts with no option line above it{late}", hint=hint, word=0)


@rule("error", f"{OPTION_WORDS}; if the line is a remark, start it with !", when=has_other_text)
def option_unknown(outline: Outline) -> Iterator[Fault]:
    """The option line holds a unit, a parameter, a format and R with its value, in any order,
    and nothing else."""
    for line in () if outline.request.options else outline.sections.unreadable:
        if line.start == "#":
            yield at(line, f"{quote(line.word)} is not an option")


@rule("error", "keep the one that is true")
def option_duplicate(outline: Outline) -> Iterator[Fault]:
    """The option line gives the unit, the parameter, the format and R once each."""
    seen = set()
    for word in outline.header.words:
        if word.kind in seen:
            yield at(word, f"the option line has a second {word.kind}")
        seen.add(word.kind)


@rule(
    "advice",
    "find out which line is true, and start the other with !",
    warns=True,
    when=_has_rival_options,
)
def option_line_conflict(outline: Outline) -> Iterator[Fault]:
    """Option lines after the first are legal and ignored, as are all of them if the caller passes
    options. One that says something else suggests that the wrong line is believed."""
    lines, passed = outline.sections.option_lines, outline.request.options
    winner = "the options passed" if passed else f"line {_option_line_number(outline)}"
    for start in other_option_lines(outline)[:1]:
        effect = f"the one below is misread by {winner}, since its own option line is ignored"
        yield from filter(None, [several_sweeps(outline, start.line, effect)])
        lines = [line for line in lines if line.line < start.line]
    for line in lines:
        if (options := Options.of(line)) != outline.header.options:
            message = f"this option line is ignored; the data is read by {winner}"
            found = None if passed else doubt("option-line-conflict", str(options))
            yield at(line, message, doubt=found)


@rule("error", 'give the true resistance, in the file or as in options="GHz S MA R 50"')
def resistance_not_positive(outline: Outline) -> Iterator[Fault]:
    """Every reference resistance, after R or [Reference], is finite and above zero."""
    for node in filter(None, (*outline.header.resistances, outline.first(nodes.Reference))):
        for ohms in filterfalse(is_resistance, node.values):
            codes = (finding.code for finding in outline.document.departures)
            if not (cmath.isnan(ohms) and "bad-number" in codes):
                yield at(node, f"a reference of {ohms:g} ohms has no meaning")


@rule("error", "give one value, or one for each port")
def resistance_count(outline: Outline) -> Iterator[Fault]:
    """R takes one value for all ports or, in version 1.1, one for each."""
    count = len(outline.header.options.resistance)
    if outline.ports and count not in (1, outline.ports):
        message = f"R has {count:,} values for {plural(outline.ports, 'port')}"
        yield Fault(_option_line_number(outline), message)


@rule("deviation", "move R and its values to the end of the line", V1, when=resistance_lists)
def resistance_list_not_last(outline: Outline) -> Iterator[Fault]:
    """A list of resistances ends the option line."""
    for ohms in resistance_lists(outline):
        if ohms is not outline.header.words[-1]:
            yield at(ohms, "options follow the list of resistances")


@rule(
    "deviation",
    "keep the first value after R, and list the ports under [Reference]",
    V2,
    when=resistance_lists,
)
def resistance_list_in_version_2(outline: Outline) -> Iterator[Fault]:
    """In version 2, R has one value. A list is used unless [Reference] is there."""
    for ohms in resistance_lists(outline) if outline.header.version_2 else ():
        yield at(ohms, "R has several values in a version 2 file")


@rule("error", "give one value for each port, even if they are equal", V2, when=has_keywords)
def reference_count(outline: Outline) -> Iterator[Fault]:
    """[Reference] has exactly one value for each single-ended port."""
    keyword = outline.first(nodes.Reference)
    if keyword and outline.ports and len(keyword.values) != outline.ports:
        values, ports = plural(len(keyword.values), "value"), plural(outline.ports, "port")
        yield at(keyword, f"[Reference] has {values} for {ports}")


@rule(
    "error", "check the parameter on the option line, and the port count", when=_is_not_scattering
)
def hybrid_needs_two_ports(outline: Outline) -> Iterator[Fault]:
    """H and G parameters are defined for two ports only."""
    if outline.header.options.parameter in "HG" and outline.ports not in (None, 2):
        message = f"{outline.header.options.parameter} parameters need 2 ports, not {outline.ports}"
        yield Fault(_option_line_number(outline), message)


@rule(
    "advice",
    "if the signs should differ, export the data again as a Full matrix",
    V2,
    when=_is_not_scattering,
)
def hybrid_triangle(outline: Outline) -> Iterator[Fault]:
    """Lower and Upper mirror without a change of sign, but a reciprocal network has H12 = -H21
    and G12 = -G21."""
    keyword = outline.first(nodes.MatrixFormat)
    if keyword and keyword.value != "Full" and outline.header.options.parameter in "HG":
        message = "hybrid parameters are mirrored with no change of sign"
        yield Fault(keyword.line, message, doubt=doubt("hybrid-triangle"))


@rule(
    "advice",
    "if the writer did not normalise, as Xyce does not, pass normalized=False",
    V1,
    when=_is_not_scattering,
)
def denormalized(outline: Outline) -> Iterator[Fault]:
    """In version 1, Y, Z, H and G are in units of R, and are scaled to ohms and siemens on
    reading. With one R for each port, which the specification gives no formula for, element (i,j)
    is scaled by the square roots of Ri and Rj."""
    header, ohms = outline.header, set(outline.header.options.resistance)
    if header.normalized and outline.request.normalized is None and ohms != {1}:
        each = " of each port" if len(ohms) > 1 else ""
        message = f"{header.options.parameter} values are taken as normalised to the R{each}"
        yield Fault(_option_line_number(outline), message)
