"""Names, sizes and signal-to-ground ratios."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.icm import keywords, layout, nodes
from touchstone_lark.icm.outline import Model, Outline, name_of
from touchstone_lark.icm.rules.book import rule
from touchstone_lark.rules.common import at
from touchstone_lark.syntax.nodes import Node

_DEFINITIONS = (keywords.MODEL, keywords.PIN_MAP, keywords.PHY_MAP, keywords.SECTION)
_LONGEST_NAMES = {keywords.MODEL: 39, keywords.PIN_MAP: 19, keywords.PHY_MAP: 19}
_USUAL_MOST = 100_000
_RATIO = re.compile(r"([0-9]+(?:\.[0-9]*)?):1")


def _named(outline: Outline, *kinds: str) -> Iterator[tuple[nodes.Block, str]]:
    return ((block, name) for block in outline.blocks(*kinds) if (name := name_of(block)))


def _references(outline: Outline, kind: str) -> Iterator[tuple[Node, str]]:
    for model in outline.models:
        if kind == keywords.SECTION:
            yield from ((step, step.section) for step in model.steps)
        elif not model.auto_map:
            yield model.head, model.head.pin_map if kind == keywords.PIN_MAP else model.head.phy_map


def _undefined(outline: Outline, kind: str, noun: str) -> Iterator[Fault]:
    if (defined := outline.names(kind)) is None:
        return
    by_lower = {name.lower(): name for name in defined}
    for node, name in _references(outline, kind):
        if name not in defined:
            meant = by_lower.get(name.lower())
            hint = f"names are case-sensitive: did you mean {quote(meant)}?" if meant else None
            yield at(node, f"there is no {noun} {quote(name)}", hint)


@rule("error", "define it, or correct the name")
def undefined_pin_map(outline: Outline) -> Iterator[Fault]:
    """A model without an auto map names a pin map of the file."""
    return _undefined(outline, keywords.PIN_MAP, "pin map")


@rule("error", "define it, or correct the name")
def undefined_phy_map(outline: Outline) -> Iterator[Fault]:
    """A model without an auto map names a physical map of the file."""
    return _undefined(outline, keywords.PHY_MAP, "physical map")


@rule("error", "define it, or correct the name")
def undefined_section(outline: Outline) -> Iterator[Fault]:
    """Every section in a path is defined in the file, above or below."""
    return _undefined(outline, keywords.SECTION, "section")


@rule("advice")
def unused_definition(outline: Outline) -> Iterator[Fault]:
    """No model uses this map or section, which may show a mistake in a name."""
    all_are_sound = len(outline.models) == len(outline.blocks(keywords.MODEL))
    for kind in _DEFINITIONS[1:] if all_are_sound else ():
        used = {name.lower() for _, name in _references(outline, kind)}
        used |= {name.lower() for model in outline.models for name in model.side_b_names}
        for block, name in _named(outline, kind):
            if name.lower() not in used:
                yield at(block, f"no model uses {quote(name)}")


@rule("error", "rename one of them")
def duplicate_name(outline: Outline) -> Iterator[Fault]:
    """Models, pin maps, physical maps and sections have unique names within their kind."""
    first: dict[tuple[str, str], int] = {}
    for block, name in _named(outline, *_DEFINITIONS):
        if (line := first.setdefault((block.keyword, name), block.line)) != block.line:
            yield at(block, f"{quote(name)} is defined on line {line} already")


@rule("deviation", "shorten the name")
def name_too_long(outline: Outline) -> Iterator[Fault]:
    """A model's name has at most 39 characters, and a map's at most 19."""
    for block, name in _named(outline, *_LONGEST_NAMES):
        if len(name) > _LONGEST_NAMES[block.keyword]:
            yield at(block, f"{quote(name)} has {len(name):,} characters")


@rule("deviation", "choose another name")
def reserved_word_as_name(outline: Outline) -> Iterator[Fault]:
    """PWRGND, POWER, GND, RET, NC and NA are not names for a model, a map, a section or a pin. NA
    may mark a pin that is not there."""
    for block, name in _named(outline, *_DEFINITIONS):
        if name.upper() in keywords.RESERVED_WORDS:
            yield at(block, f"{quote(name)} is a reserved word")
    for pin in outline.pins:
        if pin.name.upper() in keywords.RESERVED_WORDS and pin.name.upper() != "NA":
            message = f"{quote(pin.name)} is a reserved word for a signal, not a pin name"
            yield Fault(pin.line, message, word=1)


@rule("error", "write SLM for uncoupled lines, or MLM for coupled ones")
def bad_model_type(outline: Outline) -> Iterator[Fault]:
    """A model is a single-line model, SLM, or a multi-line model, MLM."""
    for model in outline.models:
        if model.head.type.upper() not in ("SLM", "MLM"):
            yield at(model.head, f"{quote(model.head.type)} is not a model type")


@rule("error", "give a whole number from 1 up, or a rising range such as 8 to 100")
def bad_count(outline: Outline) -> Iterator[Fault]:
    """The numbers of conductors, columns and rows are whole and at least 1."""
    for model in outline.models:
        for name, size in model.sizes.items():
            if size.counts and not model.counts(name):
                yield at(size, f"{name} cannot be {' to '.join(map(str, size.counts))}")


@rule("advice")
def over_100000(outline: Outline) -> Iterator[Fault]:
    """Tools need not take counts, indices or constants of formulas above 100,000."""
    for model in outline.models:
        large: list[tuple[Node, Iterable[int]]] = [(s, s.counts) for s in model.sizes.values()]
        large += [(pin, [pin.index]) for pin in model.pin_map.pins] if model.pin_map else []
        for row in model.auto_map.rows if model.auto_map else ():
            formulas = (f for f in (row.index, row.pin, row.signal) if isinstance(f, nodes.Formula))
            large += [(f, (f.per_column, f.per_last_column, f.offset + 1)) for f in formulas]
        for node, numbers in large:
            if max(numbers, default=0) > _USUAL_MOST:
                yield at(node, "a number here is above what tools must take")


@rule("deviation", "put the conductors first, then rows and columns, then the auto map and swath")
def size_keyword_order(outline: Outline) -> Iterator[Fault]:
    """A model states its conductors, then its rows and columns either way round, and only then its
    auto map and its swath."""
    ranks = {keywords.CONDUCTORS: 0, keywords.ROWS: 1, keywords.COLUMNS: 1}
    ranks |= {keywords.AUTO_MAP: 2, keywords.SWATH: 2}
    for model in outline.models:
        for before, statement in pairwise(model.block.all(nodes.Statement, *ranks)):
            if ranks[statement.keyword] < ranks[before.keyword]:
                yield at(statement, f"{statement.keyword} comes after {before.keyword}")


@rule("error", "correct one of the three counts")
def conductors_exceed_grid(outline: Outline) -> Iterator[Fault]:
    """The conductors fit into the rows and columns."""
    for model in outline.models:
        conductors, columns, rows = map(model.count, keywords.SIZES)
        if conductors and columns and rows and conductors > rows * columns:
            message = f"{conductors:,} conductors do not fit into {rows:,} by {columns:,} places"
            yield at(model.sizes[keywords.CONDUCTORS], message)


@rule("deviation", "remove the ratio")
def sgr_on_mlm(outline: Outline) -> Iterator[Fault]:
    """Only an SLM has a signal-to-ground ratio."""
    for model in outline.models:
        if model.head.ratio and model.head.type.upper() == "MLM":
            yield at(model.head, "an MLM has a signal-to-ground ratio")


def _signals_per_ground(model: Model) -> float | None:
    found = _RATIO.fullmatch(model.head.ratio or "")
    return float(found[1]) if found and 1 <= float(found[1]) <= 100 else None


@rule("deviation", "write it as in 3:1")
def sgr_form(outline: Outline) -> Iterator[Fault]:
    """A signal-to-ground ratio is x:1, with x from 1 to 100. It changes no value."""
    for model in outline.models:
        if model.head.ratio and _signals_per_ground(model) is None:
            yield at(model.head, f"{quote(model.head.ratio)} is not of the form x:1, from 1 to 100")


def ratio_faults(
    model: Model, places: layout.Layout, grounds: Collection[str]
) -> Iterator[tuple[str, Fault]]:
    most = _signals_per_ground(model)
    signals = sum(pin.name not in grounds and pin.signal.upper() != "NC" for pin in places.pins)
    if most and grounds and model.is_single_line and signals > most * len(grounds):
        found = f"{signals} signals share {len(grounds)} returns"
        yield "sgr-exceeded", at(model.head, f"{found}, but the model assumes {most:g}:1")


@rule("advice", "ground more pins, or use a model for this ratio", warns=True)
def sgr_exceeded(outline: Outline) -> Iterator[Fault]:
    """An SLM's inductances hold for the ratio that was assumed. With more signals for each return
    pin they are too low."""
    for model in outline.models:
        if model.pin_map:
            places = layout.written_layout(model.pin_map, [])
            for _, fault in ratio_faults(model, places, set(layout.return_pins(places))):
                yield fault
