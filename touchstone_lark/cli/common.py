"""What the commands share: the options for reading, and printing."""

import dataclasses
import math
import os
import sys
import warnings
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

import click

import touchstone_lark as tl
from touchstone_lark._files import Source
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.diagnostics import rendering
from touchstone_lark.diagnostics.findings import Diagnostic, TouchstoneError, TouchstoneWarning
from touchstone_lark.diagnostics.wording import printable
from touchstone_lark.network.doubts import KINDS
from touchstone_lark.network.modes import parse_order
from touchstone_lark.reading.pipeline import make_request

if TYPE_CHECKING:
    from touchstone_lark import icm


class _Tolerance(click.FloatRange):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        number = super().convert(value, param, ctx)
        # Nothing is above nan, so it would let every difference pass.
        return number if math.isfinite(number) else self.fail("give a finite number", param, ctx)


FINDINGS, WRONG_CALL = 1, 2
READING_OPTIONS = ("ports", "options", "normalized", "limits", "mixed_mode_order")
TOLERANCE = _Tolerance(0)
_COLOURS = {"error": "red", "deviation": "yellow", "advice": "cyan"}

T = TypeVar("T")
Command = TypeVar("Command", bound=Callable[..., Any])


def together(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def _limits(_context: click.Context, _option: click.Parameter, given: tuple[str, ...]) -> Limits:
    names = [field.name for field in dataclasses.fields(Limits)]
    try:
        pairs = (text.split("=") for text in given)
        return Limits(**{name.replace("-", "_"): int(float(value)) for name, value in pairs})
    except (ValueError, TypeError, OverflowError):
        raise click.BadParameter(f"write NAME=NUMBER, with one of {', '.join(names)}") from None


def _options(_context: click.Context, _option: click.Parameter, text: str | None) -> str | None:
    try:
        make_request(None, None, text, None, DEFAULT_LIMITS)
    except TouchstoneError as error:
        raise click.BadParameter(str(error)) from None
    return text


def _order(_context: click.Context, _option: click.Parameter, text: str | None) -> str | None:
    try:
        list(parse_order(text or ""))
    except TouchstoneError as error:
        raise click.BadParameter(str(error)) from None
    return text


def reading_options(command: Command) -> Command:
    """Their names are the keyword arguments of `load` and `check`."""
    return together(
        click.option("--ports", type=click.IntRange(1), help="Port count of a version 1 file."),
        click.option(
            "--options", callback=_options, help='Use this option line, such as "Hz S RI R 50".'
        ),
        click.option(
            "--normalized/--not-normalized",
            default=None,
            help="Whether Y, Z, H and G are in units of R. Default: in version 1 only.",
        ),
        click.option(
            "--stored-modes",
            "mixed_mode_order",
            callback=_order,
            metavar="ORDER",
            help='The modes that the rows hold, if the file does not say: "D1,2 C1,2".',
        ),
        click.option(
            "--limit",
            "limits",
            multiple=True,
            callback=_limits,
            metavar="NAME=N",
            help="Change a limit: ports, token_length, integer_length or dense_bytes.",
        ),
    )(command)


def loading_options(command: Command) -> Command:
    """The reading options, for a command that goes on to use the network."""
    dismiss = click.option(
        "--dismiss",
        multiple=True,
        type=click.Choice(list(KINDS)),
        metavar="CODE",
        help="Drop a doubt that you know to be false; repeat it.",
    )
    return reading_options(dismiss(command))


def _elements(
    _context: click.Context, _option: click.Parameter, given: tuple[str, ...]
) -> list[tuple[int, int]]:
    try:
        return [(int(row), int(column)) for row, column in (text.split(",") for text in given)]
    except ValueError:
        raise click.BadParameter("write ROW,COLUMN, such as 2,1") from None


element_option = click.option(
    "--element",
    "-e",
    multiple=True,
    callback=_elements,
    metavar="ROW,COL",
    help="An element to show; repeat it.",
)


def source(path: str) -> Source:
    return sys.stdin.buffer if path == "-" else path


def target(path: str) -> Source:
    return sys.stdout.buffer if path == "-" else path


def quiet() -> "warnings.catch_warnings[None]":
    """For calls whose findings the command prints itself."""
    return warnings.catch_warnings(action="ignore", category=TouchstoneWarning)


def expanded(_context: click.Context, _option: click.Parameter, paths: Iterable[str]) -> list[str]:
    """Paths with patterns filled in, which the shells of Windows leave to the program."""
    import glob

    def matches(path: str) -> list[str]:
        return (
            []
            if os.path.lexists(path)
            else sorted(glob.glob(os.path.expanduser(path), recursive=True))
        )

    return [match for path in paths for match in matches(path) or [path]]


def read(path: str, dismiss: Collection[str] = (), **options: Any) -> "tl.Network":
    """Load a network, and print on standard error what `load` would warn of."""
    with quiet():
        network = tl.load(source(path), **options)
    warn(path, network.diagnostics, tl.RULES)
    return without_doubts(network, dismiss)


def without_doubts(network: "tl.Network", codes: Collection[str]) -> "tl.Network":
    return (
        network.replace(doubts=[d for d in network.doubts if d.code not in codes])
        if codes
        else network
    )


def read_family(path: str, limits: Limits) -> "icm.Family":
    from touchstone_lark import icm

    with quiet():
        family = icm.load(path, limits=limits)
    warn(path, family.diagnostics, icm.RULES)
    return family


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


def note(message: str) -> None:
    click.echo(f"note: {printable(message)}", err=True)


def fail(message: str, status: int, prefix: bool = True) -> NoReturn:
    click.echo(f"error: {message}" if prefix else message, err=True)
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
