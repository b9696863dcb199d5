"""table, convert --into, report, and what fits a terminal."""

import html
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import touchstone_lark as tl
from tests.support import SUITE, assert_near, loads, needs, random_matrix
from touchstone_lark.cli import terminal

TEXT = "# GHz S RI R 50\n1 0 0 0.1 0 0 0 0 0\n2.4 0 0 0.2 0 0 0 0.5 0\n3 0.1 0 0.3 0 0.1 0 0 0\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("LINES", raising=False)
    Path("in/deep").mkdir(parents=True)
    for name in ("in/a.s2p", "in/deep/a.s2p"):
        Path(name).write_text(TEXT)


@pytest.mark.parametrize("at", ["2.4GHz", "2.4G", "2400 mhz", "2.4e9", "2400M", "2.5GHz"])
def test_the_nearest_point(run, at):
    result = run("table", "in/a.s2p", "--at", at, "-e", "s21", "--format", "ri")
    assert result.stdout == "frequency_hz,S21_re,S21_im\n2400000000.0,0.2,0.0\n"
    assert ("is 2.4 GHz; nothing is interpolated" in result.stderr) == (at == "2.5GHz")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("table --at 2.4m", "such as 2.4GHz"),
        ("table -e S31", "from S11 to S22"),
        ("table -e Z21", "--parameter Z"),
        ("table -e Sdd11", "--mixed-mode"),
        ("table --ports 1,2", "--select 1,2"),
        ("quality --band 1.1G 1.2G", "the nearest are 1 GHz and 2.4 GHz"),
        ("plot a.png --band 1 2", "a bare number is in Hz"),
    ],
)
def test_mistakes_name_the_fix(run, words, message):
    command, *rest = words.split()
    result = run(command, "in/a.s2p", *rest)
    assert result.exit_code
    assert message in result.stderr


def test_a_mode_by_its_name(run):
    network = tl.Network([1e9], s := random_matrix(1, 4))
    tl.dump(network, "a.s4p")
    shown = run(
        "table", "a.s4p", "--mixed-mode", "C1,3 C2,4 D1,3 D2,4", "-e", "Sdd21", "--format", "ri"
    )
    _, real, imaginary = map(float, shown.stdout.split()[1].split(","))
    assert_near(real + 1j * imaginary, (s[0, 1, 0] - s[0, 1, 2] - s[0, 3, 0] + s[0, 3, 2]) / 2)


def test_columns_that_do_not_fit_follow_below(monkeypatch):
    monkeypatch.setenv("COLUMNS", "40")
    columns = [["f", "1 Hz"], *([letter * 15, "7"] for letter in "abc")]
    lines = [line.split() for line in terminal.number_table(columns)]
    assert lines == [
        ["f", "a" * 15, "b" * 15],
        ["1", "Hz", "7", "7"],
        [],
        ["f", "c" * 15],
        ["1", "Hz", "7"],
    ]


@pytest.mark.parametrize(
    "call", [["quality", SUITE / "valid"], ["info", SUITE / "valid/connector.ts"]]
)
def test_text_fits_the_terminal(run, monkeypatch, call):
    monkeypatch.setenv("COLUMNS", "60")
    assert 50 < max(map(len, run(*call).stdout.splitlines())) <= 60


@pytest.mark.parametrize("jobs", [1, 2])
def test_one_bad_file_does_not_stop_the_rest(run, jobs):
    Path("in/0.s2p").write_text("# RI\n1 2x 0\n")
    result = run("convert", "in", "--into", "out", "--select", 2, "-j", jobs)
    assert (result.exit_code, result.stdout) == (1, "2 of 3 files converted into out\n")
    assert "0.s2p:2:3: error[bad-number]" in result.stderr
    assert sorted(p.as_posix() for p in Path("out").rglob("*.*")) == ["out/a.s1p", "out/deep/a.s1p"]
    assert tl.load("out/deep/a.s1p").matrix.ravel().tolist() == [0, 0.5, 0]


def test_no_output_replaces_another_or_an_input(run):
    shutil.move("in/deep/a.s2p", "in/deep/A.S2P")
    twice = run("convert", "in/a.s2p", "in/deep/A.S2P", "--into", "out")
    assert (twice.exit_code, "would replace the output of" in twice.stderr) == (1, True)
    again = run("convert", "in", "--into", "in", "--format", "MA")
    assert again.stderr.count("would replace the input") == 2
    assert Path("in/a.s2p").read_text() == TEXT


@pytest.fixture
def page(run):
    Path("in/bad&amp;.s1p").write_text("# RI\n1 <script>document.title='x'</script> 1 2\n")
    Path("in/b.s1p").write_text("! Port[1] = <img src=x>\n# MA\n1 -0.5 0\n")
    shutil.copy(SUITE / "icm/valid/stub.icm", "in")
    assert run("report", "in", "-o", "r.html", "-j", 1).exit_code == 0
    return Path("r.html").resolve()


def test_the_report_has_all_files_and_only_text_from_them(page):
    text = page.read_text("utf-8")
    assert "3 of 5 files passed: 1 error, 1 deviation" in text
    assert ("<script" in text, "<img src=x" in text, "http" in text.replace("http-equiv", "")) == (
        False,
    ) * 3
    assert "Line 2:3: error[bad-number]" in text
    assert "bad&amp;.s1p" in html.unescape(text)
    assert text.count("data:image/png") == 3


@needs("chromium", shutil.which("chromium"))
def test_the_report_in_a_browser(page, tmp_path):
    browser = [
        "chromium",
        "--headless",
        "--no-sandbox",
        "--disable-background-networking",
        f"--user-data-dir={tmp_path / 'profile'}",
    ]
    dom = subprocess.check_output([*browser, "--dump-dom", page.as_uri()], text=True, timeout=120)
    assert "<title>Touchstone report</title>" in dom
    assert [len(re.findall(f"<{tag}[ >]", dom)) for tag in ("section", "img", "script")] == [
        5,
        3,
        0,
    ]


def test_a_report_replaces_no_data(run):
    assert run("report", "in", "-o", "in/a.s2p").exit_code == 2


@pytest.mark.parametrize(("waves", "ohms"), [("power", 30 + 20j), ("traveling", 30 - 20j)])
def test_waves_say_what_a_match_is(run, waves, ohms):
    text = "# RI\n1 0 0\n! Port Impedance 30 -20\n"
    result = run("convert", "-", "-", "--waves", waves, "--parameter", "Z", input=text)
    assert loads(result.stdout).matrix.item() == pytest.approx(ohms)


@pytest.mark.parametrize(
    ("first", "second", "status"), [("nan", "0.5", 1), ("0.5", "nan", 1), ("nan", "nan", 0)]
)
def test_a_hole_differs_from_a_number(run, tmp_path, first, second, status):
    for name, value in ("a.s1p", first), ("b.s1p", second):
        (tmp_path / name).write_text(f"# RI\n1 0.1 0\n2 {value} 0\n")
    assert run("diff", tmp_path / "a.s1p", tmp_path / "b.s1p").exit_code == status
