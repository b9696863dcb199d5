"""Finding many files, and working on them with all cores."""

import signal
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent import futures
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import click

from touchstone_lark._cores import usable_cores
from touchstone_lark._files import is_connector_model, is_of_this_process
from touchstone_lark._output import exit_at_once
from touchstone_lark.cli import printing
from touchstone_lark.diagnostics.wording import plural
from touchstone_lark.reading.checking import Found, Item, Result, files_in, mapped

# Below both of these, starting worker processes takes longer than the work.
_FILES_WORTH_WORKERS = 100
_BYTES_WORTH_WORKERS = 20_000_000
_MOST_WORKERS = 61  # Windows allows no more.


jobs_option = click.option(
    "--jobs", "-j", type=click.IntRange(1), help="Worker processes. Default: all cores."
)


def find(paths: Iterable[str]) -> Found:
    found = files_in(paths)
    tell_of([found])
    return found


def find_networks(paths: Sequence[str]) -> list[Path]:
    """Without the connector models in folders."""
    files = [
        file
        for file in find(paths).files
        if str(file) in paths or not is_connector_model(file.name)
    ]
    if not files:
        printing.fail("the folders hold no .sNp or .ts files")
    return files


def _some(paths: Sequence[Path]) -> str:
    return ", ".join([*map(str, paths[:3]), *["..."] * (len(paths) > 3)])


def tell_of(searches: Sequence[Found]) -> None:
    """Say what was skipped in the folders, and stop if nothing is left."""
    if count := sum(len(found.passed_over) for found in searches):
        printing.note(f"skipped {plural(count, '.ts file')} of TypeScript, video or another format")
    if count := sum(len(found.tables) for found in searches):
        printing.note(
            f"skipped {plural(count, 'table')}; name each, or give a pattern: FOLDER/*.csv"
        )
    if links := [link for found in searches for link in found.linked_folders]:
        printing.note(
            f"skipped {plural(len(links), 'linked folder')}; name each to read it: {_some(links)}"
        )
    if odd := [file for found in searches for file in found.odd_names]:
        printing.note(
            f"skipped {plural(len(odd), 'file')} with an unusual ending; name each: {_some(odd)}"
        )
    if not any(found.files for found in searches):
        printing.fail("the folders hold no .sNp, .ts or .icm files")


@contextmanager
def pool_for(files: list[Path], jobs: int | None) -> Iterator[futures.Executor | None]:
    """None where this process alone is quicker."""
    if jobs is None:
        size = sum(file.stat().st_size for file in files if file.is_file())
        worth_it = len(files) >= _FILES_WORTH_WORKERS or size >= _BYTES_WORTH_WORKERS
        jobs = usable_cores() if worth_it else 1
    if (workers := min(jobs, len(files), _MOST_WORKERS)) < 2:
        yield None
        return
    import multiprocessing

    stop, tell = multiprocessing.Pipe(duplex=False)
    executor = futures.ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(stop,))
    try:
        yield executor
    except BaseException as error:
        tell.send_bytes(b"stop")
        if isinstance(error, futures.BrokenExecutor):
            printing.fail("a worker was killed, maybe for lack of memory; try --jobs 1")
        raise
    finally:
        executor.shutdown(cancel_futures=True)


def _start_worker(stop: Any) -> None:
    """It ends when it is told to, or when the command is gone. It leaves signals to that."""
    import multiprocessing.connection

    def watch() -> None:
        parent = multiprocessing.parent_process()
        multiprocessing.connection.wait([stop, *([parent.sentinel] if parent else [])])
        exit_at_once()

    with suppress(RuntimeError):  # Under a cap on memory there may be no room for a thread.
        threading.Thread(target=watch, daemon=True).start()
        for number in printing.STOPPING_SIGNALS:
            signal.signal(number, signal.SIG_IGN)


def each(
    work: Callable[[Item], Result], items: list[Item], jobs: int | None, what: str
) -> list[Result]:
    """The result for each item, in order, with progress."""
    with pool_for([Path(item) for item in items if not is_of_this_process(item)], jobs) as pool:
        return list(printing.progress(mapped(work, items, pool), len(items), what))
