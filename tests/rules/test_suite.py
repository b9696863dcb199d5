"""The shipped examples get what the manifest says, and every rule has one."""

import json

import numpy as np
import pytest

import touchstone_lark as tl
from tests.support import SUITE, assert_close, cases, check, complexes, quietly

CASES = cases()
SEVERITY = {"valid": "advice", "deviant": "deviation", "invalid": "error"}
# These rules cannot be broken without breaking another.
UNAVOIDABLE = {
    "sparse-too-many-labels": "sparse-empty-label",
    "mixed-mode-order-missing": "mixed-mode-draft-syntax",
}


def each(chosen):
    return pytest.mark.parametrize("case", chosen, ids=lambda case: case["file"])


@each([case for case in CASES if "expected" in case])
def test_numbers(case):
    network = quietly(tl.load, SUITE / case["file"])
    expected = json.loads((SUITE / case["expected"]).read_text())
    assert network.parameter == expected["parameter"]
    assert_close(network.frequency, expected["frequency"])
    assert_close(network.matrix, complexes(expected["matrix"]))
    ohms = expected["reference"]
    assert_close(network.reference, complexes(ohms) if np.ndim(ohms) == 2 else ohms)
    assert list(network.mixed_mode_order or ()) == (expected["mixed_mode_order"] or [])
    assert (network.noise is None) == (expected["noise"] is None)
    for name, values in (expected["noise"] or {}).items():
        wanted = complexes(values) if name == "optimum_reflection" else values
        assert_close(getattr(network.noise, name), wanted)


@each(CASES)
def test_findings(case):
    found = tl.check(SUITE / case["file"])
    code, severity = case.get("code"), SEVERITY[case["file"].split("/")[0]]
    assert {d.code for d in found if d.severity != "advice"} <= {code, UNAVOIDABLE.get(code)}
    if code:
        first = next(d for d in found if d.code == code)
        assert (first.line, first.severity) == (case["line"], severity)


@each([case for case in CASES if not case["file"].startswith("valid")])
def test_load_refuses(case):
    with pytest.raises(tl.TouchstoneError) as refusal:
        tl.load(SUITE / case["file"], strict=case["file"].startswith("deviant"))
    assert refusal.value.diagnostics == tl.check(SUITE / case["file"])
    assert case["code"] in str(refusal.value)


@pytest.mark.parametrize("code", tl.RULES)
def test_every_rule_is_explained_and_has_an_example_that_triggers_it(code):
    rule = tl.RULES[code]
    assert len(rule.explanation.split()) >= 5
    name = next(case["file"] for case in CASES if case.get("code") == code)
    (first, *_) = [d for d in check(rule.example, name=name) if d.code == code]
    assert first.hint or rule.severity == "advice"


def test_manifest_lists_every_file():
    listed = {case[key] for case in CASES for key in ("file", "expected") if key in case}
    folders = [*SEVERITY, "expected"]
    assert listed == {
        f"{name}/{file.name}" for name in folders for file in (SUITE / name).iterdir()
    }
