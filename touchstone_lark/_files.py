"""Reading from paths and open files."""

import errno
import io
import os
import stat
from contextlib import AbstractContextManager, nullcontext
from typing import IO

from touchstone_lark.diagnostics.findings import TouchstoneError

Source = str | os.PathLike[str] | IO[bytes] | IO[str]


class FileChangedError(OSError, TouchstoneError):
    """Another program wrote to the file. It has no diagnostics, since the text is not at fault."""

    def __init__(self, number: int, message: str, name: str | None = None) -> None:
        OSError.__init__(self, number, message, name)
        self.diagnostics = []

    @classmethod
    def of(cls, file: IO[bytes]) -> "FileChangedError":
        message = "the file changed while it was read; read it again once it is complete"
        return cls(errno.EIO, message, name_of(file))


def name_of(source: Source) -> str | None:
    """None for an open file that has no name, or only a descriptor's number."""
    if isinstance(source, str | os.PathLike):
        return os.fsdecode(source)
    name = getattr(source, "name", None)
    return os.fsdecode(name) if isinstance(name, str | bytes | os.PathLike) else None


def stem(name: str | None) -> str | None:
    return os.path.splitext(os.path.basename(name))[0] if name else None


def is_connector_model(name: str | None) -> bool:
    return os.fspath(name or "").lower().endswith(".icm")


def is_name_of_table(name: str | None) -> bool:
    return os.fspath(name or "").lower().endswith((".csv", ".tsv"))


def may_name_a_table(name: str | None) -> bool:
    return is_name_of_table(name) or os.fspath(name or "").lower().endswith(
        (".txt", ".dat", ".prn")
    )


def is_of_this_process(path: os.PathLike[str]) -> bool:
    """A worker would find something else under a name such as /dev/fd/63, or nothing."""
    name = os.fspath(path)
    return name == "-" or name.startswith(("/dev/fd/", "/dev/stdin", "/proc/self/"))


def changed_at(file: IO[bytes]) -> int | None:
    try:
        return os.fstat(file.fileno()).st_mtime_ns
    except OSError:  # It is in memory.
        return None


def opened(source: Source) -> AbstractContextManager[IO[bytes]]:
    """The source as bytes that can be read again. What cannot seek is held in memory."""
    if isinstance(source, str) and "\n" in source and not os.path.lexists(source):
        raise TouchstoneError("this is text, not a path; read text with loads or io.StringIO")
    if isinstance(source, str | os.PathLike):
        return _opened_path(os.fspath(source))
    if not hasattr(source, "read"):
        raise TypeError(f"expected a path or an open file, not {type(source).__name__}; see loads")
    # Other classes, such as GzipFile, may claim to seek when they cannot.
    if isinstance(source, io.BytesIO) or (
        isinstance(source, io.BufferedReader | io.FileIO) and _is_regular(source)
    ):
        return nullcontext(source)
    try:
        return in_memory(source.read())
    except UnicodeDecodeError as error:
        # The file was opened as text in the wrong encoding. A whole read keeps the bytes.
        return in_memory(error.object)


def _is_regular(file: IO[bytes]) -> bool:
    """A pipe on Windows says that it can seek, and then does nothing."""
    try:
        return stat.S_ISREG(os.fstat(file.fileno()).st_mode) and file.seekable()
    except OSError:
        return False


def refuse_folder(path: str) -> None:
    """Windows would only say that permission is denied."""
    if os.path.isdir(path):
        raise IsADirectoryError(errno.EISDIR, "this is a folder; give the name of a file", path)


def _opened_path(path: str) -> IO[bytes]:
    try:
        file = io.FileIO(path)
    except PermissionError:
        refuse_folder(path)
        raise
    if _is_regular(file):
        return file
    with file:
        return io.BytesIO(file.readall())


def in_memory(content: str | bytes) -> IO[bytes]:
    if not isinstance(content, str | bytes | bytearray | memoryview):
        raise TypeError(f"expected text or bytes, not {type(content).__name__}; see load")
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    return io.BytesIO(data)
