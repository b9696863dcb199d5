"""Comments that are at odds with the data. A comment never changes a number."""

import re
from collections.abc import Iterator

import numpy as np

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.outline.file import Outline
from touchstone_lark.rules.book import rule
from touchstone_lark.syntax import vendor

_TRANSFER_TITLE = re.compile(r"(?<![0-9.])[SYZHG]_?(12|21)(?![0-9])", re.I)
_RENORMALIZE = "renormalize(50) or convert --reference 50 refers the data to a plain resistance"


def _at_impedance(file: Outline, message: str) -> Fault:
    comments = file.document.comments
    comment = comments[vendor.first_impedance_comment(comments.texts)]
    return Fault(comment.line, message, comment.column)


@rule("advice", _RENORMALIZE, warns=True)
def port_impedance_differs(file: Outline) -> Iterator[Fault]:
    """HFSS can export data that refers to each port's own impedance, and says so only in
    comments. `matrix` and `reference` stay as the file states them; `port_impedance` has the
    comments' values."""
    found = file.port_impedance
    if found is not None and len(file.reference) in (1, file.ports):
        reference = np.array(file.reference)
        if (np.abs(found - reference) > 1e-6 * np.abs(reference)).any():
            message = "Port Impedance comments contradict the reference; the data may refer to them"
            yield _at_impedance(file, message)


@rule("advice", "the true reference may be in these comments; export again", warns=True)
def port_impedance_unreadable(file: Outline) -> Iterator[Fault]:
    """Port Impedance comments are used only if each point has one, with a pair of numbers for
    each port or for each element."""
    sound = file.points and not file.points.misfits
    if sound and file.impedance_blocks and file.port_impedance is None:
        yield _at_impedance(file, "the Port Impedance comments do not match the points and ports")


@rule("advice", "export again, renormalised or with the impedance comments", warns=True)
def port_impedance_missing(file: Outline) -> Iterator[Fault]:
    """HFSS says in a comment that its data is not renormalised. If no Port Impedance comments
    follow, the true reference is not in the file, and `reference` may be wrong."""
    index = vendor.not_renormalized_comment(file.header_comments)
    if index is not None and file.options.parameter == "S" and not file.impedance_blocks:
        comment = file.document.comments[index]
        message = "the data is not renormalised, and no comment gives the port impedances"
        yield Fault(comment.line, message, comment.column)


@rule("advice", "if the titles are right, S12 and S21 are swapped")
def column_titles(file: Outline) -> Iterator[Fault]:
    """A two-port's column order comes from the version and [Two-Port Data Order], never from a
    comment. Titles in another order are mostly wrong, but may show a faulty writer."""
    if not file.columns_first:
        return
    for index, text in list(enumerate(file.header_comments))[-3:]:
        titles = _TRANSFER_TITLE.findall(text[:1000])
        if titles[:1] == ["12"] and "21" in titles and "11" in text:
            comment = file.document.comments[index]
            message = "the titles put 12 before 21, but the second pair is read as 21"
            yield Fault(comment.line, message, comment.column)
