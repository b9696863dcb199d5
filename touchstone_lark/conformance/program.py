"""Runs the program under test, with no shell, and ends it if it hangs."""

import json
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, NamedTuple

from touchstone_lark.conformance.cases import Case

WORKER = Path(__file__).with_name("worker.py")
_MOST_OUTPUT = 1 << 26


class Reply(NamedTuple):
    """`status` is None after a time-out. `died` is for a batch process, which must not end."""

    status: int | None
    output: bytes
    errors: str
    died: bool = False

    @property
    def crashed(self) -> bool:
        return self.died or self.status not in (0, 1)


class Program:
    """It is started for each file, or with `batch` once for each job."""

    def __init__(self, command: Sequence[str], timeout: float, jobs: int, batch: bool) -> None:
        self.jobs = jobs
        self._command = command
        self._timeout = timeout
        self._batch = batch
        self._idle: list[_BatchProcess] = []
        self._running: set[subprocess.Popen[bytes]] = set()
        self._pool = ThreadPoolExecutor(jobs)

    @staticmethod
    def for_function(name: str) -> list[str]:
        """The command of a batch process that calls MODULE:FUNCTION."""
        return [sys.executable, "-P", str(WORKER), name]

    def ask_all(self, cases: Iterable[Case]) -> Iterator[Reply]:
        return self._pool.map(self._ask, cases)

    def close(self) -> None:
        self._pool.shutdown(wait=False, cancel_futures=True)
        for process in list(self._running):
            _end(process)
        self._pool.shutdown()
        for idle in self._idle:
            idle.close()

    def _ask(self, case: Case) -> Reply:
        """The program gets a copy: it can neither spoil a case nor learn from its folder."""
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            path = Path(folder, case.name)
            path.write_bytes(case.content)
            reply = self._reply(path)
        output = reply.output.replace(os.fsencode(folder + os.sep), b"")
        return reply._replace(output=output, errors=reply.errors.replace(folder + os.sep, ""))

    def _reply(self, path: Path) -> Reply:
        return self._ask_batch(path) if self._batch else self._ask_once(path)

    def _start(
        self, words: Sequence[str], stdin: int, stdout: int | IO[bytes], stderr: IO[bytes]
    ) -> subprocess.Popen[bytes]:
        process = subprocess.Popen(
            words, stdin=stdin, stdout=stdout, stderr=stderr, start_new_session=True
        )
        self._running.add(process)
        return process

    def _ask_once(self, *paths: Path) -> Reply:
        # Files and not pipes take the output: a child that outlives the program cannot block them.
        with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
            process = self._start(
                [*self._command, *map(str, paths)], subprocess.DEVNULL, output, errors
            )
            status = _finish(process, self._timeout)
            self._running.discard(process)
            output.seek(0)
            return Reply(status, output.read(_MOST_OUTPUT), _last_text(errors, 0))

    def _ask_batch(self, path: Path) -> Reply:
        try:
            batch = self._idle.pop()
        except IndexError:
            errors = tempfile.TemporaryFile()  # noqa: SIM115
            process = self._start(self._command, subprocess.PIPE, subprocess.PIPE, errors)
            batch = _BatchProcess(process, errors)
        reply, in_step = batch.ask(path, self._timeout)
        if in_step:
            self._idle.append(batch)
        else:
            batch.close()
        return reply


class _BatchProcess:
    """Takes a path on each line, and gives a line of JSON for each."""

    def __init__(self, process: subprocess.Popen[bytes], errors: IO[bytes]) -> None:
        self._process = process
        self._errors = errors
        self._lines: SimpleQueue[bytes] = SimpleQueue()
        Thread(target=self._listen, daemon=True).start()

    def ask(self, path: Path, timeout: float) -> tuple[Reply, bool]:
        """The reply, and whether the process is fit for the next file."""
        assert self._process.stdin
        start = self._errors.seek(0, os.SEEK_END)
        with suppress(OSError):  # If it has ended, its last line tells.
            self._process.stdin.write(os.fsencode(path) + b"\n")
            self._process.stdin.flush()
        try:
            line = self._lines.get(timeout=timeout)
        except Empty:
            return Reply(None, b"", _last_text(self._errors, start)), False
        if not line:
            status = _finish(self._process, timeout)
            return Reply(status, b"", _last_text(self._errors, start), died=True), False
        try:
            answer = dict(json.loads(line.decode("utf-8-sig", "replace")).items())
        except (ValueError, AttributeError, RecursionError):
            return Reply(0, line, ""), False
        if "cannot_start" in answer:
            self.close()
            raise ImportError(answer["cannot_start"])
        if answer.get("error") is not None:
            return Reply(1, line, str(answer["error"])), True
        return Reply(0, line, ""), True

    def close(self) -> None:
        assert self._process.stdin
        _end(self._process)
        self._errors.close()
        with suppress(OSError):
            self._process.stdin.close()

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout as output:
            while line := output.readline(_MOST_OUTPUT):
                self._lines.put(line)
        self._lines.put(b"")


def _last_text(errors: IO[bytes], start: int) -> str:
    errors.seek(max(start, errors.seek(0, os.SEEK_END) - 4000))
    return errors.read().decode(errors="replace")


def _finish(process: subprocess.Popen[bytes], timeout: float) -> int | None:
    try:
        return process.wait(timeout)
    except subprocess.TimeoutExpired:
        _end(process)
        return None


def _end(process: subprocess.Popen[bytes]) -> None:
    """With its children, where the system has process groups."""
    if process.poll() is None:
        with suppress(ProcessLookupError, PermissionError):
            if hasattr(os, "killpg"):
                os.killpg(process.pid, signal.SIGKILL)
            process.kill()
        process.wait()
