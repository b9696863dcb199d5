"""Which keywords a version 2 file has, in what order and with what arguments."""

from collections.abc import Iterator

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.network.doubts import TRANSMISSIONS, doubt
from touchstone_lark.outline.outline import Outline
from touchstone_lark.rules.book import V2, declare, rule
from touchstone_lark.rules.common import at
from touchstone_lark.rules.sweeps import several_sweeps
from touchstone_lark.rules.text import has_other_text
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.transformer import END_INFORMATION

_ARGUMENTS = {
    **{kind.name: " or ".join(kind.choices) for kind in nodes.Choice.__subclasses__()},
    **{kind.name: "a whole number" for kind in nodes.Count.__subclasses__()},
    nodes.Reference.name: "one resistance for each port",
}
_INFORMATION = (nodes.Information.name, END_INFORMATION)
_OPTIONS_RANK, _HEADER_RANK = 1, 3
_RANKS = {
    nodes.Version.name: 0,
    nodes.NumberOfPorts.name: 2,
    nodes.NetworkData.name: 4,
    nodes.NoiseData.name: 5,
    nodes.End.name: 6,
}


def has_keywords(outline: Outline) -> object:
    return outline.sections.keywords or outline.sections.unreadable


declare(
    "keyword-spelling",
    "deviation",
    """Apart from case, a keyword is spelled exactly: spaces, dashes and underscores are not
    interchangeable, and no space may be next to a bracket. Plain misspellings are read, as is
    libvna's [Two-Port Order].""",
    "use the exact spelling",
    V2,
)
declare("keyword-indented", "deviation", "A keyword starts in column 1.", "remove the indent", V2)
declare(
    "argument-spacing",
    "deviation",
    "A space or a tab separates a keyword from its argument.",
    "put a space after the ]",
    V2,
)
declare(
    "argument-line",
    "deviation",
    """An argument is on its keyword's line; only lists may go on below. The early sparse draft
    allowed the label count on the next line.""",
    "move the argument up",
    V2,
)
declare(
    "data-on-keyword-line",
    "deviation",
    "[Network Data] and [Noise Data] stand alone on their lines.",
    "start the data on the next line",
    V2,
)


def _unbalanced_information(line: nodes.Unreadable) -> bool:
    return line.start == "keyword" and line.keyword in _INFORMATION and not line.word


def lacks(outline: Outline, kind: type[nodes.Keyword]) -> bool:
    """Whether a version 2 file has no such keyword, and no open information block hides it."""
    is_missing = outline.header.version_2 and kind.name not in outline.sections.mentioned
    return is_missing and not ends_in_information(outline)


def ends_in_information(outline: Outline) -> bool:
    if not (lines := outline.sections.unreadable):
        return False
    return _unbalanced_information(lines[-1]) and lines[-1].keyword == nodes.Information.name


def end_of_header(outline: Outline) -> int:
    sections = outline.sections
    return (outline.first(nodes.NetworkData) or sections.network or sections.statements[-1]).line


@rule(
    "error",
    "find out what it means; only if it changes no number, start the line with !",
    V2,
    when=has_other_text,
)
def unknown_keyword(outline: Outline) -> Iterator[Fault]:
    """There are no private keywords outside the information block. An unknown one is not
    skipped, since it may change what the numbers mean."""
    for line in outline.sections.unreadable:
        if line.start == "unknown keyword":
            hint = f"did you mean {line.keyword}?" if line.keyword else None
            yield at(line, f"{quote(line.word)} is not a keyword", hint)


@rule("error", versions=V2, when=has_other_text)
def bad_argument(outline: Outline) -> Iterator[Fault]:
    """Each keyword takes its own kind of argument. The version is 2.0 or 2.1, written exactly so,
    and counts are plain digits."""
    for line in outline.sections.unreadable:
        if line.start == "keyword" and not _unbalanced_information(line):
            problem = f"cannot take {quote(line.word)}" if line.word else "is missing its argument"
            hint = f"it takes {_ARGUMENTS.get(line.keyword or '', 'no argument')}"
            if line.word.startswith("#"):
                hint = "put the option line on a line of its own"
            elif line.keyword == nodes.Version.name:
                hint += "; version 1 has no keywords, and later versions are not supported"
            yield at(line, f"{line.keyword} {problem}", hint)


@rule("error", "close the block with [End Information]", V2, when=has_other_text)
def information_unbalanced(outline: Outline) -> Iterator[Fault]:
    """[Begin Information] and [End Information] come both or not at all, in this order."""
    for line in filter(_unbalanced_information, outline.sections.unreadable):
        if line.keyword == nodes.Information.name:
            yield Fault(line.line, "the information block is never closed")
        elif not outline.sections.broken(nodes.Information):
            message = "[End Information] has no matching Begin keyword"
            yield Fault(line.line, message, hint="open the block with [Begin Information]")


@rule("error", "give a count of 1 or more", V2, when=has_keywords)
def count_zero(outline: Outline) -> Iterator[Fault]:
    """The numbers of ports, frequencies, noise frequencies and sparse labels are at least 1."""
    for keyword in outline.sections.keywords:
        if isinstance(keyword, nodes.Count) and keyword.value == 0:
            yield at(keyword, f"{keyword.name} is 0")


@rule(
    "error",
    "put [Version] first, with the version that the file was written in",
    when=has_keywords,
)
def version_missing(outline: Outline) -> Iterator[Fault]:
    """Version 1 has no keywords, and version 2 starts with [Version]. The two scale Y, Z and
    noise data differently, so the version is not guessed."""
    if nodes.Version.name not in outline.sections.mentioned:
        for keyword in outline.sections.keywords[:1]:
            hint = f"put [Version] {'2.1' if outline.header.mapping else '2.0'} first"
            if not outline.header.version_2:
                hint += ", and add the other keywords; Y, Z, H, G and noise are then in ohms"
            message = f"{keyword.name} is used, but the file has no [Version]"
            yield Fault(keyword.line, message, hint=hint)


@rule("error", "add [Number of Ports] after the option line", V2, when=has_keywords)
def ports_missing(outline: Outline) -> Iterator[Fault]:
    """[Number of Ports] is required, since version 2 data may be laid out in any way."""
    if lacks(outline, nodes.NumberOfPorts):
        yield Fault(end_of_header(outline), "[Number of Ports] is missing")


@rule("deviation", "add the keyword above this line", V2, when=has_keywords)
def keyword_missing(outline: Outline) -> Iterator[Fault]:
    """[Number of Frequencies] and [Network Data] are required. Noise data needs both [Number of
    Noise Frequencies] and [Noise Data]. The data itself shows what each would have said."""
    for kind in (nodes.NumberOfFrequencies, nodes.NetworkData):
        if outline.sections.network and lacks(outline, kind):
            yield Fault(end_of_header(outline), f"{kind.name} is missing")
    if outline.noise_lines and lacks(outline, nodes.NumberOfNoiseFrequencies):
        yield Fault(end_of_header(outline), "[Number of Noise Frequencies] is missing")
    if outline.noise_lines and lacks(outline, nodes.NoiseData):
        yield Fault(outline.noise_lines.line, "[Noise Data] is missing")


@rule("deviation", "make sure that the last number is whole, then add [End]", V2, when=has_keywords)
def end_missing(outline: Outline) -> Iterator[Fault]:
    """[End] closes the file. Without it, the last number may have been cut short."""
    data = outline.noise_lines or outline.sections.network
    if data and lacks(outline, nodes.End):
        yield Fault(int(data.lines[-1]), "the file stops without [End]")


@rule(
    "deviation",
    "move [End] down if this belongs to the file; else start each line with !",
    V2,
    when=has_keywords,
)
def after_end(outline: Outline) -> Iterator[Fault]:
    """Only comments may follow [End]. Anything else there is ignored."""
    for statement in outline.sections.after_end[:1]:
        line, message = statement.line, "all that follows [End] is ignored"
        fault = Fault.on_line(line, message, doubt("after-end"))
        yield several_sweeps(outline, line, message) or fault


@rule(
    "deviation",
    "add [Two-Port Data Order] 21_12, or 12_21 if S12 comes second",
    V2,
    when=has_keywords,
)
def two_port_order_missing(outline: Outline) -> Iterator[Fault]:
    """A two-port says whether N12 or N21 comes second. If it does not, it is read as 21_12,
    the order of version 1."""
    if outline.ports == 2 and lacks(outline, nodes.TwoPortDataOrder):
        line, message = end_of_header(outline), "[Two-Port Data Order] is missing"
        if outline.columns_first:
            found = doubt("two-port-order-missing", elements=TRANSMISSIONS)
            matters = outline.transmissions_differ
            yield Fault(line, f"{message}, so 21_12 is assumed", doubt=found if matters else None)
        else:
            hint = "add [Two-Port Data Order] 12_21; it changes nothing here"
            yield Fault(line, message, hint=hint)


@rule("deviation", "remove the keyword", V2, when=has_keywords)
def two_port_order_unexpected(outline: Outline) -> Iterator[Fault]:
    """[Two-Port Data Order] is for two ports only. Other matrices always run row by row."""
    keyword = outline.first(nodes.TwoPortDataOrder)
    if keyword and outline.ports not in (None, 2):
        yield Fault(keyword.line, f"{keyword.name} is ignored in a {outline.ports}-port file")


def repeats(outline: Outline) -> Iterator[tuple[nodes.Keyword, nodes.Keyword, bool]]:
    """Each repeated keyword with its first, and whether the repeat changes nothing."""
    for keyword in outline.sections.repeats:
        first = outline.sections.first_keywords[keyword.name]
        opens_data = isinstance(keyword, nodes.NetworkData | nodes.NoiseData)
        same = keyword.same_arguments(first) and not opens_data
        yield keyword, first, same or isinstance(keyword, nodes.Information)


@rule(
    "deviation",
    "remove the repeat, or join the two information blocks",
    V2,
    when=has_keywords,
)
def keyword_repeated(outline: Outline) -> Iterator[Fault]:
    """A keyword appears once. A repeat with the same argument does no harm."""
    for keyword, first, harmless in repeats(outline):
        if harmless:
            yield Fault(keyword.line, f"{keyword.name} is on line {first.line} already")


@rule("error", "keep the one that is true", V2, when=has_keywords)
def keyword_conflict(outline: Outline) -> Iterator[Fault]:
    """A keyword appears once. If a repeat has another argument or opens more data, either one
    could be meant."""
    conflicts = [(keyword, first) for keyword, first, harmless in repeats(outline) if not harmless]
    for keyword, _ in conflicts[:1]:
        if cause := several_sweeps(outline, keyword.line, "each has its own header"):
            yield cause
            return
    for keyword, first in conflicts:
        if isinstance(keyword, nodes.NetworkData | nodes.NoiseData):
            message = f"a second data section starts here; the first is on line {first.line}"
            yield Fault(keyword.line, message, hint="put each data section in a file of its own")
        else:
            yield Fault(keyword.line, f"{keyword.name} differs from the one on line {first.line}")


@rule("deviation", versions=V2, when=has_keywords)
def keyword_order(outline: Outline) -> Iterator[Fault]:
    """The order is [Version], the option line, [Number of Ports], the other header keywords in
    any order, [Network Data], [Noise Data], [End]."""
    latest = (0, "")
    for node in outline.sections.statements if outline.header.version_2 else ():
        if isinstance(node, nodes.Keyword) and node is outline.sections.first_keywords[node.name]:
            here = (rank(node), node.name)
        elif node is outline.header.option_line:
            here = (rank(node), "the option line")
        else:
            continue
        if here[0] < latest[0]:
            hint = f"move it above {latest[1]}"
            yield at(node, f"{here[1]} comes after {latest[1]}", hint)
        elif here[0] > latest[0]:
            latest = here


def rank(node: nodes.Statement) -> int:
    if isinstance(node, nodes.Keyword):
        return _RANKS.get(node.name, _HEADER_RANK)
    return _OPTIONS_RANK if isinstance(node, nodes.OptionLine) else _RANKS[nodes.End.name]
