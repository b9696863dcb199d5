"""Reading, beside scikit-rf in the same run: python benchmarks/reading.py"""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import files
import numpy as np
from measuring import best_times, in_fresh_process, megabytes, print_machine, row, table
from skrf.io.touchstone import Touchstone

import touchstone_lark as tl


def compare(title, path, times=1):
    np.testing.assert_allclose(tl.load(path).matrix, Touchstone(path).s, rtol=1e-12)
    ours, theirs = best_times(
        lambda: [tl.load(path).matrix for _ in range(times)],
        lambda: [Touchstone(path) for _ in range(times)],
    )
    row(title, megabytes(path), f"{ours:.3f} s", f"{theirs:.3f} s", f"{theirs / ours:.1f}")


def main(folder):
    print_machine()
    table("File", "Size", "touchstone-lark", "scikit-rf", "Times as fast")
    large = files.dense(folder / "large.s32p", 32, 1500)
    small = files.dense(folder / "small.s2p", 2, 201)
    compare("32 ports, 1,500 points, RI", large)
    for format in ("RI", "DB"):
        compare(
            f"4 ports, 10,001 points, {format}", files.dense(folder / "a.s4p", 4, 10001, format)
        )
    padded = files.dense(folder / "a.s4p", 4, 10001, number="%018.9e")
    compare("4 ports, 10,001 points, RI, leading zeros", padded)
    compare("8 ports, 2,001 points, HFSS comments", files.hfss(folder / "a.s8p", 2001))
    commented = files.dense(folder / "a.s4p", 4, 10001, end=" ! row, as measured\r\n")
    compare("4 ports, 10,001 points, CR LF, a comment on each line", commented)
    compare("2 ports, 201 points, 500 times", small, times=500)
    compare("The same in version 2", files.two_port_version_2(folder / "a.ts", 201), times=500)

    table("Whole process", "touchstone-lark", "scikit-rf", "Ours / theirs")
    _, ours = in_fresh_process("import touchstone_lark as tl", f"tl.load({str(large)!r}).matrix")
    _, theirs = in_fresh_process("import skrf", f"skrf.io.touchstone.Touchstone({str(large)!r})")
    row("Peak memory, 32-port file", f"{ours:.0f} MB", f"{theirs:.0f} MB", f"{ours / theirs:.2f}")
    python = partial(subprocess.run, check=True, capture_output=True)
    ours, theirs = best_times(
        lambda: python([sys.executable, "-m", "touchstone_lark", "check", small]),
        lambda: python([sys.executable, "-c", "import skrf"]),
    )
    title = "`check` on the 2-port file, against `import skrf`"
    row(title, f"{ours:.2f} s", f"{theirs:.2f} s", f"{ours / theirs:.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
