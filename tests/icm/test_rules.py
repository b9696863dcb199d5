"""Checking connector models, in the library and on the command line."""

import io
from collections import Counter
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.support import CORPUS, SUITE, assert_near, cases, quietly
from touchstone_lark import icm

FOLDER = SUITE / "icm"
CASES = cases(FOLDER)
SEVERITY = {"valid": "advice", "deviant": "deviation", "invalid": "error"}
PLAIN = (FOLDER / "valid" / "single-line.icm").read_text()
HEADER = FOLDER / "valid" / "header.icm"
DRAFT = CORPUS.parent / "drafts" / "connector-model-draft.txt"


def check(content):
    return icm.check(io.BytesIO(content.encode() if isinstance(content, str) else content))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_findings(case):
    found, code = tl.check(FOLDER / case["file"]), case.get("code")
    others = {d.code for d in found if d.severity != "advice" or not code} - {code}
    assert others == ({"line-too-long"} if code == "token-too-long" else set())
    if code:
        first = next(d for d in found if d.code == code)
        assert (first.line, first.severity) == (case["line"], SEVERITY[case["file"].split("/")[0]])


@pytest.mark.parametrize("code", icm.RULES)
def test_every_rule_is_explained_and_has_an_example_that_triggers_it(code):
    rule = icm.RULES[code]
    assert len(rule.explanation.split()) >= 5
    assert code in [d.code for d in icm.check(io.StringIO(rule.example), name="a.icm")]


def test_manifest_lists_every_file():
    assert {FOLDER / case["file"] for case in CASES} == set(FOLDER.glob("*/*"))


@pytest.mark.skipif(not DRAFT.is_file(), reason="the draft is not there")
def test_the_drafts_own_example():
    found = check("\n".join(DRAFT.read_text(encoding="utf-8").split("\n")[4838:5034]))
    assert Counter(d.code for d in found) == {
        "missing-keyword": 5,
        "listed-model-undefined": 2,
        "model-not-listed": 1,
        "undefined-section": 1,
        "keyword-not-in-column-1": 10,
        "non-ascii": 2,
        "text-after-end": 1,
        "missing-multiplier": 2,
        "sgr-form": 2,
        "missing-derivation": 1,
        "swath-order-assumed": 1,
    }
    assert "case-sensitive" in next(d.hint for d in found if d.code == "undefined-section")


@pytest.mark.parametrize(
    ("old", "new", "codes"),
    [
        ("[Begin_Cn_Section]", "[Begin_Cn_Sektion]", ["unknown-keyword"]),
        ("[End_Cn_Pin_Map]", "[End_Cn_Pin_Mop]", ["unknown-keyword"]),
        ("Trio Pins Grid SLM 2:1", "Trio", ["bad-argument"]),
        ("1.0 Body", "1.0 Body Body", ["bad-argument"]),
        ("1.0 Body", "Body 1.0", ["bad-argument"]),
        ("1.0 Body", "1.0 Body/\nCn_Section 2 Body", []),
        ("Cn_Section 1.0", "[Notes] a\nb\nCn_Section 1.0", []),
        ("2 P2 CLK", "two P2", ["stray-text"]),
        ("Distributed", "Spread", ["bad-argument"]),
        ("\n5nH", "\n5e999", ["bad-number"]),
        ("[Inductance", "[Row] 1\n[Inductance", ["misplaced-keyword"]),
        ("[End]\n", "", ["missing-keyword"]),
        (
            "[End_Cn_Section]\n[End_Cn_Model_Family]\n[End]\n",
            "",
            ["unclosed-block"] * 2 + ["missing-keyword"],
        ),
        (
            "Conductors] 3",
            f"Conductors] {10**18}",
            ["conductors-exceed-grid", "pin-count-mismatch", "matrix-size", "matrix-size"],
        ),
    ],
)
def test_one_slip_gives_no_cascade(old, new, codes):
    assert old in PLAIN
    assert [d.code for d in check(PLAIN.replace(old, new)) if d.severity != "advice"] == codes


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, end):
    saved = PLAIN.replace(" ", "\xa0").replace("\n", end).encode(encoding)
    found, plain = (quietly(icm.loads, text).network("Trio", [1e9]) for text in (saved, PLAIN))
    assert_near(found.matrix, plain.matrix, 0)
    with pytest.raises(tl.TouchstoneError, match=r"non-ascii|text-encoding"):
        icm.loads(saved, strict=True)


LINES = [(FOLDER / case["file"]).read_bytes().split(b"\n") for case in CASES]
WORDS = [
    b"",
    b"0",
    b"1",
    b"2",
    b"7",
    b"-1",
    b"1e308",
    b"NA",
    b"NC",
    b"/",
    b"|",
    b"x",
    b"\x1b",
    b"9" * 19,
]


@st.composite
def mutated(draw):
    lines = list(draw(st.sampled_from(LINES)))
    for _ in range(draw(st.integers(1, 3))):
        index = draw(st.integers(0, len(lines) - 1))
        words = lines[index].split() or [b""]
        words[draw(st.integers(0, len(words) - 1))] = draw(st.sampled_from(WORDS))
        foreign = draw(st.sampled_from(draw(st.sampled_from(LINES))))
        lines[index : index + 1] = draw(
            st.sampled_from([[b" ".join(words)], [], [foreign, lines[index]]])
        )
    return b"\n".join(lines)


@given(mutated() | st.binary())
def test_only_touchstone_error_escapes_and_load_agrees_with_check(data):
    found = check(data)
    assert all(f"{d.message}{d.hint}{d.excerpt}".isprintable() for d in found)
    if any(d.severity == "error" for d in found):
        with pytest.raises(tl.TouchstoneError):
            icm.loads(data)
        return
    family = quietly(icm.loads, data)
    assert family.diagnostics == found
    for pins in (None, 6):
        with suppress(tl.TouchstoneError):
            quietly(family.network, family.models[0], [0, 1e9], pins=pins)


def test_the_ast_is_nested():
    family = icm.parse(PLAIN).root.body[-2]
    model = family.first(icm.nodes.Block, "[Begin_Cn_Model]")
    assert (model.head.name, model.head.ratio, model.end.line) == ("Trio", "2:1", 21)
    assert model.first(icm.nodes.Path).steps == (icm.nodes.Step(20, 12, 1.0, "Body"),)


def test_check_info_and_explain_take_connector_models(run):
    assert [run("check", FOLDER / name).exit_code for name in SEVERITY] == [0, 1, 1]
    assert "6 to 200, in steps of 2" in run("info", HEADER).stdout
    assert "1*Pad stub(0.5*Body 1*Pad) 2*Body" in run("info", FOLDER / "valid" / "stub.icm").stdout
    assert "Cn_Stub" in run("explain", "parallel-stubs").stdout
    assert "connector model" in run("decode", HEADER).stderr


def test_convert(run, tmp_path):
    sweep, out = ["--sweep", 0, 2e9, 3], tmp_path / "a.ts"
    options = ["--pins", 12, "--reference", 42, "--format", "MA", "--sparse", "--tolerance", 1e-4]
    assert run("convert", HEADER, out, *sweep, *options).exit_code == 0
    found, exact = (
        tl.load(out, strict=True),
        icm.load(HEADER).network("Header", [0, 1e9, 2e9], 42, 12),
    )
    assert_near(found.matrix, exact.matrix, 1e-4)
    assert (found.port_names, found.reference[0]) == (exact.port_names, 42)
    for arguments, status in (
        ([HEADER, "-", "--pins", 6], 2),
        ([HEADER, "-", "--pins", 6, "--sweep", 2, 1, 3], 2),
        ([HEADER, "-", *sweep, "--model", "Other"], 2),
        ([HEADER, "-", *sweep], 1),
        ([out, "-", *sweep], 2),
    ):
        assert run("convert", *arguments).exit_code == status


@pytest.mark.parametrize(
    ("old", "new", "code", "words"),
    [
        (
            "1.0 Body",
            "0.5 Body\n[Notes] More\nCn Section 0.5 Body",
            "path-in-text",
            "Cn_Section or",
        ),
        ("1.0 Body", "0.5 Body\n[Notes] More\n0.5 Body", "path-in-text", "Cn_Section or"),
        ("1.0 Body", "0.5 Body\n[Copyright] Me\nCn_Stubb 0.5 Bdy", "path-in-text", "Cn_Section or"),
        ("1.0 Body", "0.5 Body\n0.5 Body", "stray-text", "end the line above with /"),
        ("December", "Dec.", "date-month-not-spelled", "spell out"),
        ("P2", "Power", "reserved-word-as-name", "reserved word"),
        ("Section] Body", "Section] 0 Body", "multiplier-not-positive", "is 0"),
        ("Section] Body", "Section] 1 Body 2 Tail", "bad-argument", "one name"),
        ("1 20m", "P9 20m", "sparse-index", "'P9' is not the name"),
        ("3 30m", "P1 30m", "sparse-index", "not one of 3 to 3"),
        ("P1 P2 P3\n", "NC P2 P3 P4\n", "phy-pin-mismatch", "not in the pin map"),
        (
            "[End_Cn_Section]",
            "[Conductance Matrix] Diagonal_matrix\n1\n[End_Cn_Section]",
            "unknown-keyword",
            "no conductance matrix",
        ),
        ("[Row] 3\n3.1n\n", "", "row-sequence", "[Row] 3 is missing"),
        ("[Row] 3\n3 30m\n", "", "matrix-size", "no [Row] 3"),
        ("Map] Pins", "Map] Pins\nIndex Pin Signal", "stray-text", "column heading"),
        ("[PhyRow]", "[Row]", "misplaced-keyword", "[PhyRow]"),
        ("Trio Pins Grid", "Trio", "bad-argument", "NA NA"),
    ],
)
def test_the_message_names_the_cause(old, new, code, words):
    found = check((FOLDER / "valid" / "multi-line.icm").read_text().replace(old, new))
    (only,) = [d for d in found if d.code != "phy-shape"]
    assert only.code == code
    assert words in f"{only.message} {only.hint}"


@pytest.mark.parametrize(
    ("written", "image"), [("100 ps", None), ("0.1 n", None), ("100 psec a.jpg", "a.jpg")]
)
def test_a_slew_time_may_stand_apart_from_its_unit(written, image):
    family = quietly(icm.loads, PLAIN.replace("100ps", written))
    (entry,) = next(s for _, s in family.document.root.walk() if "List" in s.keyword).head.entries
    assert (entry.slew_time, entry.image) == (1e-10, image)
    assert [d.code for d in family.diagnostics] == ["slew-time-spacing"]


def test_the_limit_on_errors_holds():
    text = "[IBIS_Cn_Model_Ver] 0.955\n[Begin_Cn_Model_Family] a\n" + "x y\n" * 50
    last = icm.check(io.StringIO(text), limits=tl.Limits(errors=5))[-1]
    assert (last.line, "errors=" in last.hint) == (8, True)
