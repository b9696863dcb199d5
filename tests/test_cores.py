"""Threads of BLAS, and the cores that the process may use."""

import os

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

import touchstone_lark as tl
from tests.support import assert_close, random_matrix
from touchstone_lark._cores import few_threads, usable_cores
from touchstone_lark.operations import scoring


def threads():
    pools = (pool for pool in threadpool_info() if pool["user_api"] == "blas")
    return [pool["num_threads"] for pool in pools]


def test_the_callers_setting_comes_back_when_the_last_user_leaves():
    with threadpool_limits(2, "blas"):
        before = threads()
        first, second = few_threads(64), few_threads(64)
        first.__enter__(), second.__enter__()
        first.__exit__(None, None, None)
        assert min(threads(), default=1) == 1
        second.__exit__(None, None, None)
        assert threads() == before


@pytest.mark.skipif(not hasattr(os, "sched_getaffinity"), reason="needs the affinity of Linux")
def test_only_the_allowed_cores_count(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {3})
    assert usable_cores() == 1


def test_blocks_and_threads_give_what_the_plain_way_gives(monkeypatch):
    s = random_matrix(40, 64) / 8
    network, one = tl.Network(np.arange(1, 41), s), np.eye(64)
    assert_close(network.to("Z").matrix, 50 * (one + s) @ np.linalg.inv(one - s), 1e-9)
    threaded = network.quality()
    assert threaded.worst["passivity"].value == pytest.approx(np.linalg.norm(s, 2, (1, 2)).max())
    monkeypatch.setattr(scoring, "_PORTS_WORTH_THREADS", 1000)
    assert network.quality() == threaded
