"""Bytes, characters, separators and lines that are no statement."""

from collections.abc import Iterator
from itertools import pairwise

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.network.doubts import SPLIT, doubt
from touchstone_lark.outline.outline import Outline
from touchstone_lark.rules import common
from touchstone_lark.rules.book import BOOK, declare, rule
from touchstone_lark.rules.common import at
from touchstone_lark.syntax import nodes


def has_other_text(outline: Outline) -> object:
    return outline.sections.unreadable or outline.sections.titles or outline.sections.hash_comments


common.declare_text_rules(BOOK)
declare(
    "spreadsheet-separators",
    "deviation",
    """Only spaces and tabs separate values. Commas, semicolons and quotes around cells, as a
    spreadsheet saves them, are read as spaces.""",
    "save the sheet as tab-separated text",
)
declare(
    "decimal-comma",
    "deviation",
    """The decimal mark is a point. Commas are read as decimal marks if no number in the file has
    a point and no other reading fits.""",
    "export again with a point as the decimal mark",
)
declare(
    "ambiguous-comma",
    "error",
    """A comma inside a number could be a decimal mark, a separator or a mark between thousands,
    and the file does not show which.""",
    "export again with decimal points, no grouping of digits, and spaces between values",
)
declare(
    "bad-number",
    "error",
    """A number is decimal, with an optional sign, point and exponent. Units, hexadecimal digits
    and underscores are not allowed.""",
    "write a plain number such as -1.5e-3, and start any remark with !",
)
declare(
    "fortran-exponent",
    "deviation",
    "The exponent letter is E. Fortran's D is read as E.",
    "replace D with E",
)


@rule("deviation", "start the line with !", when=has_other_text)
def title_line(outline: Outline) -> Iterator[Fault]:
    """Only comments may stand above the header. Other text there is skipped."""
    for title in outline.sections.titles:
        yield Fault.on_line(title.line, "text above the header is skipped")


@rule("deviation", "start a comment with !", when=has_other_text)
def hash_comment(outline: Outline) -> Iterator[Fault]:
    """A # starts an option line, not a comment. After the first option line, such lines are
    ignored whatever they hold. In a header with such remarks, a bare # is one too."""
    for line in outline.sections.hash_comments:
        fault = Fault.on_line(line.line, "this # line is taken for a remark, and is ignored")
        among_data = line.line > outline.sections.first_data_line
        if among_data and isinstance(line, nodes.Unreadable) and not line.prose:
            hint = (
                f"if it is a remark, start it with !; if it is an option line, fix it and {SPLIT}"
            )
            fault = fault._replace(hint=hint, doubt=doubt("option-line-conflict", quote(line.text)))
        yield fault


@rule(
    "error",
    "if this is a remark, start it with !; if it is damaged data, fix it",
    when=has_other_text,
)
def stray_text(outline: Outline) -> Iterator[Fault]:
    """Each line is a keyword, an option line, data or a comment. Other text may be damaged data,
    so it is not skipped. Several such lines in a row are reported once."""
    for before, line in pairwise([None, *outline.sections.statements]):
        is_first = not isinstance(before, nodes.Unreadable)
        if isinstance(line, nodes.Unreadable) and is_first and line.start == "text":
            in_mapping = isinstance(before, nodes.SparseMatrixMapping)
            hint = "a sparse label ends with a colon" if in_mapping else None
            yield at(line, f"{quote(line.word)} is not a keyword, an option or a number", hint)
