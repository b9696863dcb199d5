"""What a rule's fix works with: a file's bytes, found by line, and edits to them."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from touchstone_lark.diagnostics.findings import Diagnostic
from touchstone_lark.diagnostics.rulebook import Rule
from touchstone_lark.outline.outline import Outline
from touchstone_lark.syntax import nodes


class Edit(NamedTuple):
    """`text` replaces the bytes from `start` up to `stop`."""

    start: int
    stop: int
    text: bytes


class Line(NamedTuple):
    """Each character stands for one byte, so that what is kept stays as it is in any encoding."""

    code: str
    comment: str
    end: str


class Draft:
    """A file that has no error, with what is known about it."""

    def __init__(self, content: bytes, outline: Outline, diagnostics: list[Diagnostic]) -> None:
        self.content = content
        self.outline = outline
        self.diagnostics = diagnostics

    @cached_property
    def newline(self) -> str:
        found = re.search(rb"\r\n?|\n", self.content)
        return found[0].decode() if found else "\n"

    @cached_property
    def lines(self) -> list[bytes]:
        return self.content.splitlines(keepends=True)

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *accumulate(map(len, self.lines))]

    def line(self, number: int) -> Line:
        whole = self.lines[number - 1].decode("latin-1")
        text = whole.rstrip("\r\n")
        code, mark, comment = text.partition("!")
        return Line(code, mark + comment, whole[len(text) :])

    def lines_with(self, code: str) -> list[int]:
        """The lines of a rule's first few findings. A fix is called again for the next."""
        return sorted({found.line for found in self.diagnostics if found.code == code})

    def lines_of(self, statement: nodes.Node) -> range:
        """Up to its last line that is more than a comment."""
        later = (s.line for s in self.outline.document.statements if s.line > statement.line)
        below = range(statement.line, next(later, len(self.lines) + 1))
        return range(statement.line, max(n for n in below if self.line(n).code.strip()) + 1)

    def replace(self, first: int, last: int, text: str) -> Edit:
        return Edit(self._starts[first - 1], self._starts[last], text.encode("latin-1"))

    def insert(self, above: int, text: str) -> Edit:
        return self.replace(above, above - 1, text + self.newline)

    def rewrite(self, number: int, code: str) -> Edit:
        """The line with other text before its comment. It goes if nothing is left of it."""
        old = self.line(number)
        gap = old.code[len(old.code.rstrip()) :] if old.comment and code else ""
        text = code.rstrip() + gap + old.comment
        return self.replace(number, number, text and text + old.end)

    def substitute(self, numbers: Iterable[int], pattern: str, new: str) -> Iterator[Edit]:
        for number in numbers:
            code = self.line(number).code
            if (changed := re.sub(pattern, new, code)) != code:
                yield self.rewrite(number, changed)

    def comment_out(self, numbers: Iterable[int]) -> Iterator[Edit]:
        return (self.replace(n, n - 1, "! ") for n in numbers if self.line(n).code.strip())

    def move(self, statement: nodes.Node, above: nodes.Node) -> Iterator[Edit]:
        lines = self.lines_of(statement)
        text = b"".join(self.lines[lines[0] - 1 : lines[-1]]).decode("latin-1")
        yield self.insert(above.line, text.rstrip("\r\n"))
        yield self.replace(lines[0], lines[-1], "")

    def respace(self, keyword: nodes.Keyword, items: Iterable[nodes.Node], number: int) -> Edit:
        """A line of a list, with its items in their proper spelling."""
        code = self.line(number).code
        start = code[: code.index("]") + 1] + " " if number == keyword.line else ""
        indent = code[: len(code) - len(code.lstrip())] * (not start)
        words = (
            f"{item.text}:" if isinstance(item, nodes.SparseLabel) else str(item)
            for item in items
            if item.line == number
        )
        return self.rewrite(number, start + indent + " ".join(words).encode().decode("latin-1"))

    def edited(self, edits: Iterable[Edit]) -> bytes:
        old, done = memoryview(self.content), 0
        parts: list[bytes | memoryview] = []
        for start, stop, text in sorted(edits, key=lambda edit: edit[:2]):
            parts += old[done:start], text
            done = stop
        return b"".join([*parts, old[done:]])


Fix = Callable[[Draft], Iterable[Edit]]
FIXES: dict[str, Fix] = {}


def fixes(*codes: str) -> Callable[[Fix], Fix]:
    """Enter a rule's fix. Its docstring tells users what it does."""

    def register(fix: Fix) -> Fix:
        FIXES.update(dict.fromkeys(codes, fix))
        return fix

    return register


def fix_note(rule: Rule) -> str:
    """What `check --fix` does about a rule, if it is a deviation of Touchstone."""
    if rule.severity != "deviation" or rule._suite != ".":
        return ""
    if rule.code not in FIXES:
        return "--fix leaves this: it needs a decision, or new digits."
    text = " ".join((FIXES[rule.code].__doc__ or "").split())
    return f"--fix {text[:1].lower()}{text[1:]}"
