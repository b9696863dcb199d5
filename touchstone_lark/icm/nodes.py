"""The typed AST of a connector model file. It can hold a wrong file."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

from touchstone_lark._pickles import with_later_fields
from touchstone_lark.diagnostics.findings import Finding
from touchstone_lark.syntax.nodes import Comments, Node


@with_later_fields
@dataclass(frozen=True, slots=True)
class Statement(Node):
    """`keyword` is in the draft's spelling."""

    keyword: str


S = TypeVar("S", bound=Statement)


@with_later_fields
@dataclass(frozen=True, slots=True)
class Unreadable(Statement):
    """A line that fits no production, at `word`. `keyword` is the one it has or seems to mean."""

    word: str
    unknown_keyword: bool = False


@with_later_fields
@dataclass(frozen=True, slots=True)
class Text(Statement):
    """A keyword with a word, a name, a line or lines of text."""

    lines: tuple[str, ...]

    @property
    def text(self) -> str:
        return "\n".join(self.lines)


@with_later_fields
@dataclass(frozen=True, slots=True)
class ScaledSection(Text):
    """[Begin_Cn_Section] with a multiplier. The text is the name."""

    multiplier: float


@with_later_fields
@dataclass(frozen=True, slots=True)
class End(Statement):
    words: tuple[str, ...]


@with_later_fields
@dataclass(frozen=True, slots=True)
class ListedModel(Node):
    name: str
    mating: str
    slew_time: float | None
    image: str | None


@with_later_fields
@dataclass(frozen=True, slots=True)
class ModelList(Statement):
    entries: tuple[ListedModel, ...]


@with_later_fields
@dataclass(frozen=True, slots=True)
class ModelHead(Statement):
    name: str
    pin_map: str
    phy_map: str
    type: str
    ratio: str | None


@with_later_fields
@dataclass(frozen=True, slots=True)
class Size(Statement):
    """One count, the ends of a range, or none for VARIABLE. [Bandwidth] is one too."""

    counts: tuple[int, ...]


@with_later_fields
@dataclass(frozen=True, slots=True)
class Formula(Node):
    """The prefix, then per_column * i + per_last_column * LASTCOL + offset."""

    prefix: str
    per_column: int
    per_last_column: int
    offset: int


@with_later_fields
@dataclass(frozen=True, slots=True)
class AutoRow(Node):
    index: Formula
    pin: Formula
    signal: Formula | str


@with_later_fields
@dataclass(frozen=True, slots=True)
class AutoMap(Statement):
    rows: tuple[AutoRow, ...]


@with_later_fields
@dataclass(frozen=True, slots=True)
class Swath(Statement):
    rows: int
    columns: int
    left: int
    right: int
    top: int
    bottom: int


@with_later_fields
@dataclass(frozen=True, slots=True)
class Step(Node):
    multiplier: float
    section: str


@with_later_fields
@dataclass(frozen=True, slots=True)
class Path(Statement):
    """Cn_Section or Cn_Stub. `continues` if its last line ends in a continuation mark."""

    steps: tuple[Step, ...]
    continues: bool


@with_later_fields
@dataclass(frozen=True, slots=True)
class Pin(Node):
    index: int
    name: str
    signal: str


@with_later_fields
@dataclass(frozen=True, slots=True)
class PinMap(Statement):
    name: str
    pins: tuple[Pin, ...]


@with_later_fields
@dataclass(frozen=True, slots=True)
class PhyRow(Statement):
    number: int
    pins: tuple[str, ...]


@with_later_fields
@dataclass(frozen=True, slots=True)
class NumberLine(Node):
    values: tuple[float, ...]


@with_later_fields
@dataclass(frozen=True, slots=True)
class NamedEntry(NumberLine):
    """A line of a Sparse_matrix that names its column by a pin. It has one value."""

    pin: str


@with_later_fields
@dataclass(frozen=True, slots=True)
class MatrixHead(Statement):
    """`format` is Diagonal, Banded, Sparse or Full."""

    format: str
    numbers: tuple[NumberLine, ...]


@with_later_fields
@dataclass(frozen=True, slots=True)
class Row(Statement):
    number: int
    numbers: tuple[NumberLine, ...]


@with_later_fields
@dataclass(frozen=True, slots=True)
class Block(Statement):
    """A Begin keyword's statement, what follows it, and its End if it has one."""

    head: Statement
    body: tuple[Statement, ...]
    end: Statement | None

    def all(self, kind: type[S], *keywords: str) -> list[S]:
        """Children of a kind, with one of these keywords if any is given."""
        found = (statement for statement in self.body if isinstance(statement, kind))
        return [statement for statement in found if not keywords or statement.keyword in keywords]

    def first(self, kind: type[S], *keywords: str) -> S | None:
        return next(iter(self.all(kind, *keywords)), None)

    def walk(self) -> Iterator[tuple["Block", Statement]]:
        """Every statement below, in file order, with the block that holds it."""
        for statement in self.body:
            yield self, statement
            if isinstance(statement, Block):
                yield from statement.walk()


@dataclass(frozen=True, slots=True)
class Document:
    """`root` holds the statements up to [End]; `after_end` is the line of any text after that."""

    root: Block
    after_end: int | None
    comments: Comments
    departures: tuple[Finding, ...]
