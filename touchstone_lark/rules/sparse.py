"""Sparse Matrix Mapping, draft 12."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import plural, quote
from touchstone_lark.outline.outline import Outline
from touchstone_lark.rules.book import SPARSE, declare, rule
from touchstone_lark.rules.common import at
from touchstone_lark.rules.keywords import lacks
from touchstone_lark.syntax import nodes


def _is_sparse(outline: Outline) -> object:
    return outline.header.mapping or outline.first(nodes.NumberOfSparseLabels)


declare(
    "sparse-spacing",
    "deviation",
    "Spaces separate labels and index-pairs, and are not allowed inside one.",
    "remove the space",
    SPARSE,
)


def _items(outline: Outline) -> Sequence[nodes.Node]:
    return outline.header.mapping.items if outline.header.mapping else ()


def _pairs(outline: Outline) -> Iterator[nodes.IndexPair]:
    return (item for item in _items(outline) if isinstance(item, nodes.IndexPair))


def _cut_labels(outline: Outline) -> list[nodes.SparseLabel]:
    """Labels that touch the next one, where the count shows that both were meant as one."""
    count, labels = outline.first(nodes.NumberOfSparseLabels), outline.header.labels or []
    if not count or len(labels) <= count.value:
        return []
    ends = ((a, (a.line, a.column + len(a.text) + 1), b) for a, b in pairwise(labels))
    return [label for label, end, following in ends if end == (following.line, following.column)]


@rule("advice", "convert writes a dense file that other tools read", SPARSE, when=_is_sparse)
def sparse_draft(outline: Outline) -> Iterator[Fault]:
    """Sparse mapping is a draft that ratified Touchstone 2.1 does not contain, so other tools
    will not read the file."""
    if mapping := outline.header.mapping:
        yield Fault(mapping.line, "sparse mapping is a draft outside ratified Touchstone 2.1")


@rule("deviation", "write [Version] 2.1", SPARSE, when=_is_sparse)
def sparse_version(outline: Outline) -> Iterator[Fault]:
    """The sparse keywords need version 2.1, although the drafts' own examples say 2.0."""
    version = outline.first(nodes.Version)
    if outline.header.mapping and version and version.value != "2.1":
        yield Fault(version.line, f"a sparse mapping needs version 2.1, not {version.value}")


@rule("error", "add the other keyword", SPARSE, when=_is_sparse)
def sparse_keyword_alone(outline: Outline) -> Iterator[Fault]:
    """[Number of Sparse Labels] and [Sparse Matrix Mapping] come both or not at all."""
    kinds = (nodes.NumberOfSparseLabels, nodes.SparseMatrixMapping)
    for kind, other in (kinds, kinds[::-1]):
        if (keyword := outline.first(kind)) and lacks(outline, other):
            yield Fault(keyword.line, f"{kind.name} needs {other.name}")


@rule("deviation", "move it above [Sparse Matrix Mapping]", SPARSE, when=_is_sparse)
def sparse_keyword_order(outline: Outline) -> Iterator[Fault]:
    """The mapping comes after [Number of Sparse Labels] and after [Matrix Format]."""
    for keyword in (outline.first(nodes.NumberOfSparseLabels), outline.first(nodes.MatrixFormat)):
        if keyword and outline.header.mapping and keyword.line > outline.header.mapping.line:
            yield Fault(keyword.line, f"{keyword.name} comes after the mapping")


@rule("error", "write a label such as a: and pairs such as (2,1)", SPARSE, when=_is_sparse)
def sparse_syntax(outline: Outline) -> Iterator[Fault]:
    """A mapping holds labels, which end in a colon, and index-pairs of the form (row,column)."""
    for item in _items(outline):
        if isinstance(item, nodes.Unreadable):
            yield at(item, f"{quote(item.word)} is not a label or an index-pair")
    for label in _cut_labels(outline):
        message = f"a label continues after the colon of {quote(label.text + ':')}"
        yield at(label, message, "a label has one colon only, at its end")


@rule(
    "error", "correct the count; each point needs one pair for each label", SPARSE, when=_is_sparse
)
def sparse_label_count(outline: Outline) -> Iterator[Fault]:
    """The mapping has exactly as many labels as [Number of Sparse Labels] says."""
    count, labels = outline.first(nodes.NumberOfSparseLabels), outline.header.labels
    if labels is None or _cut_labels(outline):
        return
    if count and count.value not in (0, len(labels)):
        found = plural(len(labels), "label")
        yield Fault(count.line, f"{count.name} is {count.value:,}, but the mapping has {found}")


@rule(
    "deviation",
    "convert --sparse writes the file without its unused labels",
    SPARSE,
    when=_is_sparse,
)
def sparse_too_many_labels(outline: Outline) -> Iterator[Fault]:
    """There are at most n^2 labels, or (n^2 + n)/2 under Lower and Upper. The early draft set no
    bound."""
    count, most = outline.first(nodes.NumberOfSparseLabels), outline.element_count
    if count and most and count.value > most:
        yield Fault(count.line, f"{count.value:,} labels are more than the {most:,} elements")


@rule(
    "deviation",
    "remove the label and its pair in each point, as convert --sparse does",
    SPARSE,
    when=_is_sparse,
)
def sparse_empty_label(outline: Outline) -> Iterator[Fault]:
    """Each label has at least one index-pair. The earlier drafts allowed none: such a label's
    data is read and not used."""
    items = _items(outline) if outline.header.labels and not _cut_labels(outline) else ()
    for item, following in zip_longest(items, items[1:]):
        if isinstance(item, nodes.SparseLabel) and not isinstance(following, nodes.IndexPair):
            yield at(item, f"label {quote(item.text)} has no index-pairs")


@rule("error", "put a label before it; a lone colon will do", SPARSE, when=_is_sparse)
def sparse_pair_before_label(outline: Outline) -> Iterator[Fault]:
    """Every group of index-pairs starts with its label."""
    for item in _items(outline)[:1]:
        if isinstance(item, nodes.IndexPair):
            yield at(item, f"{item} comes before any label")


@rule("error", "rows and columns count from 1", SPARSE, when=_is_sparse)
def sparse_index_range(outline: Outline) -> Iterator[Fault]:
    """Both numbers of an index-pair lie between 1 and the port count."""
    for pair in _pairs(outline):
        if outline.ports and not (min(pair.element) >= 1 and max(pair.element) <= outline.ports):
            yield at(pair, f"{pair} is outside a {outline.ports}-port matrix")


@rule("error", "keep it under one label", SPARSE, when=_is_sparse)
def sparse_index_repeated(outline: Outline) -> Iterator[Fault]:
    """An index-pair appears once in the whole mapping."""
    seen: dict[tuple[int, int], nodes.IndexPair] = {}
    for pair in _pairs(outline):
        if (first := seen.setdefault(pair.element, pair)) is not pair:
            yield at(pair, f"{pair} is mapped on line {first.line} already")


@rule("error", "swap the row and the column", SPARSE, when=_is_sparse)
def sparse_wrong_triangle(outline: Outline) -> Iterator[Fault]:
    """Under Lower no column is above its row, and under Upper none is below it. The mirror
    element is implied."""
    for pair in _pairs(outline) if outline.header.matrix_format != "Full" else ():
        row, column = pair.element
        if row < column if outline.header.matrix_format == "Lower" else row > column:
            message = f"{pair} is outside the {outline.header.matrix_format} triangle"
            yield at(pair, message)
