"""The build hook, and the note where its scanner is missing."""

import logging

import pytest

import touchstone_lark as tl
from tools import build_scanner
from touchstone_lark import scanner


@pytest.mark.parametrize(
    ("platform", "target", "tag"),
    [
        ("macosx-14.5-arm64", None, "macosx_14_0_arm64"),
        ("macosx-11.0-arm64", "15", "macosx_15_0_arm64"),
        ("macosx-10.9-x86_64", "10.15.7", "macosx_10_15_x86_64"),
        ("win-amd64", "14.0", "win_amd64"),
    ],
)
def test_the_tag_is_one_that_pip_takes(platform, target, tag):
    assert build_scanner.platform_tag(platform, target) == tag


def test_a_failed_editable_build_leaves_no_old_binary(tmp_path, monkeypatch, capsys):
    old = tmp_path / build_scanner.FOLDER / build_scanner.MODULE
    old.parent.mkdir(parents=True)
    old.touch()
    monkeypatch.delenv("CIBUILDWHEEL", raising=False)
    monkeypatch.setattr(build_scanner, "compile_scanner", lambda scratch: 1 / 0)
    hook = build_scanner.ScannerHook(str(tmp_path), {}, None, None, str(tmp_path), "wheel")
    hook.initialize("editable", {})
    hook.finalize("editable", {}, "")
    assert not old.exists()
    assert "Python scanner" in capsys.readouterr().err


def test_a_missing_scanner_is_mentioned_once_and_only_for_a_large_file(monkeypatch, caplog):
    monkeypatch.setattr(scanner, "NAME", "Python")
    monkeypatch.delenv("TOUCHSTONE_LARK_SCANNER", raising=False)
    scanner.mention_if_missing.cache_clear()
    with caplog.at_level(logging.WARNING):
        tl.loads("#\n1 1 0")
        assert not caplog.records
        for _ in range(2):
            tl.loads("#\n" + f"{' ' * 1000}\n" * 11_000 + "1 1 0")
    assert caplog.text.count("C++ compiler") == 1
