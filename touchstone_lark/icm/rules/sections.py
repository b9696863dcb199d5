"""Sections, the shape of their matrices, and what each model type asks of them."""

import re
from collections.abc import Iterator

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import plural, quote
from touchstone_lark.icm import keywords, nodes
from touchstone_lark.icm.matrices import Matrix
from touchstone_lark.icm.outline import Outline
from touchstone_lark.icm.rules.book import declare, joint, rule
from touchstone_lark.rules.common import at

_VALUE = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?[A-Za-z]*")
_L_AND_C = (keywords.INDUCTANCE, keywords.CAPACITANCE)


def _of_single_line_models(outline: Outline) -> list[Matrix]:
    matrices = (m for model in outline.models if model.is_single_line for m in model.matrices)
    return list({matrix.head.line: matrix for matrix in matrices}.values())


@rule("deviation", "add [Derivation Method] Lumped or Distributed")
def missing_derivation(outline: Outline) -> Iterator[Fault]:
    """A section says how it was derived. If not, it is taken as Distributed if it has both L and C,
    and else as Lumped."""
    for section in outline.sections.values():
        if not section.derivation:
            method = "Distributed" if section.distributed else "Lumped"
            yield at(section.block, f"{quote(section.name)} is taken as {method}")


@rule("error", "add a resistance, inductance or capacitance matrix")
def empty_section(outline: Outline) -> Iterator[Fault]:
    """A section has at least one matrix. Missing ones are zero."""
    for section in outline.sections.values():
        if not section.matrices:
            yield at(section.block, f"{quote(section.name)} has no matrix")


@rule("error", "add the other matrix, or make the section Lumped")
def distributed_needs_l_and_c(outline: Outline) -> Iterator[Fault]:
    """A distributed section is a transmission line, which has both inductance and capacitance."""
    for section in outline.sections.values():
        absent = [name for name in _L_AND_C if name not in section.matrices]
        if section.distributed and len(absent) == 1:
            yield at(section.block, f"{quote(section.name)} has no {absent[0]}")


@rule("deviation", "make the section Lumped")
def distributed_only_resistance(outline: Outline) -> Iterator[Fault]:
    """A distributed section with resistance alone is read as series resistors."""
    for name, section in outline.sections.items():
        if section.distributed and list(section.matrices) == [keywords.RESISTANCE]:
            yield at(section.block, f"{quote(name)} is distributed, but has only resistance")


@rule("error", "give the matrix one row for each conductor, or for each place of the swath")
def matrix_size(outline: Outline) -> Iterator[Fault]:
    """All matrices of a model have one row for each conductor or, with a swath, for each of the
    swath's places."""
    for model in outline.models:
        for matrix in model.matrices:
            if model.matrix_size not in (None, matrix.size):
                need = f"{quote(model.head.name)} needs {model.matrix_size:,}"
                message = f"the matrix has {plural(matrix.size, 'row')}, but {need}"
                if matrix.rows and matrix.size < (model.matrix_size or 0):
                    message += f"; there is no [Row] {matrix.size + 1}"
                yield at(matrix.head, message)


@joint
def _shape_faults(outline: Outline) -> Iterator[tuple[str, Fault]]:
    return (fault for matrix in outline.matrices for fault in matrix.faults)


declare(
    "row-sequence",
    "error",
    "The entries of a Banded, Sparse or Full matrix stand under [Row] 1 to N, in order.",
    "number the rows from 1 without gaps; a Diagonal_matrix has values and no rows",
)
declare(
    "row-length",
    "error",
    """Row i of a Full matrix has N - i + 1 entries. A Banded one has as many but at most B + 1, or
    B + 1 in every row if it wraps around.""",
    "start each row at its diagonal entry",
)
declare(
    "bandwidth-missing",
    "error",
    "A Banded_matrix states how many entries follow the diagonal.",
    "add [Bandwidth] above the first row",
)
declare(
    "bandwidth-misplaced",
    "error",
    "[Bandwidth] stands once, above the rows of a Banded_matrix.",
    "move it directly below a Banded_matrix, or remove it",
)
declare(
    "bandwidth-range",
    "error",
    """The bandwidth is below N. If the band wraps it is at most (N - 1)/2, or two entries would
    fall on the same element.""",
    "lower the bandwidth, or use a Full_matrix",
)
declare(
    "sparse-index",
    "error",
    """In row i of a Sparse_matrix, each line has a column from i to N, as an index or a pin's name,
    and its value. No column is repeated.""",
    "write one column and one value on a line, from the diagonal to the right",
)


@rule("advice", "check which is meant; a Full_matrix leaves no doubt", warns=True)
def sparse_column_ambiguous(outline: Outline) -> Iterator[Fault]:
    """A number in the first place of a Sparse_matrix line is an index. The draft also allows a
    pin's name there, and a pin of that name with another index puts this in doubt."""
    for model in outline.models:
        pins = model.pin_map.pins if model.pin_map and not model.expands else ()
        others = {pin.name for pin in pins if pin.name != str(pin.index)}
        sparse = (matrix for matrix in model.matrices if matrix.head.format == "Sparse")
        for matrix in (matrix for matrix in sparse if not matrix.names_by_number):
            lines = (x for row in matrix.rows for x in row.numbers if len(x.values) == 2)
            if line := next((x for x in lines if f"{x.values[0]:.0f}" in others), None):
                number = f"{line.values[0]:.0f}"
                yield at(line, f"{number} is read as an index, but another pin has this name")


@rule("error", "move the note below the entries; if the line is text, reword it")
def entries_in_text(outline: Outline) -> Iterator[Fault]:
    """[Notes] and other free text run to the next keyword. Inside a Sparse or Banded matrix, a
    line of such text that looks like entries is not skipped, since a coupling would be lost."""
    pins = {pin.name for pin in outline.pins}
    texts = []
    for section in outline.sections.values():
        format = None
        for statement in section.block.body:
            if isinstance(statement, nodes.MatrixHead):
                format = statement.format
            elif format in ("Sparse", "Banded") and statement.keyword in keywords.FREE_TEXTS:
                texts += [statement] if isinstance(statement, nodes.Text) else []
    for number, line, text in outline.lines_below(texts):
        words = line.split()
        values = words[1:] if len(words) == 2 and words[0] in pins else words
        if values and all(map(_VALUE.fullmatch, values)):
            message = f"{quote(line)} is part of {text.keyword}, but looks like matrix entries"
            yield Fault(number, message, word=0)


@rule("deviation", "put each value on its own line")
def diagonal_one_per_line(outline: Outline) -> Iterator[Fault]:
    """A Diagonal_matrix has one value on a line. Several are read in order."""
    for matrix in outline.matrices:
        for line in matrix.head.numbers if matrix.head.format == "Diagonal" else ():
            if len(line.values) > 1:
                yield at(line, f"the line has {len(line.values):,} values")


@rule("error", "make the model an MLM, or remove the coupling")
def slm_coupling(outline: Outline) -> Iterator[Fault]:
    """The lines of an SLM are not coupled."""
    for matrix in _of_single_line_models(outline):
        for i, j in list(matrix.couplings)[:1]:
            message = f"an SLM uses this matrix, which couples {i + 1} and {j + 1}"
            yield Fault(matrix.line_of(i), message)


@rule("advice")
def slm_not_diagonal_format(outline: Outline) -> Iterator[Fault]:
    """An SLM's matrices should be in the Diagonal_matrix format."""
    for matrix in _of_single_line_models(outline):
        if matrix.head.format != "Diagonal" and not matrix.couplings:
            yield at(matrix.head, f"an SLM uses this {matrix.head.format}_matrix")


@rule("advice")
def slm_pin_without_lc(outline: Outline) -> Iterator[Fault]:
    """Every pin of an SLM should have inductance and capacitance somewhere, ground pins too: the
    simulator zeroes those that are used as such."""
    for model in outline.models:
        sizes = {matrix.size for matrix in model.matrices}
        if model.is_single_line and model.has_all_sections and len(sizes) == 1:
            for name in _L_AND_C:
                diagonals = [m.diagonal for m in model.matrices if m.head.keyword == name]
                bare = (i for i in range(max(sizes)) if not any(row[i] for row in diagonals))
                if (index := next(bare, None)) is not None:
                    yield at(model.head, f"index {index + 1} has no entry in any {name}")


@rule("error", "add inductance and capacitance to a section")
def mlm_needs_l_and_c(outline: Outline) -> Iterator[Fault]:
    """An MLM has inductance and capacitance, each in at least one of its sections."""
    for model in outline.models:
        sections = model.sections.values()
        if model.head.type.upper() == "MLM" and model.steps and model.has_all_sections:
            for name in _L_AND_C:
                if not any(name in section.matrices for section in sections):
                    yield at(model.head, f"no section of {quote(model.head.name)} has a {name}")
