"""The suite and the generators each catch every bug that is planted in a small reader."""

import json

import pytest

from tests.conformance.small_reader import BUGS, read
from tests.support import SUITE
from touchstone_lark.conformance.cases import read_suite
from touchstone_lark.conformance.comparison import Judge
from touchstone_lark.conformance.fuzzing import Fuzzer
from touchstone_lark.conformance.generating import shares
from touchstone_lark.conformance.program import Reply
from touchstone_lark.strategies.recipes import Scope
from touchstone_lark.strategies.verdicts import MUST_REJECT


def reply(case, bug):
    try:
        answer = read(case.content.decode("latin-1"), case.name, bug)
    except (ValueError, TypeError, LookupError, ArithmeticError) as error:
        return Reply(1, b"", f"{type(error).__name__}: {error}")
    return Reply(0, json.dumps(answer, default=lambda z: [z.real, z.imag]).encode(), "")


def is_right(case, bug=None):
    return Judge(1e-9)(case, reply(case, bug)).outcome == "right"


@pytest.fixture(scope="module", params=["suite", "generated"])
def cases(request):
    """Those that the reader gets right with no bug, which must be all the conforming ones."""
    if request.param == "suite":
        every = [case for case in read_suite(SUITE) if "sparse" not in case.features]
    else:
        families = shares(Scope.of(sparse=False), 300, 100, MUST_REJECT)  # The defaults of fuzz.
        every = [f.case(recipe) for f, share in families for recipe in f.recipes(share, seed=0)]
    right = {id(case): case for case in every if is_right(case)}
    assert [c.file for c in every if c.verdict == "accept" and id(c) not in right] == []
    return sorted(right.values(), key=lambda case: len(case.content))


def test_every_planted_bug_is_caught(cases):
    assert len(BUGS) >= 40
    assert [bug for bug in BUGS if all(is_right(case, bug) for case in cases)] == []


def test_the_suite_is_small():
    assert sum(file.stat().st_size for file in SUITE.rglob("*")) < 2e6


class Planted:
    jobs = 1

    def __init__(self, bug):
        self.bug = bug

    def ask_all(self, cases):
        return [reply(case, self.bug) for case in cases]


def findings(bug, valid=60, invalid=0):
    fuzzer = Fuzzer(Planted(bug), Judge(1e-9), seed=0)
    return list(fuzzer.failures(Scope.of(sparse=False, max_ports=4), valid, invalid))


def test_reading_options_by_position_is_one_finding():
    assert len(findings("options-by-position", 150)) == 1


def test_a_fault_with_comments_keeps_one_comment():
    (found,) = findings("only-whole-line-comments")
    assert (found.cause, found.result.case.content.count(b"\n!")) == (["comments"], 0)
    assert len([line for line in found.result.case.content.splitlines() if b"!" in line]) == 1


def test_an_invalid_file_that_is_accepted_for_its_line_ends_says_so():
    class OneLine(Planted):
        """Finds no fault in a file that it takes for one line."""

        def ask_all(self, cases):
            return [Reply(int(b"\n" in case.content), b"{}", "") for case in cases]

    scope = Scope.of(sparse=False, max_ports=3)
    (found,) = Fuzzer(OneLine(None), Judge(1e-9), seed=0).failures(scope, 0, 100)
    assert (found.cause[0], found.rule) == ("cr", "A lone CR ends a line.")
