"""Undoes a trip through a spreadsheet: separators, quotes and decimal commas.

What a comma means can only be told from the whole file, so this is a step of decoding and not a
production. Characters are replaced one for one, which keeps lines and columns.

Each step is defined line by line. Runs of lines that hold only numbers are taken at once, where
that gives the same.
"""

import re
from collections.abc import Callable, Iterator

import numpy as np

from touchstone_lark.diagnostics.findings import FatalFaultError, Fault, FindingCollector
from touchstone_lark.diagnostics.span import Span
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.syntax.decoding import QUOTED_KEYWORD, Piece, Text
from touchstone_lark.syntax.foreign import OPTION_LINE

_NUMBERS_ONLY = re.compile(r'(?:[-+.\d \t,;"]++|(?<=[\d.])[ed]|nan|inf)++', re.I)
_HEADER_CELLS = re.compile(
    rf"""[ \t]*+(?: [",;]                                  # an empty or quoted first cell
      | \#[ \t,;"]*+$ | {OPTION_LINE}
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
_MAY_GROUP = re.compile(rb'[ \t;"\n],*[-+]?[1-9]\d{0,2}(?:,\d{3}|\.\d{3}[.,])')
_MARKS = b' \t;"'
_NUMERIC = b"0123456789+-.eE,\r\n" + _MARKS
_SHORTEST_RUN = 500
_TO_SPACES = str.maketrans(';"', "  ")


def is_suspect(code: str) -> bool:
    """Whether a line, without its comment, shows the marks of a spreadsheet."""
    return bool(_NUMBERS_ONLY.fullmatch(code) or _HEADER_CELLS.match(code))


def restore(text: Text, line: int, findings: FindingCollector) -> Iterator[Piece]:
    """The text with spaces and decimal points. `line` is the first suspect one."""
    quoted = marked = False
    for piece in text.pieces(FindingCollector()):
        marked = marked or b";" in piece.text or b'"' in piece.text
        quoted = quoted or (b'"' in piece.text and _has_quoted_cells(piece.text))
    commas = _Commas()

    def look() -> None:
        for piece in text.pieces(FindingCollector()):
            commas.look_at(_with_semicolons(piece.text) if quoted else piece.text, piece.line)

    look()
    if commas.are_of_both_kinds:  # Among decimal commas, a doubtful one did not yet matter.
        look()
    if decimal := commas.first_decimal():
        findings.add("decimal-comma", decimal)
    if marked or not decimal:
        message = "cells are marked with commas, semicolons or quotes, as a spreadsheet saves them"
        findings.add("spreadsheet-separators", Fault(line, message))
    for piece in text.pieces(findings):
        cells = _with_semicolons(piece.text) if quoted else piece.text
        yield piece._replace(text=_restored(cells, bool(decimal)), plain=False)


def _runs(text: bytes, is_simple: Callable[[bytes], bool]) -> Iterator[tuple[bytes, bool]]:
    """The text in parts, and whether each is simple. Parts are halved until they are, or short."""
    if len(text) < _SHORTEST_RUN:
        yield text, False
    elif not text.translate(None, _NUMERIC) and is_simple(text):
        yield text, True
    elif middle := text.rfind(b"\n", 0, len(text) // 2) + 1 or text.find(b"\n", 0, -1) + 1:
        yield from _runs(text[:middle], is_simple)
        yield from _runs(text[middle:], is_simple)
    else:
        yield text, False


def _lines(text: bytes) -> list[str]:
    return text.decode().replace("\r", "").split("\n")


def _has_quoted_cells(text: bytes) -> bool:
    if b'",' not in text and b',"' not in text:
        return False
    return any(map(_QUOTED_CELL.search, filter(_holds_numbers, map(_code, _lines(text)))))


def _commas_are_between_digits(text: bytes) -> bool:
    codes = np.frombuffer(text, np.uint8)
    digits, commas = codes - ord("0") < 10, codes == ord(",")
    between = commas[1:-1] & digits[:-2] & digits[2:]
    return int(np.count_nonzero(between)) == int(np.count_nonzero(commas))


def _commas_end_words(text: bytes) -> bool:
    codes = np.frombuffer(text, np.uint8)
    return not ((codes[:-1] == ord(",")) & (codes[1:] > ord(" "))).any()


def _code(line: str) -> str:
    return line.partition("!")[0]


def _holds_numbers(code: str) -> bool:
    return bool(_NUMBERS_ONLY.fullmatch(code) or _HOLDS_OHMS.match(code))


def _with_semicolons(text: bytes) -> bytes:
    """Where commas separate quoted cells, only a comma inside quotes can be a decimal mark."""
    codes = np.frombuffer(text, np.uint8)
    inside = np.logical_xor.accumulate(codes == ord('"'))
    if text.translate(None, _NUMERIC) or (inside & (codes == ord("\n"))).any():
        return "\n".join(map(_line_with_semicolons, _lines(text))).encode()
    separators = (codes == ord(",")) & ~inside
    return bytes(codes + separators * np.uint8(ord(";") - ord(",")))


def _line_with_semicolons(line: str) -> str:
    if not _holds_numbers(code := _code(line)):
        return line
    parts = code.split('"')
    parts[::2] = [part.replace(",", ";") for part in parts[::2]]
    return '"'.join(parts) + line[len(code) :]


def _number_cells(lines: list[str], first: int) -> Iterator[tuple[int, int, str, bool]]:
    """Line, column and text of cells with numbers, and whether something else marks their ends."""
    for number, line in enumerate(lines, first):
        if _holds_numbers(code := _code(line)):
            cells = [cell for cell in _CELL.finditer(code) if cell[0].strip(",")]
            for cell in cells:
                bounded = len(cells) > 1 or cell[0].startswith('"')
                for word in cell[0].strip('"').split():
                    if _NUMBERS_ONLY.fullmatch(word):
                        column = code.index(word.strip(","), cell.start()) + 1
                        yield number, column, word.strip(","), bounded


class _Commas:
    """What the numbers of a file tell about its commas."""

    def __init__(self) -> None:
        self._decimal: Fault | None = None
        self._doubtful: Fault | None = None
        self._alone: Fault | None = None  # On a line of its own, 0,5 may also be two values.
        self._has_points = self._has_lists = False

    @property
    def are_of_both_kinds(self) -> bool:
        return bool(self._decimal and self._has_lists)

    def look_at(self, text: bytes, line: int) -> None:
        for part, simple in _runs(text, self._tells_only_of_points):
            if simple:
                self._has_points |= b"." in part
            else:
                for cell in _number_cells(_lines(part), line):
                    self._look_at_word(*cell)
            line += part.count(b"\n") if len(part) < len(text) else 0

    def _tells_only_of_points(self, run: bytes) -> bool:
        if self._has_lists:  # Then only a comma that may group thousands matters.
            return not any(mark in run for mark in _MARKS) or not _MAY_GROUP.search(b"\n" + run)
        if self._decimal and b"." not in run and _commas_are_between_digits(run):
            # A list has two commas in a word, or one after an exponent.
            signs = np.frombuffer(run.translate(None, b"0123456789+-"), np.uint8)
            commas = signs == ord(",")
            return not (commas[1:] & (commas[:-1] | (signs[:-1] > ord(";")))).any()
        return _commas_end_words(run)

    def _look_at_word(self, line: int, column: int, word: str, bounded: bool) -> None:
        if bounded and _THOUSANDS.fullmatch(word):
            message = f"the comma in {quote(word)} may be a decimal comma or group thousands"
            self._doubtful = self._doubtful or _at_word(line, column, word, message)
            self._has_points |= "." in word
        elif not _DECIMAL_COMMA.fullmatch(word):
            self._has_points |= "." in word
            self._has_lists |= "," in word
        elif bounded:
            self._decimal = self._decimal or _decimal_comma(line, column, word)
        elif not _THOUSANDS.fullmatch(word):
            self._alone = self._alone or _decimal_comma(line, column, word)

    def first_decimal(self) -> Fault | None:
        """None where commas separate the values. Raises where they may mean two things."""
        if (self._decimal or self._alone) and not (self._has_points or self._has_lists):
            return self._decimal or self._alone
        if self._decimal and not self._has_lists:
            message = f"{self._decimal.message}, but other numbers have a point"
            raise FatalFaultError("ambiguous-comma", self._decimal._replace(message=message))
        if self._doubtful:
            raise FatalFaultError("ambiguous-comma", self._doubtful)
        return None


def _decimal_comma(line: int, column: int, word: str) -> Fault:
    return _at_word(line, column, word, f"{quote(word)} has a decimal comma")


def _at_word(line: int, column: int, word: str, message: str) -> Fault:
    return Fault.at(Span.within(line, column, column + len(word)), message)


def _restored(text: bytes, decimal_commas: bool) -> bytes:
    table = bytes.maketrans(b',;"', b".  " if decimal_commas else b"   ")

    def by_line(part: bytes) -> bytes:
        return "\n".join(_restored_line(line, decimal_commas) for line in _lines(part)).encode()

    runs = _runs(text, lambda run: not decimal_commas or _commas_are_between_digits(run))
    return b"".join(part.translate(table) if simple else by_line(part) for part, simple in runs)


def _restored_line(line: str, decimal_commas: bool) -> str:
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
    return (QUOTED_KEYWORD + code[2:] if line.startswith('"[') else code) + mark + comment
