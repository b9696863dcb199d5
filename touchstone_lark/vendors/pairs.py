"""Which ports make each pair, in mixed-mode data that has no [Mixed-Mode Order]."""

import re
from collections.abc import Sequence
from itertools import islice

from touchstone_lark.network.element_names import Name

_PAIR = (
    r"(?i)\b(?:logical|balanced|bal|differential|diff|pair)\W{0,2}(?:port\W{0,2})?(\d+)"
    r"\s*(?:[=:(]|->|is)[\s(]*(?:physical\W{0,2})?(?:ports?\W{0,2})?(\d+)\s*(?:[,&/-]|and)\s*(\d+)"
)
# Rohde & Schwarz: "1 -> D1,2" says that row 1 is a mode of the analyser's ports 1 and 2.
_ASSIGNMENT = re.compile(r"([0-9]{1,6})\s*->\s*(?:([DC])([0-9]{1,6}),\s*|S?)([0-9]{1,6})")


def first_assigned_mode(comments: Sequence[str]) -> int | None:
    """The place of the first port assignment that names a mode."""
    found = enumerate(map(_ASSIGNMENT.fullmatch, comments))
    return next((place for place, assignment in found if assignment and assignment[2]), None)


def assigned_order(comments: Sequence[str], ports: int) -> str | None:
    """The order that the port assignments give, with the ports numbered from 1."""
    found = sorted(filter(None, map(_ASSIGNMENT.fullmatch, comments)), key=lambda m: int(m[1]))
    rows = [(m[2] or "S", [int(port) for port in m.group(3, 4) if port]) for m in found]
    used = sorted({port for _, members in rows for port in members})
    if not len(rows) == len(used) == ports:
        return None
    return " ".join(
        mode + ",".join(str(used.index(port) + 1) for port in members) for mode, members in rows
    )


def titled_order(
    names: Sequence[Name], comments: Sequence[str], ports: int
) -> tuple[str, bool] | None:
    """The order that titles show, and whether the comments name the ports of each pair too."""
    # In any layout, the diagonal comes in the order of the rows.
    rows = [name.row for name in names if name.row == name.column]
    pairs = {row.number for row in rows if row.mode == "d"}
    if len(rows) != ports or not pairs or pairs != {row.number for row in rows if row.mode == "c"}:
        return None
    named = {int(n): (int(p), int(m)) for n, p, m in re.findall(_PAIR, "\n".join(comments))}
    taken = {port for number in pairs for port in named.get(number, ())}
    stated = len(taken & set(range(1, ports + 1))) == 2 * len(pairs)
    free = (port for port in range(1, ports + 1) if not (stated and port in taken))
    members: dict[tuple[int, bool], tuple[int, ...]] = {}
    for key in sorted({(row.number, row.mode in ("d", "c")) for row in rows}):
        members[key] = named[key[0]] if stated and key[1] else (*islice(free, 1 + key[1]),)
    order = (
        (mode or "s").upper() + ",".join(map(str, members[number, mode in ("d", "c")]))
        for mode, number in rows
    )
    return " ".join(order), stated
