"""A lot of two-ports, beside a loop with scikit-rf: python benchmarks/lot.py"""

import tempfile
from pathlib import Path

import files
from commands import python
from measuring import best_times, print_machine, row, table

READ = """
import sys, pathlib, skrf
networks = (skrf.Network(path) for path in pathlib.Path(sys.argv[1]).glob("*.s2p"))
"""
TABLE = READ + "for n in networks: print(n.name, n['10-100mhz'].s_db[:, 1, 0].min())"
PLOT = (
    READ
    + """
import matplotlib.pyplot as plt
for n in networks: plt.plot(n.f, n.s_db[:, 0, 0], n.f, n.s_db[:, 1, 0], linewidth=0.6)
plt.savefig(sys.argv[2])
"""
)

if __name__ == "__main__":
    print_machine()
    table("Job, 201 points", "touchstone-lark", "A loop with scikit-rf", "Times as fast")
    for count in (100, 1000):
        with tempfile.TemporaryDirectory() as folder:
            text = files.dense(Path(folder, "0.s2p"), 2, 201 * count).read_text().splitlines(True)
            for number in range(count):
                rows = enumerate(text[2 + 201 * number :][:201], 1)
                data = (f"{k}e6 {line.partition(' ')[2]}" for k, line in rows)
                Path(folder, f"{number}.s2p").write_text("".join([*text[:2], *data]))
            image, ours = Path(folder, "lot.png"), ("-m", "touchstone_lark")
            jobs = {
                "table": (
                    python(*ours, "table", folder, "-e", "S21", "--band", "10M", "100M"),
                    python("-c", TABLE, folder),
                ),
                "plot": (python(*ours, "plot", folder, image), python("-c", PLOT, folder, image)),
            }
            for name, both in jobs.items():
                assert not any(job().returncode for job in both)
                a, b = best_times(*both, rounds=2)
                row(f"`{name}`, {count:,} files", f"{a:.2f} s", f"{b:.2f} s", f"{b / a:.1f}")
