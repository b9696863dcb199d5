"""A reason to think that numbers do not mean what they seem to."""

from dataclasses import dataclass

from touchstone_lark.diagnostics.wording import listed


@dataclass(frozen=True, slots=True)
class Doubt:
    """It is about these `ports` or these (row, column) `elements`, from 1, or else about all.

    `trace` is the true name of a one-port's only element, such as "S21".
    """

    code: str
    message: str
    ports: tuple[int, ...] = ()
    elements: tuple[tuple[int, int], ...] = ()
    trace: str = ""

    def __str__(self) -> str:
        about = ""
        if self.elements:
            about = f" (elements {listed(f'{i},{j}' for i, j in self.elements)})"
        elif self.ports:
            about = f" (ports {listed(map(str, self.ports))})"
        return f"[{self.code}] {self.message}{about}"
