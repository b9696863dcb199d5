"""Pin maps, physical maps and auto maps."""

from collections import Counter
from collections.abc import Iterator

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import plural, quote
from touchstone_lark.icm import keywords, layout, nodes
from touchstone_lark.icm.outline import Model, Outline
from touchstone_lark.icm.rules.book import rule
from touchstone_lark.rules.common import at

_LONGEST_PREFIX = 8
# An auto map is tried at its smallest sizes up to this, and again at the size that is asked for.
_MOST_PINS_TRIED = 2000


def _auto_maps(outline: Outline) -> list[tuple[Model, nodes.AutoMap]]:
    return [(model, model.auto_map) for model in outline.models if model.auto_map]


@rule("error", "give the pin map one line for each conductor")
def pin_count_mismatch(outline: Outline) -> Iterator[Fault]:
    """A model's pin map has one line for each of its conductors."""
    for model in outline.models:
        count = model.count(keywords.CONDUCTORS)
        if model.pin_map and count and len(model.pin_map.pins) != count:
            found = f"{quote(model.pin_map.name)} has {plural(len(model.pin_map.pins), 'pin')}"
            yield at(model.sizes[keywords.CONDUCTORS], f"{found}, not {count:,}")


@rule("error", "number the pins from 1 without gaps")
def pin_index_set(outline: Outline) -> Iterator[Fault]:
    """The indices of a pin map are 1 to N, in any order. Each is a row of the matrices."""
    for pin_map in outline.pin_maps:
        free = set(range(1, len(pin_map.pins) + 1))
        for pin in pin_map.pins:
            if pin.index not in free:
                yield at(pin, f"index {pin.index} is taken, or outside 1 to {len(pin_map.pins)}")
            free.discard(pin.index)


@rule("error", "rename one of them")
def duplicate_pin(outline: Outline) -> Iterator[Fault]:
    """Pin names are unique in their first 20 characters. NA may repeat, as may signals."""
    for pin_map in outline.pin_maps:
        first: dict[str, int] = {}
        for pin in pin_map.pins:
            line = first.setdefault(layout.cut(pin.name), pin.line)
            if line != pin.line and pin.name.upper() != "NA":
                yield Fault(pin.line, f"pin {quote(pin.name)} is on line {line} already", word=1)


@rule("deviation", "shorten the name")
def pin_name_truncated(outline: Outline) -> Iterator[Fault]:
    """Pin and signal names are cut to 20 characters."""
    for pin in outline.pins:
        for word, name in enumerate((pin.name, pin.signal), 1):
            if len(name) > keywords.LONGEST_PIN_NAME:
                yield Fault(pin.line, f"the name is cut to {quote(layout.cut(name))}", word=word)


@rule("error", "number the rows from 1 without gaps")
def phy_row_sequence(outline: Outline) -> Iterator[Fault]:
    """The rows of a physical map are numbered 1, 2 and so on."""
    for block in outline.sound(keywords.PHY_MAP).values():
        for due, row in enumerate(block.all(nodes.PhyRow), 1):
            if row.number != due:
                yield at(row, f"expected [PhyRow] {due} here")
                break


def _misplaced_pins(
    pin_map: nodes.PinMap, rows: list[nodes.PhyRow], all_placed: bool
) -> Iterator[Fault]:
    names = {layout.cut(pin.name) for pin in pin_map.pins}
    seen: Counter[str] = Counter()
    for row in rows:
        for name in (layout.cut(pin) for pin in row.pins if pin.upper() not in keywords.NO_PIN):
            seen[name] += 1
            if name not in names or seen[name] > 1:
                problem = "has a place already" if name in names else "is not in the pin map"
                yield at(row, f"pin {quote(name)} {problem}")
    pins = layout.written_layout(pin_map, rows).pins
    loose = {p.number for p in pins if not p.place and (all_placed or p.name.upper() != "NA")}
    free = sum(pin.upper() in keywords.NO_PIN for row in rows for pin in row.pins)
    if all_placed or len(loose) > free:
        for pin in (pin for pin in pin_map.pins if pin.index in loose):
            yield Fault(pin.line, f"pin {quote(pin.name)} has no place in the physical map", word=1)


@rule("error", "list each pin once, spelled as in the pin map, and NC for an empty place")
def phy_pin_mismatch(outline: Outline) -> Iterator[Fault]:
    """A physical map places each pin of the pin map once, and no other. NC may stand for a pin,
    and a pin named NA needs no place. But to expand a swath, each pin's place must be known."""
    faults = (
        fault
        for model in outline.models
        if model.pin_map and model.phy_rows is not None
        for fault in _misplaced_pins(model.pin_map, model.phy_rows, model.expands)
    )
    return iter(dict.fromkeys(faults))


@rule("deviation", "name a pin map with the same pin count and a physical map, or name none")
def side_b_maps(outline: Outline) -> Iterator[Fault]:
    """After its name, [End_Cn_Model] may give the pin map and the physical map of side B. Where
    they cannot be used, those of side A serve both sides. The physical map places each pin of
    side B once, and has the model's rows and columns."""
    phy_maps = outline.names(keywords.PHY_MAP)
    for model in outline.models:
        names, end = model.side_b_names, model.block.end
        if not (end and names) or [name.upper() for name in names] == ["NA", "NA"]:
            continue
        if not model.side_b_pin_map:
            yield at(end, f"{quote(' '.join(names))} are not maps that fit side B, and are ignored")
        elif phy_maps is not None and names[1] not in phy_maps:
            yield at(end, f"there is no physical map {quote(names[1])}")
        elif block := outline.sound(keywords.PHY_MAP).get(names[1]):
            rows = block.all(nodes.PhyRow)
            hint = "place each pin of side B once, in the shape of side A"
            for fault in _misplaced_pins(model.side_b_pin_map, rows, False):
                yield fault._replace(hint=hint)
            _, height, width = layout.written_layout(model.side_b_pin_map, rows)
            if (height, width) != (model.count(keywords.ROWS), model.count(keywords.COLUMNS)):
                message = f"side B has {plural(height, 'row')} of {width}, unlike the model"
                yield Fault(block.line, message, hint=hint)


@rule("error", "correct the count or the physical map")
def phy_shape(outline: Outline) -> Iterator[Fault]:
    """A physical map has as many rows as the model states, and its longest row as many places as
    the model has columns."""
    for model in outline.models:
        if model.pin_map and model.phy_rows is not None:
            _, rows, columns = layout.written_layout(model.pin_map, model.phy_rows)
            for name, found in ((keywords.ROWS, rows), (keywords.COLUMNS, columns)):
                if (count := model.count(name)) not in (None, found):
                    yield at(model.sizes[name], f"the physical map has {found:,}, not {count:,}")


@rule("error", "write NA NA for the two maps")
def auto_map_with_maps(outline: Outline) -> Iterator[Fault]:
    """An auto map replaces both the pin map and the physical map."""
    for model, _ in _auto_maps(outline):
        if {model.head.pin_map.upper(), model.head.phy_map.upper()} != {"NA"}:
            yield at(model.head, "the model names maps, but has an auto map")


@rule("error", "add [Begin_Cn_Swath] with the size of the matrices")
def auto_map_needs_swath(outline: Outline) -> Iterator[Fault]:
    """Only a swath can give matrices for a connector of any size."""
    for model, auto_map in _auto_maps(outline):
        if not model.swath:
            yield at(auto_map, "the model has an auto map but no swath")


@rule("error", "use a range and VARIABLE with an auto map, and plain counts without one")
def auto_map_size_form(outline: Outline) -> Iterator[Fault]:
    """The conductors are a range and the columns VARIABLE if, and only if, there is an auto map."""
    for model in outline.models:
        problem = "fixed, but the model has an" if model.auto_map else "open, but there is no"
        for name, size in model.sizes.items():
            if name != keywords.ROWS and (len(size.counts) == 1) == bool(model.auto_map):
                yield at(size, f"{name} is {problem} auto map")


@rule("error", "give one line of formulas for each row")
def auto_map_row_count(outline: Outline) -> Iterator[Fault]:
    """An auto map has one line for each row of pins."""
    for model, auto_map in _auto_maps(outline):
        if (rows := model.count(keywords.ROWS)) and rows != len(auto_map.rows):
            yield at(auto_map, f"there are {plural(len(auto_map.rows), 'line')} for {rows:,} rows")


@rule("error", "write three fields, such as (i*2+1) A(i+1) sig(LASTCOL+i+1)")
def auto_map_formula(outline: Outline) -> Iterator[Fault]:
    """A line has formulas for the index, the pin and the signal, which may be a reserved word
    instead. A formula is (i*n+m) or (LASTCOL*n+i+m), with n and m from 1 up; *n may be left out.
    Pins and signals may have a prefix."""
    for _, auto_map in _auto_maps(outline):
        yield from (at(row, "an index has a prefix") for row in auto_map.rows if row.index.prefix)


@rule("advice")
def auto_map_prefix(outline: Outline) -> Iterator[Fault]:
    """The draft limits a formula's prefix to 8 characters in one place, but not in another."""
    for _, auto_map in _auto_maps(outline):
        for formula in (part for row in auto_map.rows for part in (row.pin, row.signal)):
            if isinstance(formula, nodes.Formula) and len(formula.prefix) > _LONGEST_PREFIX:
                yield at(formula, f"the prefix {quote(formula.prefix)} has more than 8 characters")


@rule("error", "widen the range")
def auto_map_pin_count(outline: Outline) -> Iterator[Fault]:
    """A pin count lies in the model's range and is a multiple of its rows. That goes for the count
    that is asked for, and some count must do."""
    for model, auto_map in _auto_maps(outline):
        if len(model.counts(keywords.CONDUCTORS)) == 2 and auto_map.rows and not model.pin_counts:
            message = f"no count in the range is a multiple of {len(auto_map.rows)}"
            yield at(model.sizes[keywords.CONDUCTORS], message)


def _tried(outline: Outline, code: str) -> Iterator[Fault]:
    """What is wrong at each of the smallest sizes. The sizes without a fault stay usable."""
    for model, auto_map in _auto_maps(outline):
        counts = [count for count in model.pin_counts[:3] if count <= _MOST_PINS_TRIED]
        layouts = (layout.auto_layout(auto_map, count) for count in counts)
        by_size = (layout.auto_map_faults(auto_map, places) for places in layouts)
        faults = [[fault for kind, fault in found if kind == code] for found in by_size]
        if faults and all(faults) and len(auto_map.rows) == model.count(keywords.ROWS):
            yield from faults[0]


@rule("error", "with R rows, line r needs the index (i*R+r)")
def auto_map_index_set(outline: Outline) -> Iterator[Fault]:
    """The index formulas give each of 1 to N once. They are tried at the smallest sizes, and at
    the size that is asked for."""
    return _tried(outline, "auto-map-index-set")


@rule("error", "give the lines different prefixes or offsets")
def auto_map_duplicate(outline: Outline) -> Iterator[Fault]:
    """The formulas give no pin name and no signal twice. Reserved words may repeat."""
    return _tried(outline, "auto-map-duplicate")
