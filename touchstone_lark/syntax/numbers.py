"""Many lines of numbers at once, bit for bit as `float` would give them."""

from typing import Any, NamedTuple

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


def read_line(code: str) -> list[float] | tuple[int, str]:
    """The values of one ASCII line, or the column and the text of its first other word."""
    values: list[Any] = fastnumbers.try_float(code.split(), map=list, on_fail=None)
    if None not in values:
        return values
    rest = code.split(maxsplit=values.index(None))[-1]
    return len(code) - len(rest) + 1, rest.split(maxsplit=1)[0]


def _next_blank(code: bytes, start: int) -> int:
    found = (code.find(blank, start, start + _SLICE) for blank in (b" ", b"\t", b"\n"))
    return min((index for index in found if index >= 0), default=len(code))


class _Words:
    """Where the words of a text end, one bit for each byte. No array has an item for each word."""

    def __init__(self, text: bytes) -> None:
        self.codes = np.frombuffer(
            bytearray(b" %b%b" % (text, b" " * (127 - len(text) % 64))), np.uint8
        )
        self.solid = self.codes > ord(" ")
        self.ends = np.zeros(len(self.codes), bool)
        np.greater(self.solid[:-1], self.solid[1:], out=self.ends[1:])
        self._bits = np.packbits(self.ends, bitorder="little").view("<u8")
        self._through = np.bitwise_count(self._bits).cumsum(dtype=np.int64)
        self.count = int(self._through[-1])

    def ended_by(self, places: NDArray[np.intp]) -> NDArray[np.int64]:
        """How many words have ended at each of these bytes."""
        block = places >> 6
        later = self._bits[block] >> (places & 63).astype(np.uint64) >> np.uint64(1)
        ended: NDArray[np.int64] = self._through[block] - np.bitwise_count(later)
        return ended

    def may_be_longer_than(self, length: int) -> bool:
        """A word of 127 bytes fills a whole block of 64."""
        return length < 127 or not np.packbits(~self.solid).view(np.uint64).all()


def _read_part(
    text: bytes, longest_token: int
) -> tuple[NDArray[np.float64], NDArray[np.int64]] | None:
    """The values, and how many of them come before each line end."""
    words = _Words(text)
    line_ends = words.ended_by(np.flatnonzero(words.codes == ord("\n")))
    if not words.count:
        return np.empty(0), line_ends
    if words.may_be_longer_than(longest_token) and max(map(len, text.split())) > longest_token:
        return None
    values = None if simdjson is None or b"," in text or b"[" in text else _as_json_array(words)
    if values is None:
        try:
            values = fastnumbers.try_array(text.split(), dtype=np.float64)
        except ValueError:
            return None
    return values, line_ends


def _as_json_array(words: _Words) -> NDArray[np.float64] | None:
    """Three times as fast, since no Python object is made, but JSON has no `.5`, `5.` or `05`."""
    codes, after_blank = words.codes, ~words.solid[:-2]
    plus = (codes[1:-1] == ord("+")) & after_blank
    if plus.any():
        plus &= codes[2:] != ord("-")
        codes[1:-1] -= plus.view(np.uint8) * np.uint8(ord("+") - ord(" "))
    # A comma is above every blank, so the maximum puts one after each word.
    np.maximum(codes, words.ends.view(np.uint8) * np.uint8(ord(",")), out=codes)
    codes[0], codes[-2], codes[-1] = b"[0]"
    try:
        array = simdjson.Parser().parse(codes.data)
        values = np.frombuffer(array.as_buffer(of_type="d"))[:-1]  # type: ignore[union-attr]
    except (ValueError, TypeError, RuntimeError):
        return None
    if len(values) != words.count:
        return None
    if values.all():
        return values
    # JSON reads -0 as an integer, which has no sign.
    minus_zero = (codes[1:-1] == ord("-")) & (codes[2:] == ord("0")) & after_blank
    values = values.copy()
    values[words.ended_by(np.flatnonzero(minus_zero[:-1] & words.ends[3:]) + 1)] = -0.0
    return values
