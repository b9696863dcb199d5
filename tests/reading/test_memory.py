"""Too little memory gives MemoryError: no abort, no hang and no other message."""

import subprocess
import sys

import pytest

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
