"""What a file says about itself, and its list of models. No number depends on these."""

import re
from collections.abc import Iterator
from pathlib import PurePath

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.icm import keywords
from touchstone_lark.icm.outline import Outline, is_damaged, name_of
from touchstone_lark.icm.rules.book import declare, rule
from touchstone_lark.rules.common import at

_LONGEST_TEXT = 40
_MONTH = re.compile(
    "january|february|march|april|may|june|july|august|september|october|november|december", re.I
)
_MATINGS = ("mated", "unmated_side_a", "unmated_side_b")
_USUAL_LINES = {
    keywords.FAMILY_DESCRIPTION: 4,
    keywords.MODEL_DESCRIPTION: 4,
    keywords.SOURCE: 24,
    keywords.NOTES: 24,
    keywords.DISCLAIMER: 96,
    keywords.COPYRIGHT: 96,
}


@rule("deviation", "write 0.955, if the file follows that draft")
def unknown_version(outline: Outline) -> Iterator[Fault]:
    """The draft calls itself 0.955, 0.953 and 1.0. Any other version is read as 0.955."""
    for version in outline.texts(keywords.VERSION):
        if not re.fullmatch(r"0\.95[0-9]?|1\.0", version.text):
            yield at(version, f"version {quote(version.text)} is read as 0.955")


@rule("deviation", "use a short name in lower case that ends in .icm")
def file_name_form(outline: Outline) -> Iterator[Fault]:
    """[File Name] is in lower case, ends in .icm, and has at most 40 characters."""
    for stated in outline.texts(keywords.FILE_NAME):
        name = stated.text
        if name != name.lower() or not name.endswith(".icm") or len(name) > _LONGEST_TEXT:
            yield at(stated, f"{quote(name)} is not a legal file name")


@rule("advice", "rename the file, or correct the keyword")
def file_name_mismatch(outline: Outline) -> Iterator[Fault]:
    """[File Name] records the name that the file should have."""
    name = PurePath(outline.name or "").name.lower()
    for stated in outline.texts(keywords.FILE_NAME) if name.endswith(".icm") else ():
        if stated.text.lower() != name:
            yield at(stated, f"the file is named {quote(name)}, not {quote(stated.text)}")


def _too_long(outline: Outline, keyword: str) -> Iterator[Fault]:
    for text in outline.texts(keyword):
        if len(text.text) > _LONGEST_TEXT:
            yield at(text, f"{keyword} has {len(text.text):,} characters")


@rule("deviation", "shorten it")
def date_too_long(outline: Outline) -> Iterator[Fault]:
    """[Date] has at most 40 characters."""
    return _too_long(outline, keywords.DATE)


@rule("deviation", "shorten it")
def manufacturer_too_long(outline: Outline) -> Iterator[Fault]:
    """[Manufacturer] has at most 40 characters."""
    return _too_long(outline, keywords.MANUFACTURER)


@rule("deviation", "write it as in July 1, 2000")
def date_month_not_spelled(outline: Outline) -> Iterator[Fault]:
    """The month is spelled out, so that it cannot be taken for the day."""
    for date in outline.texts(keywords.DATE):
        if not _MONTH.search(date.text):
            yield at(date, f"{quote(date.text)} does not spell out its month")


@rule("deviation", "write Yes, No or Specific")
def bad_redistribution(outline: Outline) -> Iterator[Fault]:
    """[Redistribution] is Yes, No or Specific."""
    for stated in outline.texts(keywords.REDISTRIBUTION):
        if stated.text.lower() not in ("yes", "no", "specific"):
            yield at(stated, f"{quote(stated.text)} is not Yes, No or Specific")


@rule("advice", "put the terms under [Notes]")
def specific_without_notes(outline: Outline) -> Iterator[Fault]:
    """[Redistribution] Specific points to terms in the notes."""
    for stated in outline.texts(keywords.REDISTRIBUTION):
        if stated.text.lower() == "specific" and not outline.texts(keywords.NOTES):
            yield at(stated, "the file has no [Notes] with the specific terms")


@rule("advice")
def text_too_long(outline: Outline) -> Iterator[Fault]:
    """The draft recommends at most 4 lines for a description, 24 for the source and the notes, and
    96 for the disclaimer and the copyright."""
    for text in outline.texts(*_USUAL_LINES):
        if len(text.lines) > (usual := _USUAL_LINES[text.keyword]):
            yield at(text, f"{text.keyword} has {len(text.lines):,} lines; {usual} are usual")


@rule("deviation", "move the list up")
def list_after_model(outline: Outline) -> Iterator[Fault]:
    """The model list comes before the models."""
    for model in outline.blocks(keywords.MODEL)[:1]:
        for listing in outline.blocks(keywords.MODEL_LIST):
            if listing.line > model.line:
                yield at(listing, f"the list comes after the model on line {model.line}")


@rule("deviation", "write Mated, UnMated_Side_A or UnMated_Side_B")
def bad_mating(outline: Outline) -> Iterator[Fault]:
    """A listed model is Mated, UnMated_Side_A or UnMated_Side_B."""
    for entry in outline.listed:
        if entry.mating.lower() not in _MATINGS:
            yield Fault(entry.line, f"{quote(entry.mating)} is not a known mating", word=1)


@rule("deviation", "give the fastest edge that the model is good for, such as 100ps")
def bad_slew_time(outline: Outline) -> Iterator[Fault]:
    """A listed model states its least slew time, which is above zero."""
    for entry in outline.listed:
        if (entry.slew_time or 0) <= 0:
            yield at(entry, f"{quote(entry.name)} has no slew time above 0")


declare(
    "slew-time-spacing",
    "deviation",
    "A unit follows its number with no space. In the model list, 100 ps is read as 100ps.",
    "remove the space",
)


@rule("deviation", "keep one line; another mating needs a model of its own")
def model_listed_twice(outline: Outline) -> Iterator[Fault]:
    """A model appears in the model list once. Its first line counts."""
    first: dict[str, int] = {}
    for entry in outline.listed:
        if (line := first.setdefault(entry.name, entry.line)) != entry.line:
            yield at(entry, f"{quote(entry.name)} is listed on line {line} already")


@rule("advice")
def image_extension(outline: Outline) -> Iterator[Fault]:
    """A model's image is a .jpg or a .txt file. It is never opened, and need not exist."""
    for entry in outline.listed:
        if entry.image and not entry.image.lower().endswith((".jpg", ".txt")):
            yield Fault(entry.line, f"{quote(entry.image)} is neither .jpg nor .txt", word=3)


@rule("deviation", "define the model, or take it off the list")
def listed_model_undefined(outline: Outline) -> Iterator[Fault]:
    """Every listed model is defined in the file."""
    defined = outline.names(keywords.MODEL)
    for entry in outline.listed:
        if defined and entry.name not in defined:
            yield at(entry, f"{quote(entry.name)} is listed but not defined")


@rule("deviation", "add it to the list")
def model_not_listed(outline: Outline) -> Iterator[Fault]:
    """Every model is in the model list."""
    lists, listed = outline.blocks(keywords.MODEL_LIST), {entry.name for entry in outline.listed}
    is_whole = lists and not any(map(is_damaged, lists))
    for block in outline.blocks(keywords.MODEL) if is_whole else ():
        if (name := name_of(block)) and name not in listed:
            yield at(block, f"{quote(name)} is defined but not listed")
