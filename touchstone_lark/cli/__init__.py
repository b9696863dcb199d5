"""The touchstone-lark command: arguments and printing only."""

import io
import sys
from typing import Any

import click

from touchstone_lark.cli import checking, conforming, converting, looking
from touchstone_lark.cli.common import FINDINGS, WRONG_CALL, describe, fail
from touchstone_lark.diagnostics.findings import TouchstoneError


class _Commands(click.Group):
    """The one place where exceptions become messages and exit codes."""

    def invoke(self, ctx: click.Context) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except TouchstoneError as error:
            fail(str(error), FINDINGS, prefix=not error.diagnostics)
        except MemoryError:
            fail("there is not enough memory for this", FINDINGS)
        except BrokenPipeError:
            raise  # Click ends quietly.
        except OSError as error:
            fail(describe(error), WRONG_CALL)
        except ImportError as error:
            fail(str(error), WRONG_CALL)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="touchstone-lark")
def main() -> None:
    """Read, check and convert Touchstone files and IBIS connector models.

    Exit 0: fine. 1: findings in the input. 2: wrong call or unreadable path.
    A file named - is standard input or output.
    """


for _command in (
    checking.check,
    checking.explain,
    looking.info,
    looking.decode,
    looking.diff,
    looking.plot,
    converting.convert,
    conforming.generate,
    conforming.conform,
    conforming.fuzz,
):
    main.add_command(_command)
