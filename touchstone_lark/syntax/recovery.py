"""Going on after a syntax error.

This is yacc's way: the parser drops what it cannot finish and gets an UNREADABLE token in its
place, wherever the grammar allows one.
"""

import re
from typing import NamedTuple

from lark import Token, Tree

from touchstone_lark.diagnostics.span import Span
from touchstone_lark.syntax.line_parser import END, LineParser, StuckError
from touchstone_lark.syntax.tables import END_OF_LINE

_SPACES = " \t"
_REST_OF_WORD = re.compile(r"[^ \t\n]*")
_NUMBER_LIKE = re.compile(r"[-+]?\.?[0-9][^:]*$")


class Unread(NamedTuple):
    """The value of an UNREADABLE token. `word` is empty where the statement ended too early."""

    line: int
    column: int
    word: str
    text: str
    first_token: str | None

    @property
    def span(self) -> Span:
        return Span.within(self.line, self.column, self.column + len(self.word))

    def looks_like_data(self, among_data: bool) -> bool:
        if self.text.lstrip().startswith(("[", "#")):
            return False
        # Among data, a line that starts like a number is data, however little of it reads.
        if among_data and self.first_token == "NUMBER":
            return True
        words = self.text.split(maxsplit=50)[:50]
        return 2 * sum(bool(_NUMBER_LIKE.match(word)) for word in words) > len(words)


class RecoveringParser(LineParser):
    unread_lines = 0

    def feed_line(self, text: str, line: int) -> None:
        """Parse one line that holds more than spaces, and no comment."""
        indent = len(text) - len(text.lstrip(_SPACES))
        text = text.rstrip(_SPACES)
        try:
            self._parse_line(text + "\n", indent, line)
        except StuckError as stuck:
            if stuck.first is None and self._drop_unfinished():
                self.feed_line(text, line)
                return
            self._unwind("UNREADABLE")
            self._give_up(Unread(line, *_word_at(text, stuck.index), text, stuck.first))

    def feed_as(self, terminal: str, text: str, line: int) -> None:
        """A whole line as one token of a terminal that is expected."""
        word = text.strip(_SPACES)
        column = text.index(word) + 1
        self._feed(terminal, Token(terminal, word, 0, line, column, line, column + len(word)))
        self._feed(END_OF_LINE)

    def take(self) -> list[Tree[Token]]:
        """The statements so far. The parser starts afresh."""
        if len(self._stack) == 1:
            return []
        if END not in self.expected():
            self._drop_unfinished()
        self._feed(END)
        self._stack, statements, self._values = self._stack[:1], self._values, []
        return statements

    def _drop_unfinished(self) -> bool:
        """Give up a statement from earlier lines that still waits for its end."""
        dropped = self._unwind(END)
        if not dropped:
            return False
        first = next(token for token in dropped if isinstance(token, Token))
        self._give_up(Unread(first.line or 1, first.column or 1, "", first, first.type))
        return True

    def _unwind(self, until: str) -> list[object]:
        while until not in self.expected():
            self._stack.pop()
        _, start = self._stack[-1]
        dropped, self._values[start:] = self._values[start:], []
        return dropped

    def _give_up(self, unread: Unread) -> None:
        token = Token("UNREADABLE", "", line=unread.line, end_column=unread.span.end_column)
        token.value = unread
        self.unread_lines += 1
        self._feed(token.type, token)
        self._feed(END_OF_LINE)


def _word_at(text: str, index: int) -> tuple[int, str]:
    """Column and text. The lexer stops inside a word such as MAG, but users see the word."""
    stop = len(text) - len(text[index:].lstrip(_SPACES))
    start = max(text.rfind(" ", 0, stop), text.rfind("\t", 0, stop)) + 1
    rest = _REST_OF_WORD.match(text, stop)
    word = text[start : rest.end()] if rest and stop < len(text) else ""
    return (start if word else stop) + 1, word
