"""Sorts a Document's statements by the part that they play."""

from itertools import takewhile
from typing import TypeVar

import numpy as np

from touchstone_lark.syntax import nodes

K = TypeVar("K", bound=nodes.Keyword)

_OPENS_DATA = (nodes.NetworkData.name, nodes.NoiseData.name)


class Sections:
    def __init__(self, statements: tuple[nodes.Statement, ...], has_options: bool) -> None:
        end = next((i for i, s in enumerate(statements) if isinstance(s, nodes.End)), None)
        self.after_end = () if end is None else statements[end + 1 :]
        statements = statements[: len(statements) - len(self.after_end)]
        remarks = _remarks(statements)
        if remarks:
            lines = {remark.line for remark in remarks}
            statements = tuple(s for s in statements if s.line not in lines)
        header = _start_of_header(statements, has_options)
        self.titles = statements[:header]
        self.statements = statements[header:]
        self.option_lines: list[nodes.OptionLine] = []
        self.keywords: list[nodes.Keyword] = []
        self.unreadable: list[nodes.Unreadable] = []
        self.hash_comments: list[nodes.Unreadable | nodes.OptionLine] = [*remarks]
        self.misplaced_data: list[nodes.DataLines] = []
        # Names of the keywords that are there, or that an unreadable line seems to mean.
        self.mentioned = {name for s in self.statements if (name := _keyword_name(s))}
        runs = self._sort()
        self.network = _joined(runs[nodes.NetworkData.name])
        self.noise = _joined(runs[nodes.NoiseData.name])
        self._first = {keyword.name: keyword for keyword in reversed(self.keywords)}

    def first(self, kind: type[K]) -> K | None:
        keyword = self._first.get(kind.name)
        return keyword if keyword and isinstance(keyword, kind) else None

    def named(self, name: str) -> nodes.Keyword | None:
        return self._first.get(name)

    def broken(self, *kinds: type[nodes.Keyword]) -> bool:
        """Whether one of these keywords is there, but only in a form that cannot be read."""
        return any(kind.name in self.mentioned and kind.name not in self._first for kind in kinds)

    def _sort(self) -> dict[str, list[nodes.DataLines]]:
        runs: dict[str, list[nodes.DataLines]] = {name: [] for name in _OPENS_DATA}
        section = None if nodes.NetworkData.name in self.mentioned else nodes.NetworkData.name
        before: nodes.Statement | None = None
        for statement in self.statements:
            if (name := _keyword_name(statement)) in _OPENS_DATA:
                section = name
            if isinstance(statement, nodes.OptionLine):
                self.option_lines.append(statement)
            elif isinstance(statement, nodes.Keyword):
                self.keywords.append(statement)
            elif isinstance(statement, nodes.Unreadable):
                if statement.start == "#" and self.option_lines:
                    self.hash_comments.append(statement)
                else:
                    self.unreadable.append(statement)
            elif section:
                runs[section].append(statement)
            elif not isinstance(before, nodes.Unreadable):
                self.misplaced_data.append(statement)
            before = statement
        return runs


def _keyword_name(statement: nodes.Statement) -> str | None:
    if isinstance(statement, nodes.Unreadable):
        return statement.keyword
    return statement.name if isinstance(statement, nodes.Keyword) else None


def _remarks(statements: tuple[nodes.Statement, ...]) -> list[nodes.OptionLine]:
    """Lines that pass for option lines, such as a bare #, in a file that uses # for remarks."""
    lines, prose = [], False
    for statement in statements:
        if isinstance(statement, nodes.DataLines):
            break
        if isinstance(statement, nodes.OptionLine):
            lines.append(statement)
        elif isinstance(statement, nodes.Unreadable):
            prose |= statement.start == "#"
    if len(lines) + prose < 2:
        return []
    real = max(lines, key=lambda line: len(line.options))
    if prose:
        return [line for line in lines if line.line < real.line or not line.options]
    return list(takewhile(lambda line: not line.options, lines)) if real.options else []


def _start_of_header(statements: tuple[nodes.Statement, ...], has_options: bool) -> int:
    """Prose counts as a title only where a sound header follows it, or the caller gave one."""
    for index, statement in enumerate(statements):
        if not isinstance(statement, nodes.Unreadable) or statement.keyword:
            if isinstance(statement, nodes.OptionLine | nodes.Version) or (
                has_options and isinstance(statement, nodes.DataLines)
            ):
                return index
            break
        if statement.start == "#" and not statement.prose:
            break
    return 0


def _joined(runs: list[nodes.DataLines]) -> nodes.DataLines | None:
    if len(runs) < 2:
        return runs[0] if runs else None
    return nodes.DataLines(
        runs[0].line,
        1,
        np.concatenate([run.values for run in runs]),
        np.concatenate([run.counts for run in runs]),
        np.concatenate([run.lines for run in runs]),
        frozenset().union(*(run.damaged for run in runs)),
    )
