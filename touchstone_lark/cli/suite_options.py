"""What generate, conform and fuzz share. Hypothesis is imported only when it is used."""

import shutil
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import click

from touchstone_lark._cores import usable_cores
from touchstone_lark._features import FEATURES
from touchstone_lark._resources import extra
from touchstone_lark.cli import options
from touchstone_lark.conformance import writers
from touchstone_lark.conformance.comparison import FIELDS
from touchstone_lark.conformance.program import Program

if TYPE_CHECKING:
    from touchstone_lark.strategies.recipes import Scope

PASS_ON = {"allow_interspersed_args": False}
FOLDER = click.Path(file_okay=False, path_type=Path)
_with_default = partial(click.option, show_default=True)


def _among(known: Sequence[str], names: Iterable[str]) -> set[str]:
    if unknown := (chosen := set(names)) - set(known):
        raise click.BadParameter(f"{min(unknown)!r} is not one of {', '.join(known)}")
    return chosen


@options.parsed_by
def _features(given: tuple[str, ...]) -> set[str]:
    return _among(FEATURES, options.words(given))


@options.parsed_by
def _fields(given: tuple[str, ...]) -> set[str]:
    return _among(FIELDS, (name.replace("-", "_") for name in options.words(given)))


@options.parsed_by
def _command(words: tuple[str, ...]) -> object:
    if words and not shutil.which(words[0]):
        raise click.BadParameter(f"{words[0]!r} is not a program; no shell is used, so no quotes")
    return words


class Features(NamedTuple):
    only: set[str]
    without: set[str]


class Subject(NamedTuple):
    """The program under test, and how it is run and judged."""

    command: tuple[str, ...]
    batch: bool
    python: str | None
    ignore_field: set[str]
    jobs: int | None
    tolerance: float
    timeout: float


class Sample(NamedTuple):
    valid: int
    invalid: int
    seed: int
    max_ports: int


_feature = partial(click.option, multiple=True, callback=_features, metavar="FEATURE")
feature_options = options.group(
    Features,
    _feature("--only", help="Take only files that have this feature."),
    _feature("--without", help="Leave out files that have this feature."),
)


program_options = options.group(
    Subject,
    click.argument("command", nargs=-1, callback=_command),
    click.option("--batch", is_flag=True, help="COMMAND reads paths, and prints a line for each."),
    click.option("--python", metavar="MODULE:FUNCTION", help="Test a function, with no COMMAND."),
    click.option(
        "--ignore-field",
        multiple=True,
        callback=_fields,
        metavar="NAME",
        help="Do not compare this field of the answer.",
    ),
    click.option("--jobs", "-j", type=click.IntRange(1), help="Runs at once. Default: all cores."),
    _with_default("--tolerance", type=options.TOLERANCE, default=1e-9, help="Relative."),
    _with_default(
        "--timeout",
        type=click.FloatRange(0, 1e6, min_open=True),
        default=10.0,
        help="Seconds for one file.",
    ),
)


sample_options = options.group(
    Sample,
    _with_default("--valid", type=click.IntRange(0), default=300, help="Valid files."),
    _with_default("--invalid", type=click.IntRange(0), default=100, help="Broken files."),
    _with_default("--seed", type=int, default=0),
    _with_default("--max-ports", type=click.IntRange(1, 100), default=10),
)


def scope_of(features: Features, sample: Sample) -> "Scope":
    extra("hypothesis", "fuzz")
    from touchstone_lark.strategies.recipes import Scope

    scope = Scope.of(only=features.only, without=features.without, max_ports=sample.max_ports)
    if not scope.possible:
        raise click.UsageError("no file fits --only, --without and --max-ports")
    return scope


def program_of(subject: Subject, writer: str | None = None, writes: bool = False) -> Program:
    command: Sequence[str] = subject.command
    function = subject.python or ""
    if bool(command) + bool(function) + bool(writer) != 1:
        raise click.UsageError(
            "give a COMMAND, or --python MODULE:FUNCTION" + ", or --writer" * bool(writer)
        )
    if not command and ":" not in (writer or function):
        raise click.UsageError("name the function as MODULE:FUNCTION, such as my_reader:read")
    jobs, batch = subject.jobs or usable_cores(), subject.batch or not command
    command = command or (writers.command(writer) if writer else Program.for_function(function))
    return (writers.Writer if writes else Program)(command, subject.timeout, jobs, batch)


def require_empty(folder: Path) -> None:
    if folder.exists() and any(folder.iterdir()):
        raise click.UsageError(f"{folder} is not empty; name a new folder")
