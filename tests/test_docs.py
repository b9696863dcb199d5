"""The examples in the docs give what they show, and the docs name all that is public."""

import doctest
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.grammar.test_grammar import PORT, needs_node
from tests.support import ROOT, SUITE, has_peer, needs
from touchstone_lark._features import FEATURES

PAGES = [ROOT / "README.md", SUITE / "README.md", PORT / "README.md", *(ROOT / "docs").glob("*.md")]
MANUAL = "".join(page.read_text("utf-8") for page in PAGES)
PROGRAMS = {
    "touchstone-lark": [sys.executable, "-m", "touchstone_lark"],
    "python": [sys.executable],
}


def blocks(page, language):
    return "".join(re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S))


def needs_of(examples):
    yield from [needs_node] * (" node " in examples)
    for name in ("skrf", "pandas"):
        yield from [needs(name, has_peer(name), f"{name}, of the peers extra")] * (name in examples)


def pages_with(language):
    pages = [page for page in sorted(PAGES) if blocks(page, language)]
    marked = [pytest.param(page, marks=list(needs_of(blocks(page, language)))) for page in pages]
    return pytest.mark.parametrize("page", marked, ids=[str(p.relative_to(ROOT)) for p in pages])


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """A folder that looks like the checkout, and takes what the examples write."""
    for folder in ("spec_examples", "examples", "grammar"):
        shutil.copytree(
            ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("node_modules")
        )
    monkeypatch.chdir(tmp_path)


@pages_with("pycon")
def test_python_examples(page, clone):
    error = "touchstone_lark.diagnostics.findings.TouchstoneError:"
    text = blocks(page, "pycon").replace("TouchstoneError:", error)
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, None, None)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples).failed == 0


def output_of(command):
    words = shlex.split(command)
    if words[0] == "cat":
        return Path(words[1]).read_text()
    words = [part for word in words for part in PROGRAMS.get(word, [word])]
    return subprocess.run(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True).stdout


@pages_with("console")
def test_command_examples(page, clone):
    for command, shown in re.findall(
        r"^\$ (.*)\n((?:[^$].*\n|\n)*)", blocks(page, "console"), re.M
    ):
        output = output_of(command)
        # Matplotlib says so when it first builds its font cache.
        output = re.sub("Matplotlib is building.*\n", "", output)
        output = re.sub(r"\\+", "/", output) if sys.platform == "win32" else output
        assert doctest.OutputChecker().check_output(shown, output, doctest.ELLIPSIS), output


@pytest.mark.parametrize("page", sorted(PAGES), ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`.*?`", "", page.read_text("utf-8"), flags=re.S)
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / (path or page.name)
        assert target.exists()
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_every_feature_is_in_the_manual():
    assert [name for name in FEATURES if f"`{name}`" not in MANUAL] == []
