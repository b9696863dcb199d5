"""The options that several commands share."""

import dataclasses
import math
import os
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from decimal import Decimal
from functools import partial, wraps
from typing import Any, NamedTuple, TypeVar

import click

from touchstone_lark._choices import PARAMETERS, TERMINATIONS, Parameter, Termination
from touchstone_lark._limits import Limits
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.network.doubts import KINDS
from touchstone_lark.network.element_names import element_in
from touchstone_lark.network.modes import parse_order
from touchstone_lark.outline.header import Request
from touchstone_lark.reading.pipeline import make_request, option_line
from touchstone_lark.tables.stating import stated_columns


class _Finite(click.FloatRange):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        number = super().convert(value, param, ctx)
        # Nothing is above nan, so it would let every difference pass.
        return number if math.isfinite(number) else self.fail("give a finite number")


class _Frequency(click.types.StringParamType):
    name = "frequency"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        # A bare m would be milli.
        found = re.fullmatch(r"(?i)(.*?) *(?:([kmgt]?)hz|([kgt]|(?-i:M)))?", str(value).strip())
        prefix = (found[2] or found[3] or " ").lower() if found else " "
        with suppress(ArithmeticError, ValueError):
            hertz = float(Decimal(found[1] if found else "").scaleb(3 * " kmgt".index(prefix)))
            if not math.isnan(hertz):
                return hertz
        return self.fail(f"write a frequency such as 2.4GHz, 2.4G or 2.4e9, not {value!r}")


class _PortCount(click.IntRange):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if re.fullmatch(PORTS, str(value)) and not str(value).isdigit():
            self.fail(f"this is a count; to take some ports, use --select {value}")
        return super().convert(value, param, ctx)


FREQUENCY = _Frequency()
TOLERANCE = _Finite(0)
FINITE = _Finite(-math.inf, min_open=True)

Command = TypeVar("Command", bound=Callable[..., Any])


def together(*options: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def group(kind: Any, *options: Callable[[Any], Any]) -> Callable[[Callable[..., Any]], Any]:
    """The command gets these options as one NamedTuple, under the name of its class."""

    def decorate(command: Callable[..., Any]) -> Any:
        @wraps(command)
        def gathering(**values: Any) -> Any:
            own = {name: values.pop(name) for name in kind._fields if name in values}
            return command(**values, **{kind.__name__.lower(): kind(**own)})

        return together(*options)(gathering)

    return decorate


def one_of(choices: Iterable[str]) -> click.Choice[str]:
    return click.Choice(tuple(choices), case_sensitive=False)


def parsed_by(parse: Callable[[Any], object]) -> Callable[[object, object, Any], object]:
    """A callback for Click, which passes only the value on, and only if there is one."""

    def callback(_context: object, _option: object, value: Any) -> object:
        try:
            return None if value is None else parse(value)
        except TouchstoneError as error:
            raise click.BadParameter(str(error)) from None

    return callback


def words(given: Iterable[str]) -> list[str]:
    """Of an option that may be repeated, or list several with commas."""
    return [word.strip() for text in given for word in text.split(",")]


@parsed_by
def _limits(given: tuple[str, ...]) -> Limits:
    names = [field.name for field in dataclasses.fields(Limits)]
    try:
        pairs = (text.split("=") for text in given)
        return Limits(**{name.replace("-", "_"): int(float(value)) for name, value in pairs})
    except (ValueError, TypeError, OverflowError):
        raise click.BadParameter(f"write NAME=NUMBER, with one of {', '.join(names)}") from None


@parsed_by
def _options(text: str) -> str:
    option_line(text)
    return text


@parsed_by
def _order(text: str) -> str:
    list(parse_order(text))
    return text


class Reading(NamedTuple):
    ports: int | None
    options: str | None
    normalized: bool | None
    limits: Limits
    mixed_mode_order: str | None
    columns: dict[int | str, str | None] | None = None
    dismiss: tuple[str, ...] = ()

    def request(self, path: str) -> Request:
        name = None if path == "-" else path
        return make_request(
            name, self.ports, self.options, self.normalized, self.limits, self.mixed_mode_order
        )

    def for_touchstone(self) -> dict[str, Any]:
        """The keyword arguments of `load`."""
        return {
            name: value
            for name, value in self._asdict().items()
            if name not in self._field_defaults
        }


_TOUCHSTONE_OPTIONS = (
    click.option("--ports", type=_PortCount(1), help="Port count of a version 1 file."),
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
)


_COLUMN_OPTION = click.option(
    "--column",
    "columns",
    multiple=True,
    callback=parsed_by(stated_columns),
    metavar="COLUMN=TITLE",
    help='Say what a column of a table holds: "2=re S21". "2=" leaves it out. Repeat it.',
)
touchstone_options = group(Reading, *_TOUCHSTONE_OPTIONS)
reading_options = group(Reading, *_TOUCHSTONE_OPTIONS, _COLUMN_OPTION)

# For a command that goes on to use the network.
loading_options = group(
    Reading,
    *_TOUCHSTONE_OPTIONS,
    _COLUMN_OPTION,
    click.option(
        "--dismiss",
        multiple=True,
        type=click.Choice(list(KINDS)),
        metavar="CODE",
        help="Drop a doubt that you know to be false; repeat it.",
    ),
)


@parsed_by
def _elements(given: tuple[str, ...]) -> list[list[int | str] | str]:
    def element(text: str) -> list[int | str] | str:
        name, rest = element_in(text)
        if (name and not rest.strip(" )]")) or re.fullmatch(r"[SYZHG]\(.+,.+\)", text):
            return text
        if text.count(",") != 1 or len(ports := port_list(text)) != 2:
            raise click.BadParameter(
                "write a name such as S21, or ROW,COLUMN such as 2,1 or out,in"
            )
        return ports

    return list(map(element, given))


element_option = click.option(
    "--element",
    "-e",
    multiple=True,
    callback=_elements,
    metavar="NAME",
    help="An element to show, such as S21, Sdd21, 2,1 or out,in; repeat it.",
)


decimal_comma_option = click.option(
    "--decimal-comma", is_flag=True, help="Write CSV with semicolons and decimal commas."
)


def filled_in(paths: Iterable[str]) -> list[str]:
    """Paths with patterns filled in, which the shells of Windows leave to the program."""
    import glob

    def matches(path: str) -> list[str]:
        if os.path.lexists(path):
            return [path]
        return sorted(glob.glob(os.path.expanduser(path), recursive=True)) or [path]

    return [match for path in paths for match in matches(path)]


expanded = parsed_by(filled_in)


PORTS = r"[0-9]{1,9}(?:(?:, *| +)[0-9]{1,9})*"


def port_list(text: str) -> list[int | str]:
    """Numbers, ranges such as 1-3 or 4-1, names and patterns."""
    is_numbers = re.fullmatch(r"[-0-9, ]+", text)
    ports: list[int | str] = []
    for word in re.split(", *| +" if is_numbers else " *, *", text.strip()):
        if ends := re.fullmatch(r"([0-9]{1,6})-([0-9]{1,6})", word):
            first, last = map(int, ends.groups())
            ports += range(first, last + 1) if first <= last else range(first, last - 1, -1)
        elif re.fullmatch("[0-9]{1,9}", word):
            ports.append(int(word))
        elif is_numbers or not word:
            raise click.BadParameter(
                "write port numbers or names, such as 1,3,2,4 or 1-4 or in,out"
            )
        else:
            ports.append(word)
    return ports


band_option = click.option(
    "--band", type=(FREQUENCY, FREQUENCY), metavar="LOW HIGH", help="Take this band: 1GHz 2.5GHz."
)
_port_option = partial(click.option, callback=parsed_by(port_list), metavar="PORTS")


class View(NamedTuple):
    """Which part of a network is wanted, and in what terms. `loading.viewed` applies it."""

    band: tuple[float, float] | None
    select: list[int | str] | None
    short: list[int | str] | None
    open: list[int | str] | None
    parameter: Parameter | None
    mixed_mode: str | None
    differential: str | None
    common: Termination | None


view_options = group(
    View,
    band_option,
    _port_option("--select", help="Take these ports, by number or name: 1-3,U7_DQ3,U1_*."),
    _port_option("--short", help="End these ports in a short."),
    _port_option("--open", help="Leave these ports open."),
    click.option("--parameter", type=one_of(PARAMETERS), help="Convert to this type."),
    click.option("--mixed-mode", metavar="ORDER", help='Turn ports into modes: "D1,2 C1,2".'),
    click.option(
        "--differential", metavar="MODES", help='Keep these modes as plain ports: "D1,3 D2,4".'
    ),
    click.option(
        "--common",
        type=one_of(TERMINATIONS),
        help="How --differential ends the common modes. Default: matched.",
    ),
)
