"""Finding many files, and working on them with all cores."""

import os
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent import futures
from contextlib import contextmanager
from pathlib import Path

import click

from touchstone_lark._files import is_connector_model, is_of_this_process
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


def tell_of(searches: Sequence[Found]) -> None:
    """Say what was skipped in the folders, and stop if nothing is left."""
    if count := sum(len(found.passed_over) for found in searches):
        printing.note(f"skipped {plural(count, '.ts file')} of TypeScript, video or another format")
    if count := sum(len(found.tables) for found in searches):
        printing.note(
            f"skipped {plural(count, 'table')}; name each, or give a pattern: FOLDER/*.csv"
        )
    if not any(found.files for found in searches):
        printing.fail("the folders hold no .sNp, .ts or .icm files")


@contextmanager
def pool_for(files: list[Path], jobs: int | None) -> Iterator[futures.Executor | None]:
    """None where this process alone is quicker."""
    if jobs is None:
        size = sum(file.stat().st_size for file in files if file.is_file())
        worth_it = len(files) >= _FILES_WORTH_WORKERS or size >= _BYTES_WORTH_WORKERS
        jobs = os.cpu_count() or 1 if worth_it else 1
    if (workers := min(jobs, len(files), _MOST_WORKERS)) < 2:
        yield None
        return
    # Ctrl-C reaches every worker, and each would print a traceback.
    executor = futures.ProcessPoolExecutor(
        workers, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
    )
    try:
        yield executor
    except futures.BrokenExecutor:
        printing.fail("a worker was killed, maybe for lack of memory; try --jobs 1")
    finally:
        executor.shutdown(cancel_futures=True)


def each(
    work: Callable[[Item], Result], items: list[Item], jobs: int | None, what: str
) -> list[Result]:
    """The result for each item, in order, with progress."""
    with pool_for([Path(item) for item in items if not is_of_this_process(item)], jobs) as pool:
        return list(printing.progress(mapped(work, items, pool), len(items), what))
