"""Works on the next pieces of a large file in other threads, while the caller takes the last."""

import sys
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import TypeVar

from touchstone_lark._cores import usable_cores

Item = TypeVar("Item")
Result = TypeVar("Result")

# With more, the caller's own work would keep them waiting.
_MOST_HELPERS = 2
_ITEMS_AHEAD = 3  # More would leave the cache before their turn.


def prefetched(
    items: Iterator[Item], work: Callable[[Item], Result]
) -> Generator[tuple[Item, Result | None]]:
    """Each item with its result. None leaves the work, and any error in it, to the caller."""
    tasks: SimpleQueue[tuple[Item, SimpleQueue[Result | None]] | None] = SimpleQueue()
    waiting: deque[tuple[Item, SimpleQueue[Result | None]]] = deque()

    def do(item: Item, answer: SimpleQueue[Result | None]) -> None:
        try:
            answer.put(work(item))
        except Exception:  # A thread that dies without an answer would keep the caller waiting.
            answer.put(None)

    def serve() -> None:
        while task := tasks.get():
            do(*task)

    def oldest() -> tuple[Item, Result | None]:
        item, answer = waiting.popleft()
        with suppress(Empty):  # The caller works too, rather than wait.
            while answer.empty() and (task := tasks.get_nowait()):
                do(*task)
        return item, answer.get()

    helpers: list[Thread] = []
    try:
        with suppress(RuntimeError):  # Some platforms, and some limits, allow no thread.
            for _ in range(_helper_count()):
                (helper := Thread(target=serve, daemon=True)).start()
                helpers.append(helper)
        for item in items:
            waiting.append((item, SimpleQueue()))
            tasks.put(waiting[-1])
            if len(waiting) > _ITEMS_AHEAD:
                yield oldest()
        while waiting:
            yield oldest()
    finally:
        for _ in range(_MOST_HELPERS):
            tasks.put(None)
        for helper in helpers:
            helper.join()


def _helper_count() -> int:
    """None under a cap on memory: a thread that runs out as it starts hangs, or aborts Python."""
    if sys.platform != "win32":
        with suppress(ImportError):
            import resource

            caps = resource.RLIMIT_AS, resource.RLIMIT_DATA
            if any(resource.getrlimit(cap)[0] != resource.RLIM_INFINITY for cap in caps):
                return 0
    return min(usable_cores() - 1, _MOST_HELPERS)
