"""A real run is stopped by each signal, and small inputs stay within a cap on memory and time."""

import os
import signal
import subprocess
import sys
import time

import numpy as np
import pytest

import touchstone_lark as tl
from tests.support import random_matrix

pytestmark = pytest.mark.skipif(
    sys.platform != "linux", reason="needs the signals and caps of Linux"
)
COMMAND = [sys.executable, "-m", "touchstone_lark"]


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    tl.dump(tl.Network(np.arange(1, 301), random_matrix(300, 32)), folder / "0.s32p", digits=4)
    for number in range(1, 60):
        os.link(folder / "0.s32p", folder / f"{number}.s32p")
    return folder


def members(group):
    """The processes of a group that have not ended."""
    count = 0
    for pid in filter(str.isdigit, os.listdir("/proc")):
        try:
            with open(f"/proc/{pid}/stat") as file:
                state, _, its_group = file.read().rpartition(")")[2].split()[:3]
        except OSError:
            continue
        count += state != "Z" and int(its_group) == group
    return count


def wait_for(condition, seconds):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.002)


@pytest.mark.parametrize(
    ("jobs", "names", "send", "status"),
    [
        (2, "SIGTERM", os.kill, 143),
        (2, "SIGTERM", os.killpg, 143),
        (2, "SIGINT SIGINT", os.killpg, 130),
        (2, "SIGHUP", os.killpg, 129),
        (2, "SIGKILL", os.kill, -9),
        (1, "SIGTERM", os.kill, 143),
        (1, "SIGINT SIGINT", os.kill, 130),
    ],
)
def test_a_signal_ends_all_workers_and_leaves_only_whole_files(
    inputs, tmp_path, jobs, names, send, status
):
    def with_signals():
        for number in (signal.SIGINT, signal.SIGHUP):
            signal.signal(number, signal.SIG_DFL)

    call = [*COMMAND, "convert", inputs, "--into", tmp_path, "--format", "DB", "-j", str(jobs)]
    with subprocess.Popen(
        call, stderr=subprocess.PIPE, start_new_session=True, preexec_fn=with_signals
    ) as run:
        wait_for(lambda: any(tmp_path.glob("*.s32p")) and any(tmp_path.glob(".*.tmp")), 60)
        for name in names.split():
            send(run.pid, getattr(signal, name))
        wait_for(lambda: not members(run.pid), 10)
        assert (run.wait(), b"Traceback" in run.stderr.read()) == (status, False)
    left = list(tmp_path.iterdir())
    assert len(left) < 10
    assert all(path.suffix == ".s32p" and len(tl.load(path).frequency) == 300 for path in left)


SMALL = {
    "wide.csv": "freq (GHz),S3000_1 re,S3000_1 im\n1,0.1,0.2\n",
    "long.csv": f"freq (GHz),S11 re,S11 im\n1,{'1' * 20_000}x,0\n",
    "wide.ts": "[Version] 2.1\n# RI\n[Number of Ports] 11000\n[Number of Frequencies] 1\n"
    "[Number of Sparse Labels] 1\n[Sparse Matrix Mapping] a: (1,1)\n"
    "[Network Data]\n1 0.5 0\n[End]\n",
    "bad.icm": "[IBIS_Cn_Model_Ver] 0.955\n" + "x y\n" * 100_000,
}
CALLS = [
    *(
        "check F",
        "info F",
        "quality F",
        "report F -o r.html",
        "table F",
        "table F F",
        "plot F a.png",
    ),
    *("decode F", "diff F F", "split F", "merge F:1-11000 o.ts", "edit F --add-comment a"),
    *(
        "convert F o.ts",
        "convert F o.csv",
        "convert F o.ts --sparse",
        "convert F o.ts --parameter Z",
    ),
    *("convert F o.ts --reference 75 --sparse", "convert F o.ts --differential D1,2"),
    *(
        "table F --format vswr",
        "plot F a.png --kind mapping",
        "convert F o.ts --select 1 --short 2",
    ),
]
RUN_ALL = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (1500 * 10**6,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (60,) * 2)
from click.testing import CliRunner
from touchstone_lark.cli import main
for call in sys.argv[1:]:
    result = CliRunner().invoke(main, call.split(), catch_exceptions=False)
    if "enough memory" in result.output or "not free" in result.output:
        print(call)
"""


@pytest.mark.parametrize("name", SMALL)
def test_every_command_on_a_small_input_that_asks_for_much(tmp_path, name):
    (tmp_path / name).write_text(SMALL[name])
    calls = [call.replace("F", name) for call in CALLS]
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", RUN_ALL, *calls]
    assert subprocess.check_output(command, cwd=tmp_path, env=one_thread, text=True) == ""
