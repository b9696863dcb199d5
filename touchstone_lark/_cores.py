"""How many cores there are to use, and keeping BLAS from fighting over them."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

# Below these port counts BLAS starts no threads, and above them they pay.
_SMALL_MATRICES = range(17, 1025)


def usable_cores() -> int:
    """Those that this process may use, which a container or taskset can make fewer."""
    cores = os.cpu_count() or 1
    if hasattr(os, "sched_getaffinity"):
        cores = len(os.sched_getaffinity(0))
    try:
        with open("/sys/fs/cgroup/cpu.max") as limit:
            quota, period = map(int, limit.read().split())
    except (OSError, ValueError):  # There is no such file, or it says "max".
        return cores
    return max(1, min(cores, -(-quota // period)))


@cache
def _blas() -> Any:
    from threadpoolctl import ThreadpoolController  # type: ignore[import-untyped]

    return ThreadpoolController().select(user_api="blas")


class _OneThread:
    """The setting is one for the process, so the last user to leave puts the caller's back."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._users = 0

    def enter(self) -> None:
        with self._lock:
            if not self._users:
                self._limits = _blas().limit(limits=1)
            self._users += 1

    def leave(self) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                self._limits.restore_original_limits()


_ONE_THREAD = _OneThread()


@contextmanager
def few_threads(ports: int) -> Iterator[None]:
    """On small matrices, threads gain little, and lose much while other programs use the cores."""
    if ports not in _SMALL_MATRICES:
        yield
        return
    _ONE_THREAD.enter()
    try:
        yield
    finally:
        _ONE_THREAD.leave()
