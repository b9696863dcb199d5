"""Where an information block ends."""

import re
from functools import cached_property

from touchstone_lark.syntax.decoding import Text
from touchstone_lark.syntax.nodes import Information
from touchstone_lark.syntax.transformer import END_INFORMATION, is_exact_end, keyword_in

_MAY_BE_KEYWORD = re.compile(rb"information", re.I)


class Lookalikes:
    """By the specification, an indented or misspelled [End Information] is only text.

    It is taken for the keyword if the block would else have no end.
    """

    def __init__(self, text: Text) -> None:
        self._text = text

    def is_text(self, code: str, line: int) -> bool:
        """For a line inside a block."""
        return (
            keyword_in(code) == END_INFORMATION and not is_exact_end(code) and line in self._closed
        )

    @cached_property
    def _closed(self) -> set[int]:
        """The lines below which an exact end comes before any other block starts."""
        closed, end_follows = set(), False
        for number, line in reversed(self._text.lines_matching(_MAY_BE_KEYWORD)):
            if end_follows:
                closed.add(number)
            if is_exact_end(line) or keyword_in(line) == Information.name:
                end_follows = is_exact_end(line)
        return closed
