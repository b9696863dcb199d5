"""The comments of an operation's result."""

from collections.abc import Iterable, Sequence

from touchstone_lark.comments import history
from touchstone_lark.comments.convention import Change
from touchstone_lark.comments.conventions import CONVENTIONS
from touchstone_lark.comments.conventions.doubts import dismissal
from touchstone_lark.comments.conventions.mode_names import rows_named
from touchstone_lark.comments.conventions.port_names import without_names
from touchstone_lark.comments.sorting import Sorted, sort_comments
from touchstone_lark.diagnostics.wording import plural
from touchstone_lark.network.doubts import KINDS
from touchstone_lark.network.model import Network

__all__ = [
    "Change",
    "comments_after",
    "comments_after_dismissing",
    "comments_of_merge",
    "is_outdated",
    "rows_named",
    "without_names",
]


def comments_after(network: Network, change: Change) -> list[str]:
    return _changed(network, change).joined()


def comments_of_merge(parts: Sequence[tuple[Network, Iterable[int]]]) -> list[str]:
    """Each part's remarks, under a heading with its ports in the whole."""
    remarks = []
    for number, (network, ports) in enumerate(parts, 1):
        comments = _changed(network, Change(step=None, new_modes=True))
        if any(comments.remarks) or comments.steps:
            remarks.append(history.part_heading(number, ports, comments.steps))
            remarks += comments.remarks
    steps = [f"merged {plural(len(parts), 'part')}"]
    has_information = any(network.information for network, _ in parts)
    return Sorted({}, steps, remarks, keeps_steps=has_information).joined()


def comments_after_dismissing(network: Network, codes: Iterable[str]) -> Sequence[str]:
    """The comments that caused these doubts are quoted, so that other tools pass over them too."""
    found_again = [code for code in codes if code in KINDS and KINDS[code].in_data]
    if not found_again:
        return network.comments
    comments = sort_comments(network)
    for convention in CONVENTIONS:
        if not set(convention.doubts).isdisjoint(found_again):
            remarks = history.current(comments.remarks)
            comments.quote(remarks[p] for p in convention.recognized(remarks, network.ports))
    comments.steps += map(dismissal, found_again)
    comments.keeps_steps = True
    return comments.joined()


def is_outdated(remark: str) -> bool:
    return any(convention.outdated(remark) for convention in CONVENTIONS)


def _changed(network: Network, change: Change) -> Sorted:
    comments = sort_comments(network)
    for convention, own in comments.own.items():
        comments.set_own(convention, convention.after(own, network, change))
    if change.renumbers:
        comments.quote(comments.remarks)
    elif change.step:
        comments.quote(filter(is_outdated, comments.remarks))
    if change.step:
        comments.steps.append(change.step)
        comments.keeps_steps |= change.is_lossy
    return comments
