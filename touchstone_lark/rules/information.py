"""What an information block may hold."""

from collections.abc import Iterator

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.network.doubts import doubt
from touchstone_lark.outline.outline import Outline
from touchstone_lark.rules.book import V2, rule
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.transformer import END_INFORMATION, keyword_in

_SECTIONS = (nodes.Information.name, nodes.NetworkData.name, nodes.NoiseData.name, nodes.End.name)


def _has_block(outline: Outline) -> object:
    return outline.first(nodes.Information)


@rule("deviation", versions=V2, when=_has_block)
def information_content(outline: Outline) -> Iterator[Fault]:
    """An information block holds keywords of its own, each with its arguments. Text before the
    first one, and a keyword that opens a section of the file, do not belong there. They are kept
    as text."""
    for block in outline.sections.information():
        if block.text and not block.text[0].lstrip().startswith("["):
            hint = "put a keyword such as [Text] above it, or start the line with !"
            yield Fault(block.lines[0], "this information has no keyword", hint=hint, word=0)
        for line, text in zip(block.lines, block.text, strict=True):
            if (name := keyword_in(text)) in _SECTIONS:
                hint = "close the block above this line, or start the line with !"
                yield Fault(line, f"{name} is inside the information block", hint=hint, word=0)


@rule(
    "advice",
    "if it is meant for the data, move it out of the block",
    V2,
    warns=True,
    when=_has_block,
)
def information_ignored(outline: Outline) -> Iterator[Fault]:
    """A header keyword such as [Reference] has no effect inside an information block."""
    for block in outline.sections.information():
        for line, text in zip(block.lines, block.text, strict=True):
            if (name := keyword_in(text)) and name not in (*_SECTIONS, END_INFORMATION):
                message = f"{name} is ignored inside the information block"
                yield Fault.on_line(line, message, doubt("information-ignored", quote(text)))
