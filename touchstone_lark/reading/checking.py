"""Checking one file, or many on any executor."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, NamedTuple, TypeVar

from touchstone_lark._files import (
    Source,
    is_connector_model,
    is_name_of_table,
    is_of_this_process,
    may_name_a_table,
    name_of,
    opened,
)
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.diagnostics.findings import Diagnostic
from touchstone_lark.outline.header import Request
from touchstone_lark.reading.pipeline import analyze, make_request
from touchstone_lark.syntax.foreign import is_another_ts_file

if TYPE_CHECKING:
    from concurrent.futures import Executor

_KNOWN_NAME = re.compile(r"\.(?:[syzhg](?:[0-9]+|n)p|ts|icm)\Z", re.I)
_ODD_NAME = re.compile(r"\.(?:[sd][1-9]|m[2-9]p)\Z", re.I)
_MOST_FILES_PER_TASK = 32

Item = TypeVar("Item", bound=os.PathLike[str])
Result = TypeVar("Result")


class Report(NamedTuple):
    """What `check_many` found in one file.

    Attributes:
        path: The file.
        diagnostics: Its findings.
        error: What kept it from being opened, or None.
    """

    path: Path
    diagnostics: list[Diagnostic]
    error: OSError | None = None


class Found(NamedTuple):
    """Files to read, and the .ts files in the folders that are something else.

    Folders are not searched for `tables`, since most of those hold no network. Nor for
    `odd_names` such as .S1, which old analysers use, but other programs too.
    """

    files: list[Path]
    passed_over: list[Path]
    tables: list[Path]
    linked_folders: list[Path]
    odd_names: list[Path]


def check(
    source: Source,
    *,
    name: str | None = None,
    ports: int | None = None,
    options: str | None = None,
    normalized: bool | None = None,
    limits: Limits = DEFAULT_LIMITS,
    mixed_mode_order: str | Iterable[str] | None = None,
    columns: Mapping[int | str, str | None] | None = None,
) -> list[Diagnostic]:
    """All findings in a file, in file order. Bad content never raises; an unreadable path does.

    A name that ends in .icm is checked as a connector model. A table is checked as one under
    a name such as .csv, or if `columns` are given.

    Args:
        source: A path, or an open file. Open it as bytes, so that its encoding is seen.
        name: A file name. One such as "a.s4p" gives the port count, and it labels messages.
        ports: The port count of a version 1 file. Default: from the name, else from the layout.
        options: An option line such as "Hz S RI R 50", in place of a missing or wrong one.
        normalized: Whether Y, Z, H and G are in units of R. Default: in version 1 only.
        limits: Bounds on what the file may ask for.
        mixed_mode_order: The modes that the rows hold, such as "D1,2 C1,2", if the file does not
            say.
        columns: New titles for some columns of a table, as for `load_table`.

    Examples:
        >>> import io
        >>> print(*tl.check(io.StringIO("# GHz S RI R50\\n1 0.5 0\\n")))
        1:12: deviation[resistance-spacing]: 'R50' needs one space after R
    """
    name = name or name_of(source)
    if is_connector_model(name):
        from touchstone_lark import icm

        return icm.check(source, name=name, limits=limits)
    request = make_request(name, ports, options, normalized, limits, mixed_mode_order)
    with opened(source) as file:
        if not is_table(file, request, columns):
            return analyze(file, request).diagnostics
        from touchstone_lark.tables import reading

        return reading.read(file, request, columns).diagnostics


def is_table(file: IO[bytes], request: Request, columns: object = None) -> bool:
    if request.options or not (columns or may_name_a_table(request.name)):
        return False
    from touchstone_lark.tables import finding

    return finding.is_table(file, request.name, bool(columns))


def check_many(
    paths: Iterable[str | os.PathLike[str]], *, executor: "Executor | None" = None, **options: Any
) -> Iterator[Report]:
    """Check files and folders. Gives a `Report` for each file, in a stable order.

    Args:
        paths: Files, and folders to search for .sNp, .ts and .icm files.
        executor: Any `concurrent.futures.Executor`, such as Dask's `client.get_executor()`. The
            workers open the paths themselves, so a cluster needs a shared file system.
        **options: The keywords of `check`.
    """
    files = files_in([paths] if isinstance(paths, str | os.PathLike) else paths).files
    return mapped(partial(_report, options=options), files, executor)


def mapped(
    work: Callable[[Item], Result], items: list[Item], executor: "Executor | None"
) -> Iterator[Result]:
    """The result for each item, which stands for a path, in order. Pipes stay with this process."""
    if executor is None:
        return map(work, items)
    shared = [item for item in items if not is_of_this_process(item)]
    size = max(1, min(_MOST_FILES_PER_TASK, len(shared) // 64))
    batches = (shared[start : start + size] for start in range(0, len(shared), size))
    tasks = [executor.submit(_all, work, batch) for batch in batches]
    results = (result for task in tasks for result in task.result())
    return (work(item) if is_of_this_process(item) else next(results) for item in items)


def _all(work: Callable[[Item], Result], items: list[Item]) -> list[Result]:
    return list(map(work, items))


def files_in(paths: Iterable[str | os.PathLike[str]]) -> Found:
    """Files as they are given, and for each folder the files below it that have a known ending."""
    found = Found([], [], [], [], [])
    for path in map(Path, paths):
        if not path.is_dir():
            found.files.append(path)
            continue
        for file in sorted(_below(path, found)):
            if not may_name_a_table(file.name):
                (found.passed_over if _is_something_else(file) else found.files).append(file)
            elif _is_table(file):
                found.tables.append(file)
    return found


def _is_table(path: Path) -> bool:
    if is_name_of_table(path.name):
        return True
    try:
        with path.open("rb") as file:
            return is_table(file, Request(path.name))
    except OSError:
        return False


def _is_something_else(path: Path) -> bool:
    if path.suffix.lower() != ".ts":
        return False
    try:
        with path.open("rb") as file:
            return is_another_ts_file(file.read(4096))
    except OSError:
        return False  # Checking it will report why.


def _below(folder: Path, found: Found) -> Iterator[Path]:
    closed: list[OSError] = []
    for parent, folders, names in os.walk(folder, onerror=closed.append):
        inner = (Path(parent, name) for name in sorted(folders))
        found.linked_folders.extend(filter(Path.is_symlink, inner))
        found.odd_names.extend(
            Path(parent, name) for name in sorted(names) if _ODD_NAME.search(name)
        )
        named = (
            Path(parent, name)
            for name in names
            if _KNOWN_NAME.search(name) or may_name_a_table(name)
        )
        # A pipe would block for ever, but a broken link should be reported.
        yield from (path for path in named if path.is_file() or not path.exists())
    yield from (Path(error.filename) for error in closed)


def _report(path: Path, options: dict[str, Any]) -> Report:
    try:
        return Report(path, check(path, **options))
    except OSError as error:
        return Report(path, [], error)
