"""Messages, progress and exit codes."""

import os
import signal
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import NoReturn, TypeVar

import click

import touchstone_lark as tl
from touchstone_lark.diagnostics import rendering
from touchstone_lark.diagnostics.findings import Diagnostic, TouchstoneWarning
from touchstone_lark.diagnostics.wording import printable

FINDINGS, WRONG_CALL, INTERRUPTED = 1, 2, 130
STOPPING_SIGNALS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
]
_COLOURS = {"error": "red", "deviation": "yellow", "advice": "cyan"}
T = TypeVar("T")


def quiet() -> "warnings.catch_warnings[None]":
    """For calls whose findings the command prints itself."""
    return warnings.catch_warnings(action="ignore", category=TouchstoneWarning)


@contextmanager
def warnings_as_notes() -> Iterator[None]:
    with warnings.catch_warnings(action="default", category=TouchstoneWarning):
        warnings.showwarning = lambda message, *_, **__: note(str(message))
        yield


@contextmanager
def collected() -> Iterator[list[str]]:
    """The texts of the warnings, each once, when the block has ended."""
    texts: list[str] = []
    with warnings.catch_warnings(record=True, action="always", category=TouchstoneWarning) as said:
        yield texts
    texts += dict.fromkeys(str(warning.message) for warning in said or ())


def warn(path: str, diagnostics: Iterable[Diagnostic], rules: Mapping[str, tl.Rule]) -> None:
    for diagnostic in diagnostics:
        if rules[diagnostic.code].warns:
            click.echo(coloured(rendering.one_line(path, diagnostic), diagnostic), err=True)


def coloured(text: str, diagnostic: Diagnostic) -> str:
    """Click takes the colour out again where the output is no terminal."""
    if os.environ.get("NO_COLOR"):
        return text
    label = f"{diagnostic.severity}[{diagnostic.code}]"
    return text.replace(label, click.style(label, _COLOURS[diagnostic.severity], bold=True), 1)


def describe(error: OSError) -> str:
    return printable(f"{error.filename}: {error.strerror}" if error.filename else str(error))


def failure(error: Exception) -> str:
    """Findings name their place and their severity themselves."""
    if isinstance(error, MemoryError):
        return "error: there is not enough memory for this"
    if isinstance(error, OSError):
        return f"error: {describe(error)}"
    return str(error) if getattr(error, "diagnostics", None) else f"error: {printable(str(error))}"


def in_short(error: Exception) -> str:
    """One line, for a place that names the file already."""
    errors = [d for d in getattr(error, "diagnostics", ()) if d.severity == "error"]
    if isinstance(error, OSError):
        return error.strerror or str(error)
    return f"line {errors[0]}" if errors else failure(error).removeprefix("error: ")


def note(message: str) -> None:
    click.echo(f"note: {printable(message)}", err=True)


def fail(message: str, status: int = WRONG_CALL) -> NoReturn:
    click.echo(f"error: {printable(message)}", err=True)
    sys.exit(status)


def progress(items: Iterable[T], total: int, what: str) -> Iterator[T]:
    if total < 2 or not sys.stderr.isatty():
        yield from items
        return
    # Rich takes as long to import as a small file takes to check.
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        yield from bar.track(items, total, description=what)
