"""The comments of an operation's result."""

from collections.abc import Iterable, Sequence

from touchstone_lark.comments import history
from touchstone_lark.comments.convention import Change
from touchstone_lark.comments.conventions import CONVENTIONS
from touchstone_lark.comments.sorting import Sorted, sort_comments
from touchstone_lark.diagnostics.wording import plural
from touchstone_lark.network.model import Network

__all__ = ["Change", "comments_after", "comments_of_merge", "is_outdated"]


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
