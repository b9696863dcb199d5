"""generate, conform and fuzz."""

import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from tests import faulty_reader
from tests.support import ROOT, SUITE, cases, peer
from touchstone_lark._features import FEATURES
from touchstone_lark.conformance.cases import read_suite
from touchstone_lark.conformance.comparison import Judge
from touchstone_lark.conformance.fuzzing import Fuzzer
from touchstone_lark.conformance.program import Reply
from touchstone_lark.strategies.recipes import Scope

FAULTY = [sys.executable, ROOT / "tests" / "faulty_reader.py"]
ONE_CASE = ["--only", "cr,1.0"]


class InProcess:
    """Stands in for a program, to spare a thousand starts of Python."""

    jobs = 1

    def __init__(self, *faults):
        self.faults = faults

    def ask_all(self, cases):
        return [Reply(*faulty_reader.answer(self.faults, c.name, c.content)) for c in cases]


def python(code):
    return ["--", sys.executable, "-c", code]


def judge(case, reply, tolerance):
    return Judge(tolerance)(case, reply)


def failing(suite, program):
    replies = zip(suite, program.ask_all(suite), strict=True)
    return [case.file for case, reply in replies if judge(case, reply, 1e-9).outcome != "right"]


def findings(*faults, seed=0):
    return list(Fuzzer(InProcess(*faults), Judge(1e-9), seed).failures(Scope.of(), 300, 100))


PLANTED = {
    "radians": ("wrong numbers", "DB or MA"),
    "always-50": ("wrong numbers", "not-50-ohms"),
    "kilohertz": ("wrong numbers", "kHz"),
    "no-mirror": ("wrong numbers", "triangle"),
    "y-like-z": ("wrong numbers", "Y"),
    "no-order-keyword": ("wrongly rejected", "two-port-data-order"),
    "noise": ("crashed", "noise"),
    "repeated-pair": ("wrongly accepted", "sparse-index-repeated"),
}
OTHERS = {
    "zero-as-0-db": ("wrong numbers", "sparse"),
    "swapped-order": ("wrong numbers", "order-12_21"),
    "tabs": ("wrongly rejected", "tabs"),
}


@pytest.mark.parametrize("fault", PLANTED | OTHERS)
def test_a_planted_fault_is_found_and_shrunk(fault):
    outcome, feature = (PLANTED | OTHERS)[fault]
    failures = findings(fault)
    assert 1 <= len(failures) <= 2
    assert {failure.result.judgement.outcome for failure in failures} == {outcome}
    assert any(feature in failure.cause and len(failure.cause) <= 3 for failure in failures)
    assert failures[0].result.case.content.count(b"\n") <= 13
    assert failing(read_suite(SUITE), InProcess(fault))


@pytest.mark.parametrize("seed", range(3))
def test_two_broad_faults_hide_none_of_six_others(seed):
    failures = findings(*PLANTED, seed=seed)
    found = {(f.result.judgement.outcome, feature) for f in failures for feature in f.cause}
    assert set(PLANTED.values()) <= found
    assert len(failures) <= 12


def test_a_sound_reader_has_no_failure():
    assert findings() == failing(read_suite(SUITE), InProcess()) == []


def test_fuzz_warns_when_most_files_are_passed_over(run, tmp_path):
    result = run("fuzz", "--out", tmp_path, "--valid", 30, "--invalid", 0, "--python", "os:listdir")
    assert "1 distinct failure in 30 files" in result.stdout
    assert "most files were skipped" in result.stderr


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
    outcome, detail, *_ = judge(case, reply, 1e-9)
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
    files = ["valid/information.ts", "invalid/information-unbalanced.ts"]
    for report, outcomes in (
        (rejecting, ["wrongly rejected", "right"]),
        (accepting, ["wrong numbers", "wrongly accepted"]),
    ):
        assert [case["outcome"] for case in report["cases"] if case["file"] in files] == outcomes
    deviant = next(case for case in read_suite(SUITE) if case.code == "end-missing")
    assert judge(deviant, Reply(1, b"", ""), 0).outcome == "right"


def test_known_failures_pass_until_they_are_fixed(run, tmp_path):
    known = tmp_path / "known.txt"
    known.write_text("# line ends\nvalid/cr.s1p\n")
    call = ["conform", *ONE_CASE, "--known-failures", known]
    assert run(*call, *python("exit(1)")).exit_code == 0
    fixed = run(*call, "--", *FAULTY, "none")
    assert (fixed.exit_code, "listed as a known failure" in fixed.stdout) == (1, True)
    known.write_text("valid/absent.s1p\n")
    assert run(*call, *python("")).exit_code == 2


@pytest.mark.parametrize(
    "arguments",
    [
        ["conform", "--", "echo a; echo b"],
        ["conform", "--only", "colour", *python("")],
        ["conform"],
        ["conform", "--python", "no_such_module:read"],
        ["conform", "--python", "os:sep"],
        ["conform", "--python", "os"],
        ["conform", "--python", "os:listdir", *python("")],
        ["conform", "--ignore-field", "colour", *python("")],
        ["decode"],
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
    assert shown == set(FEATURES) - {"limits", "indented-points"}


def test_the_example_adapter_shows_a_fault_of_scikit_rf(run):
    peer("skrf")
    adapter = ["--", sys.executable, ROOT / "examples" / "skrf_adapter.py"]
    assert (
        run(
            "conform", "--only", "DB,1.0,S,one-port", "--without", "reordered-options", *adapter
        ).exit_code
        == 0
    )
    assert (
        "valid/admittance.s1p: wrong numbers" in run("conform", "--only", "Y,1.0", *adapter).stdout
    )


READER = """
import os, time, touchstone_lark as tl

def read(path):
    print("chatter")
    if path.endswith("cr.s1p"):
        os._exit(1)
    if path.endswith("tabs.s1p") or path.endswith("crlf.s1p"):
        time.sleep(60)
    network = tl.load(path)
    return {name: getattr(network, name) for name in ("parameter", "frequency", "matrix")}
"""


def test_a_function_is_restarted_after_a_crash_or_a_time_out(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(READER)
    call = ["conform", "--python", "mine:read", "--only", "one-port,1.0", "--timeout", 3, "-j", 1]
    report = json.loads(run(*call, "--ignore-field", "reference", "--format", "json").stdout)
    failed = {c["file"]: c["detail"] for c in report["cases"] if c["outcome"] != "right"}
    assert failed["valid/cr.s1p"].startswith("exit status 1")
    assert failed["valid/crlf.s1p"].startswith("timed out")
    assert report["valid"]["right"] == report["valid"]["total"] - len(failed) > 10
    assert "--ignore-field reference" in run(*call, "--without", "cr,crlf,tabs").stdout


def test_our_own_reader_passes_in_both_quick_ways(run):
    decode = [sys.executable, "-m", "touchstone_lark", "decode", "--batch"]
    for how in (["--python", "touchstone_lark:load"], ["--batch", "--", *decode]):
        result = run("conform", *how)
        assert result.exit_code == 0
        assert result.stdout.startswith(
            "{0} of {0} valid files read right".format(
                sum(c["verdict"] == "accept" for c in cases())
            )
        )


def test_a_batch_goes_on_after_a_missing_file(run):
    lines = run(
        "decode", "--batch", input=f"none.s1p\n\0\n{SUITE / 'valid/one-port.s1p'}\r\n"
    ).stdout
    assert ["error" in json.loads(line) for line in lines.splitlines()] == [True, True, False]


@pytest.mark.parametrize(
    ("code", "remark"), [("exit(1)", "accepted no file"), ("", "never printed an answer")]
)
def test_a_program_that_reads_nothing_scores_nothing(run, code, remark):
    shown = run("conform", "--only", "information", *python(code)).stdout
    assert shown.startswith("0 of 3 valid files read right")
    assert remark in shown


def test_failures_are_grouped_with_their_rule_and_without_scratch_paths(run):
    call = ["conform", "--only", "triangle", "--without", "sparse"]
    shown = run(*call, *python("import sys; sys.exit(f'cannot open {sys.argv[1]}')")).stdout
    (line,) = [line for line in shown.splitlines() if "wrongly rejected" in line]
    assert "/" not in line.partition("cannot open")[2]
    accepting = run("conform", "--only", "information", "--verbose", *python("")).stdout
    assert (
        "[information-unbalanced]: [Begin Information] and [End Information] come both" in accepting
    )
    assert "\nratified " in accepting
    assert "\nratified " not in shown


def test_junit_and_written_known_failures(run, tmp_path):
    call, known = ["conform", "--only", "information"], tmp_path / "known.txt"
    noisy = python("import sys; sys.exit('<\\x01&\\xb5')")
    suite = ElementTree.fromstring(run(*call, "--format", "junit", *noisy).stdout)
    assert (suite.get("tests"), suite.get("failures")) == ("10", "3")
    assert run(*call, "--write-known-failures", known, *noisy).exit_code == 0
    again = run(*call, "--known-failures", known, "--format", "junit", *noisy)
    assert (again.exit_code, ElementTree.fromstring(again.stdout).get("skipped")) == (0, "3")


def test_generate_depends_on_no_imported_file_and_leaves_nothing_behind(tmp_path):
    (tmp_path / "mine.py").write_text(f"CONSTANTS = {list(range(1000, 9000, 7))}")
    for folder, first in (("a", ""), ("b", "import mine; ")):
        code = f"{first}from touchstone_lark.cli import run; run()"
        subprocess.run(
            [sys.executable, "-B", "-c", code, "generate", folder, "--valid=60"],
            cwd=tmp_path,
            check=True,
        )
    assert read_suite(tmp_path / "a") == read_suite(tmp_path / "b")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a", "b", "mine.py"]


def test_only_what_the_specification_forbids_must_be_refused():
    verdicts = {case["file"]: case["verdict"] for case in cases()}
    assert verdicts["invalid/data-transposed.s1p"] == verdicts["invalid/pair-split.s3p"] == "either"
    assert verdicts["invalid/point-size.s2p"] == "reject"


def test_a_single_precision_reader_is_told_of_the_tolerance(run, tmp_path):
    (module := tmp_path / "single.py").write_text(
        "import touchstone_lark as tl\n"
        "def read(path):\n"
        "    network = tl.load(path)\n"
        "    return network.replace(matrix=network.matrix.astype('complex64'))\n"
    )
    call = ["conform", "--only", "MA,one-port", "--python", f"{module}:read"]
    assert "pass --tolerance 0.0001" in run(*call).stdout
    assert run(*call, "--tolerance", 1e-4).exit_code == 0


def test_an_error_in_another_encoding_is_a_rejection_and_several_lines_show(run):
    call = ["conform", "--only", "G,1.0,RI", "--verbose"]
    batch = r"import sys, os; [os.write(1, b'{\"error\": \"5 \xb5m\"}\n') for _ in sys.stdin]"
    assert "wrongly rejected: 5 " in run(*call, "--batch", "--", sys.executable, "-c", batch).stdout
    once = r"raise SystemExit('the cause\nsee the manual')"
    assert "the cause | see the manual" in run(*call, "--", sys.executable, "-c", once).stdout


@pytest.mark.parametrize(
    ("body", "outcome"),
    [
        ("tl.dump(network.to('S').renormalize(75), path, format='MA')", None),
        ("tl.dump(network.replace(matrix=network.matrix.swapaxes(1, 2)), path)", "wrong numbers"),
        ("open(path, 'w').write('Title\\n' + tl.dumps(network))", "bad file: [title-line]"),
        ("raise NotImplementedError", "wrongly rejected"),
        ("pass", "no file was written"),
    ],
)
def test_a_writer(run, tmp_path, body, outcome):
    (module := tmp_path / "w.py").write_text(
        f"import touchstone_lark as tl\ndef write(network, path): {body}"
    )
    result = run(
        "conform",
        "--only",
        "two-port,noise",
        "--without",
        "mixed-mode",
        "--writer",
        f"{module}:write",
    )
    assert ("networks written right" in result.stdout, result.exit_code) == (True, bool(outcome))
    assert (outcome or "") in result.stdout
