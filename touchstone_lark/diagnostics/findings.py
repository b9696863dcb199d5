"""What is wrong with a file, in the three forms that the stages need.

A rule yields a `Fault`: a place and a message. With the rule's code it is a `Finding`; those that
the parser makes are `Document.departures`. The rule book adds the severity and the source line,
and that is the `Diagnostic` that users get.
"""

import inspect
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, repeat
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from touchstone_lark._pickles import with_later_fields
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.span import Span

Severity = Literal["error", "deviation", "advice"]

KEPT_PER_CODE = 10


@with_later_fields
@dataclass(frozen=True, slots=True)
class Diagnostic:
    """One finding. Codes are stable; the wording of messages and hints is not.

    Attributes:
        code: Its rule, a key of `RULES`.
        severity: "error" if the numbers cannot be known, "deviation" if a rule is broken but there
            is one plain reading, or "advice".
        line: From 1.
        column: From 1.
        message: What is wrong.
        hint: How to fix it, or None.
        count: Ten findings are kept for each code. The count of the tenth includes all the rest.
        excerpt: The source line, cut and safe to print.
        caret: The place of the column in `excerpt`.
        end_line: The last line of the text that it is about.
        end_column: One past the last character of that text.
    """

    code: str
    severity: Severity
    line: int
    column: int
    message: str
    hint: str | None = None
    count: int = 1
    excerpt: str = ""
    caret: int = 0
    end_line: int = field(default=0, compare=False)
    end_column: int = field(default=0, compare=False)

    def __str__(self) -> str:
        return f"{self.line}:{self.column}: {self.severity}[{self.code}]: {self.message}"


def counted(diagnostics: Iterable[Diagnostic]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for found in diagnostics:
        counts[found.code] += found.count
    return counts


class TouchstoneError(ValueError):
    """A file that cannot be read, or a network that cannot be written or converted.

    Attributes:
        diagnostics: All findings in the file. Empty if a conversion or the writer refuses.
    """

    def __init__(self, message: str, diagnostics: Iterable[Diagnostic] = ()) -> None:
        super().__init__(message)
        self.diagnostics = list(diagnostics)


class TouchstoneWarning(UserWarning):
    """A file was read although it breaks rules, or its numbers may not mean what they seem."""


def warn(message: str) -> None:
    """Give a TouchstoneWarning at the line that called this package."""
    frame, depth = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("touchstone_lark."):
        frame, depth = frame.f_back, depth + 1
    warnings.warn(message, TouchstoneWarning, stacklevel=depth)


class Fault(NamedTuple):
    """A place that breaks a rule. `word` counts from 0 and stands in for an unknown column.

    `doubt` is what the fault means for the numbers, if it leaves them in doubt. With no
    `end_column`, the fault ends with its word. If it has none, or has an `end_line`, it takes
    the rest of the line.
    """

    line: int
    message: str
    column: int = 1
    hint: str | None = None
    word: int | None = None
    doubt: Doubt | None = None
    end_line: int = 0
    end_column: int = 0

    @staticmethod
    def at(
        span: Span, message: str, hint: str | None = None, doubt: Doubt | None = None
    ) -> "Fault":
        return Fault(span.line, message, span.column, hint, None, doubt, *span[2:])

    @staticmethod
    def on_line(line: int, message: str, doubt: Doubt | None = None) -> "Fault":
        """From the first word to the last."""
        return Fault(line, message, word=0, doubt=doubt, end_line=line)

    @property
    def span(self) -> Span:
        return Span(self.line, self.column, self.end_line, self.end_column)


@dataclass(frozen=True, slots=True, eq=False)
class Finding:
    """A fault with its rule's code, before the rule book gives it a severity.

    `others` are the spans of further faults that `count` includes, as far as they are known.
    """

    code: str
    fault: Fault
    count: int = 1
    others: tuple[Span, ...] = field(default=(), repr=False)

    def _key(self) -> tuple[object, ...]:
        """Without the ends, which a pickle of 1.0 lacks."""
        return self.code, self.fault._replace(end_line=0, end_column=0), self.count

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Finding) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _restore(self, state: list[Any]) -> None:
        """An old pickle may hold a Fault that lacks the later fields."""
        Finding.__init__(self, state[0], Fault(*state[1]), *state[2:])


# Early versions of Python 3.11 replace a __setstate__ that stands in the class.
Finding.__setstate__ = Finding._restore  # type: ignore[attr-defined]


class FindingCollector:
    """Collects faults: the first few of each code, and a count of the rest."""

    def __init__(self) -> None:
        self._kept: dict[str, list[Fault]] = {}
        self._seen: dict[str, int] = {}
        self._others: dict[str, list[Span]] = {}

    def add(self, code: str, fault: Fault) -> None:
        self._seen[code] = self._seen.get(code, 0) + 1
        if self._seen[code] <= KEPT_PER_CODE:
            self._kept.setdefault(code, []).append(fault)
        elif fault.end_column:
            self._others.setdefault(code, []).append(fault.span)

    def only_counts(self, code: str) -> bool:
        """Whether enough faults of this code are kept, so that further ones need no place."""
        return self._seen.get(code, 0) >= KEPT_PER_CODE

    def add_to_count(self, code: str, count: int) -> None:
        self._seen[code] += count

    def all(self) -> tuple[Finding, ...]:
        found: list[Finding] = []
        for code, faults in self._kept.items():
            for fault in faults[:-1]:
                found.append(Finding(code, fault))
            count = self._seen[code] - len(faults) + 1
            found.append(Finding(code, faults[-1], count, tuple(self._others.get(code, ()))))
        return tuple(found)


def faults_at(places: NDArray[np.intp], fault_at: Callable[[int], Fault]) -> Iterator[Fault]:
    """A fault for each place. Beyond the first few they are only counted, so they are not made."""
    first = list(map(fault_at, places[:KEPT_PER_CODE].tolist()))
    return chain(first, repeat(first[-1], len(places) - len(first)) if first else ())


class FatalFaultError(Exception):
    """Nothing else can be said about a file with this fault, such as binary content.

    The findings `so_far` are those that still hold.
    """

    def __init__(self, code: str, fault: Fault, so_far: Iterable[Finding] = ()) -> None:
        self.findings = (*so_far, Finding(code, fault))
