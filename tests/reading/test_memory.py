"""Too little memory gives MemoryError: no abort, no hang and no other message."""

import subprocess
import sys

import pytest

import touchstone_lark as tl

CAPPED = """
import os, resource, sys
import touchstone_lark as tl

tl.loads("#\\n1 1 0")
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
for megabytes in [*range(24), 500]:
    if not os.fork():
        resource.setrlimit(resource.RLIMIT_AS, (used + (megabytes << 20), -1))
        try:
            os._exit(len(tl.load(sys.argv[1]).frequency) != 200_000)
        except MemoryError:
            os._exit(7)
    print(os.waitstatus_to_exitcode(os.wait()[1]), flush=True)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on addresses")
def test_any_cap_gives_the_network_or_a_memory_error(tmp_path):
    path = tmp_path / "a.s1p"
    path.write_text("# Hz RI\n" + "".join(f"{k} 0.5 0\n" for k in range(200_000)))
    call = [sys.executable, "-W", "ignore", "-c", CAPPED, path]
    done = subprocess.run(call, capture_output=True, text=True, timeout=120)
    assert (set(done.stdout.split()), done.stderr) == ({"0", "7"}, "")


@pytest.mark.parametrize("first_line", [2, 3])
def test_frequencies_round_once_where_only_some_lines_keep_their_first_word(first_line):
    words = [f"{point}.{point}7" for point in range(1, 60)]
    numbers = ["0.5"] * 128
    lines = (
        [
            " ".join([word, *numbers[:first_line]]),
            *["0.5 0.5"] * 62,
            " ".join(numbers[first_line:4]),
        ]
        for word in words
    )
    head = (
        "[Version] 2.0\n# GHz RI\n[Number of Ports] 8\n[Number of Frequencies] 59\n[Network Data]\n"
    )
    network = tl.loads(head + "".join(f"{line}\n" for point in lines for line in point) + "[End]\n")
    assert network.frequency.tolist() == [float(f"{word}e9") for word in words]
