"""What a command replaces is kept, with its access. Names and folders hold no surprise."""

import os
import struct
import sys
from pathlib import Path

import pytest

import touchstone_lark as tl
from tests.support import random_matrix

ONE = "# GHz S RI R 50\n1 0.123 0.456\n"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs the files of Linux")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tl.dump(tl.Network([1], random_matrix(1, 4)), "dut.s4p")
    Path("a.s1p").write_text(ONE)


def copies():
    return {path.name: path.read_text() for path in Path().glob("*.orig*")}


def test_a_file_that_was_not_named_stays_once(run):
    Path("dut.s2p").write_text("measured")
    Path("dut.s2p.orig").write_text("earlier")
    first, again = (run("convert", "dut.s4p", "--into", ".", "--select", "1,3") for _ in "12")
    assert ("is kept as dut.s2p.orig.2" in first.stderr, "kept" in again.stderr) == (True, False)
    Path("dut.s2p").write_text("measured")
    run("convert", "dut.s4p", "--into", ".", "--select", "1,3")
    assert copies() == {"dut.s2p.orig": "earlier", "dut.s2p.orig.2": "measured"}


def test_an_input_that_is_replaced_by_less_stays_once(run):
    run("convert", "a.s1p", "b.s1p")
    run("convert", "a.s1p", "b.s1p", "--digits", 1)
    run("convert", "b.s1p", "b.s1p", "--unit", "Hz")
    assert copies() == {}
    for _ in "12":
        run("convert", "a.s1p", "a.s1p", "--digits", 1)
    assert copies() == {"a.s1p.orig": ONE}


def test_a_refusal_makes_no_copy(run):
    Path("a.s1p").write_text("# RI\n1 0 0\n")
    assert run("convert", "a.s1p", "a.s1p", "--digits", 1, "--format", "DB").exit_code == 1
    assert sorted(os.listdir()) == ["a.s1p", "dut.s4p"]


def test_the_outputs_are_not_converted_again(run):
    for _ in "12":
        result = run("convert", ".", "--into", "out")
    assert "skipped 2 files in out" in result.stderr
    assert sorted(os.listdir("out")) == ["a.s1p", "dut.s4p"]


@on_linux
def test_the_file_and_its_copy_keep_their_owner_and_stay_private(run):
    anyone = 2**32 - 1
    entries = [(1, 7, anyone), (2, 4, 4321), (4, 0, anyone), (16, 7, anyone), (32, 0, anyone)]
    access = struct.pack("<I" + "HHI" * 5, 2, *(number for entry in entries for number in entry))
    try:
        os.setxattr(".", "system.posix_acl_default", access)
    except OSError:
        pytest.skip("needs a file system with access lists")
    os.chmod("a.s1p", 0o640)
    if os.getuid() == 0:
        os.chown("a.s1p", 1234, 1234)
    old = os.stat("a.s1p")
    run("convert", "a.s1p", "a.s1p", "--digits", 1)
    for name in ("a.s1p", "a.s1p.orig"):
        new = os.stat(name)
        assert (new.st_mode, new.st_uid, new.st_gid) == (old.st_mode, old.st_uid, old.st_gid)
        assert "system.posix_acl_access" not in os.listxattr(name)


@on_linux
@pytest.mark.parametrize("text", [ONE, "# R50\n1 x 0\n", "# R50\n2 1 0\n1 1 0\n"])
def test_a_name_forges_no_line(run, text):
    Path("in").mkdir()
    Path(name := "in/a\nFORGED\x1b[2J.s1p").write_text(text)
    for call in (
        *("check in", "quality in", "table in", "report in -o r.html", "plot in a.png"),
        *("convert in --into out", "convert in --into in", "info F", "split F", "diff F F"),
        *("convert F F --digits 1", "info F --column 1=Hz", "check F/x", "edit F --port-names a,b"),
    ):
        output = run(*(word.replace("F", name) for word in call.split())).output
        assert ("\nFORGED" in output, "\x1b" in output) == (False, False), call


@on_linux
def test_what_a_folder_search_skips_is_said(run):
    Path("in").mkdir()
    Path("in/link").symlink_to("..")
    Path("in/DATA.S1").write_text(ONE)
    said = run("check", "in").stderr
    assert "skipped 1 linked folder; name each to read it: in/link" in said
    assert "in/DATA.S1" in said
