"""Swaths."""

from collections.abc import Iterator

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.icm import keywords, layout
from touchstone_lark.icm.outline import Outline
from touchstone_lark.icm.rules.book import declare, joint, rule
from touchstone_lark.rules.common import at


@rule("error", "give rows, columns, and the left, right, top and bottom edges")
def swath_arguments(outline: Outline) -> Iterator[Fault]:
    """A swath has six whole numbers, of which the first two are at least 1."""
    for model in outline.models:
        if model.swath and not model.matrix_size:
            yield at(model.swath, "the swath has no rows or no columns")


@joint
def _swath_faults(outline: Outline) -> Iterator[tuple[str, Fault]]:
    """For an auto map, at its largest size."""
    for model in outline.models:
        sizes, rows = model.pin_counts, model.count(keywords.ROWS)
        columns = sizes[-1] // sizes.step if sizes else model.count(keywords.COLUMNS)
        if model.swath and rows and columns:
            yield from layout.swath_faults(model.swath, rows, columns)


declare(
    "swath-no-interior",
    "error",
    "Along an axis on which the connector is larger than the swath, the edges leave a middle.",
    "make the edges narrower, or the swath larger",
)
declare(
    "swath-larger-than-connector",
    "error",
    "A swath stands in for a connector of its own size or larger.",
    "ask for more pins, or use a smaller swath",
)


@rule("deviation", "give edges that fit into the swath")
def swath_edges(outline: Outline) -> Iterator[Fault]:
    """The two edges along an axis are together no wider than the swath. Along an axis that is not
    expanded, they change no number."""
    for model in outline.models:
        if (swath := model.swath) and model.matrix_size:
            for keyword, size, edges in (
                (keywords.ROWS, swath.rows, swath.top + swath.bottom),
                (keywords.COLUMNS, swath.columns, swath.left + swath.right),
            ):
                if edges > size == model.count(keyword):
                    yield at(swath, f"the edges are {edges} wide, but the swath only {size}")


@rule("deviation", "start the range at the size of the swath")
def auto_map_below_swath(outline: Outline) -> Iterator[Fault]:
    """An auto map's smallest size is at least that of its swath. Smaller ones cannot be solved."""
    for model in outline.models:
        sizes, swath = model.pin_counts, model.swath
        if sizes and swath and sizes[0] < (least := swath.columns * sizes.step) <= sizes[-1]:
            message = f"the range starts at {sizes[0]} pins, but the swath needs {least}"
            yield at(model.sizes[keywords.CONDUCTORS], message)


@rule("advice", "if the swath's matrices run along its rows, the result is wrong", warns=True)
def swath_order_assumed(outline: Outline) -> Iterator[Fault]:
    """The draft does not say how the places of a swath are numbered. They are taken to run down
    each column, as in an auto map. A pin map in another order puts that in doubt."""
    for model in outline.models:
        swath = model.swath
        if swath and model.expands and model.pin_map and min(swath.rows, swath.columns) > 1:
            pins = layout.written_layout(model.pin_map, model.phy_rows or []).pins
            places = [pin.place[::-1] for pin in pins if pin.place]
            if places != sorted(places):
                message = "the swath is taken to be numbered down each column, but the pins are not"
                yield at(swath, message)


@rule("advice", "give the matrices at full size, or end the band at the last row", warns=True)
def swath_wrapped_band(outline: Outline) -> Iterator[Fault]:
    """A wrapped band couples the two ends of the swath. The draft does not say where that coupling
    goes in a larger connector, so the model is refused at any size but that of the swath."""
    for model in outline.models:
        for matrix in model.matrices if model.expands else ():
            if matrix.joins_its_ends:
                name = quote(model.head.name)
                yield at(matrix.head, f"{name} cannot be expanded with this wrapped band")
