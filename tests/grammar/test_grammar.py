"""The strict grammar, its exports under engines that we did not write, and the JavaScript port."""

import json
import re
import shutil
import string
import subprocess
from functools import cache

import abnf
import lark
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.lark import from_lark
from lark import Lark, UnexpectedInput

import touchstone_lark as tl
from tests.generators import SMALL, mutated
from tests.support import ROOT, SUITE, cases, draw, needs
from tools import generate, source
from touchstone_lark.conformance.cases import grammar_verdict, read_suite
from touchstone_lark.conformance.comparison import Judge
from touchstone_lark.conformance.generating import corpus
from touchstone_lark.conformance.program import Reply
from touchstone_lark.strategies.recipes import Scope
from touchstone_lark.syntax import nodes

TEXT = (ROOT / "grammar" / "touchstone.lark").read_text()
STRICT = Lark(TEXT, parser="lalr")
PORT = ROOT / "grammar" / "javascript"
EXAMPLES = settings().max_examples

needs_node = needs(
    "node",
    shutil.which("node") and (PORT / "node_modules").exists(),
    "Node, and npm install in grammar/javascript",
)


def accepts(content):
    return grammar_verdict(content) == "accept"


@cache
def judged_cases():
    every = [*read_suite(SUITE), *corpus(Scope.of(max_ports=6), EXAMPLES // 2, EXAMPLES // 2, 0)]
    return [case for case in every if len(case.content) < SMALL]


@cache
def files():
    """Name and content: the judged cases, then mutated examples."""
    return [(c.name, c.content) for c in judged_cases()] + [
        ("a.ts", content) for content in draw(mutated(), EXAMPLES, seed=0)
    ]


@cache
def from_node():
    texts = json.dumps([(name, content.decode("latin-1")) for name, content in files()])
    command = ["node", ROOT / "tests" / "drivers" / "verdicts.cjs"]
    return json.loads(subprocess.check_output(command, input=texts, text=True))


def disagreements(verdicts):
    return [f for f, verdict in zip(files(), verdicts, strict=True) if verdict != accepts(f[1])]


def test_plain_lark_accepts_every_valid_file():
    assert [
        c.file for c in judged_cases() if c.verdict == "accept" and not accepts(c.content)
    ] == []


def test_the_grammar_has_no_conflict(caplog):
    with caplog.at_level("DEBUG", "lark"):
        Lark(TEXT, parser="lalr", debug=True)
    assert "conflict" not in caplog.text.lower()


def test_what_the_strict_grammar_rejects_never_checks_clean():
    rejected = [content for _, content in files() if not accepts(content)]
    assert len(rejected) > 50
    for content in rejected:
        with pytest.raises(tl.TouchstoneError):
            tl.loads(content, strict=True)


# Hypothesis would otherwise spend its time on endless comments and numbers.
EXPLICIT = {
    "_EOL": st.sampled_from(["\n", "\r\n", "\r", " ! a\n\n"]),
    "INFORMATION_TEXT": st.sampled_from(["[Vendor] 1,2", "# x"]),
    "ROW_COLUMN": st.sampled_from(["(1,1)", "(02,10)"]),
    "INTEGER": st.integers(0, 99).map(str),
}


@given(from_lark(STRICT, explicit=EXPLICIT, alphabet=st.sampled_from(string.printable[:-2])))
@settings(max_examples=EXAMPLES // 3)
def test_what_the_strict_grammar_derives_has_no_departure(text):
    STRICT.parse(text)
    document = tl.parse(text, limits=tl.Limits(integer_length=500))
    assert document.departures == ()
    assert not any(isinstance(s, nodes.Unreadable) for s in document.statements)


UNPORTABLE = re.compile(r"\(\?(?!:)|[*+?}]\+|\\[AbBdDsSwWZ1-9]|(?<!\\)[$^]")


def test_the_grammar_uses_only_regular_expressions_that_port():
    for terminal in STRICT.terminals:
        assert terminal.pattern.flags <= {"i"}
        assert terminal.pattern.type == "str" or not UNPORTABLE.search(terminal.pattern.value)
    assert "%" not in TEXT
    for bad in (r"(?i:a)", "a++", r"\d", "(?=a)", "(?>a)", r"a\Z", "(?P<n>a)"):
        assert UNPORTABLE.search(bad)


@pytest.mark.parametrize("line", ["A: /a+/\n", "A: /[^a]/\n", '%ignore " "\n', 'a: "x" -> b\n'])
def test_the_exporter_refuses_what_it_cannot_express(line):
    with pytest.raises(UnexpectedInput):
        source.read(line)


def test_generated_files_are_current():
    wanted = generate.generated()
    # Under another Lark the tables are built at the start, so the shipped ones need not match.
    if json.loads((ROOT / "grammar/tables/icm.json").read_text())["lark"] != lark.__version__:
        wanted = {path: text for path, text in wanted.items() if "/tables/" not in path}
    stale = [path for path in wanted if (ROOT / path).read_bytes() != wanted[path].encode()]
    extra = [p.name for p in generate.DIAGRAMS.iterdir() if f"docs/diagrams/{p.name}" not in wanted]
    assert stale + extra == [], "run python -m tools.generate"


def test_abnf_from_pypi_agrees_with_lark():
    class Rule(abnf.Rule):
        pass

    def parses(content):
        try:
            Rule("file").parse_all(content.decode("latin-1"))
        except abnf.ParseError:
            return False
        return True

    Rule.from_file(ROOT / "grammar" / "touchstone.abnf")
    assert disagreements([parses(content) for _, content in files()]) == []


@needs_node
@pytest.mark.parametrize("engine", ["apg-js", "ebnf"])
def test_javascript_engines_agree_with_lark(engine):
    assert disagreements(from_node()[engine]) == []


@needs_node
def test_the_port_reads_valid_files_and_rejects_what_the_grammar_rejects():
    answers = from_node()["answers"]
    assert [
        f for f, answer in zip(files(), answers, strict=True) if answer and not accepts(f[1])
    ] == []
    for case, answer in zip(judged_cases(), answers, strict=False):
        reply = Reply(int(answer is None), json.dumps(answer).encode(), "")
        assert Judge(1e-9)(case, reply).outcome == "right", case


@needs_node
def test_the_port_passes_the_whole_suite(run):
    result = run("conform", "--batch", "--", "node", PORT / "decode.js", "--batch")
    assert result.exit_code == 0, result.output


@needs_node
def test_the_port_names_each_error_that_the_grammar_lets_through():
    errors = [c for c in cases() if c["file"].startswith("invalid/") and c["grammar"] == "accept"]
    paths = "".join(f"{SUITE / case['file']}\n" for case in errors)
    lines = subprocess.check_output(["node", PORT / "decode.js", "--batch"], input=paths, text=True)
    assert [json.loads(line).get("code") for line in lines.splitlines()] == [
        c["code"] for c in errors
    ]


def test_the_manifest_has_the_verdicts_of_the_grammar():
    assert [c["grammar"] for c in cases()] == [
        grammar_verdict(c.content) for c in read_suite(SUITE)
    ]


@needs_node
def test_the_packed_package_passes_the_suite_from_an_empty_folder(run, tmp_path):
    def npm(*words):
        subprocess.run([shutil.which("npm"), *words], cwd=tmp_path, check=True, capture_output=True)

    npm("pack", PORT)
    (tmp_path / "package.json").write_text('{"type": "module"}')
    npm("install", "--offline", "--no-audit", next(tmp_path.glob("*.tgz")))
    installed = tmp_path / "node_modules" / "touchstone-reader"
    assert (installed / "index.d.ts").is_file()
    assert (
        run("conform", "--batch", "--", "node", installed / "decode.js", "--batch").exit_code == 0
    )
    (tmp_path / "use.js").write_text(
        'import { read } from "touchstone-reader"; const text = "# MHz RI\\n2 0.5 0\\n";'
        "for (const x of [text, new TextEncoder().encode(text)]) console.log(read(x).frequency[0]);"
    )
    assert subprocess.check_output(["node", tmp_path / "use.js"]).split() == [b"2000000"] * 2


@needs_node
def test_the_suite_catches_most_systematic_changes_of_the_port():
    *_, last = subprocess.check_output(
        ["node", PORT / "mutate.js", "2", "0.4"], text=True
    ).splitlines()
    caught, total = map(int, re.findall("[0-9]+", last))
    assert total > 100
    assert caught >= 0.9 * total
