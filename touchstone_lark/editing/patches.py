"""What a fix or an edit changed, as a patch and as JSON."""

import difflib
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from touchstone_lark.editing.source import SourceText
from touchstone_lark.syntax.decoding import readable

_WINDOW = 200


class _Matcher(difflib.SequenceMatcher[bytes]):
    """Looks only nearby for the next equal lines. difflib's search takes hours on a large file."""

    def __init__(self, old: bytes, new: bytes) -> None:
        super().__init__(None, [], [])
        self.old, self.new = old.splitlines(keepends=True), new.splitlines(keepends=True)

    def get_matching_blocks(self) -> list[difflib.Match]:
        old, new, i, j, blocks = self.old, self.new, 0, 0, []
        while i < len(old) and j < len(new):
            size = 0
            while i + size < len(old) and j + size < len(new) and old[i + size] == new[j + size]:
                size += 1
            if size:
                blocks.append(difflib.Match(i, j, size))
            skipped = self._to_next_match(i + size, j + size)
            i, j = i + size + skipped[0], j + size + skipped[1]
        return [*blocks, difflib.Match(len(old), len(new), 0)]

    def _to_next_match(self, i: int, j: int) -> tuple[int, int]:
        seen_old: dict[bytes, int] = {}
        seen_new: dict[bytes, int] = {}
        for step in range(_WINDOW):
            for line in self.old[i + step : i + step + 1]:
                seen_old.setdefault(line, step)
                if line in seen_new:
                    return step, seen_new[line]
            for line in self.new[j + step : j + step + 1]:
                seen_new.setdefault(line, step)
                if line in seen_old:
                    return seen_old[line], step
        return _WINDOW, _WINDOW


def edits(old: bytes, new: bytes) -> list[dict[str, object]]:
    """Each replaces `count` lines of the old file, from `line` on."""
    matcher = _Matcher(old, new)
    return [
        {"line": i + 1, "count": i_stop - i, "text": "".join(map(readable, matcher.new[j:j_stop]))}
        for kind, i, i_stop, j, j_stop in matcher.get_opcodes()
        if kind != "equal"
    ]


def obstacle(old: bytes) -> str | None:
    """Why no patch can hold a change of this file, if that is so."""
    if wide := SourceText(old).wide:
        return f"a patch cannot hold a change of a {wide} file"
    if old.count(b"\r") > old.count(b"\r\n"):
        return "a patch cannot hold a change of a file whose lines end in CR alone"
    return None


def _name_in_patch(path: str) -> bytes:
    """patch and git take neither a link nor a path from the root."""
    if path != "-":
        path = os.path.realpath(path)
        with suppress(ValueError):  # It is outside the current folder.
            path = os.fspath(Path(path).relative_to(os.path.realpath(os.curdir)))
    name = os.fsencode(Path(path).as_posix())
    quoted = re.sub(rb'[\0-\x1f\x7f"\\]', lambda found: b"\\%03o" % ord(found[0]), name)
    if quoted != name or name != name.strip():
        return b'"%b"' % quoted
    return name + b"\t" * (b" " in name)


def patch(path: str, old: bytes, new: bytes) -> Iterator[bytes]:
    """A unified diff."""
    matcher, name = _Matcher(old, new), _name_in_patch(path)
    yield b"--- %b\n+++ %b\n" % (name, name)
    for group in matcher.get_grouped_opcodes():
        (_, i, _, j, _), (_, _, i_stop, _, j_stop) = group[0], group[-1]
        yield b"@@ -%d,%d +%d,%d @@\n" % (i + 1, i_stop - i, j + 1, j_stop - j)
        for kind, i, i_stop, j, j_stop in group:
            yield from _marked(b" " if kind == "equal" else b"-", matcher.old[i:i_stop])
            yield from _marked(b"+", [] if kind == "equal" else matcher.new[j:j_stop])


def _marked(mark: bytes, lines: list[bytes]) -> Iterator[bytes]:
    for line in lines:
        ended = line.endswith(b"\n")
        yield mark + line + (b"" if ended else b"\n\\ No newline at end of file\n")
