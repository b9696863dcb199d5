"""The one routine that writes. It treats a target as cp does, and reports every failure."""

import errno
import io
import itertools
import os
import re
import shutil
import stat
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import IO, Any, NoReturn

from touchstone_lark._files import Source, refuse_folder

_MOST_LINKS = 40
_BLOCK = 1 << 20
# The folder or the mount forbids a new file, or the owner cannot be kept.
_CANNOT_REPLACE = (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY, errno.EXDEV, errno.EINVAL)

# Held while a file is in a state that must not be the last: a new scratch file that is not listed
# yet, or a file that is half overwritten.
_changing = threading.Lock()
_scratch_files: set[str] = set()


def write_whole(
    target: Source, chunks: Iterable[bytes], replacing: bytes | None = None, keep_old: bool = False
) -> str | None:
    """Write all, or raise. After a failure a file is as it was, wherever that is possible.

    `chunks` may raise, and may be run through twice. Only a scratch file gets them as they come.
    A file that no longer holds the bytes `replacing` is left alone. With `keep_old`, other bytes
    that the file held stay as a copy, whose name is given.
    """
    if not isinstance(target, str | os.PathLike):
        _write_stream(target, list(chunks))
        return None
    try:
        return _write_path(os.fspath(target), chunks, replacing, keep_old)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), os.fspath(target)) from None


def exit_at_once() -> NoReturn:
    """From any thread. Each output is whole or absent, and no scratch file stays."""
    with _changing:
        for scratch in list(_scratch_files):
            with suppress(OSError):
                os.unlink(scratch)
        os._exit(1)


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


def _write_path(
    path: str, chunks: Iterable[bytes], replacing: bytes | None, keep_old: bool
) -> str | None:
    if (descriptor := _descriptor(path)) is not None:
        if sys.stdout:
            sys.stdout.flush()
        with open(descriptor, "wb", buffering=0, closefd=False) as file:
            _write_stream(file, list(chunks))
        return None
    if os.path.basename(path) in ("", ".", ".."):
        raise IsADirectoryError(errno.EISDIR, "this names a folder; give the name of a file")
    refuse_folder(path)
    real = os.path.realpath(path)
    if replacing is None and not os.path.exists(path):
        with suppress(FileNotFoundError):
            os.stat(path)  # Raises for a loop of links.
        with _scratch_for(real, chunks) as scratch:
            os.replace(scratch, real)
        return None
    _require_unchanged(path, replacing)
    with _open_as_it_is(path) as file:  # This is the test of write protection.
        old = os.fstat(file.fileno())
        if not stat.S_ISREG(old.st_mode):
            _write_stream(file, list(chunks))
            return None
    if old.st_nlink == 1:
        try:
            with _scratch_for(real, chunks, like=real) as scratch:
                copy = _keep_copy(path) if keep_old and not _are_equal(path, scratch) else None
                _require_unchanged(path, replacing)  # Again, since writing takes time.
                _replace_keeping_access(scratch, real)
            _sync_folder(real)
            return copy
        except OSError as error:
            if error.errno not in _CANNOT_REPLACE:
                raise
    content = b"".join(chunks)
    copy = _keep_copy(path) if keep_old and Path(path).read_bytes() != content else None
    with _changing:
        _overwrite(path, [content])
    return copy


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


@contextmanager
def _scratch_for(
    path: str, chunks: Iterable[bytes], like: str | None = None, any_owner: bool = False
) -> Iterator[str]:
    """A new file beside the path. It has the owner and the access of the file that it is `like`."""
    scratch = os.path.join(os.path.dirname(path), f".{os.urandom(8).hex()}.tmp")
    mode = 0o600 if like else 0o666
    try:
        with _changing:
            _scratch_files.add(scratch)
            file = io.FileIO(scratch, "x", opener=lambda name, flags: os.open(name, flags, mode))
        with file:
            has_owner = not like or _take_owner(file, os.stat(like), any_owner)
            _write_stream(file, chunks)
            if like:  # A power cut must not lose both the old and the new content.
                os.fsync(file.fileno())
        if like and has_owner:
            _copy_access(like, scratch)
        yield scratch
    finally:
        with suppress(OSError):
            os.unlink(scratch)
        _scratch_files.discard(scratch)


def _take_owner(file: io.FileIO, old: os.stat_result, may_fail: bool) -> bool:
    """A file that cannot get it stays private."""
    new = os.fstat(file.fileno())
    try:
        if (old.st_uid, old.st_gid) != (new.st_uid, new.st_gid):
            os.fchown(file.fileno(), old.st_uid, old.st_gid)
    except OSError:
        if not may_fail:
            raise
        return False
    return True


def _copy_access(old: str, new: str) -> None:
    if hasattr(os, "removexattr"):
        with suppress(OSError):  # The list that the folder gives to each new file.
            os.removexattr(new, "system.posix_acl_access")
    shutil.copystat(old, new)  # The mode, and the file's own access list if it has one.
    os.utime(new)


def _sync_folder(path: str) -> None:
    """So that the new name survives a power cut. Not every system can."""
    with suppress(OSError):
        folder = os.open(os.path.dirname(path), os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def _replace_keeping_access(new: str, path: str) -> None:
    """On Windows, os.replace would lose the access list."""
    if sys.platform != "win32":
        os.replace(new, path)
    else:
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


def _blocks(path: str) -> Iterator[bytes]:
    with open(path, "rb") as file:
        yield from iter(partial(file.read, _BLOCK), b"")


def _are_equal(first: str, second: str) -> bool:
    if os.path.getsize(first) != os.path.getsize(second):
        return False
    return all(a == b for a, b in itertools.zip_longest(_blocks(first), _blocks(second)))


def _keep_copy(path: str) -> str:
    """As NAME.orig, or NAME.orig.2 and so on if that holds other bytes. Gives that name."""
    for number in itertools.count(1):
        name = f"{path}.orig" + f".{number}" * (number > 1)
        if not os.path.lexists(name):
            break
        with suppress(OSError):
            if os.path.isfile(name) and not os.path.samefile(name, path) and _are_equal(name, path):
                return name
    old = os.stat(path)
    with _scratch_for(name, _blocks(path), like=path, any_owner=True) as scratch:
        os.utime(scratch, ns=(old.st_atime_ns, old.st_mtime_ns))
        os.replace(scratch, name)
    _sync_folder(os.path.abspath(name))  # The original is about to go.
    return name
