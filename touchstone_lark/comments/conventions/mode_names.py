"""Port names that are names of modes, such as Diff1 and Comm1. The rows are then modes."""

import re
from collections.abc import Sequence

from touchstone_lark.comments.convention import Comments, Convention, Data, Meaning
from touchstone_lark.comments.spellings import pairs
from touchstone_lark.comments.undeclared import note_undeclared_modes
from touchstone_lark.network.element_names import Row

# A bare D1 or C1 is more likely a diode or a capacitor, and COM a common terminal.
_MODE = re.compile(
    r"(?i)(?:(?P<d>diff(?:erential)?|dm|d(?=\(|[0-9]+,))|comm(?:on)?|cm|c(?=\(|[0-9]+,))"
    r"(?![a-z])(?P<pair>.*)"
)
_PORTS = re.compile(r"\(?([0-9]{1,6}), ?([0-9]{1,6})\)?")


class ModeNames(Convention):
    def read(self, comments: Comments, data: Data, meaning: Meaning) -> None:
        names = meaning.port_names or ()
        if not (rows := rows_named(names)):
            return
        if data.declares_modes:
            meaning.port_names = None  # They name the rows, and not the single-ended ports.
            return
        first = next(name for name, row in zip(names, rows, strict=True) if row.mode)
        place = next(place for place, text in enumerate(comments.all) if first in text)
        stated = _stated_order(names)
        order, is_sure = pairs.order_of(rows, comments.header, data.ports) or (None, False)
        sign = f"the port names are names of modes ({first})"
        note_undeclared_modes(data, meaning, place, sign, stated or order, is_sure or bool(stated))


def rows_named(names: Sequence[str]) -> list[Row]:
    """Empty unless some pair is named, and each pair has one name for each mode."""
    found = list(map(_MODE.fullmatch, names))
    differential = [match["pair"] for match in found if match and match["d"]]
    common = [match["pair"] for match in found if match and not match["d"]]
    if not differential or sorted(common) != sorted(set(differential)):
        return []
    numbers: dict[str, int] = {}
    rows = []
    for name, match in zip(names, found, strict=True):
        mode, key = ("d" if match["d"] else "c", match["pair"]) if match else ("", f"port {name}")
        rows.append(Row(mode, numbers.setdefault(key, len(numbers) + 1)))
    return rows


def _stated_order(names: Sequence[str]) -> str | None:
    """From names such as D1,2 and c(1,2), if they account for all ports."""
    found = [_PORTS.fullmatch(name[1:]) for name in names]
    members = [(name[0].upper(), m[1], m[2]) for name, m in zip(names, found, strict=True) if m]
    ports = {int(port) for _, *pair in members for port in pair}
    if len(members) != len(names) or ports != set(range(1, len(names) + 1)):
        return None
    return " ".join(f"{mode}{plus},{minus}" for mode, plus, minus in members)
