"""Rohde & Schwarz's port assignments: "1 -> D1,2" says that row 1 is a mode of ports 1 and 2."""

import re
from collections.abc import Iterable, Sequence

from touchstone_lark.comments.convention import Comments, Convention, Data, Meaning
from touchstone_lark.comments.undeclared import note_undeclared_modes

_ASSIGNMENT = re.compile(r"([0-9]{1,6})\s*->\s*(?:([DC])([0-9]{1,6}),\s*|S?)([0-9]{1,6})")


class ModeAssignments(Convention):
    doubts = ("mixed-mode-undeclared",)

    def read(self, comments: Comments, data: Data, meaning: Meaning) -> None:
        if "->" not in comments.header_text:
            return
        for place, assignment in enumerate(map(_ASSIGNMENT.fullmatch, comments.header)):
            if assignment and assignment[2]:
                sign, order = "the port assignments name modes", _order(comments.header, data.ports)
                note_undeclared_modes(data, meaning, place, sign, order, is_sure=True)
                return

    def recognized(self, header: Sequence[str], ports: int) -> Iterable[int]:
        return [place for place, text in enumerate(header) if _ASSIGNMENT.fullmatch(text)]


def _order(comments: Sequence[str], ports: int) -> str | None:
    """With the ports numbered from 1."""
    found = sorted(filter(None, map(_ASSIGNMENT.fullmatch, comments)), key=lambda m: int(m[1]))
    rows = [(m[2] or "S", [int(port) for port in m.group(3, 4) if port]) for m in found]
    used = sorted({port for _, members in rows for port in members})
    if not len(rows) == len(used) == ports:
        return None
    return " ".join(
        mode + ",".join(str(used.index(port) + 1) for port in members) for mode, members in rows
    )
