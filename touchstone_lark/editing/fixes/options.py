"""Fixes of the option line."""

from collections.abc import Iterator, Sequence

from touchstone_lark.editing import lines
from touchstone_lark.editing.draft import Draft
from touchstone_lark.editing.source import Edit
from touchstone_lark.rules.options import resistance_lists
from touchstone_lark.syntax import nodes


def _plain_resistances(draft: Draft, code: str) -> Iterator[Edit]:
    faulty = set(draft.spans(code))
    for line in draft.outline.sections.option_lines:
        for word in line.options:
            if isinstance(word, nodes.Resistance) and word.span in faulty:
                yield _after_r(word, word.words)


def _after_r(resistance: nodes.Resistance, words: Sequence[str]) -> Edit:
    return Edit(resistance.span._replace(column=resistance.column + 1), " " + " ".join(words))


def space_resistance(draft: Draft) -> Iterator[Edit]:
    """Puts one space after R."""
    return _plain_resistances(draft, "resistance-spacing")


def drop_unit(draft: Draft) -> Iterator[Edit]:
    """Removes the unit."""
    return _plain_resistances(draft, "resistance-unit")


def resistances_last(draft: Draft) -> Iterator[Edit]:
    """Moves R and its values to the end of the line."""
    words = draft.outline.header.words
    for ohms in () if draft.outline.request.options else resistance_lists(draft.outline):
        following = words[words.index(ohms) + 1]
        yield Edit(ohms.span.through(following.span.start), "")
        yield Edit(words[-1].span.end, " " + draft.source.text(ohms.span))


def list_under_reference(draft: Draft) -> Iterator[Edit]:
    """Keeps the first value after R, and lists all under [Reference] if that is missing."""
    outline = draft.outline
    if not outline.request.options and (data := outline.first(nodes.NetworkData)):
        for ohms in resistance_lists(outline):
            yield _after_r(ohms, ohms.words[:1])
            if not outline.first(nodes.Reference):
                yield lines.insert(data.line, " ".join([nodes.Reference.name, *ohms.words]))
