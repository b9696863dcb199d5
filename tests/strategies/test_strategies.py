"""The generators and the reader, each the other's test."""

import ast
from itertools import chain

import pytest
from hypothesis import find, given, settings
from hypothesis.errors import InvalidArgument

import touchstone_lark as tl
from tests.support import ROOT, assert_close, check, draw, loads
from touchstone_lark._features import FEATURES
from touchstone_lark.conformance.generating import Family
from touchstone_lark.strategies import invalid_files, valid_files
from touchstone_lark.strategies.drafting import draft
from touchstone_lark.strategies.recipes import Scope
from touchstone_lark.strategies.verdicts import MUST_REJECT

BREAKABLE = [code for code, rule in tl.RULES.items() if rule.severity != "advice"]
COMES_WITH = {
    "mixed-mode-order-missing": "mixed-mode-draft-syntax",
    "sparse-too-many-labels": "sparse-empty-label",
}


@given(valid_files())
def test_valid_samples_load_to_their_own_answers(sample):
    network = loads(sample.text, name=sample.name, strict=True)
    assert network.parameter == sample.parameter
    assert network.mixed_mode_order == sample.mixed_mode_order
    for name in ("frequency", "matrix", "reference"):
        assert_close(getattr(network, name), getattr(sample, name))
    assert (network.noise is None) == (sample.noise is None)
    for name in sample.noise.__slots__ if sample.noise else ():
        assert_close(getattr(network.noise, name), getattr(sample.noise, name))


def assert_breaks_only_its_rule(sample):
    codes = {d.code for d in check(sample.text, name=sample.name) if d.severity != "advice"}
    assert codes - {COMES_WITH.get(sample.code)} == {sample.code}


@given(invalid_files())
def test_invalid_samples_break_only_their_rule(sample):
    assert_breaks_only_its_rule(sample)


@pytest.mark.parametrize("code", BREAKABLE)
def test_every_error_and_deviation_has_a_generator(code):
    for sample in draw(invalid_files([code]), settings().max_examples // 50, seed=1):
        assert sample.code == code
        assert_breaks_only_its_rule(sample)


def test_a_thousand_samples_reach_every_feature_and_the_risky_pairs():
    samples = [draft(recipe).sample() for recipe in Family(Scope.of()).recipes(1000, seed=0)]
    assert set(chain.from_iterable(s.features for s in samples)) == set(FEATURES) - {
        "limits",
        "indented-points",
    }
    for risky in (
        {"sparse", "DB"},
        {"sparse", "mixed-mode"},
        {"sparse", "Upper"},
        {"sparse", "order-21_12"},
        {"sparse", "noise"},
        {"two-port", "triangle", "order-21_12"},
        {"1.1", "noise"},
        {"1.1", "Y"},
        {"version-1", "H"},
        {"version-1", "G"},
        {"noise", "per-port-reference", "version-2"},
        {"noise", "inferred-ports"},
    ):
        assert any(risky <= sample.features for sample in samples), risky
    texts = "".join(sample.text for sample in samples)
    assert all(mark in texts for mark in ("\t", "\r\n", "!", "E+0", " .", "[VERSION]", "[End]:"))


@given(valid_files(versions=["2.0"], parameters="Z", max_ports=3, noise=False, without=["tabs"]))
@settings(max_examples=50)
def test_keyword_arguments_narrow(sample):
    network = loads(sample.text)
    assert (network.notation.version, network.parameter, network.noise) == ("2.0", "Z", None)
    assert network.ports <= 3
    assert "tabs" not in sample.features


@pytest.mark.parametrize(
    "narrowing",
    [
        {"versions": ["3.0"]},
        {"formats": []},
        {"max_ports": 0},
        {"max_frequencies": 0},
        {"parameters": ["H"], "max_ports": 1},
        {"only": ["sparse"], "versions": ["2.0"]},
        {"only": ["RI", "DB"]},
    ],
)
def test_impossible_arguments_are_refused(narrowing):
    with pytest.raises(InvalidArgument):
        valid_files(**narrowing)


def test_unknown_and_impossible_codes_are_refused():
    with pytest.raises(InvalidArgument, match="no-such-rule"):
        invalid_files(["no-such-rule"])
    with pytest.raises(InvalidArgument, match="end-missing"):
        invalid_files(["end-missing"], versions=["1.0"])


def test_samples_shrink_to_a_few_readable_lines():
    smallest = find(valid_files(), lambda sample: sample.parameter == "Y")
    assert smallest.text == "# GHz Y RI R 50\n1 0.11 0.1\n"


def test_the_generators_import_neither_reader_nor_writer():
    imported = {
        node.module
        for file in (ROOT / "touchstone_lark" / "strategies").rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text()))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("touchstone_lark.")
    }
    outside = {name for name in imported if not name.startswith("touchstone_lark.strategies")}
    assert outside == {
        "touchstone_lark.network.noise",
        "touchstone_lark._choices",
        "touchstone_lark._features",
    }  # Only data.


def test_only_errors_must_be_rejected():
    assert {tl.RULES[code].severity for code in MUST_REJECT} == {"error"}
    samples = (draw(invalid_files([code]), 1, seed=1)[0] for code in ("point-size", "end-missing"))
    assert [sample.verdict for sample in samples] == ["reject", "either"]
