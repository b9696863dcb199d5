"""Which comments go with which sweep, in a file that holds several."""

import re
from collections.abc import Sequence

from touchstone_lark.comments.conventions import CONVENTIONS
from touchstone_lark.comments.spellings.hfss import count_about_last_point

__all__ = ["count_about_last_point", "for_later_sweeps", "not_restated"]


def for_later_sweeps(header: Sequence[str], labels: Sequence[str], ports: int) -> list[int]:
    """The places of the header's comments, less those that only label the first sweep.

    `labels` stand above the second sweep. The first is taken to have as many.
    """
    every = range(len(header))
    if {*map(_shape, labels)} & {*map(_shape, header)} - {""}:
        return list(every)
    lasting = {place for each in CONVENTIONS for place in each.for_all_sweeps(header, ports)}
    remarks = [place for place in reversed(every) if place not in lasting]
    of_first_sweep = set(remarks[: len(labels)])
    return [place for place in every if place not in of_first_sweep]


def not_restated(texts: Sequence[str], common: Sequence[int], own: range) -> list[int]:
    """A sweep's own comment takes the place of a common one with the same shape."""
    shapes = {_shape(texts[place]) for place in own}
    return [place for place in common if _shape(texts[place]) not in shapes]


def _shape(text: str) -> str:
    """What two comments share that give different values for the same thing."""
    return re.sub(r"(?<=[=:]).*|[-+]?[0-9][0-9.]*", "", text)
