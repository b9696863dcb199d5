"""Sorts a Document's statements by the part that they play."""

from typing import Protocol, TypeVar, cast

import numpy as np

from touchstone_lark.syntax import nodes

K = TypeVar("K", bound=nodes.Keyword)

_OPENS_DATA = (nodes.NetworkData.name, nodes.NoiseData.name)


class _First(Protocol):
    def __call__(self, kind: type[K], /) -> K | None:
        """The first keyword with the name of this kind, if it is of this kind."""


class Sections:
    def __init__(self, statements: tuple[nodes.Statement, ...], has_options: bool) -> None:
        kinds = list(map(type, statements))
        end = kinds.index(nodes.End) + 1 if nodes.End in kinds else len(kinds)
        statements, self.after_end = statements[:end], statements[end:]
        self.hash_comments: list[nodes.Unreadable | nodes.OptionLine] = []
        header = 0
        if nodes.Unreadable in kinds or kinds.count(nodes.OptionLine) > 1:
            self.hash_comments += _remarks(statements)
            lines = {remark.line for remark in self.hash_comments}
            statements = tuple(s for s in statements if s.line not in lines)
            header = _start_of_header(statements, has_options)
        self.titles, self.statements = statements[:header], statements[header:]
        self.option_lines: list[nodes.OptionLine] = []
        self.keywords: list[nodes.Keyword] = []
        self.first_keywords: dict[str, nodes.Keyword] = {}
        self.repeats: list[nodes.Keyword] = []
        self.unreadable: list[nodes.Unreadable] = []
        self.misplaced_data: list[nodes.DataLines] = []
        # Names of the keywords that are there, or that an unreadable line seems to mean.
        self.mentioned: set[str] = set()
        self._by_kind: dict[type, nodes.Keyword] = {}
        self.first = cast(_First, self._by_kind.get)
        self.network, self.noise = self._sort()
        self.first_data_line = self.network.line if self.network else 1

    def broken(self, kind: type[nodes.Keyword]) -> bool:
        """Whether this keyword is there, but only in a form that cannot be read."""
        return kind.name in self.mentioned and kind.name not in self.first_keywords

    def information(self) -> list[nodes.Information]:
        return [keyword for keyword in self.keywords if isinstance(keyword, nodes.Information)]

    def _sort(self) -> tuple[nodes.DataLines | None, nodes.DataLines | None]:
        """Fills the lists, and gives the network data and the noise data."""
        network: list[nodes.DataLines] = []
        noise: list[nodes.DataLines] = []
        unmarked: list[nodes.DataLines] = []
        section, before = unmarked, None
        for statement in self.statements:
            name = None
            if isinstance(statement, nodes.DataLines):
                section.append(statement)
                if section is unmarked and not isinstance(before, nodes.Unreadable):
                    self.misplaced_data.append(statement)
            elif isinstance(statement, nodes.OptionLine):
                self.option_lines.append(statement)
            elif isinstance(statement, nodes.Keyword):
                self.keywords.append(statement)
                if self.first_keywords.setdefault(name := statement.name, statement) is statement:
                    self._by_kind[type(statement)] = statement
                    if type(statement) is nodes.MixedModeData:
                        self._by_kind[nodes.NetworkData] = statement
                else:
                    self.repeats.append(statement)
            else:
                is_remark = statement.start == "#" and self.option_lines
                (self.hash_comments if is_remark else self.unreadable).append(statement)
                name = statement.keyword
            if name:
                self.mentioned.add(name)
                if name in _OPENS_DATA:
                    section = network if name == nodes.NetworkData.name else noise
            before = statement
        if nodes.NetworkData.name not in self.mentioned:
            network, self.misplaced_data = unmarked, []
        return _joined(network), _joined(noise)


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
    if not (prose and lines):
        return []
    real = max(lines, key=lambda line: len(line.options))
    return [line for line in lines if line.line < real.line or not line.options]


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
        runs[0].column,
        np.concatenate([run.values for run in runs]),
        np.concatenate([run.counts for run in runs]),
        np.concatenate([run.lines for run in runs]),
        frozenset().union(*(run.damaged for run in runs)),
    ).ending_with(runs[-1].span)
