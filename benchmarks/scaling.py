"""Time and memory for ten times the input: python benchmarks/scaling.py"""

import tempfile
from pathlib import Path
from statistics import fmean

import files
from measuring import in_fresh_process, megabytes, print_machine, row, table

SETUP = "import touchstone_lark as tl; tl.loads('#\\n1 1 1')"
# Each has a title, a file name, a call, and the making of a file for a scale of 1 or 10.
KINDS = (
    ("32 ports, RI", "a.s32p", "tl.load(path).matrix", lambda p, k: files.dense(p, 32, 1500 * k)),
    (
        "1,000 sparse ports, 10,000 and 100,000 pairs",
        "a.ts",
        "tl.load(path).sparse",
        lambda p, k: files.sparse(p, 10_000 * k, points=201 * k),
    ),
    (
        "All data on one line",
        "a.ts",
        "tl.load(path).matrix",
        lambda p, k: files.one_line(p, round(1230 * k**0.5)),
    ),
    ("A fault on every line", "a.s4p", "tl.check(path)", lambda p, k: files.faulty(p, 2_000 * k)),
)


def main(folder):
    print_machine()
    table("File", "Size", "Time", "Peak memory", "Time grows", "Memory grows")
    for title, name, call, make in KINDS:
        sizes, seconds, peaks = [], [], []
        # Means, since the best of short runs catches quiet moments that a long run cannot.
        for scale, rounds in ((1, 20), (10, 4)):
            path = make(folder / name, scale)
            runs = [in_fresh_process(SETUP, f"path = {str(path)!r}; {call}") for _ in range(rounds)]
            sizes.append(megabytes(path))
            seconds.append(fmean(time for time, _ in runs))
            peaks.append(max(peak for _, peak in runs))
        row(
            title,
            " to ".join(sizes),
            "{:.2f} to {:.2f} s".format(*seconds),
            "{:,.0f} to {:,.0f} MB".format(*peaks),
            f"{seconds[1] / seconds[0]:.1f}",
            f"{peaks[1] / peaks[0]:.1f}",
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
