"""The path of a model: its sections and stubs."""

import re
from collections.abc import Collection, Iterator
from itertools import pairwise, zip_longest

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.icm import keywords, nodes
from touchstone_lark.icm.outline import Outline
from touchstone_lark.icm.rules.book import declare, rule
from touchstone_lark.rules.common import at
from touchstone_lark.syntax.tokens import nearest

_NUMBER = re.compile(r"[-+]?\.?[0-9]\S*")

declare(
    "missing-multiplier",
    "deviation",
    "A section name has a multiplier before it. A name that stands alone is taken once.",
    "put 1.0 before the name",
)
declare(
    "backslash-continuation",
    "deviation",
    "A slash continues a path line. The backslash of the draft's third example is read as one.",
    "write /",
)


@rule("error", "add a line such as Cn_Section 1.0 Body")
def empty_path(outline: Outline) -> Iterator[Fault]:
    """A model has at least one Cn_Section or Cn_Stub."""
    for model in outline.models:
        if not model.path:
            yield at(model.head, f"{quote(model.head.name)} has no sections")


@rule("error", "give a multiplier above 0")
def multiplier_not_positive(outline: Outline) -> Iterator[Fault]:
    """A multiplier scales R, L and C alike, and is above zero."""
    for step in (step for model in outline.models for step in model.steps):
        if step.multiplier <= 0:
            yield at(step, f"the multiplier of {quote(step.section)} is {step.multiplier:g}")
    for name, section in outline.sections.items():
        if section.multiplier <= 0:
            yield at(section.block, f"the multiplier of {quote(name)} is {section.multiplier:g}")


@rule("error", "put a Cn_Section between them, or join them into one stub")
def parallel_stubs(outline: Outline) -> Iterator[Fault]:
    """Only one stub hangs at a junction. Two Cn_Stub lines in a row might mean one long stub."""
    for model in outline.models:
        for before, path in pairwise(model.path):
            if before.keyword == path.keyword == keywords.STUB:
                yield at(path, f"a stub hangs here already, from line {before.line}")


@rule("error", "add the rest of the path, or remove the mark")
def dangling_continuation(outline: Outline) -> Iterator[Fault]:
    """A continuation mark is followed by more pairs, or by another path line."""
    for model in outline.models:
        for path, following in zip_longest(model.block.body, model.block.body[1:]):
            is_last = not isinstance(following, nodes.Path)
            if isinstance(path, nodes.Path) and path.continues and is_last:
                message = "the line ends with a continuation mark, but nothing follows"
                yield Fault(path.steps[-1].line, message, word=0)


def _looks_like_path(line: str, sections: Collection[str]) -> bool:
    words = line.lower().rstrip("/\\").split()
    numbers = [bool(_NUMBER.fullmatch(word)) for word in words]
    if any(numbers[:-1]) and words[-1] in sections and len(words) <= 2 * sum(numbers) + 3:
        return True
    starts = ("".join(words[:count]) for count in (1, 2))
    names_it = any(nearest(start, (keywords.SERIES, keywords.STUB)) for start in starts)
    return names_it and (any(numbers[1:3]) or words[-1] in sections)


@rule(
    "error", "if it is a path line, start it with Cn_Section or Cn_Stub; if it is text, reword it"
)
def path_in_text(outline: Outline) -> Iterator[Fault]:
    """Inside a model, [Notes] and other free text end at the next keyword or path line. A line
    there that looks like a mistyped path line is not skipped, since a section would be lost."""
    sections = {name.lower() for name in outline.names(keywords.SECTION) or ()}
    texts = [t for m in outline.models for t in m.block.all(nodes.Text, *keywords.FREE_TEXTS)]
    for number, line, text in outline.lines_below(texts):
        if _looks_like_path(line, sections):
            message = f"{quote(line)} is part of {text.keyword}, but looks like a path line"
            yield Fault(number, message, word=0)
