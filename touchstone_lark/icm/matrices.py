"""Reads the four matrix formats, and finds what is wrong with their shape."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import plural, quote
from touchstone_lark.icm import keywords, nodes
from touchstone_lark.icm.keywords import LONGEST_PIN_NAME
from touchstone_lark.network.arrays import Reals

Faults = Iterator[tuple[str, Fault]]

_USE_A_PIN = "use a pin of the pin map; with a swath or with maps that differ, the index"


@dataclass
class Matrix:
    """`indices` gives the column of each pin name, and `due_size` the size that the models need."""

    head: nodes.MatrixHead
    bandwidths: list[nodes.Size] = field(default_factory=list)
    rows: list[nodes.Row] = field(default_factory=list)
    indices: Mapping[str, int] | None = None
    due_size: int | None = None

    @property
    def size(self) -> int:
        return len(_values(self.head) if self.head.format == "Diagonal" else self.rows)

    @property
    def bandwidth(self) -> int:
        """How many entries follow the diagonal in a row of a Banded or Full matrix, at most."""
        return self.bandwidths[0].counts[0] if self.bandwidths else self.size - 1

    @cached_property
    def wraps(self) -> bool:
        """Nothing marks a band that wraps around, but its rows all have the same length."""
        if self.head.format != "Banded" or not self.bandwidth:
            return False
        return all(len(_values(row)) == self.bandwidth + 1 for row in self.rows)

    @property
    def joins_its_ends(self) -> bool:
        return self.wraps and any(j - i > self.bandwidth for i, j in self.couplings)

    @cached_property
    def faults(self) -> list[tuple[str, Fault]]:
        """Codes and faults of the first kind of thing that is wrong; the rest would follow."""
        for check in (self._rows, self._band, self._lengths, self._columns):
            if faults := list(check()):
                return faults
        return []

    @cached_property
    def entries(self) -> dict[tuple[int, int], float]:
        """The upper half of a matrix without faults, counted from 0."""
        if self.head.format == "Diagonal":
            return {(i, i): value for i, value in enumerate(_values(self.head))}
        entries = {}
        for i, row in enumerate(self.rows):
            if self.head.format == "Sparse":
                found = [(int(self._column(line)) - 1, line.values[-1]) for line in row.numbers]
            else:
                found = [(j % self.size, value) for j, value in enumerate(_values(row), i)]
            entries.update({(min(i, j), max(i, j)): value for j, value in found})
        return entries

    @cached_property
    def couplings(self) -> dict[tuple[int, int], float]:
        return {(i, j): value for (i, j), value in self.entries.items() if i != j and value}

    @property
    def diagonal(self) -> list[float]:
        return [self.entries.get((i, i), 0.0) for i in range(self.size)]

    def line_of(self, row: int) -> int:
        return self.rows[row].line if self.rows else self._diagonal_lines[row]

    @cached_property
    def _diagonal_lines(self) -> list[int]:
        return [line.line for line in self.head.numbers for _ in line.values]

    def dense(self) -> Reals:
        """The draft has mutual resistance ignored."""
        matrix = np.diag(self.diagonal)
        couplings = self.couplings if self.head.keyword != keywords.RESISTANCE else {}
        for (i, j), value in couplings.items():
            matrix[i, j] = matrix[j, i] = value
        return matrix

    def _rows(self) -> Faults:
        head = self.head
        if head.format == "Diagonal" and self.rows:
            yield "row-sequence", Fault(self.rows[0].line, "a Diagonal_matrix has no [Row]")
        elif head.format != "Diagonal" and head.numbers:
            yield "row-sequence", Fault(head.numbers[0].line, "these numbers are not under a [Row]")
        elif not self.size:
            yield "row-sequence", Fault(head.line, f"{head.keyword} has no entries")
        elif late := next((i for i, row in enumerate(self.rows, 1) if row.number != i), None):
            yield "row-sequence", Fault(self.rows[late - 1].line, f"expected [Row] {late} here")
        elif self.rows and self.size < self._size_by_entries() and self.due_size != self.size:
            message = f"[Row] {self.size + 1} is missing after this row"
            hint = "add it; the last row holds only its diagonal entry"
            yield "row-sequence", Fault(self.rows[-1].line, message, hint=hint)

    def _size_by_entries(self) -> float:
        """The size that the entries show, or 0."""
        if self.head.format == "Full":
            sizes = {len(_values(row)) + index for index, row in enumerate(self.rows)}
            return sizes.pop() if len(sizes) == 1 else 0
        if self.head.format != "Sparse" or not self.due_size:
            return 0
        columns = (self._column(line) for row in self.rows for line in row.numbers)
        return min(self.due_size, max(columns, default=0))

    def _column(self, line: nodes.NumberLine) -> float:
        """0 for a pin that is not known."""
        if isinstance(line, nodes.NamedEntry):
            return (self.indices or {}).get(line.pin[:LONGEST_PIN_NAME], 0)
        if self.indices and self.names_by_number:
            return self.indices[f"{line.values[0]:.15g}"]
        return line.values[0]

    @cached_property
    def names_by_number(self) -> bool:
        """Whether the numbers of the columns cannot all be indices, but are all names of pins."""
        lines = (line for row in self.rows for line in row.numbers)
        numbers = [line.values[0] for line in lines if not isinstance(line, nodes.NamedEntry)]
        are_indices = all(1 <= number <= self.size for number in numbers)
        return not are_indices and all(f"{n:.15g}" in (self.indices or ()) for n in numbers)

    def _band(self) -> Faults:
        banded = self.head.format == "Banded"
        for index, keyword in enumerate(self.bandwidths):
            if index or not banded or keyword.line > self.rows[0].line:
                yield "bandwidth-misplaced", Fault(keyword.line, "[Bandwidth] is not allowed here")
                return
        most = (self.size - 1) // 2 if self.wraps else self.size - 1
        if banded and not self.bandwidths:
            yield "bandwidth-missing", Fault(self.head.line, "the Banded_matrix has no [Bandwidth]")
        elif banded and self.bandwidth > most:
            kind = "wrapped band" if self.wraps else "band"
            message = f"a {kind} in {plural(self.size, 'row')} is at most {most} wide"
            yield "bandwidth-range", Fault(self.bandwidths[0].line, message)

    def _lengths(self) -> Faults:
        if self.head.format == "Sparse" or self.wraps:
            return
        for index, row in enumerate(self.rows):
            found, due = len(_values(row)), min(self.bandwidth + 1, self.size - index)
            if found != due:
                message = f"row {row.number} has {plural(found, 'entry', 'entries')}, not {due}"
                yield "row-length", Fault(row.line, message)

    def _columns(self) -> Faults:
        for row in self.rows if self.head.format == "Sparse" else ():
            seen = set()
            for line in row.numbers:
                column, is_named = self._column(line), isinstance(line, nodes.NamedEntry)
                if isinstance(line, nodes.NamedEntry) and not column:
                    message = f"{quote(line.pin)} is not the name of one row of this matrix"
                    yield "sparse-index", Fault(line.line, message, hint=_USE_A_PIN)
                elif len(line.values) + is_named != 2:
                    yield "sparse-index", Fault(line.line, "a line holds one column and one value")
                elif not (float(column).is_integer() and row.number <= column <= self.size):
                    message = f"column {column:g} is not one of {row.number} to {self.size}"
                    yield "sparse-index", Fault(line.line, message)
                elif column in seen:
                    yield "sparse-index", Fault(line.line, f"column {column:g} is given twice")
                seen.add(column)


def _values(statement: nodes.MatrixHead | nodes.Row) -> list[float]:
    return [value for line in statement.numbers for value in line.values]
