"""Many lines of numbers at once, bit for bit as `float` would give them."""

from typing import NamedTuple

import fastnumbers
import numpy as np
from numpy.typing import NDArray

try:
    import simdjson
except ImportError:  # It has no wheel for some platforms, and only adds speed.
    simdjson = None  # type: ignore[assignment]

_SLICE = 1 << 18


class Run(NamedTuple):
    """The values of some lines, and how many stand on each, blank lines included."""

    values: NDArray[np.float64]
    counts: NDArray[np.int64]


def read_lines(code: bytes, longest_token: int) -> Run | None:
    """Lines without comments, the last one ended too. None if they hold more than numbers."""
    values, line_ends = [], []
    start = total = 0
    while start < len(code):
        # Cutting at blanks keeps the scratch arrays small when one line holds all the data.
        end = _next_blank(code, start + _SLICE)
        part = _read_part(code[start:end], longest_token)
        if part is None:
            return None
        values.append(part[0])
        line_ends.append(part[1] + total)
        start, total = end, total + len(part[0])
    ends = np.concatenate([[0], *line_ends])
    return Run(values[0] if len(values) == 1 else np.concatenate(values), ends[1:] - ends[:-1])


def _next_blank(code: bytes, start: int) -> int:
    found = (code.find(blank, start, start + _SLICE) for blank in (b" ", b"\t", b"\n"))
    return min((index for index in found if index >= 0), default=len(code))


def _read_part(
    text: bytes, longest_token: int
) -> tuple[NDArray[np.float64], NDArray[np.int64]] | None:
    """The values, and how many of them come before each line end."""
    padded = np.frombuffer(bytearray(b" %b   " % text), np.uint8)
    solid = padded > ord(" ")
    edges = np.flatnonzero(solid[1:] != solid[:-1]) + 1
    starts, ends = edges[::2], edges[1::2]
    line_ends = np.searchsorted(starts, np.flatnonzero(padded == ord("\n")))
    if not len(starts):
        return np.empty(0), line_ends
    if (ends - starts).max() > longest_token:
        return None
    values = _as_json_array(text, padded, starts, ends)
    if values is None:
        try:
            values = fastnumbers.try_array(text.split(), dtype=np.float64)
        except ValueError:
            return None
    return values, line_ends


def _as_json_array(
    text: bytes, padded: NDArray[np.uint8], starts: NDArray[np.int64], ends: NDArray[np.int64]
) -> NDArray[np.float64] | None:
    """Three times as fast, since no Python object is made, but JSON has no `.5`, `5.` or `05`."""
    if simdjson is None or b"," in text or b"[" in text:
        return None
    signs = padded[starts]
    plus = starts[signs == ord("+")]
    if len(plus):
        padded[plus[padded[plus + 1] != ord("-")]] = ord(" ")
    padded[ends[:-1]] = ord(",")
    padded[0], padded[-1] = b"[]"
    try:
        array = simdjson.Parser().parse(padded.data)
        values = np.frombuffer(array.as_buffer(of_type="d"))  # type: ignore[union-attr]
    except (ValueError, TypeError, RuntimeError):
        return None
    if len(values) != len(starts):
        return None
    # JSON reads -0 as an integer, which has no sign.
    return values if values.all() else np.copysign(values, np.where(signs == ord("-"), -1, 1))
