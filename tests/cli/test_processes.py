"""Workers and interrupts."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor

import pytest

import touchstone_lark as tl
from tests.support import SUITE

GOOD = SUITE / "valid" / "one-port.s1p"


@pytest.mark.skipif(os.name == "nt", reason="Windows has no /dev/fd")
def test_a_pipe_of_the_shell_is_not_left_to_a_worker():
    reading, writing = os.pipe()
    os.write(writing, b"# THz\n1 1 0\n")
    os.close(writing)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        reports = list(tl.check_many([f"/dev/fd/{reading}", GOOD], executor=pool, ports=1))
    os.close(reading)
    assert [([d.code for d in r.diagnostics], r.error) for r in reports] == [
        (["terahertz"], None),
        ([], None),
    ]


def test_ctrl_c_has_its_own_exit_code(run, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr("touchstone_lark.check", interrupt)
    assert run("check", GOOD).exit_code == 130
