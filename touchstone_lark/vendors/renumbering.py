"""Which comments stay true when the ports get other numbers."""

from collections.abc import Sequence

from touchstone_lark.diagnostics.wording import plural, quote
from touchstone_lark.vendors import doubts, names, portz, titles


def still_true(comments: Sequence[str], ports: int) -> tuple[list[str], list[str]]:
    """The comments that stay, and those that are lost. Titles and port names are written anew."""
    others = titles.without_titles(names.without_port_names(comments, ports))
    true = set(titles.without_element_names(names.without_port_numbers(others, ports)))
    # A PortZ comment that is still here is either new, or could not be read and is a doubt.
    true.update(others[place] for place in portz.lines(others))
    true.update(text for text in others if text.startswith(doubts.START))
    return [t for t in others if t in true], [t for t in others if t not in true]


def loss(lost: Sequence[str]) -> str:
    count = plural(len(lost), "comment")
    return f"left out {count} with the old port numbers, such as {quote(lost[0])}"
