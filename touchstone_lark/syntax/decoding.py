"""Any encoding and any line ends to UTF-8 with LF or CR LF, line for line."""

import codecs
import io
import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.diagnostics.findings import FatalFaultError, Fault, Findings

_WINDOW = 1 << 17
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
_BLANK_LIKE = "\v\f\xa0\u2002\u2003\u2007\u2009\u200a\u200b\u202f\u3000\ufeff"
# Outside comments, a look-alike becomes what it looks like, and a control character unreadable.
_PLAIN = (
    {code: "\ufffd" for code in range(0x20) if chr(code) != "\t"}
    | {ord(blank): " " for blank in _BLANK_LIKE}
    | {0x2212: "-"}
)


def decode(data: bytes | str, findings: Findings, comment_mark: str) -> bytes:
    if not isinstance(data, str | bytes | bytearray | memoryview):
        raise TypeError(f"expected text or bytes, not {type(data).__name__}; see load")
    data = data.encode(errors="backslashreplace") if isinstance(data, str) else bytes(data)
    _refuse_archive(data)
    data = _to_eight_bits(data, findings)
    if b"\r" in data and (data.endswith(b"\r") or any(map(_has_lone_return, _windows(data)))):
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if all(map(_is_legal, _windows(data))):
        return data
    _refuse_binary(data)
    if data[-64:].rstrip().endswith(b"\x1a"):
        data = data.rstrip().rstrip(b"\x1a")
        ending = Fault(data.count(b"\n") + 1, "the file ends with a Ctrl-Z")
        findings.add("non-ascii", ending)
    cleaned = io.BytesIO()
    cleaned.writelines(_cleaned(data, findings, comment_mark))
    return cleaned.getvalue()


def _windows(data: bytes) -> Iterator[NDArray[np.uint8]]:
    """Views that fit a cache and overlap by a byte. Numpy scans them far faster than bytes does."""
    codes = np.frombuffer(data, np.uint8)
    return (codes[start : start + _WINDOW + 1] for start in range(0, len(codes), _WINDOW))


def _is_legal(codes: NDArray[np.uint8]) -> bool:
    # Unsigned subtraction wraps, so one comparison tests a range: blank to tilde, tab to LF.
    odd = (codes - np.uint8(0x20) > 0x5E) & (codes - np.uint8(0x09) > 1)
    return not (odd.any() and (odd & (codes != 0x0D)).any())


def _has_lone_return(codes: NDArray[np.uint8]) -> bool:
    return bool(((codes[:-1] == 0x0D) & (codes[1:] != 0x0A)).any())


def _pieces_of(text: bytes, size: int) -> Iterator[bytes]:
    """The text in pieces of whole lines, each of about `size` bytes or one line."""
    start = 0
    while start < len(text):
        end = text.find(b"\n", start + size) + 1 or len(text)
        yield text[start:end]
        start = end


def _refuse_archive(data: bytes) -> None:
    for magic, kind in _ARCHIVES.items():
        if data.startswith(magic):
            hint = "unpack it, or export the sheet as text if it is a workbook"
            fault = Fault(1, f"this is a {kind} archive, not text", hint=hint)
            raise FatalFaultError("binary-content", fault)


def _to_eight_bits(data: bytes, findings: Findings) -> bytes:
    mark, encoding = next((m for m in _MARKS if data.startswith(m[0])), (b"", _unmarked(data)))
    if not encoding:
        return data
    how = "with" if mark else "without"
    findings.add("text-encoding", Fault(1, f"the file is {encoding} {how} a byte-order mark"))
    data = data[len(mark) :]
    return data if encoding == "UTF-8" else data.decode(encoding, errors="replace").encode()


def _unmarked(data: bytes) -> str:
    """Wide encodings show by the zero bytes around each ASCII character."""
    head = data[:4096]
    if b"\0" not in head:
        return ""
    for _, encoding in _MARKS[:4]:
        text = head.decode(encoding, errors="replace")
        if sum(c in "\t\r\n" or " " <= c <= "~" for c in text) > max(3, len(text) // 2):
            return encoding
    return ""


def _refuse_binary(data: bytes) -> None:
    controls = data.translate(None, _NOT_CONTROL)
    if b"\0" not in controls and len(controls) <= 8 + len(data) // 20:
        return
    first = data.index(b"\0" if b"\0" in controls else controls[:1])
    if keyword := _BINARY_KEYWORD.search(data, 0, first):
        raise binary_keyword(data.count(b"\n", 0, keyword.start()) + 1)
    fault = Fault(data.count(b"\n", 0, first) + 1, "the file holds binary content, not text")
    raise FatalFaultError("binary-content", fault)


def binary_keyword(line: int) -> FatalFaultError:
    fault = Fault(line, "[Binary] data is not supported", hint="export the data as text")
    return FatalFaultError("unsupported-format", fault)


def _cleaned(data: bytes, findings: Findings, comment_mark: str) -> Iterator[bytes]:
    first_line = 1
    for piece in _pieces_of(data, 1 << 14):
        if piece.translate(None, _LEGAL):
            yield b"\n".join(
                _cleaned_line(line.removesuffix(b"\r"), number, findings, comment_mark)
                for number, line in enumerate(piece.split(b"\n"), first_line)
            )
        else:
            yield piece
        first_line += piece.count(b"\n")


def _cleaned_line(line: bytes, number: int, findings: Findings, comment_mark: str) -> bytes:
    try:
        text, assumed = line.decode(), ""
    except UnicodeDecodeError:
        text, assumed = _western(line), " (the line is read as Windows-1252)"
    if not (illegal := _ILLEGAL.search(text)):
        return line
    message = f"character U+{ord(illegal[0]):04X} is not printable ASCII{assumed}"
    findings.add("non-ascii", Fault(number, message, illegal.start() + 1))
    code, mark, comment = text.partition(comment_mark)
    return (code.translate(_PLAIN) + mark + comment).encode()


def _western(line: bytes) -> str:
    try:
        return line.decode("cp1252")
    except UnicodeDecodeError:
        return line.decode("latin-1")
