"""Peak memory and time on large files: python benchmarks/large.py [OTHER_CHECKOUT]

With another checkout, such as that of the last release, quality on busy cores is timed for both.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import files
from measuring import in_fresh_process, megabytes, print_machine, row, table

PORTS = 256
OURS = "import touchstone_lark as tl; from touchstone_lark.cli import main"
QUIET = "import contextlib, io\nwith contextlib.redirect_stdout(io.StringIO()): "


def command(*words):
    return f"{QUIET}main({list(map(str, words))}, standalone_mode=False)"


def quality(path):
    return f"tl.load({str(path)!r}).quality()"


def on_busy_cores(setup, code):
    others = [subprocess.Popen([sys.executable, "-c", "while 1: 0"]) for _ in range(os.cpu_count())]
    try:
        return in_fresh_process(setup, code)[0]
    finally:
        for other in others:
            other.kill()


def main(folder):
    print_machine()
    table("256 ports", "Job", "Time", "Peak memory", "Times the matrix")
    for points in (38, 383):
        path = folder / f"{points}.s{PORTS}p"
        files.dense(path, PORTS, points, number="%.13e", unit="GHz", kinds=10)
        output, matrix = folder / f"out.s{PORTS}p", 16 * points * PORTS**2 / 1e6
        jobs = {
            "`load`": (OURS, f"tl.load({str(path)!r}).matrix"),
            "scikit-rf, reading": ("import skrf", f"skrf.io.Touchstone({str(path)!r})"),
            "`convert`": (OURS, command("convert", path, output)),
            "`convert --reference 75`": (OURS, command("convert", path, output, "--reference", 75)),
            "`load` and `quality`": (OURS, quality(path)),
        }
        for title, job in jobs.items():
            output.unlink(missing_ok=True)
            try:
                seconds, peak = in_fresh_process(*job)
            except subprocess.CalledProcessError:
                row(megabytes(path), title, "failed", "-", "-")
            else:
                row(
                    megabytes(path),
                    title,
                    f"{seconds:.2f} s",
                    f"{peak:,.0f} MB",
                    f"{peak / matrix:.1f}",
                )
    table("`quality` of 100 MB", "Idle cores", "Busy cores")
    for checkout in [Path(__file__).parent.parent, *sys.argv[1:]]:
        setup = f"import sys; sys.path.insert(0, {str(checkout)!r}); import touchstone_lark as tl"
        job = setup, quality(folder / f"38.s{PORTS}p")
        row(
            Path(checkout).name,
            f"{in_fresh_process(*job)[0]:.2f} s",
            f"{on_busy_cores(*job):.2f} s",
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
