"""The exports for C, Rust and Java agree with Lark, each under its real tool."""

import shutil
import subprocess
from pathlib import Path

import pytest

from tests.generators import SMALL, mutated
from tests.support import ROOT, SUITE, draw, needs
from touchstone_lark.conformance.cases import grammar_verdict, read_suite
from touchstone_lark.conformance.generating import corpus
from touchstone_lark.strategies.recipes import Scope

GRAMMAR, DRIVERS = ROOT / "grammar", ROOT / "tests" / "drivers"
# Where Debian puts them.
ANTLR_RUNTIME = Path("/usr/share/java/antlr4-runtime.jar")
CRATES = Path("/usr/share/cargo/registry")
CARGO = """[package]
name = "recognize"
version = "0.0.0"
edition = "2021"
[dependencies]
pest = "2"
pest_derive = "2"
"""


@pytest.fixture(scope="module")
def verdicts(tmp_path_factory):
    """Paths, and whether Lark accepts each."""
    cases = [*read_suite(SUITE), *corpus(Scope.of(max_ports=5), 300, 300, seed=1)]
    contents = [case.content for case in cases if len(case.content) < SMALL]
    contents += draw(mutated(), 400, seed=1)
    folder = tmp_path_factory.mktemp("files")
    for number, content in enumerate(contents):
        (folder / str(number)).write_bytes(content)
    return {folder / str(n): grammar_verdict(c) == "accept" for n, c in enumerate(contents)}


def call(folder, *words):
    done = subprocess.run(words, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def assert_agrees(verdicts, folder, *command):
    found = [word == "1" for word in call(folder, *command, *verdicts).split()]
    assert 400 < sum(verdicts.values()) < len(verdicts) - 400
    assert [
        p.read_bytes() for p, ok in zip(verdicts, found, strict=True) if ok != verdicts[p]
    ] == []


@needs("peg", shutil.which("peg") and shutil.which("cc"), "peg and a C compiler")
def test_peg(verdicts, tmp_path):
    call(tmp_path, "peg", "-o", "touchstone.c", GRAMMAR / "touchstone.peg")
    call(tmp_path, "cc", "-I.", DRIVERS / "recognize.c", "-o", "recognize")
    assert_agrees(verdicts, tmp_path, "./recognize")


@needs(
    "antlr4",
    shutil.which("antlr4") and shutil.which("javac") and ANTLR_RUNTIME.exists(),
    "antlr4 and a JDK",
)
def test_antlr(verdicts, tmp_path):
    shutil.copy(GRAMMAR / "touchstone.g4", tmp_path)
    call(tmp_path, "antlr4", "-Werror", "touchstone.g4")
    call(
        tmp_path,
        "javac",
        "-cp",
        ANTLR_RUNTIME,
        "-d",
        ".",
        DRIVERS / "Recognize.java",
        *tmp_path.glob("*.java"),
    )
    assert_agrees(verdicts, tmp_path, "java", "-cp", f"{ANTLR_RUNTIME}:.", "Recognize")


@needs(
    "pest",
    shutil.which("cargo") and any(CRATES.glob("pest_derive-*")),
    "cargo and librust-pest-derive-dev",
)
def test_pest(verdicts, tmp_path):
    (tmp_path / "src").mkdir()
    (tmp_path / "Cargo.toml").write_text(CARGO)
    shutil.copy(GRAMMAR / "touchstone.pest", tmp_path / "src")
    shutil.copy(DRIVERS / "recognize.rs", tmp_path / "src" / "main.rs")
    (tmp_path / ".cargo").mkdir()
    sources = (
        f'[source.crates-io]\nreplace-with = "debian"\n[source.debian]\ndirectory = "{CRATES}"\n'
    )
    (tmp_path / ".cargo" / "config.toml").write_text(sources)
    call(tmp_path, "cargo", "build", "--offline", "--target-dir", "target")
    assert_agrees(verdicts, tmp_path, "target/debug/recognize")
