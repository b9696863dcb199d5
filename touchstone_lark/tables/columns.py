"""Which column is what: by its title, or as the caller states. An unclear one stops the reading."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple

from touchstone_lark.diagnostics.findings import FatalFaultError, Fault, Finding, TouchstoneError
from touchstone_lark.diagnostics.wording import listed, plural, quote
from touchstone_lark.network.element_names import Name, mentioned_in
from touchstone_lark.tables import cells
from touchstone_lark.tables.blocks import Block
from touchstone_lark.tables.titles import ANY_PART, FREQUENCY, UNCERTAINTY, Terminals, Title, title

Stated = Mapping[int | str, str | None]

PAIRS = {"RI": ("re", "im"), "MA": ("mag", "deg"), "DB": ("db", "deg")}
_COUNTS_AS = {"complex": {"re", "im"}, "rad": {"deg"}}
_SAMPLE = 100


class Column(NamedTuple):
    """`number` counts from 1. `text` is the title as it is written."""

    number: int
    text: str
    title: Title | None
    has_numbers: bool = True

    def __str__(self) -> str:
        return quote(self.text) if self.text else f"column {self.number}"

    @property
    def is_clear(self) -> bool:
        return self.title is not None and not self.title.choices

    @property
    def element(self) -> Name | Terminals | None:
        return self.title and self.title.element


class Layout(NamedTuple):
    """The `clear` columns of a block that are read, and how many columns it has in all."""

    clear: list[tuple[Column, Title]]
    width: int
    advice: list[Finding]


def require_titles(stated: Stated, blocks: Sequence[Block]) -> None:
    """The caller's columns are there, and their new titles leave nothing open."""
    for key, text in stated.items():
        found = None if text is None else title(text, is_stated=True)
        if text is not None and (not found or found.choices):
            examples = "'freq GHz', or an element and one of re, im, mag, dB, deg and rad"
            raise TouchstoneError(f"{quote(text)} is not a clear title; write {examples}")
        if isinstance(key, str):
            is_there = any(key in block.titles for block in blocks)
        else:
            is_there = any(1 <= key <= max(block.width, len(block.titles)) for block in blocks)
        if not is_there:
            titles = ", ".join(map(quote, blocks[0].titles)) or "no titles"
            raise TouchstoneError(f"there is no column {key!r}; the table has {titles}")


def layout_of(block: Block, stated: Stated) -> Layout:
    width = max(block.width, len(block.titles))
    columns = _with_loose_sizes(list(_columns(block, width, stated)), block.titles)
    uncertain = [c for c in columns if c.title and c.title.part == UNCERTAINTY]
    of_text = [c for c in columns if c.text and not (c.title or c.has_numbers)]
    columns = [column for column in columns if column not in (*uncertain, *of_text)]
    unclear = [column for column in columns if not column.is_clear]
    untitled = [column for column in unclear if column.number > len(block.titles)]
    if block.titles and untitled and untitled == unclear:
        message = f"the row has {plural(width, 'cell')} for {plural(len(block.titles), 'title')}"
        hint = "give each column a title, and use decimal commas only between semicolons"
        raise cells.wrong_row(block.rows[0].number, message, hint)
    if uncertain and not any(c.element or not c.title for c in columns):
        message = f"the table has only uncertainties, such as {uncertain[0]}, and no values"
        raise FatalFaultError("table-part-missing", Fault(block.line, message))
    _require_phase(columns, block)
    if unclear and (untitled or not _may_leave_out(unclear, columns)):
        raise _unclear(unclear, columns, block)
    _require_pairs([column for column in columns if column.is_clear], block)
    clear = [(column, column.title) for column in columns if column.title and column.is_clear]
    return Layout(clear, width, list(_left_out(sorted([*uncertain, *of_text, *unclear]), block)))


def _columns(block: Block, width: int, stated: Stated) -> Iterator[Column]:
    rows = (cells.cells_of(row.text, block.separator) for row in block.rows[:_SAMPLE])
    samples = list(zip_longest(*rows, fillvalue=""))
    for number in range(1, width + 1):
        text = "".join(block.titles[number - 1 : number])
        sample = samples[number - 1] if number <= len(samples) else ()
        if keys := [key for key in (number, text) if key in stated]:
            if (new := stated[keys[0]]) is not None:
                yield Column(number, text, title(new, is_stated=True))
        elif text or not _says_nothing(sample, is_first=number == 1 and bool(block.titles)):
            found = title(text)
            if found and found.choices == ANY_PART and any(map(cells.is_complex, sample)):
                found = found._replace(part="complex", choices="")
            yield Column(number, text, found, any(map(_starts_like_a_number, sample)))


def _starts_like_a_number(cell: str) -> bool:
    return cell.lstrip("+-(.,")[:1].isdigit()


def _says_nothing(sample: Sequence[str], is_first: bool) -> bool:
    """An empty column, or the index of a DataFrame."""
    return not any(sample) or (is_first and list(sample) == list(map(str, range(len(sample)))))


def _with_loose_sizes(columns: list[Column], texts: list[str]) -> list[Column]:
    """A tool that gives its angles no unit may give its decibels none."""
    angles = (found for found in map(title, texts) if found and found.part in ("deg", "rad"))
    with_unit = {found.element for found in angles}
    return [
        column._replace(title=column.title._replace(choices="<dB|mag>"))
        if column.title and column.title.is_loose and column.element not in with_unit
        else column
        for column in columns
    ]


def _parts_by_element(columns: Sequence[Column]) -> dict[tuple[object, str], set[str]]:
    parts: dict[tuple[object, str], set[str]] = {}
    for found in (column.title for column in columns if column.title and column.element):
        known = parts.setdefault((found.element, found.variation), set())
        known |= _COUNTS_AS.get(found.part, {found.part})
    return parts


def _is_pair(parts: set[str]) -> bool:
    return any(parts.issuperset(pair) for pair in PAIRS.values())


def _require_phase(columns: Sequence[Column], block: Block) -> None:
    """No title could help a table of magnitudes, so that is said first."""
    values = [c for c in columns if not (c.title and c.title.part == FREQUENCY)]
    are_sizes = all(
        c.title.part in ("mag", "db") if c.title else "db" in c.text.lower() for c in values
    )
    is_real = not any(map(cells.is_complex, cells.cells_of(block.rows[0].text, block.separator)))
    if values and is_real and (are_sizes or block.width == 2):
        message = f"the phase is missing: the table has only {_named(values)}"
        hint = "the tool must export the phase too, or the real and imaginary parts"
        if block.width == 2 and not are_sizes:
            message = "the phase or the imaginary part is missing: one number stands for each value"
        raise FatalFaultError("table-part-missing", Fault(block.line, message, hint=hint))


def _require_pairs(columns: Sequence[Column], block: Block) -> None:
    parts = _parts_by_element(columns)
    for (element, _), known in parts.items():
        if not _is_pair(known):
            lacking = (
                "phase"
                if known & {"mag", "db"}
                else "magnitude"
                if "deg" in known
                else "other part"
            )
            message = f"{element} has only {listed(sorted(known))}, so its {lacking} is missing"
            raise FatalFaultError("table-part-missing", Fault(block.line, message))
    if not (parts and any(c.title and c.title.part == FREQUENCY for c in columns)):
        message = f"no column is {'the frequency' if parts else 'an element such as S21'}"
        hint = "export the table again with that column"
        raise FatalFaultError("table-titles", Fault(block.line, message, hint=hint))


def _may_leave_out(unclear: Sequence[Column], columns: Sequence[Column]) -> bool:
    """Whether the others are a whole network, and these name no element beyond it."""
    clear = [column for column in columns if column.is_clear]
    parts = _parts_by_element(clear)
    elements = {column.element for column in clear if column.element}
    ports = {port for element in elements for port in element[1:]}
    highest = max((getattr(port, "number", 0) for port in ports), default=0)
    named = {name for c in unclear for name in (c.element, *mentioned_in(c.text)) if name}
    return (
        any(column.title and column.title.part == FREQUENCY for column in clear)
        and all(map(_is_pair, parts.values()))
        and 0 < len(elements) == max(len(ports), highest) ** 2
        and named <= elements
    )


def _named(columns: Sequence[Column]) -> str:
    return ", ".join(map(str, columns))


def _unclear(unclear: Sequence[Column], columns: Sequence[Column], block: Block) -> FatalFaultError:
    """The hint chooses nothing: each <...> is the user's to fill in."""
    flags = " ".join(
        f'--column "{c.number}={c.title.to_complete if c.title else "<title>"}"' for c in unclear
    )
    hint = f"fill in {flags}; in Python, pass columns={{{unclear[0].number}: ...}}"
    if not all(column.title for column in unclear):
        hint += "; a title is like 'freq GHz' or 'S21 deg', and none leaves the column out"
    if not any(
        c.title and (c.title.part in ("im", "deg", "rad") or c.title.choices == "<deg|rad>")
        for c in columns
    ):
        hint += "; if no column has the phase, the tool must export it"
    message = f"it is not clear what these columns hold, or in which unit: {_named(unclear)}"
    if not block.titles:
        message = f"no line names the columns, of which there are {block.width}"
    return FatalFaultError("table-titles", Fault(block.line, message, hint=hint))


def _left_out(columns: Sequence[Column], block: Block) -> Iterator[Finding]:
    if columns:
        message = f"{'these columns are' if columns[1:] else 'a column is'} left out"
        yield Finding("table-column-ignored", Fault(block.line, f"{message}: {_named(columns)}"))
