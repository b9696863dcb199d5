"""What HFSS writes after each point: a Gamma and a Port Impedance block, with a pair a port."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.scanner import scan, statistics

GAMMA, IMPEDANCE = "Gamma", "Port Impedance"
_START = r"(?i:{})[ \t!]*+(?=[-+.0-9])"
_ANY_START = re.compile(_START.format(f"{GAMMA}|{IMPEDANCE}"))
_MORE = r"[-+.0-9][-+.0-9eE \t]*+"
# Sonnet's line for each port is the only other comment that belongs to the point above it.
_SONNET = r"< *P[0-9]+ F="


def _block(label: str) -> re.Pattern[str]:
    return re.compile(rf"\n{_START.format(label)}(.*+(?:\n{_MORE}$)*+)", re.M)


def blocks(comments: Sequence[str], label: str) -> list[str]:
    """The numbers of each comment with this label, with those of its further lines."""
    text = "\n".join(["", *comments])
    may_be = label in text or label.lower() in text.lower()
    return _block(label).findall(text) if may_be else []


def first_block(comments: Sequence[str], label: str) -> int:
    start = re.compile(_START.format(label))
    return next(place for place, text in enumerate(comments) if start.match(text))


def places(comments: Sequence[str], label: str) -> list[int]:
    """Of each comment with this label, and of its further lines."""
    found: list[int] = []
    start, more = re.compile(_START.format(label)), re.compile(_MORE)
    for place, text in enumerate(comments):
        if start.match(text) or (found and found[-1] == place - 1 and more.fullmatch(text)):
            found.append(place)
    return found


def without_blocks(comments: Sequence[str], label: str) -> list[str]:
    return _block(label).sub("", "\n".join(["", *comments])).split("\n")[1:]


def by_port(found: list[str], points: int, ports: int) -> NDArray[np.complex128] | None:
    """Values by point and port. None unless each point has a pair for each port or element."""
    if len(found) != points:
        return None
    numbers = scan("\n".join([*[block.replace("\n", " ") for block in found], ""]).encode())
    if not numbers.counts or numbers.counts != numbers.counts[:8] * points:
        return None
    values = np.frombuffer(numbers.values).reshape(points, -1)
    is_finite = statistics(values.ravel(), 1) is not None
    if values.shape[1] not in (2 * ports, 2 * ports**2) or not is_finite:
        return None
    pairs = values.view(np.complex128)
    return pairs.copy() if pairs.shape[1] == ports else pairs[:, :: ports + 1].copy()


def block_comments(label: str, values: NDArray[np.complex128]) -> list[str]:
    rows = np.ascontiguousarray(values).view(float).tolist()
    return [" ".join([label, *(repr(x).removesuffix(".0") for x in row)]) for row in rows]


def starts_block(text: str) -> bool:
    return bool(_ANY_START.match(text))


def count_about_last_point(comments: Sequence[str]) -> int:
    """How many of the comments below a point belong to it."""
    count = 0
    for text in comments:
        goes_on = count and re.fullmatch(_MORE, text)
        if not (goes_on or starts_block(text) or re.match(_SONNET, text)):
            break
        count += 1
    return count
