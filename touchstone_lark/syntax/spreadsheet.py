"""Undoes a trip through a spreadsheet: separators, quotes and decimal commas.

What a comma means can only be told from the whole file, so this is a step of decoding and not a
production. Characters are replaced one for one, which keeps lines and columns.
"""

import re
from collections.abc import Iterator

from touchstone_lark.diagnostics.findings import FatalFaultError, Fault, FindingCollector
from touchstone_lark.diagnostics.wording import quote

_NUMBERS_ONLY = re.compile(r'(?:[-+.\d \t,;"]++|(?<=[\d.])[ed]|nan|inf)++', re.I)
_HEADER_CELLS = re.compile(
    r"""[ \t]*+(?: [",;]                                  # an empty or quoted first cell
      | \#(?:[ \t,;"]|[kmgt]?hz|ma|db|ri|[syzhgr]|[-+.\de])*+$  # an option line
      | \[[\w,; -]*+\](?:[,;]|[-+.\deE \t,;]*+$|[ \t]\w*+[,;]++$)  # a keyword and numbers
    )""",
    re.I | re.X,
)
_HOLDS_OHMS = re.compile(r'[ \t"]*(?:#|\[reference)', re.I)
_QUOTED_CELL = re.compile(r'",|,"')
_CELL = re.compile(r'"[^"]*"|[^ \t;"]+')
_DECIMAL_COMMA = re.compile(r"[-+]?\d*,\d+(?:[eEdD][-+]?\d+)?")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(?:(?:,\d{3})+(?:\.\d*)?|(?:\.\d{3})+,\d+)")
_INNER_COMMA = re.compile(r"(?<![\d.])(?<![eE][-+])(?=,\d)(?<=[-+ \t;\"]),|(?<=\d),(?=\d)")
_PORT_PAIR = re.compile(r"(\( *\d+ *, *\d+ *\)|(?<!\w)S?[DC]\d+,\d+)|,", re.I)
_TO_SPACES = str.maketrans(';"', "  ")


def is_suspect(code: str) -> bool:
    """Whether a line, without its comment, shows the marks of a spreadsheet."""
    return bool(_NUMBERS_ONLY.fullmatch(code) or _HEADER_CELLS.match(code))


def restore(text: bytes, line: int, findings: FindingCollector) -> bytes:
    """The text with spaces and decimal points. `line` is the first suspect one."""
    lines = text.decode().replace("\r", "").split("\n")
    if any(_QUOTED_CELL.search(code) for code in map(_code, lines) if _holds_numbers(code)):
        lines = list(map(_with_semicolons, lines))
    decimal = _first_decimal_comma(lines)
    if decimal:
        findings.add("decimal-comma", decimal)
    if not decimal or b";" in text or b'"' in text:
        message = "cells are marked with commas, semicolons or quotes, as a spreadsheet saves them"
        findings.add("spreadsheet-separators", Fault(line, message))
    return "\n".join(_restored(line, bool(decimal)) for line in lines).encode()


def _code(line: str) -> str:
    return line.partition("!")[0]


def _holds_numbers(code: str) -> bool:
    return bool(_NUMBERS_ONLY.fullmatch(code) or _HOLDS_OHMS.match(code))


def _with_semicolons(line: str) -> str:
    """Where commas part quoted cells, only a comma inside quotes can be a decimal mark."""
    if not _holds_numbers(code := _code(line)):
        return line
    parts = code.split('"')
    parts[::2] = [part.replace(",", ";") for part in parts[::2]]
    return '"'.join(parts) + line[len(code) :]


def _number_cells(lines: list[str]) -> Iterator[tuple[int, int, str, bool]]:
    """Line, column and text of cells with numbers, and whether something else marks their ends."""
    for number, line in enumerate(lines, 1):
        if _holds_numbers(code := _code(line)):
            cells = [cell for cell in _CELL.finditer(code) if cell[0].strip(",")]
            for cell in cells:
                bounded = len(cells) > 1 or cell[0].startswith('"')
                for word in cell[0].strip('"').split():
                    if _NUMBERS_ONLY.fullmatch(word):
                        yield number, cell.start() + 1, word.strip(","), bounded


def _first_decimal_comma(lines: list[str]) -> Fault | None:
    """None where commas separate the values. Raises where they may mean two things."""
    decimal: Fault | None = None
    doubtful: Fault | None = None
    alone: Fault | None = None  # On a line of its own, 0,5 may also be two values.
    has_points = has_lists = False
    for line, column, word, bounded in _number_cells(lines):
        if bounded and _THOUSANDS.fullmatch(word):
            message = f"the comma in {quote(word)} may be a decimal comma or group thousands"
            doubtful = doubtful or Fault(line, message, column)
            has_points |= "." in word
        elif not _DECIMAL_COMMA.fullmatch(word):
            has_points |= "." in word
            has_lists |= "," in word
        elif bounded:
            decimal = decimal or _decimal_comma(line, column, word)
        elif not _THOUSANDS.fullmatch(word):
            alone = alone or _decimal_comma(line, column, word)
    if (decimal or alone) and not (has_points or has_lists):
        return decimal or alone
    if decimal and not has_lists:
        message = f"{decimal.message}, but other numbers have a point"
        raise FatalFaultError("ambiguous-comma", decimal._replace(message=message))
    if doubtful:
        raise FatalFaultError("ambiguous-comma", doubtful)
    return None


def _decimal_comma(line: int, column: int, word: str) -> Fault:
    return Fault(line, f"{quote(word)} has a decimal comma", column)


def _restored(line: str, decimal_commas: bool) -> str:
    code, mark, comment = line.partition("!")
    if mark:
        comment = comment.rstrip(",;")
        if code.count('"') % 2:
            comment = comment.removesuffix('"').replace('""', '"')
        elif comment[:1] in (",", ";"):
            comment = comment.replace(comment[0], " ")
    if _holds_numbers(code):
        code = (_INNER_COMMA.sub(".", code) if decimal_commas else code).replace(",", " ")
    else:
        code = _PORT_PAIR.sub(lambda found: found[1] or " ", code)
    code = code.translate(_TO_SPACES)
    # A quote or an empty cell before a keyword is no indentation.
    return (code.lstrip() if line.startswith('"[') else code) + mark + comment
