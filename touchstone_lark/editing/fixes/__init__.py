"""The fix of each rule that has one. Its docstring tells users what it does."""

from collections.abc import Callable, Iterable
from functools import wraps

from touchstone_lark.diagnostics.rulebook import Rule
from touchstone_lark.editing.draft import Draft
from touchstone_lark.editing.fixes import cells, keywords, lists, options, text, wrapping
from touchstone_lark.editing.source import Edit

Fix = Callable[[Draft], bytes]


def _by_edits(*fixes: Callable[[Draft], Iterable[Edit]]) -> list[Fix]:
    """A further fix is tried if the finding is still there."""

    def applying(edits: Callable[[Draft], Iterable[Edit]]) -> Fix:
        return wraps(edits)(lambda draft: draft.source.edited(edits(draft)))

    return list(map(applying, fixes))


# In the order in which they are made. Those below the cells count on plain spaces and points.
FIXES: dict[str, list[Fix]] = {
    "text-encoding": [text.plain_encoding],
    "non-ascii": _by_edits(text.plain_characters),
    "title-line": _by_edits(text.titles_as_comments),
    "hash-comment": _by_edits(text.remarks_as_comments),
    "spreadsheet-separators": _by_edits(cells.plain_cells, cells.without_empty_cells),
    "decimal-comma": _by_edits(cells.plain_cells, cells.without_empty_cells),
    "fortran-exponent": _by_edits(text.plain_exponents),
    "keyword-spelling": _by_edits(keywords.respell),
    "keyword-indented": _by_edits(keywords.unindent),
    "argument-spacing": _by_edits(keywords.space_argument),
    "argument-line": _by_edits(keywords.lift_argument),
    "data-on-keyword-line": _by_edits(keywords.break_line),
    "keyword-order": _by_edits(keywords.move_up),
    "keyword-missing": _by_edits(keywords.add_keywords),
    "end-missing": _by_edits(keywords.add_end),
    "two-port-order-unexpected": _by_edits(keywords.hide_order),
    "keyword-repeated": _by_edits(keywords.hide_repeats),
    "mixed-mode-draft-syntax": _by_edits(lists.ratified_syntax),
    "resistance-spacing": _by_edits(options.space_resistance),
    "resistance-unit": _by_edits(options.drop_unit),
    "resistance-list-not-last": _by_edits(options.resistances_last),
    "resistance-list-in-version-2": _by_edits(options.list_under_reference),
    "sparse-spacing": _by_edits(lists.respace_mapping),
    "sparse-version": _by_edits(keywords.raise_version),
    "sparse-keyword-order": _by_edits(keywords.move_above_mapping),
    "line-wrapping": _by_edits(wrapping.rewrap),
}


def fix_note(rule: Rule) -> str:
    """What `check --fix` does about a rule, if it is a deviation of Touchstone."""
    if rule.severity != "deviation" or rule._suite != ".":
        return ""
    if rule.code not in FIXES:
        return "--fix leaves this: it needs a decision, or new digits."
    note = " ".join((FIXES[rule.code][0].__doc__ or "").split())
    return f"--fix {note[:1].lower()}{note[1:]}"
