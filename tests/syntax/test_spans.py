"""Each span holds exactly the text of its node."""

import dataclasses
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.generators import SMALL, mutated
from tests.support import SUITE, check
from touchstone_lark import icm
from touchstone_lark.diagnostics import rendering
from touchstone_lark.strategies import invalid_files, valid_files
from touchstone_lark.syntax import nodes

DEVIATIONS = [code for code, rule in tl.RULES.items() if rule.severity == "deviation"]
CELLS = ("spreadsheet-separators", "decimal-comma")
PLAIN = [code for code in DEVIATIONS if code not in (*CELLS, "non-ascii", "text-encoding")]


def text_at(text, place):
    lines = re.split(r"\r\n|\r|\n", text)[place.line - 1 : place.end_line]
    lines[-1] = lines[-1][: place.end_column - 1]
    return "\n".join(lines)[place.column - 1 :]


def words_in(text):
    return re.sub("!.*", "", text).split()


def below(node):
    yield node
    for field in dataclasses.fields(node):
        value = getattr(node, field.name)
        for child in value if isinstance(value, tuple) else [value]:
            if isinstance(child, nodes.Node):
                yield from below(child)


def assert_holds(node, text):
    assert text == text.strip()
    match node:
        case nodes.Comment():
            assert (text[0], text[1:].strip()) == ("!", node.text)
        case nodes.Option():
            assert text.upper() == node.value.upper()
        case nodes.Resistance():
            assert text[0] in "Rr"
            assert all(word in text for word in node.words)
            assert len(node.words) == len(node.values)
        case nodes.DataLines():
            assert len(words_in(text)) == len(node.values)
        case nodes.SparseLabel():
            assert text.removesuffix(":").strip() == node.text
        case nodes.IndexPair():
            assert tuple(map(int, text[1:-1].split(","))) == node.element
        case nodes.Descriptor():
            assert tuple(map(int, re.findall("[0-9]+", text))) == node.ports
        case nodes.Unreadable():
            assert text == node.word or not node.word
        case _:
            (again,) = tl.parse(text + "\n[Network Data]").statements[:-1]
            assert type(again) is type(node)
            assert again.span[2] - 1 == node.end_line - node.line
            assert len(list(below(again))) == len(list(below(node)))
            for name in ("value", "values", "text"):
                assert getattr(again, name, None) == getattr(node, name, None)


@given(
    st.one_of(
        valid_files(max_ports=5, max_frequencies=3),
        invalid_files(PLAIN, max_ports=5, max_frequencies=3),
    ).filter(lambda s: len(s.text) < SMALL)
)
def test_each_node_holds_its_text_and_all_of_them_hold_the_file(sample):
    document = tl.parse(sample.text)
    for node in (*document.comments, *(n for s in document.statements for n in below(s))):
        assert_holds(node, text_at(sample.text, node))
    if not any(isinstance(node, nodes.Unreadable) for node in document.statements):
        held = [
            word for node in document.statements for word in words_in(text_at(sample.text, node))
        ]
        assert held == words_in(sample.text.replace("\r", "\n"))


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16", "utf-8-sig"])
def test_columns_count_characters(encoding):
    text = "!\xa0 25 \xb0C \n#\xa0RI\n 1 0.5 0 !  \xb5m\t\n!\n"
    document = tl.parse(text.encode(encoding))
    spans = [text_at(text, node) for node in (*document.statements, *document.comments)]
    assert spans == ["#\xa0RI", "1 0.5 0", "!\xa0 25 \xb0C", "!  \xb5m", "!"]


def test_a_spreadsheet_moves_no_span():
    text = '"[Version] 2.0",,\n"# RI",,\n"1","0.5","0"\n'
    spans = [text_at(text, node) for node in tl.parse(text).statements]
    assert spans == ["[Version] 2.0", "# RI", '1","0.5","0']


def test_reference_ends_where_the_data_starts():
    text = "[Version] 2.0\n[Number of Ports] 1\n[Reference]\n 75 ! a\n\n  1 0.5 0\n2 0.5 0 \n"
    *_, reference, data = (text_at(text, node) for node in tl.parse(text).statements)
    assert (reference, data) == ("[Reference]\n 75", "1 0.5 0\n2 0.5 0")


def test_a_run_of_many_pieces_ends_with_its_last_number():
    text = "# RI\n" + "".join(f" {n} 0.5 0 ! point\n" for n in range(100_000)) + "! done\n"
    assert tl.parse(text).statements[-1].span == (2, 2, 100_001, 13)


@pytest.mark.parametrize("path", sorted((SUITE / "icm").rglob("*.icm")), ids=lambda path: path.name)
def test_connector_nodes_are_whole_words_inside_their_blocks(path):
    text = path.read_bytes().decode("latin-1")
    for block in icm.parse(text).root.body:
        for node in below(block):
            assert block.span.start <= node.span.start <= node.span.end <= block.span.end
            held = text_at(text, node)
            assert held == held.strip() or isinstance(node.head, icm.nodes.Unreadable)
            assert held or getattr(node, "word", None) == ""
            after = text_at(text, node.span.end._replace(end_column=node.end_column + 1))
            assert after in ("", " ", "\t", "|") or hasattr(node, "word") or "Char" in text


@pytest.mark.parametrize(
    ("text", "code", "held"),
    [
        ("# RI\n1 0.4O 0\n", "bad-number", "0.4O"),
        ("# RI R 50 Ohms ! a\n1 1 0\n", "resistance-unit", "R 50 Ohms"),
        ("# RI\n2 1 0\n  1.0 1 0\n", "frequency-order", "1.0"),
        ("# RI\n1 1 0\n 2 1 ! a\n3 1 0\n", "point-size", "2 1"),
        ("Lot 7\n# RI\n1 1 0\n", "title-line", "Lot 7"),
        ("! 25 \xb0C\n# RI\n1 1 0\n", "non-ascii", "\xb0"),
        ("# RI\n1;0,5;0\n", "decimal-comma", "0,5"),
        (
            "[Version] 2.0\n[Number of Ports] 1\n[Reference] 1\n2\n[Network Data]\n",
            "reference-count",
            "[Reference] 1\n2",
        ),
    ],
)
def test_a_finding_holds_what_it_is_about(text, code, held):
    (found,) = (d for d in check(text, name="a.s1p") if d.code == code)
    assert text_at(text, found) == held
    assert rendering.full("a", found).splitlines()[2].count("^") == len(held.splitlines()[0])
    assert rendering.as_json(found)["end_column"] == found.end_column


@given(mutated())
def test_no_finding_ends_before_it_starts(content):
    for found in check(content):
        assert (found.end_line, found.end_column) >= (found.line, found.column)
