"""Comments that are at odds with the data. A comment never changes a number."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import Fault, Finding
from touchstone_lark.diagnostics.wording import printable
from touchstone_lark.network.doubts import AS_TABLE, DECLARE, KINDS, TRANSMISSIONS, doubt
from touchstone_lark.outline.lowering import wave_definition
from touchstone_lark.outline.outline import Outline
from touchstone_lark.rules.book import BOOK, declare, rule
from touchstone_lark.rules.common import at
from touchstone_lark.vendors import doubts, hfss, pairs, renormalization, titles

_TRANSFER_TITLE = r"(?i)(?<![0-9.])[SYZHG]_?(12|21)(?![0-9])"
_NEAR_DATA = 3
_CHECK_SOURCE = "check the source file; if the numbers are right, delete the comment"
_RENORMALIZE = "renormalize(50) or convert --reference 50 refers the data to a plain resistance"


def _has_header_comments(outline: Outline) -> object:
    return outline.comments.header


def _states_impedances(outline: Outline) -> object:
    return outline.comments.impedance_blocks or outline.comments.portz_lines


def _at_comment(
    outline: Outline, place: int, message: str, found: Doubt | None = None, hint: str | None = None
) -> Fault:
    return at(outline.comments.all[place], message, hint, found)


def _impedance_comment(outline: Outline) -> tuple[int, str]:
    if outline.comments.impedance_blocks:
        return hfss.first_block(outline.comments.all.texts, hfss.IMPEDANCE), hfss.IMPEDANCE
    return outline.comments.portz_lines[0], "PortZ"


@rule("advice", _RENORMALIZE, warns=True, when=_states_impedances)
def port_impedance_differs(outline: Outline) -> Iterator[Fault]:
    """HFSS and network analysers can export data that refers to each port's own impedance, and
    say so only in Port Impedance or PortZ comments. `matrix` and `reference` stay as the file
    states them; `port_impedance` has the comments' values."""
    found = outline.port_impedance
    if found is not None and len(outline.header.reference) in (1, outline.ports):
        reference = np.array(outline.header.reference)
        if (np.abs(found - reference) > 1e-6 * np.abs(reference)).any():
            place, label = _impedance_comment(outline)
            message = f"{label} comments contradict the reference; the data may refer to them"
            waves, assumed = wave_definition(outline)
            if assumed and found.imag.any():
                message += f", and {waves} waves are assumed"
            yield _at_comment(outline, place, message)


@rule(
    "advice",
    "the true reference may be in these comments; export again",
    warns=True,
    when=_states_impedances,
)
def port_impedance_unreadable(outline: Outline) -> Iterator[Fault]:
    """Port Impedance comments are used only if each point has one, with a pair of numbers for
    each port or for each element. A PortZ comment needs a value for each port."""
    sound = outline.points and not outline.points.wrong_sizes
    stated = outline.comments.impedance_blocks or (
        outline.comments.portz_lines and not outline.portz_lists_modes
    )
    if sound and stated and outline.port_impedance is None:
        place, label = _impedance_comment(outline)
        message = f"the {label} comments do not match the points and ports"
        yield _at_comment(outline, place, message, doubt("port-impedance-unreadable"))


@rule(
    "advice",
    "export again, renormalised or with the impedance comments",
    warns=True,
    when=_has_header_comments,
)
def port_impedance_missing(outline: Outline) -> Iterator[Fault]:
    """HFSS and CST say in a comment that their data is not renormalised. If no comment gives the
    port impedances, the true reference is not in the file, and `reference` may be wrong."""
    if "normali" not in outline.comments.header_text or outline.header.options.parameter != "S":
        return
    place = None if _states_impedances(outline) else renormalization.denial(outline.comments.header)
    if place is not None:
        message = "the data is not renormalised, and no comment gives the port impedances"
        yield _at_comment(outline, place, message, doubt("port-impedance-missing"))


@rule(
    "advice",
    f"if the titles are right, the elements are swapped; {AS_TABLE}",
    when=_has_header_comments,
)
def column_titles(outline: Outline) -> Iterator[Fault]:
    """The order of the columns comes from the version and [Two-Port Data Order], never from a
    comment. Titles in another order are often wrong, but may show a faulty writer, or ports that
    were saved in another order."""
    found = outline.odd_titles
    # A bare list of elements further up is a list of traces, which may have any order.
    near = len(outline.comments.header) - _NEAR_DATA
    are_titles = found and (found[-1].place >= near or found[-1].heads_columns)
    if are_titles and titles.in_another_order(named := titles.names_in(found), outline.elements):
        form = "{}{}" if len(outline.elements) < 100 else "{},{}"
        read = (form.format(i + 1, j + 1) for i, j in outline.elements)
        moved = [
            (name, element, numbers)
            for name, element, numbers in zip(named, outline.elements, read, strict=True)
            if name.is_mixed or (name.row.number - 1, name.column.number - 1) != element
        ]
        name, _, numbers = moved[0]
        message = f"the titles have {name} where element {numbers} is read"
        about = tuple(sorted((i + 1, j + 1) for _, (i, j), _ in moved))
        yield _at_comment(outline, found[-1].place, message, _swapped(outline, about))
    elif outline.columns_first and (place := _with_12_first(outline.comments.header)) is not None:
        message = "the titles put 12 before 21, but the second pair is read as 21"
        yield _at_comment(outline, place, message, _swapped(outline, TRANSMISSIONS))


def _swapped(outline: Outline, elements: tuple[tuple[int, int], ...]) -> Doubt | None:
    if outline.ports == 2 and elements == TRANSMISSIONS and not outline.transmissions_differ:
        return None
    return doubt("column-titles", elements=elements)


def _with_12_first(comments: Sequence[str]) -> int | None:
    """The place of a comment just above the data that reads like titles, in any wording."""
    for place, text in list(enumerate(comments))[-_NEAR_DATA:]:
        if 0 <= text.find("12") < text.rfind("21") and "11" in text:
            found = re.findall(_TRANSFER_TITLE, text[:1000])
            if found[:1] == ["12"] and "21" in found:
                return place
    return None


@rule(
    "advice", f"say which mode each row holds with {DECLARE}", warns=True, when=_has_header_comments
)
def mixed_mode_undeclared(outline: Outline) -> Iterator[Fault]:
    """Analysers can save mixed-mode data with no [Mixed-Mode Order], and show it only in titles
    such as Sdd21, or in port assignments such as 1 -> D1,2. The rows are then modes, and not the
    single-ended ports that they seem to be."""
    header, ports, found = outline.comments.header, outline.ports or 0, outline.odd_titles
    if outline.declares_modes or not (found or "->" in outline.comments.header_text):
        return
    if (place := pairs.first_assigned_mode(header)) is not None:
        sign = "the port assignments name modes"
        order, is_sure = pairs.assigned_order(header, ports), True
    elif mixed := [(title.place, name) for title in found for name in title.names if name.is_mixed]:
        place, sign = mixed[0][0], f"the titles name mixed-mode data ({mixed[0][1]})"
        order, is_sure = pairs.titled_order(titles.names_in(found), header, ports) or (None, False)
    else:
        return
    hint = f"if the file has both modes of each pair, give their order with {DECLARE}"
    if order:
        hint = f'pass "{order}" as {DECLARE}'
        hint += "" if is_sure else "; the port numbers are a guess, so check them"
    detail = f'it {"is" if is_sure else "may be"} "{order}"' if order else ""
    message = f"{sign}, but no [Mixed-Mode Order] is given"
    yield _at_comment(outline, place, message, doubt("mixed-mode-undeclared", detail), hint)


@rule(
    "advice",
    "use the numbers as a transmission, and do not convert or renormalise them",
    when=_has_header_comments,
)
def one_port_transmission(outline: Outline) -> Iterator[Fault]:
    """Analysers save any one trace as a one-port. If that is a transmission such as S21, it still
    stands where S11 is expected."""
    found = outline.odd_titles if outline.ports == 1 else []
    if found and all(name.row != name.column for name in titles.names_in(found)):
        name = str(found[0].names[0])
        message = f"this one-port holds the transmission {name}, not a reflection"
        transmission = doubt("one-port-transmission", name, trace=name)
        yield _at_comment(outline, found[0].place, message, transmission)


declare(
    "source-doubt",
    "advice",
    """The writer keeps each doubt in a comment, so that the new file warns as its source did. A
    doubt about the numbers themselves is reported under its own code. This code is for one about
    how the source was read or converted, such as a second option line.""",
    _CHECK_SOURCE,
    warns=True,
)


def written_doubts(outline: Outline) -> Iterator[Finding]:
    for place, text in enumerate(outline.comments.all.texts[: len(outline.comments.header)]):
        found = doubts.read(text, outline.ports or 0)
        if found and not (found.code == "mixed-mode-undeclared" and outline.declares_modes):
            is_own = found.code in KINDS and KINDS[found.code].in_data
            code, hint = (found.code, KINDS[found.code].fix) if is_own else ("source-doubt", None)
            message = printable(f"from the source: {found}")
            yield Finding(code, _at_comment(outline, place, message, found, hint))


@BOOK.joint
def first_column_is_no_frequency(outline: Outline) -> Iterator[tuple[str, Fault]]:
    text = outline.comments.header_text
    may_be = ("pow" in text or "time" in text) and not outline.request.options
    if may_be and (found := titles.other_sweep(outline.comments.header)):
        from touchstone_lark.syntax.foreign import other_sweep

        yield "unsupported-format", other_sweep(outline.comments.all[found[0]].line, found[1])
