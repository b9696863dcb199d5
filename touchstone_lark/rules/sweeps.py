"""What several rules say when the cause of their fault is that a file holds several sweeps."""

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.network.doubts import SPLIT, doubt
from touchstone_lark.outline.outline import Outline
from touchstone_lark.outline.sweeps import sweeps
from touchstone_lark.syntax import nodes


def several_sweeps(
    outline: Outline, line: int, effect: str, read_right: bool = False
) -> Fault | None:
    if (count := len(sweeps(outline))) == 1:
        return None
    code = "several-sweeps" if read_right else "misread-sweeps"
    found = doubt(code, f"there are {count:,} sweeps")
    return Fault(line, f"the file holds {count:,} sweeps; {effect}", 1, SPLIT, 0, found)


def opens_data_twice(outline: Outline) -> bool:
    return any(isinstance(keyword, nodes.NetworkData) for keyword in outline.sections.repeats)
