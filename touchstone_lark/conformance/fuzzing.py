"""Looks for files that a program gets wrong, and shrinks each distinct failure."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from touchstone_lark._features import SPELLINGS
from touchstone_lark.conformance import shrinking
from touchstone_lark.conformance.cases import Case, write_json
from touchstone_lark.conformance.causes import sentence
from touchstone_lark.conformance.comparison import Judge
from touchstone_lark.conformance.generating import Family, shares
from touchstone_lark.conformance.program import Program, Reply
from touchstone_lark.conformance.suite import Result
from touchstone_lark.strategies.recipes import Recipe, Scope
from touchstone_lark.strategies.verdicts import MUST_REJECT

_FILES_PER_JOB = 4
_MOST_DETOURS = 6
_SAME_SPELLING = {
    "default-options": "reordered-options",
    "unspaced-hash": "reordered-options",
    "differing-options": "repeated-options",
}


@dataclass(frozen=True, slots=True, eq=False)
class Failure:
    """A shrunk file. It stands for files inside its cause that show its symptom."""

    result: Result
    clauses: shrinking.Cause
    symptom: str

    @property
    def cause(self) -> list[str]:
        """The features that the failure depends on, and any rule that the file breaks."""
        return [*sorted(map(str, self.clauses)), *filter(None, [self.result.case.code])]

    @property
    def spellings(self) -> set[str]:
        """The spellings in its cause. A reader that cannot take one fails in many ways."""
        found = {feature for clause in self.clauses for feature in clause.certain}
        return {_SAME_SPELLING.get(name, name) for name in found.intersection(SPELLINGS)}

    @property
    def rule(self) -> str:
        case = self.result.case
        return sentence(replace(case, code=None) if self.spellings else case, self.cause)

    def shows(self, other: "Failure") -> bool:
        """Whether the other is this failure again, with a second message or a second field."""
        if self.spellings & other.spellings:
            return True
        outcome, _, symptoms, _ = self.result.judgement
        same = self.cause == other.cause and outcome == other.result.judgement.outcome
        return same and (outcome != "wrong numbers" or other.symptom in symptoms)

    def covers(self, family: Family, recipe: Recipe, symptom: str) -> bool:
        same_rule = self.result.case.code in (None, family.code) or bool(self.spellings)
        return same_rule and symptom == self.symptom and shrinking.is_inside(recipe, self.clauses)


class Fuzzer:
    """Every file is run. One that fails in a known way is run again without the known cause."""

    def __init__(self, program: Program, judge: Judge, seed: int) -> None:
        self._program = program
        self._judge = judge
        self._seed = seed
        self._random = Random(seed)
        self._replies: dict[tuple[str, bytes], Reply] = {}
        self._failures: list[Failure] = []
        self.results: list[Result] = []
        self.passed_over: Counter[Failure] = Counter()

    def failures(self, scope: Scope, valid: int, invalid: int) -> Iterator[Failure]:
        step = _FILES_PER_JOB * self._program.jobs
        for family, share in shares(scope, valid, invalid, MUST_REJECT):
            recipes = family.recipes(share, self._seed)
            for some in (recipes[start : start + step] for start in range(0, share, step)):
                for recipe, result in zip(some, self._run(family, some), strict=True):
                    self.results.append(result)
                    symptoms = result.judgement.symptoms
                    known = [self._known(family, recipe, symptom) for symptom in symptoms]
                    if known and known[0] and all(known):
                        self.passed_over[known[0]] += 1
                    yield from self._examine(family, recipe)

    @property
    def replies(self) -> Iterable[Reply]:
        """To all files, with those that were tried while shrinking."""
        return self._replies.values()

    def _examine(self, family: Family, recipe: Recipe | None) -> Iterator[Failure]:
        for _ in range(_MOST_DETOURS):
            if recipe is None or not (symptoms := self._symptoms(family, recipe)):
                return
            for symptom in symptoms:
                if not self._known(family, recipe, symptom):
                    yield from self._new_failure(family, recipe, symptom)
            known = self._known(family, recipe, symptoms[0])
            if not (known and known.clauses):
                return
            clause = self._random.choice(known.clauses)
            recipe = shrinking.without(recipe, clause, family.scope)

    def _new_failure(self, family: Family, recipe: Recipe, symptom: str) -> Iterator[Failure]:
        def fails(other: Recipe) -> bool | None:
            outcome, _, symptoms, _ = self._run(family, [other])[0].judgement
            return symptom in symptoms or (False if outcome in ("right", "wrong numbers") else None)

        def fails_anew(other: Recipe) -> bool:
            return not self._known(family, other, symptom) and bool(fails(other))

        recipe = shrinking.shrunk(recipe, family.scope, fails_anew)
        clauses = shrinking.cause_of(recipe, family.scope, fails)
        if family.code:  # Its rule says the rest.
            clauses = tuple(clause for clause in clauses if clause.certain.issubset(SPELLINGS))

        def still_fails(case: Case) -> bool:
            return symptom in self._judged([case])[0].judgement.symptoms

        case = shrinking.with_fewer_comments(family.case(recipe), still_fails)
        failure = Failure(self._judged([case])[0], clauses, symptom)
        if not any(old.shows(failure) for old in self._failures):
            yield failure
        self._failures.append(failure)

    def _known(self, family: Family, recipe: Recipe, symptom: str) -> Failure | None:
        return next((old for old in self._failures if old.covers(family, recipe, symptom)), None)

    def _symptoms(self, family: Family, recipe: Recipe) -> tuple[str, ...]:
        return self._run(family, [recipe])[0].judgement.symptoms

    def _run(self, family: Family, recipes: Sequence[Recipe]) -> list[Result]:
        return self._judged(list(map(family.case, recipes)))

    def _judged(self, cases: Sequence[Case]) -> list[Result]:
        """Asking once for each file saves time, and hides a flaky program from the shrinker."""
        new = {key: c for c in cases if (key := (c.name, c.content)) not in self._replies}
        self._replies.update(zip(new, self._program.ask_all(new.values()), strict=True))
        replies = (self._replies[case.name, case.content] for case in cases)
        return [Result(c, r, self._judge(c, r)) for c, r in zip(cases, replies, strict=True)]


def save(failure: Failure, folder: Path, seed: int) -> Path:
    """Returns the path of the file."""
    case, reply, judgement = failure.result
    folder.mkdir(parents=True)
    (folder / case.name).write_bytes(case.content)
    (folder / "actual.json").write_bytes(reply.output)
    write_json(folder / "expected.json", case.expected or {"reject": case.code})
    finding = {
        "format_version": 1,
        "file": case.name,
        "seed": seed,
        "outcome": judgement.outcome,
        "detail": judgement.detail,
        "cause": failure.cause,
        "rule": failure.rule,
        "exit_status": reply.status,
        "stderr": reply.errors,
    }
    write_json(folder / "finding.json", finding)
    return folder / case.name
