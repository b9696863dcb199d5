"""Group delay and noise as tables, and a lot of files in one table, picture or report."""

import csv
import io
import re
import sys
from types import SimpleNamespace

import matplotlib
import numpy as np
import pytest

import touchstone_lark as tl
from tests.support import assert_close, loads
from touchstone_lark.views import plotting

PART = "! Parameters = {{lot={}}}\n# GHz DB\n1 -20 0 {} 10 -30 0 -20 0\n2 -21 0 {} 20 -31 0 -21 0\n"


def line(delay, step):
    frequency = 1e9 + step * np.arange(9)
    return tl.Network(frequency, np.exp(-2j * np.pi * frequency * delay)[:, None, None])


def test_the_delay_of_a_line():
    assert_close(line(2e-9, 1e8).table("delay")["S11_delay_s"], [2e-9] * 9)


@pytest.mark.parametrize("degrees", [100, 200, 330])
def test_steps_that_cannot_be_unwrapped(degrees):
    with pytest.warns(tl.TouchstoneWarning, match="too far apart to unwrap the phase of S11"):
        line(degrees / 360 / 1e8, 1e8).table("delay")


def test_the_noise_table(run):
    text = "# GHz RI R 50\n3 0 0 1 0 0 0 0 0\n1 0.7 0.64 69 0.38\n2 0.9 0.46 -33 0.4\n"
    assert_close(
        np.array(list(loads(text).table("noise").values()))[:, 1], [2e9, 0.9, 0.46, -33, 20]
    )
    shown = run("table", "-", "--format", "noise", "--at", "2G", input=text).stdout
    assert shown.splitlines()[1].startswith("2000000000.0,0.9,")


@pytest.fixture
def lot(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {
        "a.s2p": PART.format("A", -0.5, -0.7),
        "b.s2p": PART.format("@SUM(1)", -0.5, -1.5),
        "c.s2p": PART.format("C", -0.5, "x"),
        "d.s2p": PART.format("D", -0.5, -0.5).replace("\n2 ", "\n1.5 "),
        "e.s2p": PART.format("E", -0.5, "nan"),
        "=f.s2p": "! Data is not renormalized\n" + PART.format("F", 20, 19),
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)


def rows_of(result):
    return {row["path"]: row for row in csv.DictReader(io.StringIO(result.stdout))}


def test_a_row_for_each_file(run, lot):
    result = run("table", ".", "-e", "S21", "--band", "1G", "2G", "--at-least=-1", "--at-most=0")
    rows = rows_of(result)
    assert [row["result"] for row in rows.values()] == [
        "fail",
        "pass",
        "fail",
        "error",
        "error",
        "fail",
    ]
    assert (result.exit_code, result.stderr) == (1, "5 of 6 files failed\n")
    assert [float(rows["a.s2p"][f"S21_db_{end}"]) for end in ("min", "max")] == pytest.approx(
        [-0.7, -0.5]
    )
    assert (rows["a.s2p"]["lot"], rows["b.s2p"]["lot"]) == ("A", "'@SUM(1)")
    assert "bad-number" in rows["c.s2p"]["remarks"]
    assert "does not reach 2 GHz" in rows["d.s2p"]["remarks"]
    assert "port-impedance-missing" in rows["'=f.s2p"]["remarks"]


def test_the_value_at_a_frequency(run, lot):
    result = run("table", "a.s2p", "b.s2p", "-e", "S21", "--at", "1.9GHz")
    row = rows_of(result)["b.s2p"]
    assert (result.exit_code, row["frequency_hz"], float(row["S21_db"])) == (
        0,
        "2000000000.0",
        pytest.approx(-1.5),
    )
    assert run("table", "a.s2p", "-e", "S21", "--at", "2G", "--at-least=-1").exit_code == 0


def test_a_filler_passes_no_limit(run):
    text = "# RI\n1 .1 0 .5 0 0 0 0 0\n2 .2 0 .4 0 0 0 0 0\n"
    results = [run("table", "-", "-e", name, "--at-most=0", input=text) for name in ("S21", "S22")]
    assert [result.exit_code for result in results] == [0, 1]


def test_a_crowd_has_one_entry_for_each_element():
    networks = [(f"{n}.s2p", loads(PART.format("A", -n, -n))) for n in range(30)]
    svg = plotting.picture(networks, "db", None, "svg", None).decode()
    assert re.findall(r"<!-- (S.*) -->", svg) == ["S11 (30 files)", "S21 (30 files)"]


def test_a_bad_file_in_a_folder_does_not_stop_the_picture(run, lot, tmp_path):
    result = run("plot", ".", "lot.png")
    assert (result.exit_code, (tmp_path / "lot.png").exists()) == (1, True)
    assert "error: c.s2p: line 4" in result.stderr


def test_the_report_counts_as_check_does_and_starts_with_failures(run, lot):
    page = run("report", ".", "-o", "-", "-j", 1).stdout
    assert run("check", ".").stdout.splitlines()[-1] in page
    assert re.findall('<a href="#file-[0-9]">(.*?)<', page)[:3] == ["c.s2p", "e.s2p", "=f.s2p"]
    (amplifier,) = (
        row for row in page.splitlines() if row.startswith("<tr><td><a") and "=f" in row
    )
    assert ("active" in amplifier, "poor" in amplifier) == (True, False)
    assert "<td>1 GHz to 2 GHz</td><td>50 ohms</td>" in amplifier


def test_a_notebook_shows_a_plot_once(monkeypatch):
    figure = line(1e-9, 1e8).plot()
    assert not hasattr(figure, "_ipython_display_")
    monkeypatch.setattr(
        matplotlib, "get_backend", lambda: "module://matplotlib_inline.backend_inline"
    )
    shown = []
    monkeypatch.setitem(sys.modules, "IPython.display", SimpleNamespace(display=shown.append))
    figure._ipython_display_()
    assert (shown, matplotlib.pyplot.fignum_exists(figure.number)) == ([figure], False)
    assert not hasattr(figure, "_ipython_display_")
