"""Works on the next pieces of a large file in other threads, while the parser takes the last."""

from collections import deque
from collections.abc import Callable, Generator, Iterator
from queue import SimpleQueue
from threading import Thread
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_THREADS = 2
_ITEMS_AHEAD = 6


def ahead(
    items: Iterator[Item], work: Callable[[Item], Result]
) -> Generator[tuple[Item, Result | None]]:
    """Each item with its result. None leaves the work, and any error in it, to the caller."""
    tasks: SimpleQueue[tuple[Item, SimpleQueue[Result | None]] | None] = SimpleQueue()

    def serve() -> None:
        while task := tasks.get():
            try:
                task[1].put(work(task[0]))
            except MemoryError:
                task[1].put(None)

    waiting: deque[tuple[Item, SimpleQueue[Result | None]]] = deque()
    try:
        if not _started(serve):
            yield from ((item, None) for item in items)
        for item in items:
            waiting.append((item, SimpleQueue()))
            tasks.put(waiting[-1])
            if len(waiting) > _ITEMS_AHEAD:
                item, answer = waiting.popleft()
                yield item, answer.get()
        for item, answer in waiting:
            yield item, answer.get()
    finally:
        for _ in range(_THREADS):
            tasks.put(None)


def _started(serve: Callable[[], None]) -> bool:
    """Some platforms, and some limits on processes, allow no thread."""
    try:
        for _ in range(_THREADS):
            Thread(target=serve, daemon=True).start()
    except RuntimeError:
        return False
    return True
