"""Comments that are at odds with the data. A comment never changes a number."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.outline.file import Outline
from touchstone_lark.outline.lowering import wave_definition
from touchstone_lark.rules.book import BOOK
from touchstone_lark.syntax import nodes
from touchstone_lark.vendors import doubts, hfss, renormalization, titles

_TRANSFER_TITLE = r"(?i)(?<![0-9.])[SYZHG]_?(12|21)(?![0-9])"
_RENORMALIZE = "renormalize(50) or convert --reference 50 refers the data to a plain resistance"
_DECLARE = "mixed_mode_order= or --stored-modes"


def _has_header_comments(file: Outline) -> object:
    return file.header_comments


def _states_impedances(file: Outline) -> object:
    return file.impedance_blocks or file.portz_lines


rule = partial(BOOK.rule, when=_has_header_comments)


def _at_comment(file: Outline, place: int, message: str, hint: str | None = None) -> Fault:
    comment = file.document.comments[place]
    return Fault(comment.line, message, comment.column, hint)


def _impedance_comment(file: Outline) -> tuple[int, str]:
    if file.impedance_blocks:
        return hfss.first_block(file.document.comments.texts, hfss.IMPEDANCE), hfss.IMPEDANCE
    return file.portz_lines[0], "PortZ"


@rule("advice", _RENORMALIZE, warns=True, when=_states_impedances)
def port_impedance_differs(file: Outline) -> Iterator[Fault]:
    """HFSS and network analysers can export data that refers to each port's own impedance, and
    say so only in Port Impedance or PortZ comments. `matrix` and `reference` stay as the file
    states them; `port_impedance` has the comments' values."""
    found = file.port_impedance
    if found is not None and len(file.reference) in (1, file.ports):
        reference = np.array(file.reference)
        if (np.abs(found - reference) > 1e-6 * np.abs(reference)).any():
            place, label = _impedance_comment(file)
            message = f"{label} comments contradict the reference; the data may refer to them"
            waves, assumed = wave_definition(file)
            if assumed and found.imag.any():
                message += f", and {waves} waves are assumed"
            yield _at_comment(file, place, message)


@rule(
    "advice",
    "the true reference may be in these comments; export again",
    warns=True,
    when=_states_impedances,
)
def port_impedance_unreadable(file: Outline) -> Iterator[Fault]:
    """Port Impedance comments are used only if each point has one, with a pair of numbers for
    each port or for each element. A PortZ comment needs a value for each port."""
    sound = file.points and not file.points.misfits
    stated = file.impedance_blocks or (file.portz_lines and not file.portz_lists_modes)
    if sound and stated and file.port_impedance is None:
        place, label = _impedance_comment(file)
        yield _at_comment(file, place, f"the {label} comments do not match the points and ports")


@rule("advice", "export again, renormalised or with the impedance comments", warns=True)
def port_impedance_missing(file: Outline) -> Iterator[Fault]:
    """HFSS and CST say in a comment that their data is not renormalised. If no comment gives the
    port impedances, the true reference is not in the file, and `reference` may be wrong."""
    if "normali" not in file.header_text or file.options.parameter != "S":
        return
    place = None if _states_impedances(file) else renormalization.denial(file.header_comments)
    if place is not None:
        message = "the data is not renormalised, and no comment gives the port impedances"
        yield _at_comment(file, place, message)


@rule("advice", "if the titles are right, S12 and S21 are swapped")
def column_titles(file: Outline) -> Iterator[Fault]:
    """A two-port's column order comes from the version and [Two-Port Data Order], never from a
    comment. Titles in another order are mostly wrong, but may show a faulty writer."""
    if not (file.columns_first and "12" in file.header_text):
        return
    for place, text in list(enumerate(file.header_comments))[-3:]:
        if not 0 <= text.find("12") < text.rfind("21"):
            continue
        found = re.findall(_TRANSFER_TITLE, text[:1000])
        if found[:1] == ["12"] and "21" in found and "11" in text:
            message = "the titles put 12 before 21, but the second pair is read as 21"
            yield _at_comment(file, place, message)


@rule("advice", f"say which mode each row holds with {_DECLARE}", warns=True)
def mixed_mode_undeclared(file: Outline) -> Iterator[Fault]:
    """Analysers can save mixed-mode data with no [Mixed-Mode Order], and show it only in titles
    such as Sdd21. The rows are then modes, and not the single-ended ports that they seem to be."""
    if nodes.MixedModeOrder.name in file.sections.mentioned or file.request.modes is not None:
        return
    for title in titles.naming_modes(file.header_comments)[:1]:
        name = next(name for name in title.names if name.is_mixed)
        message = f"the titles name mixed-mode data ({name}), but no [Mixed-Mode Order] is given"
        hint = f"if the file has both modes of each pair, give their order with {_DECLARE}"
        if suggestion := titles.suggested_order(file.header_comments, file.ports or 0):
            order, pairs_are_stated = suggestion
            hint = f'pass "{order}" as {_DECLARE}'
            hint += "" if pairs_are_stated else "; the port numbers are a guess, so check them"
        yield _at_comment(file, title.place, message, hint)


@rule("advice", "use the numbers as a transmission, and do not convert or renormalise them")
def one_port_transmission(file: Outline) -> Iterator[Fault]:
    """Analysers save any one trace as a one-port. If that is a transmission such as S21, it still
    stands where S11 is expected."""
    if file.ports == 1 and (title := titles.transmission(file.header_comments)):
        message = f"this one-port holds the transmission {title.names[0]}, not a reflection"
        yield _at_comment(file, title.place, message)


@rule("advice", "check the source file; if the numbers are right, delete the comment", warns=True)
def source_doubt(file: Outline) -> Iterator[Fault]:
    """Writing would hide some doubts, such as that of a second option line. The writer keeps each
    in a comment, so that the new file warns as its source did."""
    if doubts.START.lower() in file.header_text:
        for place, text in enumerate(file.header_comments):
            if text.startswith(doubts.START):
                yield _at_comment(file, place, "the source of this file left its numbers in doubt")


@BOOK.joint
def first_column_is_no_frequency(file: Outline) -> Iterator[tuple[str, Fault]]:
    text = file.header_text
    may_be = ("pow" in text or "time" in text) and not file.request.options
    if may_be and (found := titles.other_sweep(file.header_comments)):
        from touchstone_lark.syntax.foreign import other_sweep

        yield "unsupported-format", other_sweep(file.document.comments[found[0]].line, found[1])
