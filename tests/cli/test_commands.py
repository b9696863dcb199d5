"""The commands that read, convert and show files."""

import json
import os
import re
import shutil
import subprocess
import sys

import jsonschema
import pytest

import touchstone_lark as tl
from tests.support import SUITE, cases, example

VALID, DEVIANT, INVALID = SUITE / "valid", SUITE / "deviant", SUITE / "invalid"


def test_check_prints_like_a_compiler(run):
    result = run("check", "-", input="# GHz MAG\n1 0.5 0\n")
    assert result.exit_code == 1
    assert result.stdout.splitlines()[:3] == [
        "-:1:7: error[option-unknown]: 'MAG' is not an option",
        "  1 | # GHz MAG",
        "    |       ^^^",
    ]
    assert "= hint: the words are" in result.stdout
    assert result.stdout.endswith("0 of 1 file passed: 1 error, 0 deviations, 0 advice\n")


def test_the_one_line_and_json_forms(run):
    file = DEVIANT / "end-missing.ts"
    line = f"{file}:8:1: deviation[end-missing]: the file stops without [End]\n"
    assert run("check", "--format", "line", file).stdout == line
    report = json.loads(run("check", "--format", "json", file).stdout)
    (found,) = report["files"][0]["diagnostics"]
    assert (report["format_version"], report["files"][0]["passed"]) == (1, False)
    assert list(found) == [
        "code",
        "severity",
        "line",
        "column",
        "message",
        "hint",
        "count",
        "end_line",
        "end_column",
    ]


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["check", VALID], 0),
        (["check", VALID, "--deny", "sparse-draft"], 1),
        (["check", DEVIANT], 1),
        (["check", DEVIANT, "--lenient"], 0),
        (["check", DEVIANT, "--lenient", "--deny", "end-missing"], 1),
        (["check", DEVIANT / "end-missing.ts", "--ignore", "non-ascii,end-missing"], 0),
        (["check", INVALID, "--lenient"], 1),
        (["check", INVALID / "too-many-ports.ts", "--limit", "ports=1e6"], 0),
        (["check", INVALID / "option-line-missing.s1p", "--options", "RI"], 0),
        (["check", INVALID / "port-count-mismatch.s2p", "--ports", "1"], 0),
        (["check", VALID, "--options", "MAG"], 2),
        (["check", VALID, "--limit", "size=1"], 2),
        (["check", VALID, "--ignore", "end-mising"], 2),
        (["check", VALID, "absent.s2p"], 2),
        (["check", SUITE / "expected"], 2),
        (["explain", "no-such-rule"], 2),
        (["decode", DEVIANT / "end-missing.ts"], 0),
        (["decode", DEVIANT / "end-missing.ts", "--strict"], 1),
        (["decode", INVALID / "no-data.s1p"], 1),
        (["info", VALID], 2),
        (["convert", VALID / "one-port.s1p", "absent/a.s1p"], 2),
        (["convert", VALID / "one-port.s1p", "-", "--tolerance", "1"], 2),
        (["convert", VALID / "one-port.s1p", "-", "--reference", "x"], 2),
        (["convert", VALID / "one-port.s1p", "-", "--parameter", "H"], 1),
        (["diff", VALID / "one-port.s1p", VALID / "one-port.s1p", "--tolerance", "nan"], 2),
        (["plot", VALID / "one-port.s1p", "a.gif"], 2),
        (["plot", VALID / "one-port.s1p", "-", "-e", "2,1"], 1),
        (["nonsense"], 2),
    ],
)
def test_exit_status(run, arguments, status):
    assert run(*arguments).exit_code == status


def test_jobs_do_not_change_the_output(run):
    assert run("check", INVALID, "-j", 2).output == run("check", INVALID, "-j", 1).output


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.parametrize("no_color", ["", "1"])
def test_colour_and_progress_appear_on_a_terminal_only(run, no_color):
    reader, terminal = os.openpty()
    files = [INVALID / "no-data.s1p"] * 2
    command = [sys.executable, "-m", "touchstone_lark", "check", *files]
    environment = os.environ | {"NO_COLOR": no_color, "TERM": "xterm"}
    subprocess.run(command, stdout=terminal, stderr=terminal, env=environment)
    shown = os.read(reader, 1 << 16).decode(errors="replace")
    os.close(reader), os.close(terminal)
    assert "Checking" in shown
    assert ("\x1b[31m" in shown) == (not no_color)
    assert not re.search("\x1b|Checking", run("check", *files).output)


def test_control_characters_never_reach_the_terminal(run, tmp_path):
    path = tmp_path / "a.ts"
    text = example("sparse-upper.ts").replace("self:", "\x1b[2J\x9b\x7f:")
    path.write_bytes(("! Port 1: \x1b]0;\n! Port 2: \u202eb\n! Port 3: c\n" + text).encode())
    for command in (["check"], ["check", "--format=json"], ["info"], ["decode"]):
        assert run(*command, path).output.replace("\n", "").isprintable()
    assert run("convert", path, "-", "--sparse").output.replace("\n", "").isprintable()


def test_explain(run):
    assert "[Reference] 25\n" in run("explain", "reference-count").stdout
    assert set(tl.RULES) <= set(run("explain").stdout.split())
    assert "did you mean end-missing?" in run("explain", "end-mising").stderr


def test_decode_follows_the_schema(run):
    schema = json.loads((SUITE / "answer.schema.json").read_text())
    validator = jsonschema.Draft202012Validator(schema)
    for case in (
        case for case in cases() if "expected" in case and "connector" not in case["file"]
    ):
        validator.validate(json.loads(run("decode", SUITE / case["file"]).stdout))
        validator.validate(json.loads((SUITE / case["expected"]).read_text()))
    assert not validator.is_valid(
        {"parameter": "S", "frequency": [1], "reference": [50], "matrix": [1]}
    )
    assert json.loads(run("decode", DEVIANT / "value-not-finite.s1p").stdout)["matrix"][1] == [
        [["nan"] * 2]
    ]


def test_info_draws_the_mapping(run):
    shown = run("info", VALID / "sparse-xx.ts").stdout
    assert "     1  a . a c\n     2  c a . .\n     3  b . a .\n     4  c . c a\n" in shown
    assert "3 labels, 10 index-pairs" in shown


def test_info_reports_passivity_and_reciprocity(run):
    shown = run(
        "info", "-", input="# RI\n1 0 0 .5 0 .5 0 0 0\n2 0 0 2 0 .5 0 0 0\n3 nan 0 0 0 0 0 0 0"
    ).stdout
    assert "largest singular value of S 2 at 2 GHz, 100% above 1, most in S21" in shown
    assert "S12 and S21 differ by 1.5 at 2 GHz" in shown
    assert "S 0.333333 at 1 GHz\n" in run("info", "-", input="# Z RI\n1 2 0").stdout


def test_info_on_a_sparse_file_needs_no_dense_matrix(run):
    text = (
        example("sparse-decibels.ts")
        .replace("Ports] 2", "Ports] 9000")
        .replace("(2,1)", "(8000,7)")
    )
    shown = run("info", "-", "--limit", "dense_bytes=1000", input=text).stdout
    assert "S 10 at 1 GHz" in shown
    assert "S7,8000 and S8000,7 differ by 10 at" in shown
    assert "block of 188 by 188" in shown


UNREPAIRABLE = {"resistance-complex", "frequency-negative", "frequency-order", "value-not-finite"}


@pytest.mark.parametrize("case", [c for c in cases() if "expected" in c], ids=lambda c: c["file"])
def test_convert_repairs_in_place_or_leaves_the_file(run, tmp_path, case):
    source, path = SUITE / case["file"], tmp_path / "a.ts"
    shutil.copy(source, path)
    if case.get("code") in UNREPAIRABLE or "differing-options-in-data" in case["file"]:
        assert run("convert", path, path).exit_code == 1
        assert path.read_bytes() == source.read_bytes()
    else:
        statuses = [
            run(*call).exit_code
            for call in (["convert", path, path], ["check", path], ["diff", source, path])
        ]
        # Noise that starts above the data cannot be written in a way that conforms.
        assert statuses == [0, case.get("code") in ("noise-unmarked", "noise-starts-above"), 0]


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("decibels.s1p", [], "# Hz S DB R 50\n1000000.0 -20.0 0.0\n"),
        ("upper.ts", [], "[Matrix Format] Upper"),
        ("upper.ts", ["--version", "1.0"], "\n# GHz S RI R 50\n1.0"),
        ("sparse-decibels.ts", [], "# GHz S MA R 50"),
        ("sparse-decibels.ts", ["--sparse"], "gain: (2,1)\n[Network Data]\n1.0 20.0 0.0"),
        ("connector.ts", ["--sparse", "--drop", "*-2"], "Labels] 8"),
        ("lower.ts", ["--sparse", "--tolerance", "1"], "Labels] 1"),
        (
            "one-port.s1p",
            ["--parameter", "z", "--version", "2.0", "--digits", "3"],
            "1.0 110.0 -80.0",
        ),
        ("two-port.s2p", ["--reference", "50,75"], "[Reference] 50 75"),
        ("two-port.s2p", ["--mixed-mode", "D1,2 C1,2"], "[Mixed-Mode Order] D1,2 C1,2"),
        ("mixed-mode.ts", ["--single-ended", "--version", "1.0"], "R 50\n1.0 0.11 -0.1"),
        ("impedance.s1p", ["--not-normalized", "--version", "2.0"], "1.0 2.0 -0.5"),
    ],
)
def test_convert_options(run, name, options, expected):
    assert expected in run("convert", VALID / name, "-", *options).stdout


def test_convert_reports_the_largest_error(run):
    result = run(
        "convert", "-", "-", "--sparse", "--tolerance", ".1", input="# RI\n1 1 0 .02 0 .03 0 1 0"
    )
    assert result.stderr == "sparse mapping: 1 label, 2 index-pairs; largest error 0.03\n"


@pytest.mark.parametrize(
    ("name", "old", "new", "said"),
    [
        ("two-port.s2p", "1.9", "1.95", "S(2,1) at 2 GHz is off by 0.05"),
        ("two-port.s2p", "1.9", "nan", "S(2,1) at 2 GHz is off by inf"),
        ("two-port.s2p", "R 50", "R 75", "converted to the first one's reference"),
        ("two-port.s2p", "GHz", "MHz", "frequency 1 differs"),
        ("one-port.s1p", "2 0.4 -0.3\n", "", "numbers of frequencies differ"),
        ("admittance.s1p", "1 1 0.5", "1 1.1 0.5", "0.0894 of the largest element"),
        ("noise.s2p", "0.9 0.4", "0.95 0.4", "minimum figure at 2 GHz is off by 0.05"),
        ("noise-at-last-frequency.s2p", "2 0.9 0.4 180 0.3", "", "only the first file has noise"),
        ("mixed-mode.ts", "D3,2", "D2,3", "modes"),
    ],
)
def test_diff_names_the_difference(run, name, old, new, said):
    result = run("diff", VALID / name, "-", input=example(name).replace(old, new))
    assert (result.exit_code, said in result.stdout) == (1, True)


def test_diff_goes_by_value(run):
    source = VALID / "noise.s2p"
    other = run(
        "convert", source, "-", "--parameter=Z", "--format=DB", "--unit=kHz", "--digits=7"
    ).stdout
    assert run("diff", source, "-", "--tolerance", "1e-4", input=other).exit_code == 0
    assert run("diff", source, "-", input=other).exit_code == 1
    assert "port counts differ" in run("diff", source, VALID / "one-port.s1p").stdout


@pytest.mark.parametrize(
    ("kind", "drawn"), [("db", "Phase"), ("smith", "+0.5j"), ("mapping", "x$:")]
)
def test_plot(run, tmp_path, kind, drawn):
    text = example("connector.ts").replace("\nRo:", "\n$\\x$:")
    for name in ("a.png", "a.svg"):
        assert run("plot", "-", tmp_path / name, "--kind", kind, input=text).exit_code == 0
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert drawn in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_a_missing_extra_is_named(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    result = run("plot", VALID / "one-port.s1p", "-")
    assert (result.exit_code, '".[plot]"' in result.stderr) == (2, True)


def test_the_library_imports_no_command_line_package():
    code = "import sys, touchstone_lark as t; t.dumps(t.loads('#\\n1 1 1')); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert not {"click", "rich", "hypothesis", "scipy", "matplotlib", "skrf"} & set(
        modules.stdout.split()
    )


def test_a_connector_model_is_never_overwritten_with_its_network(run, tmp_path):
    model = tmp_path / "stub.icm"
    model.write_bytes(text := (SUITE / "icm" / "valid" / "stub.icm").read_bytes())
    result = run("convert", model, model, "--sweep", 0, 1e9, 2)
    assert (result.exit_code, ".s4p" in result.stderr, model.read_bytes()) == (1, True, text)


@pytest.mark.parametrize(("name", "noted"), [("a.ts", True), ("a.s2p", False)])
def test_version_1_under_a_ts_name_gets_a_note(run, tmp_path, name, noted):
    result = run("convert", SUITE / "valid" / "two-port.s2p", tmp_path / name)
    assert (result.exit_code, "--version portable" in result.stderr) == (0, noted)
