"""Tables at one and ten times the size, beside pandas: python benchmarks/tables.py"""

import tempfile
from pathlib import Path

import numpy as np
from measuring import in_fresh_process, megabytes, print_machine, row, table

TITLES = "freq (Hz)," + ",".join(f"S{n} re,S{n} im" for n in (11, 21, 12, 22))

if __name__ == "__main__":
    print_machine()
    table("Rows", "Size", "`load_table`", "Peak memory", "As a multiple of `pandas.read_csv`")
    with tempfile.TemporaryDirectory() as folder:
        for count in (100_000, 1_000_000):
            numbers = np.random.default_rng(0).uniform(-0.5, 0.5, (count, 9))
            numbers[:, 0] = 1e6 + np.arange(count)
            np.savetxt(path := Path(folder, "a.csv"), numbers, "%.9g", ",", header=TITLES)
            ours = in_fresh_process(
                "import touchstone_lark as tl", f"tl.load_table({str(path)!r}, 50)"
            )
            theirs = in_fresh_process("import pandas", f"pandas.read_csv({str(path)!r})")
            ratios = f"{ours[0] / theirs[0]:.1f} in time, {ours[1] / theirs[1]:.1f} in memory"
            row(f"{count:,}", megabytes(path), f"{ours[0]:.2f} s", f"{ours[1]:.0f} MB", ratios)
