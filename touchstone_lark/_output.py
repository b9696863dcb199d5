"""The one routine that writes. It treats a target as cp does, and reports every failure."""

import errno
import io
import itertools
import os
import re
import shutil
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import IO, Any

from touchstone_lark._files import Source, refuse_folder

_MOST_LINKS = 40
# The folder or the mount forbids a new file, or the owner cannot be kept.
_CANNOT_REPLACE = (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY, errno.EXDEV, errno.EINVAL)


def write_whole(target: Source, chunks: Iterable[bytes], replacing: bytes | None = None) -> None:
    """Write all, or raise. After a failure a file is as it was, wherever that is possible.

    `chunks` may raise, and may be run through twice. Only a scratch file gets them as they come.
    A file that no longer holds the bytes `replacing` is left alone.
    """
    if not isinstance(target, str | os.PathLike):
        _write_stream(target, list(chunks))
        return
    try:
        _write_path(os.fspath(target), chunks, replacing)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), os.fspath(target)) from None


def _write_stream(stream: IO[Any] | io.RawIOBase, chunks: Iterable[bytes]) -> None:
    raw = getattr(stream, "buffer", stream)
    if isinstance(raw, io.RawIOBase):  # It may take a part only, which a text layer would ignore.
        stream.flush()
        encoding = getattr(stream, "encoding", None)
        for chunk in [b"".join(chunks).decode().encode(encoding)] if encoding else chunks:
            rest = memoryview(chunk)
            while rest:
                if not (count := raw.write(rest)):
                    raise BlockingIOError(errno.EAGAIN, "the output takes no more data")
                rest = rest[count:]
        return
    is_text = isinstance(stream, io.TextIOBase) or hasattr(stream, "encoding")
    for chunk in chunks:
        stream.write(chunk.decode() if is_text else chunk)  # type: ignore[arg-type]
    if hasattr(stream, "flush"):
        stream.flush()


def _write_path(path: str, chunks: Iterable[bytes], replacing: bytes | None) -> None:
    if (descriptor := _descriptor(path)) is not None:
        if sys.stdout:
            sys.stdout.flush()
        with open(descriptor, "wb", buffering=0, closefd=False) as file:
            return _write_stream(file, list(chunks))
    if os.path.basename(path) in ("", ".", ".."):
        raise IsADirectoryError(errno.EISDIR, "this names a folder; give the name of a file")
    refuse_folder(path)
    if replacing is None and not os.path.exists(path):
        with suppress(FileNotFoundError):
            os.stat(path)  # Raises for a loop of links.
        return _replace(os.path.realpath(path), chunks, None)
    _require_unchanged(path, replacing)
    with _open_as_it_is(path) as file:  # This is the test of write protection.
        old = os.fstat(file.fileno())
        if not stat.S_ISREG(old.st_mode):
            return _write_stream(file, list(chunks))
    if old.st_nlink == 1:
        try:
            return _replace(os.path.realpath(path), chunks, old, replacing)
        except OSError as error:
            if error.errno not in _CANNOT_REPLACE:
                raise
    return _overwrite(path, list(chunks))


def _require_unchanged(path: str, content: bytes | None) -> None:
    if content is None:
        return
    if os.path.exists(path) and not os.path.isfile(path):
        raise OSError(errno.ESPIPE, "only a regular file can be changed where it stands")
    with open(path, "rb") as file:
        if file.read() != content:
            message = "another program changed the file after it was read, so it is left alone"
            raise OSError(errno.EAGAIN, message)


def _descriptor(path: str) -> int | None:
    """The open file that a path such as /dev/stdout stands for. Opening it anew would erase it."""
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(path)
        place = os.path.join(os.path.realpath(folder), name)
        if found := re.fullmatch(rf"(?:/dev|/proc/{os.getpid()}(?:/task/\d+)?)/fd/(\d+)", place):
            return int(found[1])
        if not os.path.islink(place):
            break
        path = os.path.join(os.path.dirname(place), os.readlink(place))
    return None


def _open_as_it_is(path: str) -> io.FileIO:
    return io.FileIO(path, "w", opener=lambda name, flags: os.open(name, flags & ~os.O_TRUNC))


def _replace(
    path: str, chunks: Iterable[bytes], old: os.stat_result | None, replacing: bytes | None = None
) -> None:
    scratch = os.path.join(os.path.dirname(path), f".{os.urandom(8).hex()}.tmp")
    mode = 0o600 if old else 0o666
    file = io.FileIO(scratch, "x", opener=lambda name, flags: os.open(name, flags, mode))
    try:
        with file:
            new = os.fstat(file.fileno())
            if old and (old.st_uid, old.st_gid) != (new.st_uid, new.st_gid):
                os.fchown(file.fileno(), old.st_uid, old.st_gid)
            _write_stream(file, chunks)
            if old:  # A power cut must not lose both the old and the new content.
                os.fsync(file.fileno())
        if old:
            shutil.copystat(path, scratch)  # The mode, and access lists where there are any.
            os.utime(scratch)
        _require_unchanged(path, replacing)  # Again, since writing takes time.
        if old and sys.platform == "win32":
            _replace_keeping_access(scratch, path)
        else:
            os.replace(scratch, path)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(scratch)


def _replace_keeping_access(new: str, path: str) -> None:
    """On Windows, os.replace would lose the access list."""
    if sys.platform == "win32":
        import ctypes

        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        # With a name for the old file, it is never lost when a step fails.
        old = f"{new}.old"
        if not kernel.ReplaceFileW(path, new, old, 0, None, None):
            error = ctypes.WinError(ctypes.get_last_error())
            if os.path.exists(old):
                os.replace(old, path)
            raise error
        with suppress(OSError):
            os.unlink(old)


def _overwrite(path: str, chunks: Iterable[bytes]) -> None:
    """The file is cut only at the end, so that a full disk has room for the old content."""
    old = None
    with suppress(PermissionError), open(path, "rb") as source:
        old = source.read()
    with _open_as_it_is(path) as file:
        try:
            _write_stream(file, chunks)
            os.fsync(file.fileno())
            file.truncate()
        except BaseException:
            if old is not None:
                with suppress(OSError):
                    file.truncate(len(old))
                file.seek(0)
                _write_stream(file, [old])
            raise


def keep_copy(path: str) -> str:
    """Copy a file to NAME.orig, or to NAME.orig.2 and so on if that is taken. Gives that name."""
    names = (f"{path}.orig" + f".{number}" * (number > 1) for number in itertools.count(1))
    name = next(name for name in names if not os.path.lexists(name))
    with open(path, "rb") as old:
        write_whole(name, [old.read()])
    with open(name, "ab") as copy:
        os.fsync(copy.fileno())  # The original is about to go.
    shutil.copystat(path, name)
    return name
