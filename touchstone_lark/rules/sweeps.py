"""What several rules say when the cause of their fault is that a file holds several sweeps."""

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.network.sweeps import SPLIT
from touchstone_lark.outline.file import Outline
from touchstone_lark.syntax import nodes


def several_sweeps(file: Outline, line: int, effect: str) -> Fault | None:
    from touchstone_lark.outline.sweeps import sweeps  # Most files never need it.

    count = len(sweeps(file))
    return (
        Fault(line, f"the file holds {count:,} sweeps; {effect}", 1, SPLIT, 0)
        if count > 1
        else None
    )


def opens_data_twice(file: Outline) -> bool:
    return sum(isinstance(keyword, nodes.NetworkData) for keyword in file.sections.keywords) > 1
