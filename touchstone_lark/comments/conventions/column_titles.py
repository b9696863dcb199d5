"""Titles that name the elements. They may agree with the layout, or put the numbers in doubt."""

from collections.abc import Iterable, Iterator, Sequence

from touchstone_lark.comments.convention import (
    Change,
    Comments,
    Convention,
    Data,
    Meaning,
    Note,
    Target,
    Written,
)
from touchstone_lark.comments.spellings import pairs, titles
from touchstone_lark.comments.undeclared import note_undeclared_modes
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.network import modes
from touchstone_lark.network.doubts import TRANSMISSIONS, doubt, having
from touchstone_lark.network.element_names import plain_rows
from touchstone_lark.network.model import Network, named_rows
from touchstone_lark.network.pairs import stored_elements

_NEAR_DATA = 3


class ColumnTitles(Convention):
    doubts = ("column-titles", "one-port-transmission", "mixed-mode-undeclared")

    def read(self, comments: Comments, data: Data, meaning: Meaning) -> None:
        if not (header := comments.header):
            return
        if "pow" in comments.header_text or "time" in comments.header_text:
            meaning.other_sweep = titles.other_sweep(header)
        found = titles.unusual(header, data)
        meaning.notes += _in_another_order(found, header, data)
        if found:
            _note_modes(found, header, data, meaning)
            meaning.notes += _transmission(found, data)
            meaning.mode_numbers = _mode_numbers(found, data)

    def recognized(self, header: Sequence[str], ports: int) -> Iterable[int]:
        yield from (title.place for title in titles.titles(header))
        yield from (place for place, text in enumerate(header) if pairs.names_a_pair(text))

    def understood(self, current: Sequence[str], network: Network) -> Iterable[int]:
        """The titles, if they say just what the layout and the option line of the source said."""
        found = [title for title in titles.titles(current) if title.says_no_more]
        named, source = titles.names_in(found), network.notation
        if len(named) < network.ports or any(d.code in self.doubts for d in network.doubts):
            return ()
        if source and not all(titles.fits_notation(t, source.format, source.unit) for t in found):
            return ()
        shape = source.matrix_format if source else "Full"
        layouts = (stored_elements(network.ports, shape, first) for first in (False, True))
        is_plain = any(titles.rows(named, each) == plain_rows(network.ports) for each in layouts)
        return [title.place for title in found] if is_plain else ()

    def after(self, own: list[str], network: Network, change: Change) -> list[str]:
        return [] if change.renumbers else own

    def write(
        self, own: list[str], remarks: Sequence[str], network: Network, target: Target
    ) -> Written:
        unit, normalized = target.notation.unit, not target.has_keywords
        of_noise = [text for text in remarks if titles.is_untrue_of_noise(text, unit, normalized)]
        in_remarks = [remarks[title.place] for title in titles.titles(remarks)]
        has_own_numbers = bool(network._origin.mode_numbers)
        if not (own or in_remarks or has_own_numbers):
            return Written(untrue=of_noise)

        columns, called = _columns(network, target), named_rows(network)
        untrue = titles.untrue(in_remarks, columns, called)
        # Titles in another order must not come true by chance, under another version.
        if having(network.doubts, "column-titles"):
            untrue = set(in_remarks)
        numbers_would_be_lost = has_own_numbers and (untrue or not in_remarks)
        if numbers_would_be_lost or titles.untrue(own, columns, called):
            own = list(titles.comments_for(columns, called))
            untrue = set(in_remarks) if has_own_numbers else untrue
        return Written(own, [*untrue, *of_noise])


def _columns(network: Network, target: Target) -> titles.Columns:
    notation, elements = target.notation, None
    if not target.is_sparse:
        elements = stored_elements(network.ports, notation.matrix_format, target.columns_first)
    return titles.Columns(
        network.parameter, notation.format, notation.unit, network.ports, elements
    )


def _in_another_order(
    found: Sequence[titles.Title], header: Sequence[str], data: Data
) -> Iterator[Note]:
    # A bare list of elements further up is a list of traces, which may have any order.
    near = max(0, len(header) - _NEAR_DATA)
    are_titles = found and (found[-1].place >= near or found[-1].heads_columns)
    named = titles.names_in(found) if are_titles else []
    if named and titles.in_another_order(named, elements := data.elements()):
        moved = [
            (name, (row + 1, column + 1))
            for name, (row, column) in zip(named, elements, strict=True)
            if name.is_mixed or (name.row.number - 1, name.column.number - 1) != (row, column)
        ]
        name, element = moved[0]
        numbers = ("" if len(elements) < 100 else ",").join(map(str, element))
        message = f"the titles have {name} where element {numbers} is read"
        about = tuple(sorted(element for _, element in moved))
        yield Note("column-titles", found[-1].place, message, _swapped(data, about))
    elif data.columns_first:
        for place in range(near, len(header)):
            if titles.puts_12_first(header[place]):
                message = "the titles put 12 before 21, but the second pair is read as 21"
                yield Note("column-titles", place, message, _swapped(data, TRANSMISSIONS))
                return


def _swapped(data: Data, elements: tuple[tuple[int, int], ...]) -> Doubt | None:
    if data.ports == 2 and elements == TRANSMISSIONS and not data.transmissions_differ():
        return None
    return doubt("column-titles", elements=elements)


def _transmission(found: Sequence[titles.Title], data: Data) -> Iterator[Note]:
    if data.ports == 1 and all(name.row != name.column for name in titles.names_in(found)):
        code, name = "one-port-transmission", str(found[0].names[0])
        message = f"this one-port holds the transmission {name}, not a reflection"
        yield Note(code, found[0].place, message, doubt(code, name, trace=name))


def _mode_numbers(found: Sequence[titles.Title], data: Data) -> tuple[int, ...]:
    if not data.order:
        return ()
    rows = titles.titled_rows(found, data)
    numbers = tuple(row.number for row in rows)
    fits = [row.mode or "s" for row in rows] == [row.mode.lower() for row in data.order]
    return numbers if fits and numbers != modes.numbers(data.order) else ()


def _note_modes(
    found: Sequence[titles.Title], header: Sequence[str], data: Data, meaning: Meaning
) -> None:
    if mixed := [(title.place, name) for title in found for name in title.names if name.is_mixed]:
        place, name = mixed[0]
        # In any layout, the diagonal comes in the order of the rows.
        rows = [name.row for name in titles.names_in(found) if name.row == name.column]
        order, is_sure = pairs.order_of(rows, header, data.ports) or (None, False)
        sign = f"the titles name mixed-mode data ({name})"
        note_undeclared_modes(data, meaning, place, sign, order, is_sure)
