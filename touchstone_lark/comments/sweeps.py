"""Which comments go with which sweep, in a file that holds several."""

import re
from collections.abc import Sequence

from touchstone_lark.comments.conventions import CONVENTIONS
from touchstone_lark.comments.spellings.hfss import count_about_last_point

__all__ = ["count_about_last_point", "for_earlier_sweeps", "for_later_sweeps", "not_restated"]


def for_later_sweeps(
    header: Sequence[str], above_options: int, labels: Sequence[str], ports: int
) -> list[int]:
    """The places of the header's comments, less those that only label the first sweep.

    `labels` stand above the second sweep. The first is taken to have as many.
    """
    every = range(len(header))
    if {*map(_shape, labels)} & {*map(_shape, header)} - {""}:
        return list(every)
    lasting = _for_all_sweeps(header, above_options, ports)
    remarks = [place for place in reversed(every) if place not in lasting]
    of_first_sweep = set(remarks[: len(labels)])
    return [place for place in every if place not in of_first_sweep]


def for_earlier_sweeps(below_data: Sequence[str], ports: int) -> list[int]:
    """The places of the comments below the last sweep that hold for the whole file."""
    return sorted(_for_all_sweeps(below_data, 0, ports))


def not_restated(common: Sequence[str], own: Sequence[str], ports: int) -> list[int]:
    """The places of the common comments for which a sweep has none of its own."""
    if not (common and own):
        return list(range(len(common)))
    shapes = set(map(_shape, own))
    restated = {place for each in CONVENTIONS for place in each.restated(common, own, ports)}
    kept = (place for place, text in enumerate(common) if _shape(text) not in shapes)
    return [place for place in kept if place not in restated]


def _for_all_sweeps(comments: Sequence[str], above_options: int, ports: int) -> set[int]:
    return {
        place
        for convention in CONVENTIONS
        for place in convention.recognized(comments, ports)
        if place < above_options or not convention.may_label_a_sweep
    }


def _shape(text: str) -> str:
    """What two comments share that give different values for the same thing."""
    return re.sub(r"(?<=[=:]).*|[-+]?[0-9][0-9.]*", "", text)
