"""The shipped tables parse as Lark does, and a start needs little."""

import json
import subprocess
import sys
from itertools import product

import lark
import pytest
from hypothesis import given

import touchstone_lark as tl
from tests.support import ROOT
from touchstone_lark.diagnostics.findings import FindingCollector
from touchstone_lark.strategies import valid_files
from touchstone_lark.syntax import tables
from touchstone_lark.syntax.recovery import RecoveringParser


@given(valid_files())
def test_the_tables_give_the_trees_that_lark_gives(sample):
    text = sample.text.replace("\r", "\n")
    lines = [code for line in text.split("\n") if (code := line.partition("!")[0].strip())]
    parser = RecoveringParser("touchstone", FindingCollector(), tl.Limits())
    for number, line in enumerate(lines, 1):
        parser.feed_line(line, number)
    assert parser.take() == LARK.parse("\n".join([*lines, ""])).children


LARK = lark.Lark(
    "\n".join((ROOT / "grammar" / file).read_text() for file in tables.GRAMMARS["touchstone"]),
    parser="lalr",
    maybe_placeholders=False,
)


@pytest.mark.parametrize("ohms", ["", " R 50", "\tr  7.25"])
def test_the_usual_option_line_reads_as_any_other(ohms):
    for words in product(("Hz", "khz", "MHZ", "GHz"), "SyZ", ("ma", "DB", "Ri")):
        line = " # {}  {}\t{}".format(*words) + ohms
        (usual,), (other,) = tl.parse(line).statements, tl.parse(line + " G").statements
        assert (usual.column, usual.options) == (other.column, other.options[:-1])


def test_the_tables_are_built_anew_only_for_another_lark(monkeypatch):
    shipped = json.loads((ROOT / "grammar/tables/touchstone.json").read_text())
    built, build = [], tables.build
    monkeypatch.setattr(tables, "build", lambda name: built.append(name) or build(name))
    for version, wanted in ((shipped["lark"], []), ("9.9", ["touchstone"])):
        monkeypatch.setattr(lark, "__version__", version)
        assert len(tables.tables.__wrapped__("touchstone").states) == len(shipped["states"])
        assert built == wanted


def test_a_load_imports_only_what_it_needs():
    script = "import sys, touchstone_lark as tl; tl.loads('#\\n1 1 0'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True, cwd=ROOT).split()
    parts = {part for name in modules if name.startswith("touchstone") for part in name.split(".")}
    assert not parts & {"writer", "views", "icm", "cli", "strategies", "spreadsheet", "scikit_rf"}
