"""Runs a Lark grammar line by line, and goes on after a syntax error.

Recovery is yacc's: the parser drops what it cannot finish and gets an UNREADABLE token in its
place, wherever the grammar allows one. This is the only module that touches Lark's parser state.
"""

import re
import threading
from collections.abc import Container
from typing import Any, NamedTuple

from lark import Lark, Token, Tree, UnexpectedInput
from lark.lexer import LexerThread
from lark.utils import TextSlice

from touchstone_lark._limits import Limits
from touchstone_lark._resources import shipped
from touchstone_lark.diagnostics.findings import Fault, Findings
from touchstone_lark.diagnostics.wording import quote

_BLANKS = " \t"
_REST_OF_WORD = re.compile(r"[^ \t\n]*")
_built: dict[tuple[str, ...], Lark] = {}
_building = threading.Lock()


def grammar(*files: str) -> Lark:
    """The parser for these grammar files, built once in a process and never cached on disk."""
    with _building:
        if files not in _built:
            text = "\n".join((shipped("grammar") / file).read_text("ascii") for file in files)
            _built[files] = Lark(text, parser="lalr", maybe_placeholders=False)
        return _built[files]


class Unread(NamedTuple):
    """The value of an UNREADABLE token. `word` is empty where the statement ended too early."""

    line: int
    column: int
    word: str
    text: str
    first_token: str | None


class LineParser:
    def __init__(self, lark: Lark, findings: Findings, limits: Limits) -> None:
        self._findings = findings
        self._limits = limits
        self._parser: Any = lark.parse_interactive("")
        self._state = self._parser.parser_state
        self._lexer = self._parser.lexer_thread.lexer

    def expected(self) -> Container[str]:
        """The terminals that may come next."""
        terminals: Container[str] = self._parser.choices()
        return terminals

    def feed(self, terminal: str, value: Any) -> None:
        """Hand over a token that the lexer does not make, with any object as its value."""
        token = Token(terminal, "")
        token.value = value
        self._parser.feed_token(token)

    def feed_line(self, text: str, line: int) -> None:
        """Parse one line that holds more than blanks, and no comment."""
        indent = len(text) - len(text.lstrip(_BLANKS))
        text = text.rstrip(_BLANKS)
        thread: Any = LexerThread.from_text(
            self._lexer, TextSlice(text + "\n", indent, len(text) + 1)
        )
        thread.state.line_ctr.line = line
        first: str | None = None
        try:
            for token in thread.lex(self._state):
                if len(token) > self._limits.token_length:
                    self._measure(token)
                self._state.feed_token(token)
                first = first or token.type
        except UnexpectedInput as error:
            if first is None and self._drop_unfinished():
                self.feed_line(text, line)
                return
            # Lark stops inside a word such as MAG, whose start is a token. Users see the word.
            stop = min(error.pos_in_stream or 0, len(text))
            start = max(text.rfind(" ", 0, stop), text.rfind("\t", 0, stop)) + 1
            rest = _REST_OF_WORD.match(text, stop)
            word = text[start : rest.end()] if rest and stop < len(text) else ""
            self._unwind()
            self._give_up(Unread(line, (start if word else stop) + 1, word, text, first))

    def take(self) -> list[Tree[Token]]:
        """The statements so far. The parser starts afresh."""
        if not self._state.value_stack:
            return []
        self._drop_unfinished()
        statements: list[Tree[Token]] = self._parser.feed_eof().children
        del self._state.state_stack[1:], self._state.value_stack[:]
        return statements

    def _measure(self, token: Token) -> None:
        longest = max(token.split(), key=len, default="")
        if len(longest) > self._limits.token_length:
            message = (
                f"{quote(longest)} has {len(longest):,} characters, "
                f"above the limit of {self._limits.token_length:,}"
            )
            self._findings.add("token-too-long", Fault(token.line or 1, message, token.column or 1))

    def _drop_unfinished(self) -> bool:
        """Give up a statement from earlier lines that still waits for its end."""
        dropped = self._unwind(until="$END")
        if not dropped:
            return False
        first = next(token for token in reversed(dropped) if isinstance(token, Token))
        self._give_up(Unread(first.line or 1, first.column or 1, "", first, first.type))
        return True

    def _unwind(self, until: str = "UNREADABLE") -> list[Token | Tree[Token]]:
        dropped = []
        while until not in self.expected():
            self._state.state_stack.pop()
            dropped.append(self._state.value_stack.pop())
        return dropped

    def _give_up(self, unread: Unread) -> None:
        self.feed("UNREADABLE", unread)
        self.feed("_EOL", "\n")
