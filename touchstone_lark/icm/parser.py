"""Text to Document: takes the comments out, feeds the grammar, and nests the statements."""

import re
from collections.abc import Iterator

from touchstone_lark._limits import Limits, raise_limit
from touchstone_lark.diagnostics.findings import FatalFaultError, Fault, Finding, FindingCollector
from touchstone_lark.diagnostics.span import Span
from touchstone_lark.icm import keywords, nodes
from touchstone_lark.icm.transformer import ToStatements
from touchstone_lark.syntax.collectors import CommentCollector
from touchstone_lark.syntax.nodes import Comments
from touchstone_lark.syntax.recovery import RecoveringParser

_LONGEST_LINE = 120
_COMMENT_CHAR = re.compile(r"[\t ]*\[[\t _]*comment[ _]+char[\t _]*\][\t ]*(\S_char)?", re.I)
_DATE = re.compile(r"[\t ]*\[[\t _]*date[\t _]*\]", re.I)
_KEYWORD = re.compile(r"[\t ]*\[[\t ]*([A-Za-z][\w\t -]{0,60})\]")
_PATH = re.compile(r"[\t ]*Cn_(?:Section|Stub)[\t ]+(?:[-+.0-9]|\S+\s*$)", re.I)
_END = re.compile(r"[\t ]*\[[\t _]*end[\t _]*\]", re.I)


def empty_document(departures: tuple[Finding, ...]) -> nodes.Document:
    return nodes.Document(_root([]), None, Comments(), departures)


def parse_text(text: bytes, findings: FindingCollector, limits: Limits) -> nodes.Document:
    transformer = ToStatements(findings, limits)
    # [Date] and [Comment Char] may interrupt any list of lines, so they are parsed apart.
    main, apart = (RecoveringParser("icm", findings, limits) for _ in range(2))
    statements: list[nodes.Statement] = []
    comments, mark, ended, after_end = CommentCollector(), "|", False, None
    last_keyword, in_model = "", False
    for number, line in enumerate(text.decode().replace("\r", "").split("\n"), 1):
        _check_line(line, number, findings)
        change = _COMMENT_CHAR.match(line)
        start = line.find(mark, change.end() if change else 0)
        code = line if start < 0 else line[:start]
        if start >= 0:
            comments.add(number, start + 1, line[start + 1 :])
        if not code.strip(" \t"):
            continue
        if ended:
            after_end = after_end or number
        elif change or _DATE.match(code):
            apart.feed_line(code, number)
            statements += transformer.statements(apart.take())
            mark = _new_mark(statements[-1]) if change else mark
        else:
            in_text = in_model and f"[{last_keyword.title()}]" in keywords.FREE_TEXTS
            if keyword := _KEYWORD.match(code):
                last_keyword = re.sub("[^a-z]", "", keyword[1].lower())
                in_model = {"begincnmodel": True, "endcnmodel": False}.get(last_keyword, in_model)
            elif in_text and _PATH.match(code):
                statements += transformer.statements(main.take())  # The text ends here.
                last_keyword = ""
            main.feed_line(code, number)
            if main.unread_lines > limits.errors:
                raise _too_many_errors(number, findings, limits)
            ended = bool(_END.match(code))
    statements += transformer.statements(main.take())
    statements.sort(key=lambda statement: statement.line)
    return nodes.Document(_root(statements), after_end, comments.finish(), findings.all())


def _too_many_errors(line: int, findings: FindingCollector, limits: Limits) -> FatalFaultError:
    message = f"checking stops here, after {limits.errors:,} lines that cannot be read"
    fault = Fault(line, message, hint=f"fix those first; {raise_limit('errors')}")
    return FatalFaultError("stray-text", fault, findings.all())


def _check_line(line: str, number: int, findings: FindingCollector) -> None:
    if len(line) > _LONGEST_LINE:
        message = f"the line has {len(line):,} characters"
        findings.add("line-too-long", Fault(number, message, _LONGEST_LINE + 1))
    if column := line.find("\t") + 1:
        findings.add(
            "tab-used", Fault.at(Span.within(number, column, column + 1), "the line has a tab")
        )


def _new_mark(statement: nodes.Statement) -> str:
    if isinstance(statement, nodes.Text):
        return statement.text[0]
    fault = Fault(statement.line, "the new comment character cannot be read", statement.column)
    raise FatalFaultError("bad-comment-char", fault)


def _root(statements: list[nodes.Statement]) -> nodes.Block:
    body = tuple(_Nesting(statements).blocks(0, len(statements)))
    head = nodes.Statement(1, 1, keywords.FILE, end_line=1, end_column=1)
    return _block(head, body, None)


def _block(
    head: nodes.Statement, body: tuple[nodes.Statement, ...], end: nodes.Statement | None
) -> nodes.Block:
    last = end or max((head, *body), key=lambda statement: statement.span.end)
    return nodes.Block(head.line, head.column, head.keyword, head, body, end).ending_with(last.span)


class _Nesting:
    """A block runs to its End. One that has none includes only what belongs to it."""

    def __init__(self, statements: list[nodes.Statement]) -> None:
        self._statements = statements
        self._ends: dict[int, int] = {}
        waiting: dict[str, int] = {}
        for index, statement in enumerate(statements):
            if statement.keyword in keywords.CLOSER:
                waiting[keywords.CLOSER[statement.keyword]] = index
            elif statement.keyword in waiting:
                self._ends[waiting.pop(statement.keyword)] = index

    def blocks(self, index: int, stop: int) -> Iterator[nodes.Statement]:
        while index < stop:
            head = self._statements[index]
            if head.keyword not in keywords.CLOSER:
                yield head
                index += 1
                continue
            closed = self._ends.get(index, stop) < stop
            last = self._ends[index] if closed else self._end_of_open(index, stop)
            body = tuple(self.blocks(index + 1, last))
            end = self._statements[last] if closed else None
            yield _block(head, body, end)
            index = last + closed

    def _end_of_open(self, start: int, stop: int) -> int:
        inside = {"", *keywords.ANYWHERE, *_descendants(self._statements[start].keyword)}
        others = (i for i in range(start + 1, stop) if self._statements[i].keyword not in inside)
        return next(others, stop)


def _descendants(keyword: str) -> Iterator[str]:
    for child in keywords.CHILDREN.get(keyword, ()):
        yield from (child, keywords.CLOSER.get(child, child), *_descendants(child))
