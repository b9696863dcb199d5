"""tl.fix, check --fix and check --diff."""

import io
import json
import os
import shutil
import subprocess
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given

import touchstone_lark as tl
from tests.generators import mutated
from tests.support import SUITE, cases, check, loads, needs
from touchstone_lark.editing.fixes import FIXES
from touchstone_lark.strategies import invalid_files, valid_files

DEVIATIONS = [code for code, rule in tl.RULES.items() if rule.severity == "deviation"]
V2 = "[Version] 2.0\n# Hz RI\n[Number of Ports] 1\n[Number of Frequencies] 2\n[Network Data]\n"
DATA = "1 0.50 0.125\n2 0.25 0.125\n"


def fix(content, name=None):
    file = io.BytesIO(content if isinstance(content, bytes) else content.encode())
    file.name = name
    return tl.fix(file)


def left(content, name=None):
    return {d.code for d in check(content, name=name) if d.severity != "advice"}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (V2 + DATA, V2 + DATA + "[End]\n"),
        ((V2 + DATA).replace("\n", "\r\n"), (V2 + DATA + "[End]\n").replace("\n", "\r\n")),
        (
            "Lot 7, A\r\n# Hz RI R=50\n1;0,50;1D-3 ! 5 \xb0C\n",
            "! Lot 7, A\r\n# Hz RI R 50\n1 0.50 1E-3 ! 5 \xb0C\n",
        ),
        ("\ufeff# RI\n1\xa0\u22121 0\n\x1a", "# RI\n1 -1 0\n"),
        (
            "# RI\n1 1 0 2 0 ! a\n 3 0 4 0 ! b\n2\t1 0 2 0 3 0 4 0\n",
            "# RI\n1 1 0 2 0 3 0 4 0 ! a\n! b\n2\t1 0 2 0 3 0 4 0\n",
        ),
        (
            "[Version]2.0\n [Number_of_Ports]\n1 ! one\n# Hz RI\n" + DATA + "[END]\n",
            V2.replace("1\n", "1\n! one\n") + DATA + "[END]\n",
        ),
    ],
)
def test_the_edit_is_the_smallest(old, new):
    assert fix(old, "a.s2p" if "! b" in old else None).decode() == new


@pytest.mark.parametrize(
    "text",
    [
        "# RI\n2 1 0\n1 nan 0\n",
        "! 25 \xb0C\n# RI R\n1 1 0\n",
        V2 + DATA[:-2],
        V2 + DATA[:-1],
        V2 + DATA + "! a comment that was cu",
        V2.replace("[Number of Frequencies] 2\n", "") + DATA,
        V2 + DATA + "[End]\n3 1 0\n",
        "# Hz RI\n1 1 0\n# GHz RI Ohms\n2 1 0\n",
    ],
)
def test_what_needs_a_decision_is_left(text):
    assert left(text)
    assert fix(text).decode() == text


def test_an_error_raises_and_so_does_what_is_left_under_strict():
    with pytest.raises(tl.TouchstoneError, match="bad-number"):
        fix("# R50\n1 1 0x\n")
    with pytest.raises(tl.TouchstoneError, match="terahertz"):
        tl.fix(io.StringIO("# THz R50\n1 1 0\n"), strict=True)


def test_a_fix_that_changes_a_number_is_not_made(monkeypatch):
    monkeypatch.setitem(FIXES, "resistance-spacing", [lambda draft: b"# R 51\n1 1 0\n"])
    assert fix("# R50\n1 1 0\n") == b"# R50\n1 1 0\n"


@pytest.mark.parametrize("case", [c for c in cases() if "expected" in c], ids=lambda c: c["file"])
def test_the_suite(case):
    path = SUITE / case["file"]
    new = tl.fix(path)
    assert left(new, path.name) & FIXES.keys() <= {"non-ascii"}
    assert (new == path.read_bytes()) or case["code"] in FIXES


@given(invalid_files(DEVIATIONS, max_ports=6))
def test_no_number_changes_and_one_call_does_all(sample):
    new = fix(sample.text, sample.name)
    before, after = (loads(text, name=sample.name) for text in (sample.text, new))
    for name in ("frequency", "matrix", "reference"):
        np.testing.assert_array_equal(getattr(after, name), getattr(before, name))
    assert {d.code for d in after.doubts} == {d.code for d in before.doubts}
    assert fix(new, sample.name) == new
    may_stay = {"non-ascii"} if new.endswith((b"\n", b"\r")) else {"non-ascii", "end-missing"}
    assert left(new, sample.name) & FIXES.keys() <= may_stay


@given(valid_files(max_ports=4))
def test_a_file_that_conforms_stays(sample):
    assert fix(sample.text, sample.name) == sample.text.encode()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a", "b"):
        shutil.copytree(SUITE / "deviant", name)
    return tmp_path


def test_the_edits_in_json_give_the_fixed_file(run, folder):
    files = json.loads(run("check", "a", "--format", "json").stdout)["files"]
    assert sum(bool(file["edits"]) for file in files) > 20
    for file in files:
        lines = (folder / file["path"]).read_bytes().splitlines(keepends=True)
        for edit in reversed(file["edits"]):
            lines[edit["line"] - 1 : edit["line"] - 1 + edit["count"]] = [edit["text"].encode()]
        assert b"".join(lines) == tl.fix(file["path"])


def test_check_counts_what_fix_then_fixes(run, folder):
    count = run("check", "a").stdout.splitlines()[-1].removesuffix(" can be fixed with --fix")
    assert run("check", "--fix", "a", "-j", 2).stdout.splitlines()[-1] == f"{count} fixed"
    assert "--fix" not in run("check", "a").stdout.splitlines()[-1]


@pytest.mark.parametrize(
    "command",
    [
        pytest.param(
            command.split(), marks=needs(command.split()[0], shutil.which(command.split()[0]))
        )
        for command in ("git apply -p0 --whitespace=nowarn", "patch -p0 --binary")
    ],
)
def test_the_patch_gives_the_bytes_of_the_fix(run, folder, command):
    odd = {
        "my part 2.s1p": b"# R50\r\n1 1 0 ! \xd2\xe5\r\n",
        "25 \xb0C.s1p": b"\xef\xbb\xbf# R50\n1 1 0",
        "nul.s1p": b"# RI\n1 1 0\n\0",
        "cr.s1p": b"# R50\r1 1 0\r",
    }
    if os.name != "nt":
        odd['a\n"b".s1p'] = b"# R50\n1 1 0\n"
    for name, content in odd.items():
        for copy in "ab":
            (folder / copy / name).write_bytes(content)
    result = run("check", "--diff", folder / "a")
    subprocess.run(command, input=result.stdout_bytes, check=True, capture_output=True)
    said = [line for line in result.stderr.splitlines() if "a patch cannot hold" in line]
    assert len(said) == 2
    for old in (folder / "b").iterdir():
        is_left = any(f"{os.sep}{old.name}:" in line for line in said)
        wanted = old.read_bytes() if is_left else tl.fix(old)
        assert (folder / "a" / old.name).read_bytes() == wanted


def test_standard_input_goes_to_standard_output_and_ignored_rules_stay(run):
    result = run("check", "--fix", "--ignore", "fortran-exponent", "-", input="# R50\n1 1D0 0\n")
    assert (result.exit_code, result.stdout) == (0, "# R 50\n1 1D0 0\n")


@given(mutated())
def test_any_file_is_fixed_once_or_refused(content):
    with suppress(tl.TouchstoneError):
        new = fix(content)
        assert fix(new) == new


@pytest.mark.parametrize("step", ["touchstone_lark.editing.fixing.words_in", "os.fsync"])
def test_a_file_that_changed_after_it_was_read_is_left_alone(run, tmp_path, monkeypatch, step):
    path, theirs = tmp_path / "a.s1p", b"# R50\n1 1 0\n2 1 0\n"
    path.write_bytes(theirs[:-6])
    monkeypatch.setattr(step, lambda _: path.write_bytes(theirs))
    result = run("check", "--fix", path)
    assert (result.exit_code, path.read_bytes()) == (2, theirs)
    assert "another program changed the file" in result.stderr
    assert list(tmp_path.iterdir()) == [path]
