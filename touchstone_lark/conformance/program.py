"""Starts the program under test, with no shell, and ends it if it hangs."""

import os
import signal
import subprocess
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, NamedTuple

_MOST_OUTPUT = 1 << 26


class Reply(NamedTuple):
    """`status` is None after a time-out."""

    status: int | None
    output: bytes
    errors: str


@dataclass(frozen=True, slots=True)
class Program:
    command: tuple[str, ...]
    timeout: float

    def ask(self, name: str, content: bytes) -> Reply:
        """The program gets a copy: it can neither spoil a case nor learn from its folder."""
        # Files and not pipes take the output: a child that outlives the program cannot block them.
        with (
            tempfile.TemporaryDirectory() as folder,
            tempfile.TemporaryFile() as output,
            tempfile.TemporaryFile() as errors,
        ):
            path = Path(folder, name)
            path.write_bytes(content)
            status = self._run(path, output, errors)
            output.seek(0)
            errors.seek(max(0, errors.tell() - 4000))
            return Reply(status, output.read(_MOST_OUTPUT), errors.read().decode(errors="replace"))

    def _run(self, path: Path, output: IO[bytes], errors: IO[bytes]) -> int | None:
        with subprocess.Popen(
            [*self.command, str(path)],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            start_new_session=True,
        ) as process:
            try:
                return process.wait(self.timeout)
            except subprocess.TimeoutExpired:
                return None
            finally:
                if process.poll() is None:
                    _end(process)


def _end(process: subprocess.Popen[bytes]) -> None:
    """With its children, where the system has process groups."""
    with suppress(ProcessLookupError):
        if hasattr(os, "killpg"):
            os.killpg(process.pid, signal.SIGKILL)
        process.kill()
