"""The touchstone-lark command: arguments and printing only."""

import gc
import importlib
import io
import os
import signal
import sys
from typing import Any

import click

from touchstone_lark import __version__, scanner
from touchstone_lark.cli import printing
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import printable

_BY_USE = {
    "Check and repair files": ("check", "explain", "edit", "quality", "report"),
    "Look at networks": ("info", "table", "plot", "diff"),
    "Write other files": ("convert", "split", "merge"),
    "For authors of parsers and ports": ("decode", "conform", "fuzz", "generate"),
}
_COMMANDS = [name for names in _BY_USE.values() for name in names]


class _Commands(click.Group):
    """Imports only the command that is called, for a quick start."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        module = importlib.import_module(f"{__name__}.commands.{cmd_name}")
        command: click.Command = getattr(module, cmd_name)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for heading, names in _BY_USE.items():
            commands = filter(None, (self.get_command(ctx, name) for name in names))
            with formatter.section(heading):
                formatter.write_dl([(f"{c.name:<8}", c.get_short_help_str(200)) for c in commands])

    def invoke(self, ctx: click.Context) -> Any:
        """The one place where exceptions become messages and exit codes."""
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        try:
            with printing.warnings_as_notes():
                return super().invoke(ctx)
        except (TouchstoneError, MemoryError) as error:
            click.echo(printing.failure(error), err=True)
            sys.exit(printing.FINDINGS)
        except click.UsageError as error:
            if error.message.isprintable():
                raise
            # It has the name of a file.
            raise click.UsageError(printable(error.format_message()), error.ctx) from None
        except KeyboardInterrupt:
            printing.fail("interrupted", printing.INTERRUPTED)
        except BrokenPipeError:
            sys.exit(printing.WRONG_CALL)  # The reader has gone, and wants no message.
        except OSError as error:
            printing.fail(printing.describe(error))
        except ImportError as error:
            printing.fail(str(error))


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message=f"%(prog)s, version %(version)s, {scanner.NAME} scanner")
def main() -> None:
    """Read, check and convert Touchstone files and IBIS connector models.

    Exit 0: fine. 1: findings in the input. 2: wrong call or unreadable path. 130: Ctrl-C.
    A file named - is standard input or output.
    """


def run() -> None:
    """The entry point of a process."""
    gc.freeze()  # Collections, the last one too, need not look at what the imports made.
    _repair_streams()
    for number in printing.STOPPING_SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:  # As under nohup.
            signal.signal(number, _stop)
    try:
        # On Windows, Click would expand every pattern, also that of --drop.
        main(prog_name="touchstone-lark", windows_expand_args=False)
    except OSError as error:  # From --help or --version.
        printing.fail(printing.describe(error))
    finally:
        for stream in (sys.stdout, sys.stderr):
            try:
                stream.flush()
            except OSError:  # It was reported. Python must not try again at exit.
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _stop(number: int, _frame: object) -> None:
    """Unwinds, so that scratch files go. A second signal must not break that off."""
    for each in printing.STOPPING_SIGNALS:
        signal.signal(each, signal.SIG_IGN)
    raise KeyboardInterrupt if number == signal.SIGINT else SystemExit(128 + number)


def _repair_streams() -> None:
    """A closed stream gives an OSError when it is used, and a short write is continued."""
    for name, flags, mode in (
        ("stdin", os.O_WRONLY, "r"),
        ("stdout", os.O_RDONLY, "w"),
        ("stderr", os.O_WRONLY, "w"),
    ):
        if getattr(sys, name) is None:
            setattr(sys, name, os.fdopen(os.open(os.devnull, flags), mode))
    if isinstance(sys.stdout.buffer, io.RawIOBase):
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(sys.stdout.buffer), sys.stdout.encoding)
