"""Network data: the port count, and the size and number of points."""

import sys
from bisect import bisect_left
from collections.abc import Iterator

from touchstone_lark._limits import raise_limit
from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import plural
from touchstone_lark.outline.outline import Outline
from touchstone_lark.rules.book import V1, V2, rule
from touchstone_lark.rules.keywords import ends_in_information, has_keywords
from touchstone_lark.rules.sweeps import opens_data_twice, several_sweeps
from touchstone_lark.syntax import nodes


def _line_of_ports(outline: Outline) -> int:
    node = outline.first(nodes.NumberOfPorts) or outline.sections.network
    return node.line if node else 1


def _has_no_port_count(outline: Outline) -> bool:
    return outline.ports is None


def _stray_lines(outline: Outline) -> list[int]:
    return [line.line for line in outline.sections.unreadable if line.start == "text"]


@rule("error", "the export may have been cut short; make it again")
def no_data(outline: Outline) -> Iterator[Fault]:
    """A file holds at least one point of network data."""
    sections = outline.sections
    if not (sections.network or sections.misplaced_data or ends_in_information(outline)):
        line = sections.statements[-1].line if sections.statements else 1
        yield Fault(line, "the file has no network data")
    elif sections.network and sections.network is outline.noise_lines:
        message = "every line has five numbers, as noise data has, so there is no network data"
        hint = "put the S-parameters above the noise data; "
        hint += "if these are S11 and S21 alone, add S12 and S22"
        yield Fault(sections.network.line, message, hint=hint, word=0)


@rule(
    "error",
    "move [Network Data] above these numbers if they are data; else start them with !",
    V2,
    when=has_keywords,
)
def data_misplaced(outline: Outline) -> Iterator[Fault]:
    """Where [Network Data] is there, no data stands above it."""
    for data in outline.sections.misplaced_data:
        yield Fault.on_line(data.line, "these numbers are not under any keyword")


@rule("error", raise_limit("ports"), when=_has_no_port_count)
def too_many_ports(outline: Outline) -> Iterator[Fault]:
    """The port count is above `Limits.ports`."""
    ports, limit = outline.port_count.claimed, outline.request.limits.ports
    if ports and ports > limit:
        yield Fault(_line_of_ports(outline), f"{ports:,} ports are above the limit of {limit:,}")


@rule("error", "name the file .sNp, or pass ports=N or --ports N", V1, when=_has_no_port_count)
def port_count_unknown(outline: Outline) -> Iterator[Fault]:
    """Version 1 does not state its port count. It comes from the caller, else from an .sNp name,
    else from the layout: a line with an odd count starts a point of 2n^2 + 1 numbers."""
    data, count = outline.sections.network, outline.port_count
    if data and not (outline.header.version_2 or count.claimed or count.transposed):
        message = "neither the name nor the layout of the data gives the port count"
        yield Fault(data.line, message, word=0)


@rule("error")
def port_count_mismatch(outline: Outline) -> Iterator[Fault]:
    """The port count that the caller gives, or the name of a version 1 file, must fit the file.
    Three one-port points would otherwise pass for one two-port point."""
    asked, stated = outline.request.ports, outline.port_count.claimed
    if outline.port_count.evidence and outline.port_count.contradicted:
        found = outline.port_count.evidence.ports
        source = "as was passed" if asked else "as the name says"
        message = f"the data is laid out for {plural(found, 'port')}, not {stated} {source}"
        hint = f"if no data is missing, name the file .s{found}p or pass ports={found}"
        yield Fault(_line_of_ports(outline), message, hint=hint, word=0)
    elif asked and stated and asked != stated:
        message = f"the file has {plural(stated, 'port')}, not {asked} as was passed"
        yield Fault(_line_of_ports(outline), message, hint="leave out the port count")


@rule("advice", "end the name in .ts, or in .sNp with the true N")
def extension_mismatch(outline: Outline) -> Iterator[Fault]:
    """[Number of Ports], or the caller's count, wins over an .sNp name. Other tools may believe
    the name."""
    named = outline.port_count.named
    if named and outline.ports and named != outline.ports:
        message = f"the name says {plural(named, 'port')}, but the file has {outline.ports}"
        yield Fault(_line_of_ports(outline), message)


@rule("error", "look for a lost or extra value, and check the port count")
def point_size(outline: Outline) -> Iterator[Fault]:
    """A point starts a line and has a frequency and one pair for each stored element or sparse
    label. The line where a short or long point starts is reported."""
    if not (points := outline.points) or not points.wrong_sizes:
        return
    lines = points.data.lines
    if outline.ports == 1 and len(lines) > 1 and (points.data.counts == 5).all():
        message = "every line has 5 numbers, not 3 for 1 port: this looks like half a two-port"
        hint = "if these are S11 and S21, add S12 and S22 and name the file .s2p"
        yield Fault(int(lines[0]), message, hint=hint, word=0)
        return
    explained = sorted([*points.data.damaged, *_stray_lines(outline), sys.maxsize])
    labels, ports = plural(points.size // 2, "label"), plural(outline.ports or 0, "port")
    what = labels if outline.header.mapping else ports
    for start, stop, numbers in points.wrong_sizes:
        next_point = lines[stop] if stop < len(lines) else sys.maxsize
        if explained[bisect_left(explained, lines[start - 1] + 1 if start else 0)] >= next_point:
            message = f"this point has {plural(numbers, 'number')}, not {points.size:,} for {what}"
            yield Fault.on_line(int(lines[start]), message)


@rule(
    "error",
    "if the file was cut short, export it again; else correct the count",
    V2,
    when=has_keywords,
)
def frequency_count(outline: Outline) -> Iterator[Fault]:
    """[Number of Frequencies] equals the number of points. A mismatch is often the only sign of
    a truncated file."""
    keyword, points = outline.first(nodes.NumberOfFrequencies), outline.points
    if keyword and points and not points.wrong_sizes and keyword.value not in (0, points.count):
        found = plural(points.count, "point")
        if not _stray_lines(outline) and not opens_data_twice(outline):
            message = f"{keyword.name} is {keyword.value:,}, but there are {found}"
            yield several_sweeps(outline, keyword.line, message) or Fault(keyword.line, message)


@rule(
    "error",
    "transpose the table, so that each line starts with its frequency",
    V1,
    when=_has_no_port_count,
)
def data_transposed(outline: Outline) -> Iterator[Fault]:
    """A table saved with one column for each frequency can have lines of the right length by
    chance. It shows by a first line that rises like a sweep, above a first column that does not."""
    if outline.port_count.transposed:
        message = "this line holds all the frequencies: the table is transposed"
        yield Fault(_line_of_ports(outline), message)
