"""What the Transformers of both formats do with tokens."""

from collections.abc import Iterable, Iterator
from typing import Any, TypedDict

from lark import Token, Transformer, Tree

from touchstone_lark._limits import Limits
from touchstone_lark.diagnostics.findings import FatalFaultError, Fault, FindingCollector
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.syntax.line_parser import span_of
from touchstone_lark.syntax.nodes import Node

# Python's int() refuses more digits than this, whatever the caller's limit.
_MOST_DIGITS = 600


def place(token: Token) -> tuple[int, int]:
    return token.line or 1, token.column or 1


class End(TypedDict):
    end_line: int
    end_column: int


def end_of(token: Token) -> End:
    return {"end_line": token.line or 1, "end_column": token.end_column or 1}


def nearest(written: str, names: Iterable[str]) -> str | None:
    """The name that a misspelled one most likely means."""
    from difflib import get_close_matches  # Sound files do not pay for the import.

    by_lower = {name.lower(): name for name in names}
    close = get_close_matches(written[:60].lower(), by_lower, n=1, cutoff=0.8)
    return by_lower[close[0]] if close else None


def ratified_icm(line: int) -> FatalFaultError:
    message = "this is a ratified ICM 1.x file, a different language that is not supported"
    hint = "only the connector draft 0.955, which starts with [IBIS_Cn_Model_Ver], can be read"
    return FatalFaultError("unsupported-format", Fault(line, message, hint=hint))


class ReportingTransformer(Transformer[Token, Any]):
    """Lowers one statement's tree at a time, and notes the departures that it meets."""

    __visit_tokens__ = False
    _last_token: Token

    def __init__(self, findings: FindingCollector, limits: Limits) -> None:
        self._findings = findings
        self._limits = limits

    def statements(self, trees: Iterable[Tree[Token]]) -> Iterator[Any]:
        """A production that stands for several statements gives them as a list."""
        for tree in trees:
            if type(lowered := self.transform(tree)) is list:
                yield from lowered
            else:
                yield lowered

    def transform(self, tree: Tree[Token]) -> Any:
        """Children are the arguments. Lark's `v_args` builds a wrapper on every call for that."""
        children = []
        for child in tree.children:
            if isinstance(child, Tree):
                children.append(self.transform(child))
            else:
                children.append(child)
                self._last_token = child
        lowered = getattr(self, tree.data)(*children)
        if type(lowered) is list:
            return [self._ended(lowered[0]), *lowered[1:]]
        return self._ended(lowered)

    def _ended(self, lowered: object) -> object:
        """A node that was given no end has that of its production."""
        if isinstance(lowered, Node) and not lowered.end_line:
            return lowered.ending_with(span_of(self._last_token))
        return lowered

    def _report(self, code: str, token: Token, message: str, hint: str | None = None) -> None:
        self._findings.add(code, Fault.at(span_of(token), message, hint))

    def _integer(self, digits: str, token: Token) -> int:
        limit = min(self._limits.integer_length, _MOST_DIGITS)
        if len(digits) > limit:
            message = f"{quote(digits)} has {len(digits):,} digits, above the limit of {limit}"
            raise FatalFaultError("integer-too-long", Fault.at(span_of(token), message))
        return int(digits)
