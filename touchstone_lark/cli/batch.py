"""Converting many files into a folder."""

import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import redirect_stderr
from functools import partial
from pathlib import Path
from typing import NamedTuple

import click

from touchstone_lark._files import is_connector_model, may_name_a_table
from touchstone_lark.cli import options, printing, workers
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import plural, printable
from touchstone_lark.network.notation import ports_in_name
from touchstone_lark.reading.checking import Found, files_in

Convert = Callable[[str, str], None]
# The ports of an output from those of its input, if they are known.
Count = Callable[[int | None], int | None]


class _Job(NamedTuple):
    file: Path
    output: Path
    refusal: str | None

    def __fspath__(self) -> str:
        return str(self.file)


def convert_all(
    convert: Convert, paths: Iterable[str], into: str, jobs: int | None, count: Count
) -> None:
    if "-" in paths:
        raise click.UsageError("--into takes files and folders, not standard input")
    searches = {path: _search(path, Path(into)) for path in map(Path, options.filled_in(paths))}
    workers.tell_of(list(searches.values()))
    places = dict(_places(searches, Path(into), count))
    os.makedirs(into, exist_ok=True)
    results = workers.each(partial(_run, convert), list(_jobs(places)), jobs, "Converting")
    for _, messages in results:
        click.echo(messages, err=True, nl=False)
    statuses = [status for status, _ in results]
    done = f"{statuses.count(0):,} of {plural(len(results), 'file')}"
    click.echo(f"{done} converted into {printable(into)}")
    sys.exit(max(statuses))


def _search(path: Path, into: Path) -> Found:
    """The outputs of an earlier run are no inputs."""
    found, below = files_in([path]), Path(os.path.realpath(into))
    if Path(os.path.realpath(path)) not in below.parents:
        return found
    files = [
        file
        for file in found.files
        if below not in Path(os.path.realpath(file.parent), file.name).parents
    ]
    if count := len(found.files) - len(files):
        printing.note(f"skipped {plural(count, 'file')} in {into}, where the outputs go")
    return found._replace(files=files)


def _places(searches: dict[Path, Found], into: Path, count: Count) -> Iterator[tuple[Path, Path]]:
    for path, found in searches.items():
        depth = len(path.parts) if path.is_dir() else -1
        for file in found.files:
            output = into.joinpath(*file.parts[depth:])
            if is_connector_model(file.name) or may_name_a_table(file.name):
                output = output.with_suffix(".ts")  # The port count is not known yet.
            elif (before := ports_in_name(file.name)) != (after := count(before)) and before:
                output = output.with_suffix(
                    f"{file.suffix[:2]}{after}p" if after and after > 0 else ".ts"
                )
            yield file, output


def _jobs(places: dict[Path, Path]) -> Iterator[_Job]:
    taken = {_identity(file) or os.path.realpath(file): f"the input {file}" for file in places}
    for file, output in places.items():
        # Names that differ only in case are one file on Windows and macOS.
        real = os.path.realpath(output)
        keys = _identity(output) or real, real.casefold()
        owner = next((taken[key] for key in keys if key in taken), None)
        refusal = owner and f"{output} would replace {owner}; convert it into another folder"
        yield _Job(file, output, refusal)
        if not owner:
            taken.update(dict.fromkeys(keys, f"the output of {file}"))


def _identity(path: Path) -> tuple[int, int] | None:
    try:
        found = path.stat()
    except OSError:
        return None
    return (found.st_dev, found.st_ino) if found.st_ino else None


def _run(convert: Convert, job: _Job) -> tuple[int, str]:
    """The exit code, and all messages, each of which names the file."""
    status, name = 0, printable(str(job.file))
    with redirect_stderr(io.StringIO()) as messages, printing.warnings_as_notes():
        try:
            if job.refusal:
                raise TouchstoneError(job.refusal)
            job.output.parent.mkdir(parents=True, exist_ok=True)
            convert(str(job.file), str(job.output))
        except (TouchstoneError, click.UsageError, OSError, MemoryError) as error:
            status = printing.WRONG_CALL if isinstance(error, OSError) else printing.FINDINGS
            click.echo(printing.failure(error), err=True)
    lines = messages.getvalue().splitlines(keepends=True)
    named = (line if line.startswith((name, " ")) else f"{name}: {line}" for line in lines)
    return status, "".join(named)
