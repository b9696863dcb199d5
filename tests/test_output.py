"""Output goes where cp would put it, whole or not at all, and no failure is hidden."""

import errno
import io
import os
import signal
import subprocess
import sys
import time
from concurrent import futures

import pytest

import touchstone_lark as tl
from tests.support import random_matrix
from touchstone_lark.cli import workers

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs the files of Linux")

NETWORK = tl.Network(range(1, 2001), random_matrix(2000, 2))
TEXT = tl.dumps(NETWORK)
TOOL = f"{sys.executable} -m touchstone_lark"
NOBODY = 65534
as_root = pytest.mark.skipif(sys.platform != "linux" or os.geteuid(), reason="needs root")


@pytest.fixture
def old(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.s2p").write_text(TEXT)
    (tmp_path / "old.s2p").write_text("old")
    return tmp_path / "old.s2p"


def shell(command):
    return subprocess.run(["bash", "-c", command], capture_output=True, text=True)


def dump_as_a_user(name):
    """The errno of a dump by someone whom permissions bind, or 0."""
    if not (child := os.fork()):
        try:
            if not os.geteuid():
                os.chroot(".")  # The folders above are root's.
                os.setuid(NOBODY)
            tl.dump(NETWORK, name)
        except OSError as error:
            os._exit(error.errno)
        os._exit(0)
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


@pytest.mark.parametrize("target", ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"])
def test_appending_to_a_log_keeps_its_lines(old, target):
    shell(f"(echo; {TOOL} convert in.s2p {target}; echo end) >> old.s2p")
    assert old.read_text() == f"old\n{TEXT}end\n"


@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize(
    "command",
    [
        "ulimit -f 8; {} convert in.s2p - > out",
        "ulimit -f 8; {} decode in.s2p > out",
        "ulimit -f 1; {} explain > out",
        "{} info in.s2p > /dev/full",
        "{} --help > /dev/full",
        "{} convert in.s2p - >&-",
        "{} check in.s2p >&-",
        "{} info - <&-",
    ],
)
def test_output_that_fails_is_one_line_and_status_2(old, command, unbuffered):
    result = shell(f"export PYTHONUNBUFFERED={unbuffered}; " + command.format(TOOL))
    assert (result.returncode, result.stderr[:7], result.stderr.count("\n")) == (2, "error: ", 1)


def test_a_closed_pipe_ends_quietly_but_not_well(old):
    result = shell(f"set -o pipefail; {TOOL} convert in.s2p - | head -c 1")
    assert (result.returncode, result.stderr) == (2, "")


@pytest.mark.parametrize("as_text", [False, True])
def test_a_stream_that_takes_little_at_a_time_gets_all(as_text):
    class Slow(io.RawIOBase):
        taken = b""

        def writable(self):
            return True

        def write(self, data):
            self.taken += bytes(data[:4000])
            return len(data[:4000])

    raw = Slow()
    tl.dump(NETWORK, io.TextIOWrapper(raw, "ascii") if as_text else raw)
    assert raw.taken.decode() == TEXT


def test_ctrl_c_in_a_pool_gives_no_traceback(old):
    command = [*TOOL.split(), "check", "--jobs", "2", *["in.s2p"] * 20_000]
    process = subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        start_new_session=True,
        # A test run in the background would hand down that Ctrl-C is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )

    def workers_ignore_it():
        children = shell(f"cat /proc/{process.pid}/task/*/children").stdout.split()
        masks = [shell(f"grep SigIgn /proc/{child}/status").stdout.split()[1] for child in children]
        return len(masks) >= 2 and all(int(mask, 16) & signal.SIGINT for mask in masks)

    while process.poll() is None and not workers_ignore_it():
        time.sleep(0.05)
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate()[1].strip() == b"error: interrupted"
    assert process.returncode == 130


def test_write_protection_holds(old):
    old.parent.chmod(0o777)
    old.chmod(0o444)
    assert (dump_as_a_user(old.name), old.read_text()) == (errno.EACCES, "old")


@as_root
def test_the_file_of_another_user_is_refused_or_keeps_its_owner(old):
    old.parent.chmod(0o777)
    assert (dump_as_a_user(old.name), old.read_text()) == (errno.EACCES, "old")
    old.chmod(0o666)
    assert (dump_as_a_user(old.name), old.read_text(), old.stat().st_uid) == (0, TEXT, 0)
    os.chown(old, NOBODY, NOBODY)
    tl.dump(NETWORK, old)
    assert (old.stat().st_uid, old.stat().st_gid, len(os.listdir())) == (NOBODY, NOBODY, 2)


def test_a_writable_file_in_a_read_only_folder(old):
    old.chmod(0o666)
    old.parent.chmod(0o555)
    assert (dump_as_a_user(old.name), old.read_text()) == (0, TEXT)


def test_a_bind_mount_is_written_in_place(old, monkeypatch):
    def busy(*_):
        raise OSError(errno.EBUSY, "Device or resource busy")

    monkeypatch.setattr(os, "replace", busy)
    tl.dump(NETWORK, old)
    assert (old.read_text(), len(os.listdir())) == (TEXT, 2)


def test_hard_links_get_the_new_content_or_keep_the_old(old):
    os.link(old, "link.s2p")
    assert shell(f"ulimit -f 8; {TOOL} convert in.s2p link.s2p").returncode == 2
    assert old.read_text() == "old"
    old.write_text(2 * TEXT)
    tl.dump(NETWORK, "link.s2p")
    assert old.read_text() == TEXT


def test_private_data_is_never_readable_by_others(old, monkeypatch):
    modes = []
    monkeypatch.setattr(os, "fsync", lambda file: modes.append(os.fstat(file).st_mode & 0o777))
    old.chmod(0o640)
    tl.dump(NETWORK, old)
    assert (modes, old.stat().st_mode & 0o777) == (
        [0o600, old.parent.stat().st_mode & 0o777],
        0o640,
    )


def test_a_copy_and_a_successor_are_on_the_disk_before_the_old_file_goes(old, run, monkeypatch):
    flushed = []
    monkeypatch.setattr(os, "fsync", lambda _: flushed.append(tl.load("in.ts").ports))
    assert run("convert", "in.s2p", "in.ts").exit_code == 0
    assert run("convert", "in.ts", "in.ts", "--select", "1").exit_code == 0
    assert (flushed, tl.load("in.ts").ports) == ([2, 2, 2, 1], 1)


def test_a_folder_is_no_target(old, run):
    assert run("convert", "in.s2p", "new/").exit_code == 2
    assert not os.path.exists("new")


def test_a_pool_has_no_more_workers_than_windows_allows(old, monkeypatch):
    monkeypatch.setattr(
        futures, "ProcessPoolExecutor", lambda n, **_: futures.ThreadPoolExecutor(n)
    )
    with workers.pool_for([old] * 200, 128) as pool:
        assert pool._max_workers == 61


def test_paths_are_expanded_by_the_command_and_label_patterns_are_not(old, run, monkeypatch):
    assert run("check", "i*.s2p").stdout.startswith("1 of 1 file passed")
    from touchstone_lark import cli

    calls = []
    monkeypatch.setattr(cli, "main", lambda **options: calls.append(options))
    monkeypatch.setattr(cli, "_repair_streams", lambda: None)
    cli.run()
    assert calls[0]["windows_expand_args"] is False
