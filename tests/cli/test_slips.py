"""Calls that would destroy a measurement, or mislead."""

import pytest

from tests.support import SUITE

TEXT = "# GHz S RI R 50\n1 0.1 0 0.8 0 0.7 0 0.2 0\n2 0.2 0 0.7 0 0.6 0 0.3 0\n"


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "a.s2p").write_text(TEXT)
    return path


def test_a_file_that_loses_points_to_itself_is_kept_and_no_copy_is_replaced(run, file, tmp_path):
    assert "a.s2p.orig" in run("convert", file, file, "--band", 0, 1e9).stderr
    file.write_text(TEXT + "! second\n")
    run("convert", file, file, "--band", 0, 1e9)
    assert (tmp_path / "a.s2p.orig").read_text() == TEXT
    assert (tmp_path / "a.s2p.orig.2").read_text() == TEXT + "! second\n"


def test_no_copy_is_made_where_nothing_is_lost(run, file, tmp_path):
    assert run("convert", file, file, "--format", "DB").exit_code == 0
    assert run("convert", file, file, "--select", 1).exit_code == 1
    assert list(tmp_path.iterdir()) == [file]


def test_a_merge_with_its_output_forgotten(run, file, tmp_path):
    assert run("merge", f"{SUITE / 'valid/two-port.s2p'}:1,2", file).exit_code == 0
    assert (tmp_path / "a.s2p.orig").read_text() == TEXT


@pytest.mark.parametrize("name", ["b.xlsx", "b.PNG", "b.s2p.gz"])
def test_the_name_of_another_format(run, file, name):
    assert "Touchstone text" in run("convert", file, file.with_name(name)).stderr


def test_a_reference_is_for_each_port_of_a_pair(run, file):
    result = run("convert", file, "-", "--mixed-mode", "D1,2 C1,2", "--reference", 100)
    assert "200 ohms differential, 50 ohms common" in result.stderr
    assert "200 ohms differential" in run("info", "-", input=result.stdout).stdout


@pytest.mark.parametrize(("shift", "status"), [(0.005, 1), (0.0001, 0)])
def test_a_tolerance_does_not_cover_a_shifted_sweep(run, tmp_path, shift, status):
    for name, start in (("a.s1p", 10), ("b.s1p", 10 + shift)):
        (tmp_path / name).write_text(f"# RI\n{start} 0.1 0\n{start + 0.005} 0.1 0\n")
    result = run("diff", tmp_path / "a.s1p", tmp_path / "b.s1p", "--tolerance", 0.01)
    assert (result.exit_code, "frequenc" in result.stdout) == (status, True)
