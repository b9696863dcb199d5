"""The typed AST of a Touchstone file. It can hold a wrong file. Lines and columns count from 1."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from typing import ClassVar, Literal, Self, overload

import numpy as np
from numpy.typing import NDArray

from touchstone_lark._pickles import with_later_fields
from touchstone_lark.diagnostics.findings import Finding
from touchstone_lark.diagnostics.span import Span


@with_later_fields
@dataclass(frozen=True, slots=True)
class Node:
    """The end is one past its last character. A node that 1.0 stored ends where it starts."""

    line: int
    column: int
    end_line: int = field(default=0, kw_only=True, compare=False, repr=False)
    end_column: int = field(default=0, kw_only=True, compare=False, repr=False)

    @property
    def span(self) -> Span:
        return Span(self.line, self.column, self.end_line, self.end_column)

    def ending_with(self, last: Span) -> Self:
        return replace(self, end_line=last.end_line, end_column=last.end_column)


@with_later_fields
@dataclass(frozen=True, slots=True)
class Comment(Node):
    """Its span runs from the mark to the end of the text."""

    text: str


@with_later_fields
@dataclass(frozen=True, slots=True)
class Comments(Sequence[Comment]):
    """All comments, held column by column, because a file may have one on every line.

    `columns` are those of the marks, and `text_columns` those of the texts.
    """

    lines: Sequence[int] = ()
    columns: Sequence[int] = ()
    texts: tuple[str, ...] = ()
    text_columns: Sequence[int] = field(default=(), compare=False, repr=False)

    def __len__(self) -> int:
        return len(self.texts)

    def __hash__(self) -> int:
        return hash(self.texts)

    @overload
    def __getitem__(self, index: int) -> Comment: ...
    @overload
    def __getitem__(self, index: slice) -> "Comments": ...
    def __getitem__(self, index: int | slice) -> "Comment | Comments":
        if isinstance(index, slice):
            parts = self.lines[index], self.columns[index], self.texts[index]
            return Comments(*parts, self.text_columns[index])
        line, column, text = self.lines[index], self.columns[index], self.texts[index]
        end = column
        if self.text_columns:
            end = self.text_columns[index] + len(text) if text else column + 1
        return Comment(line, column, text, end_line=line, end_column=end)


@with_later_fields
@dataclass(frozen=True, slots=True)
class Unreadable(Node):
    """A line, or the rest of one, that fits no production.

    `word` is where reading stopped, and is its span. `start` is what the line starts with.
    `keyword` is the one that the line has, or seems to mean.
    `prose` is false if the line has a unit or a format in it, as a damaged option line would.
    `text` is the whole line, without its comment.
    """

    word: str
    start: Literal["keyword", "unknown keyword", "#", "text"]
    keyword: str | None = None
    prose: bool = True
    text: str = field(default="", compare=False, repr=False)


@with_later_fields
@dataclass(frozen=True, slots=True)
class Option(Node):
    """A word of the option line, in its usual spelling."""

    kind: Literal["unit", "parameter", "format"]
    value: str


@with_later_fields
@dataclass(frozen=True, slots=True)
class Resistance(Node):
    """R and its values, of which a bare R has none. `words` are the values as they are written."""

    kind: ClassVar[str] = "R"
    values: tuple[complex, ...]
    words: tuple[str, ...] = field(default=(), compare=False, repr=False)


@with_later_fields
@dataclass(frozen=True, slots=True)
class OptionLine(Node):
    options: tuple[Option | Resistance, ...]


@with_later_fields
@dataclass(frozen=True, slots=True, eq=False)
class DataLines(Node):
    """A run of lines of numbers: all `values`, and each line's number and count of them.

    The `damaged` lines could not be read; their values are NaN. If the file stops with its last
    number, and has no line end, `last_lines` has the code of its last few lines.
    """

    values: NDArray[np.float64]
    counts: NDArray[np.int64]
    lines: NDArray[np.int64]
    damaged: frozenset[int] = frozenset()
    last_lines: tuple[str, ...] = field(default=(), repr=False)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, DataLines)
            and self.damaged == other.damaged
            and np.array_equal(self.values, other.values, equal_nan=True)
            and np.array_equal(self.counts, other.counts)
            and np.array_equal(self.lines, other.lines)
        )

    def __hash__(self) -> int:
        return hash((self.line, len(self.values)))

    def split(self, index: int) -> tuple[Self | None, Self | None]:
        """The first `index` lines and the rest, or None for no lines. Their spans are not exact."""
        if index in (0, len(self.lines)):
            return (self, None) if index else (None, self)
        cut, line = sum(self.counts[:index].tolist()), self.lines.item(index)
        values, counts, lines = self.values, self.counts, self.lines
        above = values[:cut], counts[:index], lines[:index], self.damaged
        below = replace(
            self, line=line, values=values[cut:], counts=counts[index:], lines=lines[index:]
        )
        return type(self)(self.line, self.column, *above), below


@with_later_fields
@dataclass(frozen=True, slots=True)
class Keyword(Node):
    name: ClassVar[str]

    def same_arguments(self, other: "Keyword") -> bool:
        arguments = fields(self)[len(fields(Keyword)) :]
        return all(getattr(self, f.name) == getattr(other, f.name) for f in arguments)


@with_later_fields
@dataclass(frozen=True, slots=True)
class Count(Keyword):
    value: int


@with_later_fields
@dataclass(frozen=True, slots=True)
class Choice(Keyword):
    """A keyword that takes one of a few words, held in its usual spelling."""

    choices: ClassVar[tuple[str, ...]]
    value: str


class Version(Choice):
    __slots__ = ()
    name = "[Version]"
    choices = ("2.0", "2.1")


class NumberOfPorts(Count):
    __slots__ = ()
    name = "[Number of Ports]"


class TwoPortDataOrder(Choice):
    __slots__ = ()
    name = "[Two-Port Data Order]"
    choices = ("12_21", "21_12")


class NumberOfFrequencies(Count):
    __slots__ = ()
    name = "[Number of Frequencies]"


class NumberOfNoiseFrequencies(Count):
    __slots__ = ()
    name = "[Number of Noise Frequencies]"


@with_later_fields
@dataclass(frozen=True, slots=True)
class Reference(Keyword):
    name = "[Reference]"
    values: tuple[complex, ...]


class MatrixFormat(Choice):
    __slots__ = ()
    name = "[Matrix Format]"
    choices = ("Full", "Lower", "Upper")


@with_later_fields
@dataclass(frozen=True, slots=True)
class Descriptor(Node):
    mode: str
    ports: tuple[int, ...]

    def __str__(self) -> str:
        return self.mode + ",".join(map(str, self.ports))


@with_later_fields
@dataclass(frozen=True, slots=True)
class MixedModeOrder(Keyword):
    name = "[Mixed-Mode Order]"
    items: tuple[Descriptor | Unreadable, ...]


class PortReferencing(Choice):
    __slots__ = ()
    name = "[Port Referencing]"
    choices = ("Unique", "Shared", "Universal")


class NumberOfSparseLabels(Count):
    __slots__ = ()
    name = "[Number of Sparse Labels]"


@with_later_fields
@dataclass(frozen=True, slots=True)
class SparseLabel(Node):
    """A label's text, without its colon."""

    text: str


@with_later_fields
@dataclass(frozen=True, slots=True)
class IndexPair(Node):
    """The row and the column of a matrix element, from 1."""

    element: tuple[int, int]

    def __str__(self) -> str:
        return f"({self.element[0]},{self.element[1]})"


@with_later_fields
@dataclass(frozen=True, slots=True)
class SparseMatrixMapping(Keyword):
    name = "[Sparse Matrix Mapping]"
    items: tuple[SparseLabel | IndexPair | Unreadable, ...]


@with_later_fields
@dataclass(frozen=True, slots=True)
class Information(Keyword):
    """`lines` has the number of each line of `text`."""

    name = "[Begin Information]"
    text: tuple[str, ...]
    lines: tuple[int, ...] = field(default=(), compare=False, repr=False)


class NetworkData(Keyword):
    __slots__ = ()
    name = "[Network Data]"


class MixedModeData(NetworkData):
    """The mixed-mode proposal's [Mixed-mode Data], which needs an order."""

    __slots__ = ()


class NoiseData(Keyword):
    __slots__ = ()
    name = "[Noise Data]"


class End(Keyword):
    __slots__ = ()
    name = "[End]"


Statement = OptionLine | Keyword | DataLines | Unreadable


@dataclass(frozen=True, slots=True)
class Document:
    """What `parse` gives. Its nodes are frozen, and each has a span: `line`, `column`, `end_line`
    and `end_column`.

    Attributes:
        statements: Option lines, keywords, runs of data lines and unreadable lines, in order.
        comments: All comments, in order.
        departures: Where the file leaves the strict syntax.
    """

    statements: tuple[Statement, ...]
    comments: Comments
    departures: tuple[Finding, ...]
