"""Reasons, --tolerant, --writes, time-outs, and causes that the evidence singles out."""

import json
import sys
from collections import Counter
from contextlib import suppress

import pytest

import touchstone_lark as tl
from tests.conformance.test_strength import reply
from tests.support import CORPUS, ROOT, SUITE, cases, quietly
from touchstone_lark.conformance.cases import USUAL_DEVIATIONS, Case, read_suite
from touchstone_lark.conformance.comparison import Judge
from touchstone_lark.conformance.program import Reply
from touchstone_lark.conformance.suite import Result, groups

DECODE = ["--batch", "--", sys.executable, "-m", "touchstone_lark", "decode", "--batch"]


def test_the_suite_has_enough_to_reject_each_with_its_clause():
    rejected = [case for case in cases() if case["verdict"] == "reject"]
    assert len(rejected) >= 200
    assert [case["file"] for case in rejected if not case["source"]] == []


@pytest.mark.parametrize(
    ("content", "said", "outcome"),
    [
        (b"#\n1 0 x\n", "bad-number", "right"),
        (b"#\n1 0 x\n", "syntax", "right"),
        (b"#\n1 0 x\n", "E42", "right"),
        (b"#\n1 0 x\n", ["a"], "right"),
        (b"#\n1 0 x\n", "no-data", "wrong reason"),
        (b"#\n1 0\n", "syntax", "wrong reason"),
    ],
)
def test_a_reason_is_checked_if_it_is_given(content, said, outcome):
    case = Case("a.s1p", content, "reject", frozenset(), code="bad-number")
    answer = json.dumps({"error": "no", "code": said}).encode()
    assert Judge(1e-9)(case, Reply(1, answer, "")).outcome == outcome


def test_decode_is_tolerant_unless_it_is_strict(run):
    assert run("conform", "--tolerant", *DECODE).exit_code == 0
    result = json.loads(
        run("conform", "--tolerant", "--format", "json", *DECODE, "--strict").stdout
    )
    assert {cause["cause"][0] for cause in result["causes"]} == set(USUAL_DEVIATIONS)


@pytest.mark.skipif(not CORPUS.is_dir(), reason="needs the corpus of public files")
def test_the_usual_deviations_are_those_of_the_corpus():
    codes = Counter()
    for path in (path for path in CORPUS.rglob("*") if path.is_file()):
        with suppress(tl.TouchstoneError):
            found = quietly(tl.load, path).diagnostics
            codes.update(d.code for d in found if d.severity == "deviation")
    assert set(codes) == set(USUAL_DEVIATIONS)


def test_a_writer_in_any_language(run, tmp_path):
    call = [
        "conform",
        "--writes",
        "--only",
        "two-port,Z",
        "--without",
        "noise",
        "--format",
        "json",
        "--",
        sys.executable,
    ]
    assert run(*call, ROOT / "examples/writer.py").exit_code == 0
    text = (ROOT / "examples/writer.py").read_text()
    for old, new, outcome in (("12_21", "21_12", "wrong numbers"), ('"[End]", ', "", "bad file")):
        (tmp_path / "faulty.py").write_text(text.replace(old, new))
        results = json.loads(run(*call, tmp_path / "faulty.py").stdout)["cases"]
        assert outcome in {case["outcome"] for case in results}


def test_fuzz_tells_of_time_outs(run, tmp_path):
    flags = ["--valid", 1, "--invalid", 0, "--max-ports", 1, "--timeout", 0.05, "--out", tmp_path]
    result = run("fuzz", *flags, "--", sys.executable, "-c", "import time; time.sleep(9)")
    assert "timed out; if the program is only slow" in result.stderr


def causes_of(bug):
    every = [case for case in read_suite(SUITE) if case.verdict == "accept"]
    replies = ((case, reply(case, bug)) for case in every if "sparse" not in case.features)
    results = [Result(case, said, Judge(1e-9)(case, said)) for case, said in replies]
    return {group.cause for group in groups((r for r in results if not r.is_right), results)}


@pytest.mark.parametrize(
    ("bug", "cause"),
    [
        ("kilo-as-mega", ("kHz",)),
        ("only-line-feeds", ("cr",)),
        ("last-option-line", ("differing-options",)),
        # No one feature stands for these.
        ("whole-hertz", ()),
        ("noise-in-gigahertz", ()),
        ("decibel-floor", ()),
    ],
)
def test_a_cause_is_given_only_where_the_evidence_singles_it_out(bug, cause):
    assert causes_of(bug) == {cause}
