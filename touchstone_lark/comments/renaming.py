"""Which comments name the ports, for an edit that gives them other names."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from touchstone_lark.comments import history
from touchstone_lark.comments.conventions import port_names
from touchstone_lark.comments.conventions.port_names import naming_comments

__all__ = ["OldNames", "mentions", "naming_comments", "old_names"]


class OldNames(NamedTuple):
    """The `places` of all comments that name ports. Some of them are `saying_more`."""

    places: list[int]
    saying_more: list[int]


def old_names(texts: Sequence[str], names: Sequence[str], ports: int) -> OldNames:
    """`names` are those that the file is read with. A list that misses some ports counts too."""
    giving: set[str] = set()
    for part in (texts, list(filter(history.is_quoted, texts))) if names else ():
        giving |= set(part) - set(port_names.without_names(part, names))
    places = [p for p, text in enumerate(texts) if text in giving or port_names.is_ours(text)]
    plain = port_names.only_naming(texts, ports)
    more = (p for p in places if texts[p] not in plain and not history.is_quoted(texts[p]))
    return OldNames(places, list(more))


def mentions(texts: Sequence[str], names: Sequence[str]) -> Iterator[tuple[int, str]]:
    """The place of each comment that has one of these names as a word, and the name."""
    words = [re.escape(name) for name in names if len(name) > 1 and not name.isdigit()]
    pattern = re.compile(rf"(?<![^\W_])(?:{'|'.join(words)})(?![^\W_])")
    for place, text in enumerate(texts if words else ()):
        if found := pattern.search(text):
            yield place, found[0]
