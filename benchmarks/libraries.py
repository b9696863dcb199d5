"""The scanner built with libc++, as on a Mac, beside libstdc++: python benchmarks/libraries.py

Needs Linux, g++, and clang with libc++.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from measuring import in_fresh_process, print_machine, row, table

BUILDS = {
    "libstdc++": {"CC": "gcc", "CXX": "g++"},
    "libc++": {
        "CC": "clang",
        "CXX": "clang++",
        "CXXFLAGS": "-stdlib=libc++",
        "LDFLAGS": "-stdlib=libc++",
    },
}
SETUP = """
import sys; sys.path.insert(0, {folder!r})
import numpy as np, touchstone_lark as tl
assert tl.__file__.startswith({folder!r})
matrix = np.random.default_rng(0).uniform(-0.3, 0.3, (2000, 16, 16, 2)) @ [1, 1j]
network, path = tl.Network(np.arange(1, 2001) * 1e7, matrix), {folder!r} + "/a.s16p"
tl.dump(network, path), tl.load(path)
"""


def main(scratch):
    print_machine()
    for name, variables in BUILDS.items():
        install = [
            "install",
            "--quiet",
            "--no-deps",
            "--target",
            scratch / name,
            Path(__file__).parent.parent,
        ]
        subprocess.run(
            [sys.executable, "-m", "pip", *install], env=os.environ | variables, check=True
        )
    table("16 ports, 2,000 points, all digits", *BUILDS, "Ratio")
    setups = [SETUP.format(folder=str(scratch / name)) for name in BUILDS]
    for title, code in (("Writing", "tl.dump(network, path)"), ("Reading", "tl.load(path)")):
        rounds = [[in_fresh_process(setup, code)[0] for setup in setups] for _ in range(5)]
        gnu, llvm = map(min, zip(*rounds, strict=True))
        row(title, f"{gnu:.3f} s", f"{llvm:.3f} s", f"{llvm / gnu:.1f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
