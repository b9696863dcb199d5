"""Each file has one parse, in the grammar and in its exports, which spell out each character."""

import re
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lark import Lark, UnexpectedInput

import touchstone_lark as tl
from tests.grammar.test_grammar import EXAMPLES, TEXT, accepts
from tests.support import check, loads
from tools import recognizers, source
from touchstone_lark.strategies import valid_files

HEAD = "[Version] 2.0\n#\n[Number of Ports] 1\n[Number of Frequencies] 1\n[Begin Information]\n"
TAIL = "[Network Data]\n1 0.5 0\n[End]"
END = "[End Information]"
ENDINGS = ["", " ", "\t ", "!", " ! a "]
_ESCAPES = {9: r"\t", 10: r"\n", 13: r"\r"}


def by_character(grammar):
    """With each terminal as a rule, as in the exports."""

    def leaf(node):
        def member(code):
            return chr(code) if chr(code).isalnum() else re.escape(chr(code)).replace("/", r"\/")

        sets = (
            "".join(_ESCAPES.get(code) or member(code) for code in sorted(s))
            for s in recognizers._sets(node)
        )
        return [[f"/[{members}]/" for members in sets]]

    rules = recognizers._export(source.read(grammar), "//", "{}: {}", leaf, "|")
    return Lark(rules, start="file", ambiguity="explicit")


PARSERS = {"grammar": Lark(TEXT, ambiguity="explicit"), "exports": by_character(TEXT)}


def is_ambiguous(parser, text):
    return any(parser.parse(text).find_data("_ambig"))


@pytest.mark.parametrize("name", PARSERS)
@settings(max_examples=EXAMPLES // 10)
@given(
    valid_files(max_ports=2, max_frequencies=2).filter(lambda s: len(s.text) < 600),
    st.sampled_from(ENDINGS),
)
def test_a_generated_file_has_one_parse(name, sample, ending):
    text = sample.text.replace("\r\n", "\n").replace("\n", f"{ending}\r\n") + ending
    assert not is_ambiguous(PARSERS[name], text)


@pytest.mark.parametrize(("name", "ending"), list(product(PARSERS, ENDINGS)))
def test_spaces_at_the_ends_of_lines_have_one_parse(name, ending):
    for text in (
        "\n# RI\n#\n\n1 0.5 0",
        f"{HEAD}[A]\n b\n{END}\n[Begin Information]\n{END}\n{TAIL}",
    ):
        assert not is_ambiguous(PARSERS[name], (text + "\n").replace("\n", f"{ending}\n")[:-1])


def test_the_test_sees_an_ambiguity():
    loose = TEXT.replace("_EOL.5: COMMENT?", "_EOL.5: _BLANKS? COMMENT?")
    assert is_ambiguous(Lark(loose, ambiguity="explicit"), "#\n1 0.5 0 \n")
    assert is_ambiguous(
        by_character(TEXT.replace(r"/[\r\n]/", r'"\r\n" | /[\r\n]/')), "#\r\n1 0.5 0"
    )


LINES = [
    END,
    END.upper(),
    f" {END}",
    "[End_Information]",
    f"{END} x",
    f"{END} ! x",
    "[End Info",
    "[End Information",
    "[End Informations]",
    "[A] 1,2",
    "[",
    "text",
    "",
    "# x",
    "1 2 3",
]


@given(st.lists(st.sampled_from(LINES), max_size=4))
def test_the_grammar_and_the_reader_agree_on_where_information_ends(lines):
    text = HEAD + "".join(f"{line}\n" for line in ["[Text]", *lines]) + TAIL
    is_clean = not any(found.severity != "advice" for found in check(text))
    assert accepts(text.encode()) == is_clean
    try:
        PARSERS["grammar"].parse(text)
    except UnexpectedInput:
        assert not is_clean
    else:
        assert is_clean
        network = loads(text)
        assert not network.doubts
        assert len(loads(tl.dumps(network), strict=True).information) == len(network.information)


@pytest.mark.parametrize(
    ("lines", "codes", "text"),
    [
        (f" {END}\n{END}", [], (END,)),
        (f"[End_Information]\n{END}", [], ("[End_Information]",)),
        (f"{END} x\n{END}", ["information-content"], (f"{END} x",)),
        (f" {END}", ["keyword-indented"], ()),
        (
            f"[End_Information]\n[Begin Information]\n{END}",
            ["keyword-spelling", "keyword-repeated"],
            (),
        ),
    ],
)
def test_a_lookalike_ends_the_block_only_if_nothing_else_does(lines, codes, text):
    network = loads(f"{HEAD}{lines}\n{TAIL}")
    assert ([found.code for found in network.diagnostics], network.information) == (codes, text)
