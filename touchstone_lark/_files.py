"""Reading from paths and open files."""

import io
import os
from contextlib import AbstractContextManager, nullcontext
from pathlib import PurePath
from typing import IO

from touchstone_lark.diagnostics.findings import TouchstoneError

Source = str | os.PathLike[str] | IO[bytes] | IO[str]
_PATHS = (str, PurePath, os.PathLike)  # The abstract class is the slowest to ask.
_FOR_READING = os.O_RDONLY | getattr(os, "O_BINARY", 0)
_SMALL = 1_000_000


def name_of(source: Source) -> str | None:
    """None for an open file that has no name, or only a descriptor's number."""
    if isinstance(source, _PATHS):
        return os.fsdecode(source)
    name = getattr(source, "name", None)
    return os.fsdecode(name) if isinstance(name, str | bytes | os.PathLike) else None


def is_connector_model(name: str | None) -> bool:
    return os.fspath(name or "").lower().endswith(".icm")


def opened(source: Source) -> AbstractContextManager[IO[bytes]]:
    """The source as bytes that can be read again. What cannot seek is held in memory."""
    if isinstance(source, str) and "\n" in source:
        raise TouchstoneError("this is text, not a path; read text with loads or io.StringIO")
    if isinstance(source, _PATHS):
        return _opened_path(os.fspath(source))
    if not hasattr(source, "read"):
        raise TypeError(f"expected a path or an open file, not {type(source).__name__}; see loads")
    # Other classes, such as GzipFile, may claim to seek when they cannot.
    if isinstance(source, io.BufferedReader | io.BytesIO) and source.seekable():
        return nullcontext(source)
    try:
        return in_memory(source.read())
    except UnicodeDecodeError as error:
        # The file was opened as text in the wrong encoding. A whole read keeps the bytes.
        return in_memory(error.object)


def _opened_path(path: str) -> IO[bytes]:
    descriptor = os.open(path, _FOR_READING)
    if (content := _whole_if_small(descriptor)) is not None:
        os.close(descriptor)
        return io.BytesIO(content)
    file = io.FileIO(path, opener=lambda *_: descriptor)
    if file.seekable():
        file.seek(0)
        return file
    with file:
        return io.BytesIO(file.readall())


def _whole_if_small(descriptor: int) -> bytes | None:
    """For a small file, making and closing a file object takes longer than reading."""
    try:
        size = os.lseek(descriptor, 0, os.SEEK_END)
        if not 0 < size <= _SMALL:
            return None
        os.lseek(descriptor, 0, os.SEEK_SET)
        content = os.read(descriptor, size + 1)  # One more byte shows that the file has grown.
    except OSError:  # Such as for a pipe or a folder.
        return None
    return content if len(content) == size else None


def in_memory(content: str | bytes) -> IO[bytes]:
    if not isinstance(content, str | bytes | bytearray | memoryview):
        raise TypeError(f"expected text or bytes, not {type(content).__name__}; see load")
    return io.BytesIO(
        content.encode(errors="backslashreplace") if isinstance(content, str) else content
    )
