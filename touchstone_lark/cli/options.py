"""The options that several commands share."""

import dataclasses
import math
import os
import re
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import click

from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.network.doubts import KINDS
from touchstone_lark.network.modes import parse_order
from touchstone_lark.reading.pipeline import make_request


class _Tolerance(click.FloatRange):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        number = super().convert(value, param, ctx)
        # Nothing is above nan, so it would let every difference pass.
        return number if math.isfinite(number) else self.fail("give a finite number", param, ctx)


READING_OPTIONS = ("ports", "options", "normalized", "limits", "mixed_mode_order")
TOLERANCE = _Tolerance(0)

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
            help="Change a limit: ports, token_length, integer_length, dense_bytes or errors.",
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


decimal_comma_option = click.option(
    "--decimal-comma", is_flag=True, help="Write CSV with semicolons and decimal commas."
)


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


PORTS = r"[0-9]{1,9}(?:(?:, *| +)[0-9]{1,9})*"


def port_list(
    _context: click.Context, _option: click.Parameter, text: str | None
) -> list[int] | None:
    if text is not None and not re.fullmatch(PORTS, text):
        raise click.BadParameter("write port numbers such as 1,3,2,4")
    return None if text is None else list(map(int, re.findall("[0-9]+", text)))
