"""Any encoding and any line ends to UTF-8 with LF or CR LF, line for line."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import chain
from os import SEEK_END
from typing import IO, NamedTuple

from touchstone_lark._files import FileChangedError, changed_at
from touchstone_lark.diagnostics.findings import FatalFaultError, Fault, FindingCollector
from touchstone_lark.diagnostics.span import Span
from touchstone_lark.scanner import mention_if_missing, survey

PIECE_SIZE = 250_000
_PIECES_AS_ONE = 4  # Threads take longer to start than a file of this size takes to scan.
_WORKING_MEMORY = 4_000_000
_SLOW_WITHOUT_COMPILER = 10_000_000
_HEAD = 4096
_TAIL = 64
_LEGAL = bytes(range(0x20, 0x7F)) + b"\t\n\r"
_NOT_CONTROL = _LEGAL + bytes(range(0x80, 0x100))
_ILLEGAL = re.compile(r"[^\t -~]")
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32LE"),
    (codecs.BOM_UTF32_BE, "UTF-32BE"),
    (codecs.BOM_UTF16_LE, "UTF-16LE"),
    (codecs.BOM_UTF16_BE, "UTF-16BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_ARCHIVES = {b"\x1f\x8b": "gzip", b"PK\x03\x04": "zip", b"\xfd7zXZ": "xz", b"7z\xbc\xaf": "7-Zip"}
_BINARY_KEYWORD = re.compile(rb"^\[binary\]", re.I | re.M)
_SPACE_LIKE = "\v\f\xa0\u2002\u2003\u2007\u2009\u200a\u200b\u202f\u3000\ufeff"
# Outside comments, a look-alike becomes what it looks like, and a control character unreadable.
PLAIN = (
    {code: "\ufffd" for code in range(0x20) if chr(code) != "\t"}
    | {ord(space): " " for space in _SPACE_LIKE}
    | {0x2212: "-"}
)
# What a spreadsheet's quote before a keyword becomes. It keeps the columns, and is no indentation.
QUOTED_KEYWORD = "\t["


class Piece(NamedTuple):
    """Whole lines, the number of the first, and whether they were legal as they stood.

    About `to_come` pieces follow. If it is `unended`, its last line end is not in the file.
    """

    line: int
    text: bytes
    plain: bool
    to_come: int = 0
    unended: bool = False


class Text:
    """The text of a file that can seek. It is decoded anew, piece by piece, for each use."""

    def __init__(self, file: IO[bytes], comment_mark: str, piece_size: int = PIECE_SIZE) -> None:
        self._file = file
        self._start = file.tell()
        self._comment_mark = comment_mark
        self._piece_size = piece_size
        self._only_piece: Piece | None = None
        self._size = file.seek(0, SEEK_END) - self._start
        self._changed_at = changed_at(file) if self._is_large else None

    @property
    def _is_large(self) -> bool:
        return self._size > _PIECES_AS_ONE * self._piece_size

    def pieces(self, findings: FindingCollector) -> Iterator[Piece]:
        size = self._size
        self._file.seek(self._start)
        if self._is_large or size <= 0:
            # Once glibc has seen a block of this size freed, it keeps the memory that one piece
            # leaves for the next. Else it gives that back, and each page costs a fault again.
            bytes(_WORKING_MEMORY)
            if size > _SLOW_WITHOUT_COMPILER:
                mention_if_missing()
            start = self._file.read(max(self._piece_size, _HEAD))
            return self._decoded(start, self._piece_size, size // self._piece_size, findings)
        text = self._file.read(size + 1)  # One more byte would show that the file has grown.
        # Odd bytes mostly stand in the header, and a look at that spares a survey.
        if len(text) != size or not text[:_HEAD].isascii() or survey(text)[1]:
            return self._decoded(text, max(size, _HEAD), 0, findings)
        self._only_piece = Piece(1, _ended(text), plain=True, unended=not text.endswith(b"\n"))
        return iter((self._only_piece,))

    def whole(self, findings: FindingCollector) -> bytes:
        return b"".join(piece.text for piece in self.pieces(findings))

    def for_excerpts(self) -> Iterator[tuple[int, bytes]]:
        """Each piece with the number of its first line, as far as the file is text."""
        return iter([self._only_piece[:2]]) if self._only_piece else self._read_again()

    def _read_again(self) -> Iterator[tuple[int, bytes]]:
        with suppress(FatalFaultError):
            for piece in self.pieces(FindingCollector()):
                yield piece[:2]

    def lines_matching(self, pattern: re.Pattern[bytes]) -> list[tuple[int, str]]:
        """A look ahead, which leaves a reading that is under way where it is."""
        position, found = self._file.tell(), []
        for first, text in self.for_excerpts():
            lines = enumerate(text.split(b"\n"), first) if pattern.search(text) else ()
            found += [(number, line.decode()) for number, line in lines if pattern.search(line)]
        self._file.seek(position)
        return found

    def head(self) -> bytes:
        """The first bytes, as they are in the file."""
        self._file.seek(self._start)
        return self._file.read(_HEAD)

    def _decoded(
        self, start: bytes, size: int, to_come: int, findings: FindingCollector
    ) -> Iterator[Piece]:
        """Pieces of about this size, of a file whose `start` has been read."""
        line, guard = 1, _BinaryGuard()
        for text, last in _whole_lines(self._blocks(start, size, findings)):
            if last:
                self._require_unchanged()
            line_ends, odd = _surveyed(text)
            if odd.count(b"\r") > odd.count(b"\r\n"):
                text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
                line_ends, odd = _surveyed(text)
            ending = end_mark(text) if odd and last else None
            if ending:
                text = text.rstrip()[: -len(ending)]
                _, odd = _surveyed(text)
            guard.watch(odd, len(text), line)
            if odd:
                text = _cleaned(text, odd, line, findings, self._comment_mark)
            if ending:
                message = "the file ends with " + ("a NUL" if ending == b"\0" else "a Ctrl-Z")
                findings.add("non-ascii", Fault(line + text.count(b"\n"), message))
            unended = not (ending or text.endswith(b"\n"))
            piece = Piece(line, _ended(text), not (odd or ending), to_come, unended)
            if last and line == 1:
                self._only_piece = piece
            yield piece
            line, to_come = line + line_ends, max(to_come - 1, 0)

    def _require_unchanged(self) -> None:
        """At the end of the file. Special files give their size as 0."""
        if (self._size > 0 and self._file.tell() != self._start + self._size) or (
            self._is_large and changed_at(self._file) != self._changed_at
        ):
            raise FileChangedError.of(self._file)

    def _blocks(self, start: bytes, size: int, findings: FindingCollector) -> Iterator[bytes]:
        """Any cuts of the file, in an encoding in which ASCII is ASCII."""
        _refuse_archive(start)
        mark, encoding = encoding_of(start[:_HEAD])
        blocks: Iterator[bytes] = chain(
            [start[at : at + size] for at in range(len(mark), len(start), size)],
            iter(partial(self._file.read, size), b""),
        )
        if encoding:
            how = "with" if mark else "without"
            message = f"the file is {encoding} {how} a byte-order mark"
            findings.add("text-encoding", Fault(1, message))
        if encoding in ("", "UTF-8"):
            return blocks
        return map(str.encode, codecs.iterdecode(blocks, encoding, "replace"))


def end_mark(text: bytes) -> bytes:
    """Ctrl-Z, or the NUL of a C string. A run of NULs is what a crash leaves, so it is no mark."""
    tail = text[-_TAIL:].rstrip()
    if tail.endswith(b"\x1a"):
        return text.rstrip()[len(text.rstrip().rstrip(b"\x1a")) :]
    return b"\0" if tail.endswith(b"\0") and tail.count(b"\0") == 1 else b""


def _ended(text: bytes) -> bytes:
    return text if text.endswith(b"\n") else text + b"\n"


def _surveyed(text: bytes) -> tuple[int, bytes]:
    """The number of line ends, and the lines up to the last odd byte. Data mostly has none."""
    line_ends, plain_from = survey(text)
    return line_ends, text[: text.find(b"\n", plain_from) + 1 or None] if plain_from else b""


def _whole_lines(blocks: Iterator[bytes]) -> Iterator[tuple[bytes, bool]]:
    """Texts that end with a line, and whether each is the last. That has all trailing space."""
    waiting: list[bytes | memoryview] = []
    block = next(blocks, b"")
    for following in blocks:
        tail = block[-_TAIL:]
        end = len(block) - len(tail) + len(tail.rstrip(b" \t\r\n\v\f\x1a\0"))
        # A CR at the very end may be half of a CR LF.
        cut = block.rfind(b"\n", 0, end) + 1 or block.rfind(b"\r", 0, max(end - 1, 0)) + 1
        if cut:
            yield b"".join([*waiting, memoryview(block)[:cut]]), False
            waiting.clear()
        waiting.append(block[cut:])
        block = following
    text = b"".join([*waiting, block])
    waiting.clear()
    yield text, True


def _refuse_archive(data: bytes) -> None:
    for magic in filter(data.startswith, _ARCHIVES):
        hint = "unpack it, or export the sheet as text if it is a workbook"
        fault = Fault(1, f"this is a {_ARCHIVES[magic]} archive, not text", hint=hint)
        raise FatalFaultError("binary-content", fault)


def encoding_of(head: bytes) -> tuple[bytes, str]:
    """The byte-order mark and the encoding's name. Either may be empty."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return mark, encoding
    return b"", _unmarked(head)


def _unmarked(head: bytes) -> str:
    """Wide encodings show by the zero bytes around each ASCII character."""
    if b"\0" not in head:
        return ""
    for _, encoding in _MARKS[:4]:
        text = head.decode(encoding, errors="replace")
        if sum(c in "\t\r\n" or " " <= c <= "~" for c in text) > max(3, len(text) // 2):
            return encoding
    return ""


class _BinaryGuard:
    """Refuses text that has a zero byte, or too many control characters so far."""

    def __init__(self) -> None:
        self._size = self._controls = 0

    def watch(self, text: bytes, size: int, line: int) -> None:
        """`text` is the part of a piece of this size that is not plain."""
        controls = text.translate(None, _NOT_CONTROL)
        self._size += size
        self._controls += len(controls)
        if b"\0" not in controls and self._controls <= 8 + self._size // 20:
            return
        first = text.index(b"\0" if b"\0" in controls else controls[:1])
        if keyword := _BINARY_KEYWORD.search(text, 0, first):
            raise binary_keyword(line + text.count(b"\n", 0, keyword.start()))
        fault = Fault(line + text.count(b"\n", 0, first), "the file holds binary content, not text")
        raise FatalFaultError("binary-content", fault)


def binary_keyword(line: int) -> FatalFaultError:
    fault = Fault(line, "[Binary] data is not supported", hint="export the data as text")
    return FatalFaultError("unsupported-format", fault)


def _cleaned(
    text: bytes, odd: bytes, line: int, findings: FindingCollector, comment_mark: str
) -> bytes:
    """The text as UTF-8. Only its start, `odd`, needs work."""
    rows = enumerate(odd.split(b"\n"), line)
    cleaned = (_cleaned_line(row.removesuffix(b"\r"), n, findings, comment_mark) for n, row in rows)
    return b"".join([b"\n".join(cleaned), memoryview(text)[len(odd) :]])


def _cleaned_line(line: bytes, number: int, findings: FindingCollector, comment_mark: str) -> bytes:
    if not line.translate(None, _LEGAL):
        return line
    if not (illegal := _ILLEGAL.search(text := readable(line))):
        return line
    assumed = "" if text.encode() == line else " (the line is read as Windows-1252)"
    message = f"character U+{ord(illegal[0]):04X} is not printable ASCII{assumed}"
    span = Span.within(number, illegal.start() + 1, illegal.end() + 1)
    findings.add("non-ascii", Fault.at(span, message))
    code, mark, comment = text.partition(comment_mark)
    return (code.translate(PLAIN) + mark + comment).encode()


def encoding_of_line(line: bytes) -> str:
    for encoding in ("utf-8", "cp1252"):
        with suppress(UnicodeDecodeError):
            line.decode(encoding)
            return encoding
    return "latin-1"


def readable(line: bytes) -> str:
    return line.decode(encoding_of_line(line))
