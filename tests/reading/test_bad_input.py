"""Whatever comes in, the answer is quick, bounded and safe to print."""

import os
import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.generators import FILES, mutated
from tests.support import SUITE, assert_close, check, example, faults, loads, peer


@given(st.binary() | mutated(), st.sampled_from([None, "a.s1p", "a.s2p", "a.s3p"]))
def test_only_touchstone_error_escapes_and_load_agrees_with_check(data, name):
    found = check(data, name=name)
    try:
        outcome = loads(data, name=name)
    except tl.TouchstoneError as error:
        outcome = error
    assert outcome.diagnostics == found
    assert isinstance(outcome, tl.Network) == all(d.severity != "error" for d in found)
    assert all(f"{d.message}{d.hint}{d.excerpt}".isprintable() for d in found)


@pytest.mark.parametrize("name", ["noise-2.ts", "sparse-zz.ts", "lower.ts", "information.ts"])
def test_a_version_2_file_cut_at_any_byte_never_loads_clean_with_other_numbers(name):
    text = example(name)
    clean = [size for size in range(len(text)) if not faults(text[:size])]
    assert clean == [len(text) - 1]  # Only the last line end may go.
    assert_close(tl.loads(text[:-1]).matrix, tl.loads(text).matrix, 0)


def test_a_rule_broken_100_000_times_is_shown_a_few_times_with_a_count():
    found = check("# RI\n" + "1 0.5 0x\n" * 100_000, limits=tl.Limits(errors=10**6))
    assert [d.line for d in found] == list(range(2, 12))
    assert sum(d.count for d in found) == 100_000
    assert "99,990 more" in found[-1].message


def test_a_fault_far_down_has_its_own_excerpt():
    lines = [f"{k} 0.5 0.25" for k in range(1, 30_000)]
    lines[25_000] += "x"
    (found,) = check("# RI\n" + "\n".join(lines))
    assert (found.line, found.excerpt) == (25_002, "25001 0.5 0.25x")


@pytest.mark.parametrize("gap", [49, 50, 51, 7000])
def test_excerpts_are_right_after_any_gap_and_a_very_long_line(gap):
    filler = "!" * 200_000 + "\n" + "! filler\n" * (gap - 2)
    found = check(f"# RI\n1 0.5 0x\n{filler}2 0.5 0y\n{filler}3 0.5 0z")
    wanted = [(2, "1 0.5 0x"), (2 + gap, "2 0.5 0y"), (2 + 2 * gap, "3 0.5 0z")]
    assert [(d.line, d.excerpt) for d in found] == wanted


def test_wrapping_faults_that_are_not_shown_are_counted():
    text = "# RI\n" + "".join(f"{k} 0.{k} 0 0.9 0\n0.{k} 0 0.{k} 0\n" for k in range(1, 31))
    found = check(text, name="a.s2p")
    assert [(d.code, d.line) for d in found] == [("line-wrapping", 2 * k) for k in range(1, 11)]
    assert [d.count for d in found] == [1] * 9 + [21]


def test_long_lines_are_cut_and_control_characters_hidden():
    found = check("# RI\n1" + " 0.5" * 5000 + " \x1b[31m" + "x" * 1000 + " 1" * 5000)
    bad = next(d for d in found if d.code == "bad-number")
    assert len(bad.excerpt) < 110
    assert len(bad.message) < 80
    assert bad.excerpt[bad.caret + 1 :].startswith("[31mxx")
    assert not any("\x1b" in d.excerpt + d.message for d in found)


@pytest.mark.parametrize(
    "filler",
    [
        " ",
        "1",
        "1,",
        "(",
        "( ",
        "[",
        "[ ",
        "a",
        "a ",
        "1.",
        '"',
        "; ",
        "R 1 ",
        "1e",
        "! Port 1",
        "1 ",
        "_",
    ],
)
@pytest.mark.parametrize(
    "start", ["", "# ", "[Sparse Matrix Mapping] ", "[Mixed-Mode Order] x", "1,1 "]
)
def test_no_pattern_backtracks_badly(start, filler):
    """Quadratic work on these lines would show as a run that does not end."""
    assert faults(start + filler * 100_000 + "?\n")


MILLION_PORTS = example("sparse-upper.ts").replace("Ports] 3", "Ports] 1000000")


def test_limits_can_be_raised_and_lowered():
    assert tl.loads(MILLION_PORTS, limits=tl.Limits(ports=10**6)).ports == 10**6
    assert faults(example("reference.ts"), limits=tl.Limits(ports=2)) == [("too-many-ports", 4)]
    for name, limit in (
        ("token-too-long.s1p", "token_length"),
        ("integer-too-long.ts", "integer_length"),
    ):
        assert tl.check(SUITE / "invalid" / name, limits=tl.Limits(**{limit: 5000})) == []
    with pytest.raises(tl.TouchstoneError, match="dense_bytes"):
        _ = tl.loads(example("sparse-xx.ts"), limits=tl.Limits(dense_bytes=255)).matrix
    assert tl.loads(example("sparse-xx.ts"), limits=tl.Limits(dense_bytes=256)).matrix.size == 16


@pytest.mark.skipif(sys.platform != "linux", reason="caps memory with setrlimit")
@pytest.mark.parametrize(
    ("old", "new", "command", "status", "said"),
    [
        ("Ports] 3", "Ports] 1000000", "check", 1, "too-many-ports"),
        ("Ports] 3", "Ports] 100000", "info", 0, "100000"),
        ("Ports] 3", "Ports] 100000", "decode", 1, "above the limit"),
        ("Ports] 3", "Ports] 11000", "decode", 1, "dense_bytes"),
        ("cies] 1", f"cies] {10**18}", "check", 1, "frequency-count"),
        ("Labels] 2", f"Labels] {10**18}", "check", 1, "sparse-label-count"),
    ],
)
def test_no_declared_count_drives_an_allocation(old, new, command, status, said):
    import resource

    done = subprocess.run(
        [sys.executable, "-m", "touchstone_lark", command, "-"],
        input=example("sparse-upper.ts").replace(old, new),
        text=True,
        capture_output=True,
        env={"OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
    )
    assert (done.returncode, "Traceback" in done.stderr) == (status, False)
    assert said in done.stdout + done.stderr


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_a_pickle_is_refused_and_not_run(protocol, tmp_path):
    class Trap:
        def __reduce__(self):
            return open, (str(tmp_path / "sprung"), "w")

    with pytest.raises(tl.TouchstoneError):
        tl.loads(pickle.dumps(Trap(), protocol))
    assert not (tmp_path / "sprung").exists()


def test_threads_get_the_answers_of_one_thread():
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(check, FILES * 3)) == list(map(check, FILES)) * 3


def test_a_batch_keeps_its_order_on_any_executor(tmp_path):
    paths = [SUITE / "invalid", tmp_path / "absent.s2p", SUITE / "deviant"]
    alone = list(tl.check_many(paths))
    assert [r.path for r in alone] == [
        *sorted(path for path in paths[0].iterdir() if path.suffix != ".txt"),
        paths[1],
        *sorted(paths[2].iterdir()),
    ]
    assert [type(r.error) for r in alone if not r.diagnostics] == [FileNotFoundError]
    with ProcessPoolExecutor(2) as pool:
        assert [r[:2] for r in tl.check_many(paths, executor=pool)] == [r[:2] for r in alone]


@pytest.mark.skipif("WINEPREFIX" in os.environ, reason="a Dask cluster never starts under Wine")
def test_a_batch_runs_on_a_local_dask_cluster():
    dask = peer("distributed")
    local = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard": False},
    }
    with (
        dask.LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        dask.Client(cluster) as client,
    ):
        reports = list(tl.check_many([SUITE / "invalid"], executor=client.get_executor()))
    assert reports == list(tl.check_many([SUITE / "invalid"]))
    assert all(report.diagnostics for report in reports)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.s2p", "! pad\n# Hz U\n1e8 0.01 0.02 0.02 0.01\n", "uncertainties"),
        ("a.s1p", "# MA\n1 0.2 -30 0.9 -20\n2 0.3 -40 0.8 -30\n", "half a two-port"),
    ],
)
def test_the_true_cause_is_named_once(name, text, cause):
    [found] = check(text, name=name)
    assert (found.line, cause in found.message) == (2, True)
