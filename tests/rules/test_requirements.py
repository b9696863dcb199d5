"""Every requirement is held by something that exists, and is tested by a case."""

import re

import pytest

import touchstone_lark as tl
from tests.support import ROOT, cases
from tools.requirements import case_file, requirements

ROWS = list(requirements())
PRODUCTIONS = re.findall(
    r"(?m)^[!_]?(\w+)(?:\.\d)?:", (ROOT / "grammar/touchstone.lark").read_text()
)
OUR_OWN = {
    *("unsupported-format", "token-too-long", "integer-too-long", "too-many-ports"),
    *("port-count-mismatch", "frequency-negative", "magnitude-negative"),
}


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[1][:40])
def test_a_requirement_has_a_holder_and_a_case(row):
    _, _, holders, names, _ = row
    assert holders
    assert set(holders) <= {*tl.RULES, *PRODUCTIONS, "file", "lowering"}
    assert names
    assert set(map(case_file, names)) <= {case["file"] for case in cases()}


def test_a_rule_has_the_source_of_a_requirement_that_it_holds():
    traced = {(where, name) for where, _, holders, _, _ in ROWS for name in holders}
    assert {(r.source, code) for code, r in tl.RULES.items() if r.source} <= traced
    unsourced = {code for code, r in tl.RULES.items() if not r.source and r.severity != "advice"}
    assert unsourced == OUR_OWN


def test_explain_shows_the_source(run):
    assert "Source: Touchstone 2.1, p. 25" in run("explain", "noise-starts-above").stdout
