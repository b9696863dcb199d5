"""Text to Document. A line goes to the scanner if that takes it, and else to the grammar."""

import math
import re
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from itertools import chain

from touchstone_lark._limits import Limits
from touchstone_lark.diagnostics.findings import FatalFaultError, Fault, FindingCollector
from touchstone_lark.diagnostics.locating import LineFinder
from touchstone_lark.diagnostics.span import Span
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.scanner import NAME, Scan, scan
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.collectors import (
    CommentCollector,
    DataCollector,
    FirstWords,
    Lines,
    span_of_code,
    span_of_numbers,
)
from touchstone_lark.syntax.decoding import QUOTED_KEYWORD, Piece, Text
from touchstone_lark.syntax.information import Lookalikes
from touchstone_lark.syntax.line_parser import END
from touchstone_lark.syntax.recovery import RecoveringParser, Unread
from touchstone_lark.syntax.transformer import DataLine, ToNodes, is_prose, unreadable_node

_LINES_PER_TREE = 256
_LAST_LINES, _LAST_BYTES = 40, 50_000
_CELL_MARK = re.compile(r'[,;"](?! )')
_LABEL_START = re.compile(r"[ \t]*+[^ \t:]*+[ \t]*+:(?![^ \t(])")


def parse_text(
    text: Text, limits: Limits, scanning: bool = True
) -> tuple[nodes.Document, FirstWords]:
    """Without `scanning` the grammar reads every number itself, which is how tests define it."""
    findings = FindingCollector()
    pieces = text.pieces(findings)
    try:
        return _Reading(text, findings, limits, scanning, restored=False).read(pieces)
    except FatalFaultError:
        for _ in pieces:  # Binary content further down is the cause, if there is any.
            pass
        raise
    except _SpreadsheetError as sighting:
        from touchstone_lark.syntax.spreadsheet import restore

        findings = FindingCollector()
        cells = restore(text, sighting.args[0], findings)
        return _Reading(text, findings, limits, scanning, restored=True).read(cells)


class _SpreadsheetError(Exception):
    """Carries the line at which the text turned out to come from a spreadsheet."""


class _Reading:
    def __init__(
        self, text: Text, findings: FindingCollector, limits: Limits, scanning: bool, restored: bool
    ) -> None:
        self._text = text
        self._lookalikes = Lookalikes(text)
        self._findings = findings
        self._limits = limits
        self._longest = max(0, min(int(limits.token_length), sys.maxsize))
        self._scanning = scanning
        self._restored = restored
        self._parser = RecoveringParser("touchstone", findings, limits)
        self._transformer = ToNodes(findings, limits)
        self._statements: list[nodes.Statement] = []
        self._comments = CommentCollector()
        self._first_words = FirstWords()
        self._data: DataCollector | None = None
        self._unread_lines: list[int] = []
        self._last_pieces: deque[Piece] = deque(maxlen=2)
        self._past_titles = self._reference_meets_data = False

    def read(self, pieces: Iterator[Piece]) -> tuple[nodes.Document, FirstWords]:
        for piece in pieces:
            if piece.to_come and self._scanning and NAME == "compiled":
                self._read_prefetching(chain([piece], pieces))
            else:
                self._read_piece(piece)
        self._take_statements()
        self._close_data()
        statements = self._statements
        if self._last_pieces[-1].unended and statements:
            statements[-1] = _with_last_lines(statements[-1], self._last_pieces)
        if self._restored:
            source = LineFinder(self._text.for_excerpts())
            statements = [_in_own_words(statement, source) for statement in statements]
        if self._reference_meets_data:
            statements = _with_whole_references(statements, self._text)
        document = nodes.Document(tuple(statements), self._comments.finish(), self._findings.all())
        return document, self._first_words

    def _read_piece(self, piece: Piece, scanned: Scan | None = None) -> None:
        self._last_pieces.append(piece)
        text, start, line = piece.text, 0, piece.line
        if scanned and self._between_statements():
            start, line = self._take(scanned, piece, start, line)
        while start < len(text):
            if self._scanning and text[start] not in b"#[" and self._between_statements():
                start, line = self._scan(piece, start, line)
            if start < len(text):
                end = text.find(b"\n", start) + 1 or len(text)
                self._parse(text[start:end].decode().rstrip("\r\n"), line)
                start, line = end, line + 1

    def _read_prefetching(self, pieces: Iterator[Piece]) -> None:
        """Pieces are scanned ahead, in the hope that they start between statements."""
        from touchstone_lark._prefetch import prefetched

        with closing(prefetched(pieces, self._scan_whole)) as scans:
            for piece, scanned in scans:
                self._read_piece(piece, scanned)

    def _scan_whole(self, piece: Piece) -> Scan:
        return scan(piece.text, 0, piece.line, self._longest)

    def _between_statements(self) -> bool:
        expected = self._parser.expected()
        return END in expected and "LABEL" not in expected and "BARE_PORT" not in expected

    def _scan(self, piece: Piece, start: int, line: int) -> tuple[int, int]:
        # The grammar gives the first few Fortran exponents their places; the rest are counted.
        fortran = self._findings.only_counts("fortran-exponent")
        return self._take(scan(piece.text, start, line, self._longest, fortran), piece, start, line)

    def _take(self, found: Scan, piece: Piece, start: int, line: int) -> tuple[int, int]:
        if found.comments:
            self._comments.add_all(found, piece.plain)
        if found.values:
            self._take_statements()
            self._add_data(found, span_of_numbers(found, piece.text, start, line), piece.to_come)
        if found.fortran_words:
            self._findings.add_to_count("fortran-exponent", found.fortran_words)
        return found.stop, found.line

    def _parse(self, text: str, line: int) -> None:
        code, mark, comment = text.partition("!")
        if mark:
            self._comments.add(line, len(code) + 1, comment)
        if not code.strip(" \t"):
            return
        if not self._restored and self._holds_cells(code):
            self._take_statements()  # A fatal fault further up comes first.
            raise _SpreadsheetError(line)
        if self._restored and code.startswith(QUOTED_KEYWORD):
            self._transformer.quoted_lines.add(line)
        if "INFORMATION_TEXT" in self._parser.expected() and self._lookalikes.is_text(code, line):
            self._parser.feed_as("INFORMATION_TEXT", code, line)
        else:
            self._parser.feed_line(code, line)
        if (self._data or line % _LINES_PER_TREE == 0) and self._between_statements():
            self._take_statements()

    def _holds_cells(self, code: str) -> bool:
        """Labels, information and the mixed-mode proposal's port lists may hold any punctuation."""
        if "," not in code and ";" not in code and '"' not in code:
            return False
        from touchstone_lark.syntax.spreadsheet import is_suspect

        if not is_suspect(code):
            return False
        expected = self._parser.expected()
        if "LABEL" in expected:
            return not _LABEL_START.match(code)
        if "BARE_PORT" in expected:
            return "," in code or '"' in code
        return "INFORMATION_TEXT" not in expected

    def _take_statements(self) -> None:
        trees = self._parser.take()
        for item in self._transformer.statements(trees) if trees else ():
            if isinstance(item, DataLine):
                self._add_data(Lines.one(item.span.line, item.values, item.first_word), item.span)
            elif not isinstance(item, Unread):
                self._keep(item)
            elif (self._past_titles or self._data) and item.looks_like_data(bool(self._data)):
                message = f"{quote(item.word)} is not a number"
                self._findings.add("bad-number", Fault.at(item.span, message))
                holes = Lines.one(item.line, [math.nan] * len(item.text.split()), "nan")
                self._add_data(holes, span_of_code(item.line, item.text)).damaged.add(item.line)
                self._count_unread("bad-number", item.line)
            else:
                if self._first_words:
                    self._count_unread("stray-text", item.line)
                self._keep(unreadable_node(item))

    def _count_unread(self, code: str, line: int) -> None:
        """Ends the reading at the limit. What follows [End] is no error."""
        self._unread_lines.append(line)
        if len(self._unread_lines) == self._limits.errors + 1 and not any(
            isinstance(statement, nodes.End) for statement in self._statements
        ):
            message = (
                f"checking stops here, after {self._limits.errors:,} lines that cannot be read; "
                f"the first is line {self._unread_lines[0]}"
            )
            hint = "fix those first, or pass limits=Limits(errors=...) or --limit errors=..."
            raise FatalFaultError(code, Fault(line, message, hint=hint), self._findings.all())

    def _add_data(self, lines: Lines | Scan, span: Span, to_come: int = 0) -> DataCollector:
        if self._data:
            self._data.add(lines, span, to_come)
        else:
            self._data = DataCollector(self._first_words, lines, span)
        return self._data

    def _keep(self, node: nodes.Statement) -> None:
        if self._data:
            self._close_data()
        self._past_titles |= type(node) is not nodes.Unreadable or node.start != "text"
        self._statements.append(node)

    def _close_data(self) -> None:
        if self._data:
            if self._statements and isinstance(self._statements[-1], nodes.Reference):
                self._reference_meets_data = True
            self._statements.append(self._data.finish())
            self._data = None


def _in_own_words(statement: nodes.Statement, source: LineFinder) -> nodes.Statement:
    """Free text in a spreadsheet keeps its commas. Only the marks around it go."""

    def text(line: int) -> str:
        code = source.line(line).partition("!")[0].strip(" \t,;")
        return code[1:-1] if code.startswith('"') and code.endswith('"') else code

    if isinstance(statement, nodes.Information):
        return replace(statement, text=tuple(map(text, statement.lines)))
    if isinstance(statement, nodes.Unreadable) and statement.text:
        words = text(statement.line)
        return replace(statement, text=words, prose=is_prose(_CELL_MARK.sub(" ", words)))
    return statement


def _with_last_lines(last: nodes.Statement, pieces: Iterable[Piece]) -> nodes.Statement:
    tail = b"".join(piece.text[-_LAST_BYTES:] for piece in pieces)[-_LAST_BYTES:]
    texts = tail.decode(errors="replace").split("\n")[:-1]
    if not isinstance(last, nodes.DataLines) or "!" in texts[-1] or not texts[-1][-1:].strip():
        return last
    heights = (last.end_line - line + 1 for line in last.lines[-_LAST_LINES:].tolist())
    lines = (texts[-height].partition("!")[0] for height in heights if height <= len(texts))
    return replace(last, last_lines=tuple(lines))


def _with_whole_references(statements: list[nodes.Statement], text: Text) -> list[nodes.Statement]:
    """Give [Reference] the values on its next lines, which the grammar hands over as data."""
    data_keyword = max((s.line for s in statements if isinstance(s, nodes.NetworkData)), default=0)
    ports = next((s.value for s in statements if isinstance(s, nodes.NumberOfPorts)), 0)
    joined: list[nodes.Statement] = []
    finder = None
    for statement in statements:
        before = joined[-1] if joined else None
        if not (isinstance(before, nodes.Reference) and isinstance(statement, nodes.DataLines)):
            joined.append(statement)
            continue
        lines = len(statement.lines)
        if data_keyword < before.line:
            lines = int(statement.counts.cumsum().searchsorted(ports - len(before.values), "right"))
        values, rest = statement.split(lines)
        if values and rest:
            finder = finder or LineFinder(text.for_excerpts())
            last, first = (
                span_of_code(n, finder.line(n)) for n in (values.lines.item(-1), rest.line)
            )
            values, rest = values.ending_with(last), replace(rest, column=first.column)
        if values:
            # Tuples are equal only if they hold the very same nan.
            more = (math.nan if math.isnan(ohms) else ohms for ohms in values.values.tolist())
            joined[-1] = replace(before, values=(*before.values, *more)).ending_with(values.span)
        if rest:
            joined.append(rest)
    return joined
