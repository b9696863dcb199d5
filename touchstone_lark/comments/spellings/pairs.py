"""Which ports make each pair, in mixed-mode data that has no [Mixed-Mode Order]."""

import re
from collections.abc import Sequence
from itertools import islice

from touchstone_lark.network.element_names import Row

_PAIR = (
    r"(?i)\b(?:logical|balanced|bal|differential|diff|pair)\W{0,2}(?:port\W{0,2})?(\d+)"
    r"\s*(?:[=:(]|->|is)[\s(]*(?:physical\W{0,2})?(?:ports?\W{0,2})?(\d+)\s*(?:[,&/-]|and)\s*(\d+)"
)


def names_a_pair(text: str) -> bool:
    return bool(re.search(_PAIR, text))


def order_of(rows: Sequence[Row], comments: Sequence[str], ports: int) -> tuple[str, bool] | None:
    """The order of rows with these names, and whether the comments name the ports of each pair."""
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
