"""Looks for files that a program gets wrong, and shrinks each distinct failure."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

from hypothesis import Phase, find
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample

from touchstone_lark.conformance.cases import Case, write_json
from touchstone_lark.conformance.generating import (
    MUST_REJECT,
    by_rule,
    invalid_case,
    quiet,
    valid_case,
)
from touchstone_lark.conformance.judging import Judgement, Outcome, judge
from touchstone_lark.conformance.program import Program, Reply
from touchstone_lark.strategies import valid_files
from touchstone_lark.strategies.recipes import Narrowing

# What shrinking ends at where a feature plays no part, or what a wider feature covers.
_INCIDENTAL = {"1.0", "2.0", "2.1", "one-port", "S", "RI", "GHz", "order-12_21", "Lower"}
# Passing over a file with a known cause is cheap, so it does not use up the files asked for.
_DRAWS_PER_FILE = 10


@dataclass(frozen=True, slots=True)
class Failure:
    case: Case
    reply: Reply
    judgement: Judgement

    @property
    def cause(self) -> frozenset[str]:
        """The rule that the file breaks, or else the features that shrinking could not remove."""
        if self.case.code:
            return frozenset({self.case.code})
        return self.case.features - _INCIDENTAL

    def covers(self, case: Case) -> bool:
        return case.code == self.case.code and (bool(case.code) or self.cause <= case.features)


class _EnoughTried(BaseException):
    """Ends a search. Hypothesis would take an ordinary exception for a failure to shrink."""


class Fuzzer:
    """A failure is distinct if its file lacks a part of the cause of each earlier one."""

    def __init__(self, program: Program, tolerance: float, seed: int) -> None:
        self._program = program
        self._tolerance = tolerance
        self._random = Random(seed)
        self._replies: dict[tuple[str, bytes], Reply] = {}
        self._failures: list[Failure] = []
        self.tried = 0
        self.passed_over = 0

    def failures(self, valid: int, invalid: int, narrowing: Narrowing) -> Iterator[Failure]:
        yield from self._explore(valid_files(**narrowing).map(valid_case), valid)
        for strategy, share in by_rule(MUST_REJECT, invalid, narrowing):
            yield from self._explore(strategy.map(invalid_case), share)

    def _explore(self, cases: st.SearchStrategy[Case], files: int) -> Iterator[Failure]:
        goal = self.tried + files
        while self.tried < goal and (failure := self._next_failure(cases, goal)):
            self._failures.append(failure)
            yield failure

    def _next_failure(self, cases: st.SearchStrategy[Case], goal: int) -> Failure | None:
        first: list[Outcome] = []  # Shrinking must keep to this kind of fault.

        def fails(case: Case) -> bool:
            covered = any(failure.covers(case) for failure in self._failures)
            if not first:
                if self.tried >= goal:
                    raise _EnoughTried
                self.tried += not covered
                self.passed_over += covered
            if covered:
                return False
            outcome = self._try(case).judgement.outcome
            if outcome != "right" and not first:
                first.append(outcome)
            return first == [outcome]

        settings = quiet(_DRAWS_PER_FILE * (goal - self.tried), Phase.generate, Phase.shrink)
        try:
            found = find(cases, fails, settings=settings, random=self._random)
        except (NoSuchExample, _EnoughTried):
            return None
        return self._try(found)

    def _try(self, case: Case) -> Failure:
        """Asking once for each file saves time, and hides a flaky program from the shrinker."""
        key = case.name, case.content
        if key not in self._replies:
            self._replies[key] = self._program.ask(*key)
        return Failure(case, self._replies[key], judge(case, self._replies[key], self._tolerance))


def save(failure: Failure, folder: Path, seed: int) -> Path:
    """Returns the path of the file."""
    case, reply = failure.case, failure.reply
    folder.mkdir(parents=True)
    (folder / case.name).write_bytes(case.content)
    (folder / "actual.json").write_bytes(reply.output)
    write_json(folder / "expected.json", case.expected or {"reject": case.code})
    finding = {
        "format_version": 1,
        "file": case.name,
        "seed": seed,
        "outcome": failure.judgement.outcome,
        "detail": failure.judgement.detail,
        "cause": sorted(failure.cause),
        "exit_status": reply.status,
        "stderr": reply.errors,
    }
    write_json(folder / "finding.json", finding)
    return folder / case.name
