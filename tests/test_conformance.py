"""generate, conform and fuzz."""

import json
import sys

import pytest

from tests import faulty_reader
from tests.support import ROOT, SUITE, cases
from touchstone_lark._features import FEATURES
from touchstone_lark.conformance.cases import read_suite
from touchstone_lark.conformance.fuzzing import Fuzzer
from touchstone_lark.conformance.judging import judge
from touchstone_lark.conformance.program import Reply

FAULTY = [sys.executable, ROOT / "tests" / "faulty_reader.py"]
ONE_CASE = ["--only", "cr"]


class InProcess:
    """Stands in for a program, to spare a thousand starts of Python."""

    def __init__(self, fault=None):
        self.fault = fault

    def ask(self, name, content):
        output = faulty_reader.answer(self.fault, name, content)
        return Reply(int(output is None), output or b"", "")


def python(code):
    return ["--", sys.executable, "-c", code]


def failing(suite, program):
    return [
        c.file for c in suite if judge(c, program.ask(c.name, c.content), 1e-9).outcome != "right"
    ]


@pytest.mark.parametrize(
    ("fault", "outcome", "cause"),
    [
        ("zero-as-0-db", "wrong numbers", {"sparse", "DB"}),
        ("no-mirror", "wrong numbers", {"triangle"}),
        ("swapped-order", "wrong numbers", {"two-port", "version-2"}),
        ("y-like-z", "wrong numbers", {"Y", "version-1"}),
        ("repeated-pair", "wrongly accepted", {"sparse-index-repeated"}),
    ],
)
def test_planted_faults_are_found_and_shrunk(fault, outcome, cause):
    failures = list(Fuzzer(InProcess(fault), 1e-9, seed=0).failures(300, 100, {}))
    assert 1 <= len(failures) <= 3
    assert {failure.judgement.outcome for failure in failures} == {outcome}
    assert cause <= failures[0].cause
    assert len(failures[0].cause - cause) <= 2
    assert failures[0].case.content.count(b"\n") <= 13
    assert failing(read_suite(SUITE), InProcess(fault))


def test_a_sound_reader_has_no_failure():
    fuzzer = Fuzzer(InProcess(), 1e-9, seed=0)
    assert (list(fuzzer.failures(100, 100, {})), fuzzer.tried >= 200) == ([], True)
    assert failing(read_suite(SUITE), InProcess()) == []


def test_fuzz_saves_the_file_both_answers_and_the_seed(run, tmp_path):
    narrow = ["--only", "Y,1.0", "--max-ports", 1, "--max-findings", 1, "--seed", 7]
    result = run("fuzz", "--out", tmp_path, *narrow, "--", *FAULTY, "y-like-z")
    folder = tmp_path / "01-wrong-numbers"
    saved = {path.stem: json.loads(path.read_text()) for path in folder.glob("*.json")}
    assert (result.exit_code, saved["finding"]["seed"]) == (1, 7)
    assert (folder / "sample.s1p").read_text() == "# GHz Y RI R 50\n1 0.11 0.1\n"
    assert saved["expected"]["matrix"][0][0][0] == pytest.approx([0.0022, 0.002])
    assert saved["actual"]["matrix"][0][0][0] == pytest.approx([5.5, 5])
    assert run("fuzz", "--out", tmp_path, "--", *FAULTY, "none").exit_code == 2


@pytest.mark.parametrize(
    ("code", "outcome"),
    [
        ("exit(1)", "wrongly rejected"),
        ("exit(3)", "crashed"),
        ("import time; time.sleep(60)", "crashed"),
        ("print('hello')", "wrong numbers"),
        ("print('[]')", "wrong numbers"),
        ("print('{}')", "wrong numbers"),
    ],
)
def test_outcomes(run, code, outcome):
    result = run("conform", *ONE_CASE, "--timeout", 2, "--format", "json", *python(code))
    report = json.loads(result.stdout)
    assert (result.exit_code, report["cases"][0]["outcome"]) == (1, outcome)
    assert report["features"]["cr"][outcome] == 1


@pytest.mark.parametrize(
    "change",
    [
        {"parameter": "Z"},
        {"frequency": [1, 2]},
        {"reference": [50]},
        {"noise": None},
        {"mixed_mode_order": ["S1", "S2"]},
        {"matrix": [[[[None, 0]] * 2] * 2] * 2},
    ],
)
def test_every_field_is_compared(change):
    case = next(case for case in read_suite(SUITE) if case.name == "noise.s2p")
    reply = Reply(0, json.dumps(case.expected | change).encode(), "")
    outcome, detail = judge(case, reply, 1e-9)
    assert (outcome, detail.startswith(*change)) == ("wrong numbers", True)


def test_the_tolerance_is_relative():
    case = next(case for case in read_suite(SUITE) if case.name == "one-port.s1p")
    reply = Reply(0, json.dumps(case.expected | {"frequency": [1.000001e9, 2e9]}).encode(), "")
    assert [judge(case, reply, t).outcome for t in (1e-7, 1e-5)] == ["wrong numbers", "right"]


def test_deviant_files_may_go_either_way_but_invalid_ones_may_not(run):
    only = ["--only", "information", "--format", "json"]
    rejecting, accepting = (
        json.loads(run("conform", *only, *python(c)).stdout) for c in ("exit(1)", "")
    )
    assert [case["outcome"] for case in rejecting["cases"]] == ["wrongly rejected", "right"]
    assert [case["outcome"] for case in accepting["cases"]] == ["wrong numbers", "wrongly accepted"]
    deviant = next(case for case in read_suite(SUITE) if case.code == "end-missing")
    assert judge(deviant, Reply(1, b"", ""), 0).outcome == "right"


def test_known_failures_pass_until_they_are_mended(run, tmp_path):
    known = tmp_path / "known.txt"
    known.write_text("# line ends\nvalid/cr.s1p\n")
    call = ["conform", *ONE_CASE, "--known-failures", known]
    assert run(*call, *python("exit(1)")).exit_code == 0
    mended = run(*call, "--", *FAULTY, "none")
    assert (mended.exit_code, "listed as a known failure" in mended.stdout) == (1, True)
    known.write_text("valid/absent.s1p\n")
    assert run(*call, *python("")).exit_code == 2


@pytest.mark.parametrize(
    "arguments",
    [
        ["conform", "--", "echo a; echo b"],
        ["conform", "--only", "colour", *python("")],
        ["conform", "--only", "Y,Z", *python("")],
        ["conform", "--suite", ROOT / "tests", *python("")],
        ["fuzz", "--only", "sparse,1.0", *python("")],
    ],
)
def test_wrong_calls(run, arguments):
    assert run(*arguments).exit_code == 2


def test_generate_is_seeded_and_gives_a_suite(run, tmp_path):
    for folder, seed in (("a", 1), ("b", 1), ("c", 2)):
        assert (
            run(
                "generate", tmp_path / folder, "--valid=30", "--invalid=80", "--seed", seed
            ).exit_code
            == 0
        )
    a, b, c = (read_suite(tmp_path / folder) for folder in "abc")
    assert a == b != c
    assert (len(a), failing(a, InProcess())) == (110, [])
    assert {case.verdict for case in a} == {"accept", "either", "reject"}
    assert run("generate", tmp_path / "a").exit_code == 2


def test_the_suite_has_a_valid_file_for_each_feature():
    shown = {
        feature for case in cases() if case["verdict"] == "accept" for feature in case["features"]
    }
    assert shown == set(FEATURES) - {"limits"}


def test_the_example_adapter_shows_a_fault_of_scikit_rf(run):
    adapter = ["--", sys.executable, ROOT / "examples" / "skrf_adapter.py"]
    assert run("conform", "--only", "DB,1.0", *adapter).exit_code == 0
    assert (
        "valid/admittance.s1p: wrong numbers" in run("conform", "--only", "Y,1.0", *adapter).stdout
    )
