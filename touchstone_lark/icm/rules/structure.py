"""Characters, lines that cannot be read, and the keyword tree."""

import re
from collections.abc import Iterator

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.icm import keywords, nodes
from touchstone_lark.icm.outline import Outline, means_phy_row, name_of
from touchstone_lark.icm.rules.book import BOOK, declare, joint, rule
from touchstone_lark.rules.common import at, declare_text_rules

_FIRST_THREE = (keywords.VERSION, keywords.FILE_NAME, keywords.FILE_REV)
_ONCE_IN_A_FILE = (
    *_FIRST_THREE,
    *(keywords.DATE, keywords.SOURCE, keywords.DISCLAIMER, keywords.COPYRIGHT, keywords.SUPPORT),
    *(keywords.FAMILY_DESCRIPTION, keywords.MANUFACTURER, keywords.REDISTRIBUTION),
    keywords.MODEL_LIST,
)
_OPTIONAL = (keywords.DISCLAIMER, keywords.COPYRIGHT, keywords.SUPPORT)
_ONCE_IN_A_BLOCK = (
    *(keywords.FAMILY, *keywords.SIZES, keywords.AUTO_MAP, keywords.SWATH),
    *(keywords.DERIVATION, *keywords.MATRICES),
)
# A line that cannot be read breaks the rule of its keyword, or else of its block.
_SYNTAX_BY_KEYWORD = dict.fromkeys(keywords.SIZES, "bad-count")
_SYNTAX_BY_KEYWORD[keywords.SWATH] = "swath-arguments"
_SYNTAX_BY_BLOCK = {keywords.SECTION: "bad-number", keywords.AUTO_MAP: "auto-map-formula"}
_EXPECTED = {
    keywords.MODEL: "a name, a pin map, a physical map, SLM or MLM, and for an SLM maybe a ratio; "
    "with an auto map, write NA NA for the two maps",
    keywords.SECTION: "one name, with or without a multiplier before it",
    keywords.MODEL_LIST: "lines of a name, a mating, a slew time and maybe an image",
    keywords.PIN_MAP: "a name, then lines of an index, a pin and maybe a signal",
    **dict.fromkeys((keywords.SERIES, keywords.STUB), "pairs of a multiplier and a section name"),
    **dict.fromkeys(
        keywords.MATRICES, "Diagonal_matrix, Banded_matrix, Sparse_matrix or Full_matrix"
    ),
    **dict.fromkeys((keywords.ROW, keywords.PHY_ROW, keywords.BANDWIDTH), "a whole number"),
    keywords.DERIVATION: "Lumped or Distributed",
}
_IN_A_PATH = (
    "if this continues the path, end the line above with /, or start this one with Cn_Section"
)
_TABLES = (keywords.PIN_MAP, keywords.AUTO_MAP, keywords.MODEL_LIST)
_HEADINGS = ("index", "idx", "no", "number", "pin", "minslewtime", "slewtime", "slew", "time")

declare_text_rules(BOOK)
declare("line-too-long", "deviation", "A line has at most 120 characters.", "break the line")
declare(
    "tab-used", "advice", "Tabs are legal, but may make a line too long once they are expanded."
)
declare(
    "keyword-not-in-column-1", "deviation", "A keyword starts in column 1.", "remove the indent"
)
declare(
    "keyword-spacing",
    "deviation",
    "One space or underscore separates the words of a keyword, with none next to a bracket.",
    "remove the extra spaces",
)
declare(
    "bad-comment-char",
    "error",
    """[Comment Char] takes one of ! " # $ % & ' ( ) * , : ; < > ? @ \\ ^ ` { | } ~ and then
    _char. Without it the rest of the file cannot be read.""",
    "write it as in [Comment Char] #_char",
)
declare(
    "too-many-digits",
    "deviation",
    "A number has at most 15 significant digits.",
    "round it; five digits are recommended",
)
declare(
    "unknown-scale",
    "deviation",
    """The first letter after a number scales it if it is one of T G M k m u n p f, in that case.
    Other letters are ignored. Unless they spell a unit, a scale was probably meant.""",
    "check the letter's case: 1.5nH, not 1.5NH",
)


@joint
def _syntax_faults(outline: Outline) -> Iterator[tuple[str, Fault]]:
    """The lines below a keyword that cannot be read are not reported too."""
    keyword_lost = False
    for block, statement in outline.placed:
        line = statement.head if isinstance(statement, nodes.Block) else statement
        unreadable = line if isinstance(line, nodes.Unreadable) else None
        has_keyword = bool(line.keyword or (unreadable and unreadable.unknown_keyword))
        if unreadable and (has_keyword or not keyword_lost):
            yield _syntax_fault(unreadable, block)
        if has_keyword:
            keyword_lost = unreadable is not None or means_phy_row(block, line)
        if isinstance(statement, nodes.Block) and isinstance(statement.end, nodes.Unreadable):
            yield _syntax_fault(statement.end, block)


def _syntax_fault(line: nodes.Unreadable, block: nodes.Block) -> tuple[str, Fault]:
    word = quote(line.word)
    if line.unknown_keyword:
        if keywords.is_conductance(line.word):
            message = "the draft has no conductance matrix, and so no dielectric loss"
            fix = "removing it gives a model with no such loss; to keep the loss, use S-parameters"
            return "unknown-keyword", at(line, message, fix)
        hint = f"did you mean {line.keyword}?" if line.keyword else None
        return "unknown-keyword", at(line, f"{word} is not a keyword", hint)
    owner = line.keyword or block.keyword
    hint = f"{owner} takes {_EXPECTED[owner]}" if owner in _EXPECTED else None
    if line.keyword:
        problem = f"cannot take {word}" if line.word else "is missing an argument"
        return _SYNTAX_BY_KEYWORD.get(owner, "bad-argument"), at(line, f"{owner} {problem}", hint)
    if owner in _TABLES and re.sub("[^a-z]", "", line.word.lower()) in _HEADINGS:
        hint = "make it a comment: start it with |"
        return "stray-text", at(line, "this is a column heading", hint)
    message = f"{word} is not expected here" if line.word else "the line ends too early"
    if owner in _SYNTAX_BY_BLOCK:
        return _SYNTAX_BY_BLOCK[owner], at(line, message)
    return "stray-text", at(line, message, _IN_A_PATH if owner == keywords.MODEL else hint)


declare(
    "unknown-keyword",
    "error",
    """There are no private keywords. An unknown one is not skipped, since it may change what the
    numbers mean.""",
    "find out what it means; only if it changes no number, make it a comment",
)


@rule("error", "give the keyword the arguments that the draft lists for it")
def bad_argument(outline: Outline) -> Iterator[Fault]:
    """Each keyword and path line takes its own kind and number of arguments."""
    for method in outline.texts(keywords.DERIVATION):
        if method.text.lower() not in ("lumped", "distributed"):
            message = f"{method.keyword} cannot take {quote(method.text)}"
            yield at(method, message, "it takes Lumped or Distributed")


declare(
    "stray-text",
    "error",
    "Each line is a keyword, a path line, or of the kind that the keyword above it takes.",
    "if this is a remark, start it with |; if it is damaged data, fix it",
)
declare(
    "bad-number",
    "error",
    "A number is decimal, fits a double, and may be followed by a scale letter and a unit.",
    "write a number such as 1.5e-9 or 1.5nH",
)


@rule("deviation", "start the file with these three, in this order")
def header_order(outline: Outline) -> Iterator[Fault]:
    """The first keywords are [IBIS_Cn_Model_Ver], [File Name] and [File Rev]. [Comment Char] does
    not count."""
    due = [name for name in _FIRST_THREE if any(outline.all(name))]
    found = [s for _, s in outline.placed if s.keyword not in ("", keywords.COMMENT_CHAR)]
    for statement, name in zip(found, due, strict=False):
        if statement.keyword != name:
            yield at(statement, f"expected {name} here")
            return


@rule("deviation", "add the keyword")
def missing_keyword(outline: Outline) -> Iterator[Fault]:
    """The version, [File Name], [File Rev], [Date], [Source], the family's description,
    [Manufacturer], [Redistribution], the model list and [End] are required. No number depends on
    them."""
    for family in outline.blocks(keywords.FAMILY)[:1]:
        for name in (*_ONCE_IN_A_FILE, keywords.END):
            if name not in _OPTIONAL and not any(outline.all(name)):
                last = (family.end or outline.placed[-1][1]) if name == keywords.END else family
                yield at(last, f"{name} is missing")


@rule("error", "add the keyword")
def missing_definition(outline: Outline) -> Iterator[Fault]:
    """A file has a family with at least one model, and each model states its conductors, columns
    and rows."""
    absent = [name for name in (keywords.FAMILY, keywords.MODEL) if not any(outline.all(name))]
    for name in absent[:1]:
        yield Fault(1, f"the file has no {name}")
    for model in outline.models:
        for name in keywords.SIZES:
            if name not in model.sizes:
                yield at(model.head, f"{quote(model.head.name)} has no {name}")


def _repeats(statements: list[nodes.Statement]) -> Iterator[Fault]:
    sure = [s for s in statements if not (isinstance(s, nodes.Unreadable) and s.unknown_keyword)]
    return (at(s, f"{s.keyword} is on line {sure[0].line} already") for s in sure[1:])


@rule("error", "keep the one that is true")
def duplicate_keyword(outline: Outline) -> Iterator[Fault]:
    """A file has one family. A model has each size, its auto map and its swath once, and a section
    its derivation and each matrix."""
    for block in (outline.document.root, *outline.blocks(keywords.MODEL, keywords.SECTION)):
        for name in _ONCE_IN_A_BLOCK:
            yield from _repeats(block.all(nodes.Statement, name))


@rule("deviation", "join the two")
def duplicate_text(outline: Outline) -> Iterator[Fault]:
    """Of the keywords that describe a file, only [Notes] and [Comment Char] may be repeated. A
    model has one description."""
    for name in _ONCE_IN_A_FILE:
        yield from _repeats(list(outline.all(name)))
    for block in outline.blocks(keywords.MODEL):
        yield from _repeats(block.all(nodes.Statement, keywords.MODEL_DESCRIPTION))


@rule("error", "move it to its place")
def misplaced_keyword(outline: Outline) -> Iterator[Fault]:
    """Each keyword stands in its own block, [Row] and [Bandwidth] below a matrix, and an End after
    its Begin."""
    for block, statement in outline.placed if outline.blocks(keywords.FAMILY) else ():
        name = statement.keyword
        if isinstance(statement, nodes.Unreadable) or name in keywords.ANYWHERE:
            continue
        if means_phy_row(block, statement):
            yield at(statement, "[Row] is for matrices", "a row of a physical map is [PhyRow]")
        elif name not in keywords.PARENT:
            yield at(statement, f"{name} has no matching Begin keyword")
        elif keywords.PARENT[name] != block.keyword:
            yield at(statement, f"{name} belongs in {keywords.PARENT[name]}")
    for section in outline.sections.values():
        for orphan in section.orphans[:1]:
            yield at(orphan, f"{orphan.keyword} belongs below a matrix keyword")


@rule("error", "add the End keyword; the file may have been cut short")
def unclosed_block(outline: Outline) -> Iterator[Fault]:
    """Every Begin keyword has its End."""
    for block in outline.blocks(*keywords.CLOSER):
        if block.end is None and not isinstance(block.head, nodes.Unreadable):
            yield at(block, f"{block.keyword} has no {keywords.CLOSER[block.keyword]}")


def _ends(outline: Outline) -> Iterator[tuple[nodes.Block, nodes.End]]:
    blocks = outline.blocks(*keywords.CLOSER)
    return ((b, b.end) for b in blocks if isinstance(b.end, nodes.End) and b.end.words)


@rule("deviation", "repeat the name of the Begin keyword, or give none")
def end_name_mismatch(outline: Outline) -> Iterator[Fault]:
    """An End keyword may repeat its block's name, and takes nothing else."""
    for block, end in _ends(outline):
        words = end.words[:1] if block.keyword == keywords.MODEL else end.words
        words = words[-1:] if isinstance(block.head, nodes.ScaledSection) else words
        name = block.head.text if isinstance(block.head, nodes.Text) else name_of(block)
        if " ".join(words) != name and not isinstance(block.head, nodes.Unreadable):
            yield at(end, f"{quote(' '.join(words))} is not the name on line {block.line}")


@rule("deviation", "remove it")
def text_after_end(outline: Outline) -> Iterator[Fault]:
    """Only comments may follow [End]. Anything else there is ignored."""
    if outline.document.after_end:
        yield Fault(outline.document.after_end, "all that follows [End] is ignored", word=0)
    for end in outline.all(keywords.END):
        if isinstance(end, nodes.End) and end.words:
            yield Fault(end.line, "the words after [End] are ignored", word=1)
