"""Runs a program on every case of a suite, and counts the outcomes by feature."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from touchstone_lark._features import FEATURES
from touchstone_lark.conformance.cases import Case
from touchstone_lark.conformance.judging import Judgement, Outcome, judge
from touchstone_lark.conformance.program import Program


class Result(NamedTuple):
    case: Case
    judgement: Judgement


def run_suite(
    program: Program, cases: Sequence[Case], tolerance: float, jobs: int
) -> Iterator[Result]:
    def result(case: Case) -> Result:
        return Result(case, judge(case, program.ask(case.name, case.content), tolerance))

    with ThreadPoolExecutor(jobs) as pool:
        yield from pool.map(result, cases)


def tally(results: Iterable[Result]) -> dict[str, Counter[Outcome]]:
    """Sparse cases count for no other feature: a draft must not lower the ratified score."""
    rows: dict[str, Counter[Outcome]] = {name: Counter() for name in (*FEATURES, "ratified", "all")}
    for case, judgement in results:
        draft = case.features & {"sparse", "odd-labels"}
        for name in (*(draft or (*case.features, "ratified")), "all"):
            rows.setdefault(name, Counter())[judgement.outcome] += 1
    return {name: row for name, row in rows.items() if row}
