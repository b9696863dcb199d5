"""Text to Document: lines go to the grammar, and runs of data lines reach it as one token."""

import math
import re
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from touchstone_lark._limits import Limits
from touchstone_lark.diagnostics.findings import Fault, Findings
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.syntax import nodes, spreadsheet
from touchstone_lark.syntax.collectors import CommentCollector, DataCollector, split_comments
from touchstone_lark.syntax.line_parser import LineParser, Unread, grammar
from touchstone_lark.syntax.numbers import Run, read_line, read_lines
from touchstone_lark.syntax.transformer import DataLine, ToNodes, unreadable_node

PIECE_SIZE = 200_000
_LINES_PER_TREE = 256
_DATA_START = re.compile(rb"[ \t]*+[-+.0-9]")
_STATEMENT_START = re.compile(rb"\n[ \t]*+[\[#]")
_NUMBER_START = re.compile(r"[ \t]*+[-+]?\.?[0-9]")
_MAY_BE_DEVIANT = re.compile("[dD#]")
_LABEL_START = re.compile(r"[ \t]*+[^ \t:]*+[ \t]*+:(?![^ \t(])")
_SHORT_STATEMENT = re.compile(r"[#\[].{,80}$")
_ONE_LINE_NODES = (nodes.OptionLine, nodes.Count, nodes.Choice, nodes.NetworkData, nodes.End)
_D_TO_E = bytes.maketrans(b"dD", b"ee")
_NUMBER_LIKE = re.compile(r"[-+]?\.?[0-9][^:]*$")


def parse_text(
    text: bytes, findings: Findings, limits: Limits, piece_size: int = PIECE_SIZE
) -> nodes.Document:
    """Parse decoded text. With a `piece_size` of 0 the grammar reads every number itself."""
    try:
        return _Reading(text, findings.copy(), limits, piece_size, restored=False).document()
    except _SpreadsheetError as sighting:
        text = spreadsheet.restore(text, sighting.args[0], findings)
        return _Reading(text, findings, limits, piece_size, restored=True).document()


class _SpreadsheetError(Exception):
    """Carries the line at which the text turned out to come from a spreadsheet."""


class _PlacedRun(NamedTuple):
    first_line: int
    run: Run


class _Reading:
    def __init__(
        self, text: bytes, findings: Findings, limits: Limits, piece_size: int, restored: bool
    ) -> None:
        self._text = text
        self._findings = findings
        self._limits = limits
        self._piece_size = piece_size
        self._restored = restored
        self._parser, self._transformer = _stages(findings, limits)
        self._statements: list[nodes.Statement] = []
        self._comments = CommentCollector()
        self._data = DataCollector()
        self._past_titles = False
        self._position = 0
        self._line = 1

    def document(self) -> nodes.Document:
        plain_until = 0 if self._piece_size else len(self._text)
        while self._position < len(self._text):
            if (
                self._position >= plain_until
                and _DATA_START.match(self._text, self._position)
                and self._between_statements()
            ):
                plain_until = self._read_run()
            else:
                self._read_line(near_fault=self._position < plain_until and bool(self._piece_size))
        self._lower()
        self._close_data()
        statements = _with_whole_references(self._statements)
        return nodes.Document(statements, self._comments.finish(), self._findings.all())

    def _between_statements(self) -> bool:
        expected = self._parser.expected()
        return "DATA_RUN" in expected and "LABEL" not in expected and "BARE_PORT" not in expected

    def _read_run(self) -> int:
        """Read a piece in bulk if it holds only numbers and comments. Returns its end."""
        text, start = self._text, self._position
        end = text.find(b"\n", start + self._piece_size) + 1 or len(text)
        may_stop = text.find(b"[", start, end) >= 0 or text.find(b"#", start, end) >= 0
        if may_stop and (statement := _STATEMENT_START.search(text, start, end)):
            end = statement.start() + 1
        piece = text[start:end]
        code, comments = split_comments(piece if piece.endswith(b"\n") else piece + b"\n")
        if run := read_lines(code, self._limits.token_length) or self._fortran_run(code):
            if comments:
                self._comments.add_all(self._line, comments)
            self._parser.feed("DATA_RUN", _PlacedRun(self._line, run))
            self._lower()
            self._position, self._line = end, self._line + len(run.counts)
        return end

    def _fortran_run(self, code: bytes) -> Run | None:
        """A file with D for its exponents has them everywhere, and the first few are reported."""
        if not self._findings.only_counts("fortran-exponent") or b"n" in code.lower():
            return None
        run = read_lines(code.translate(_D_TO_E), self._limits.token_length)
        if run:
            self._findings.add_to_count("fortran-exponent", code.lower().count(b"d"))
        return run

    def _read_line(self, near_fault: bool) -> None:
        end = self._text.find(b"\n", self._position) + 1 or len(self._text)
        line = self._text[self._position : end].decode().rstrip("\r\n")
        code, mark, comment = line.partition("!")
        if mark:
            self._comments.add(self._line, len(code) + 1, comment)
        if code.strip(" \t"):
            if not self._restored and spreadsheet.is_suspect(code) and self._may_be_cells(code):
                self._lower()  # A fatal fault further up comes first.
                raise _SpreadsheetError(self._line)
            if not ((near_fault and self._read_numbers(code)) or self._read_known(code)):
                self._parser.feed_line(code, self._line)
            if self._line % _LINES_PER_TREE == 0 and self._between_statements():
                self._lower()
        self._position, self._line = end, self._line + 1

    def _read_numbers(self, code: str) -> bool:
        """One line of a piece that failed, if that is plain numbers or plainly spoilt ones."""
        fits = len(code) <= self._limits.token_length and code.isascii()
        if not (fits and _NUMBER_START.match(code) and self._between_statements()):
            return False
        found = read_line(code)
        if isinstance(found, tuple) and _MAY_BE_DEVIANT.search(found[1]):
            return False
        self._lower()
        if isinstance(found, tuple):
            self._keep(Unread(self._line, *found, code.rstrip(), "NUMBER"))
        else:
            self._keep(DataLine(self._line, found))
        return True

    def _read_known(self, code: str) -> bool:
        if not (self._piece_size and _SHORT_STATEMENT.match(code) and self._between_statements()):
            return False
        self._lower()
        if statement := _whole_statement(code, self._line, self._limits):
            self._keep(statement)
        return statement is not None

    def _may_be_cells(self, code: str) -> bool:
        """Labels, information and the slides' port lists may hold any punctuation."""
        expected = self._parser.expected()
        if "LABEL" in expected:
            return not _LABEL_START.match(code)
        if "BARE_PORT" in expected:
            return "," in code or '"' in code
        return "INFORMATION_TEXT" not in expected

    def _lower(self) -> None:
        for item in self._transformer.statements(self._parser.take()):
            self._keep(item)

    def _keep(self, item: nodes.Statement | DataLine | _PlacedRun | Unread) -> None:
        if isinstance(item, _PlacedRun):
            self._data.add_all(*item)
        elif isinstance(item, DataLine):
            self._data.add(item.line, item.values, damaged=False)
        elif isinstance(item, Unread) and self._is_damaged_data(item):
            message = f"{quote(item.word)} is not a number"
            self._findings.add("bad-number", Fault(item.line, message, item.column))
            self._data.add(item.line, [math.nan] * len(item.text.split()), damaged=True)
        else:
            self._close_data()
            node = unreadable_node(item) if isinstance(item, Unread) else item
            self._past_titles |= not isinstance(node, nodes.Unreadable) or node.start != "text"
            self._statements.append(node)

    def _is_damaged_data(self, unread: Unread) -> bool:
        if not (self._past_titles or self._data) or unread.text.lstrip().startswith(("[", "#")):
            return False
        # Among data, a line that starts like a number is data, however little of it reads.
        if self._data and unread.first_token == "NUMBER":
            return True
        words = unread.text.split(maxsplit=50)[:50]
        return 2 * sum(bool(_NUMBER_LIKE.match(word)) for word in words) > len(words)

    def _close_data(self) -> None:
        if self._data:
            self._statements.append(self._data.finish())
            self._data = DataCollector()


def _stages(findings: Findings, limits: Limits) -> tuple[LineParser, ToNodes]:
    lark = grammar("touchstone.lark", "overlay.lark")
    return LineParser(lark, findings, limits), ToNodes(findings, limits)


@lru_cache(256)
def _whole_statement(code: str, line: int, limits: Limits) -> nodes.Statement | None:
    """The node of a faultless line that no other line can continue.

    Files from one source share their headers, which cost as much as the data of a small file.
    """
    parser, transformer = _stages(findings := Findings(), limits)
    parser.feed_line(code, line)
    node = transformer.transform(parser.take()[0])
    return node if isinstance(node, _ONE_LINE_NODES) and not findings.all() else None


def _with_whole_references(statements: list[nodes.Statement]) -> tuple[nodes.Statement, ...]:
    """Give [Reference] the values on its next lines, which the grammar hands over as data."""
    data_keyword = max((s.line for s in statements if isinstance(s, nodes.NetworkData)), default=0)
    ports = next((s.value for s in statements if isinstance(s, nodes.NumberOfPorts)), 0)
    joined: list[nodes.Statement] = []
    for statement in statements:
        before = joined[-1] if joined else None
        if not (isinstance(before, nodes.Reference) and isinstance(statement, nodes.DataLines)):
            joined.append(statement)
            continue
        lines = len(statement.lines)
        if data_keyword < before.line:
            lines = int((np.cumsum(statement.counts) <= ports - len(before.values)).sum())
        values, rest = statement.split(lines)
        if values:
            # Tuples are equal only if they hold the very same nan.
            more = (math.nan if math.isnan(ohms) else ohms for ohms in values.values.tolist())
            joined[-1] = replace(before, values=(*before.values, *more))
        if rest:
            joined.append(rest)
    return tuple(joined)
